//! A header, cut into its words.

use super::lexicon::{self, Word};
use crate::import::choices::{DateOrder, Unit};
use crate::import::field::key;

/// What counts within brackets. The rest of a note, such as a date's format, is passed over.
const TELLING_IN_A_NOTE: [Word; 11] = [
    Word::Hours,
    Word::Minutes,
    Word::Seconds,
    Word::Days,
    Word::Booked,
    Word::Scheduled,
    Word::Estimated,
    Word::Actual,
    Word::Anesthesia,
    Word::Exclusive,
    Word::Foreign,
];

#[derive(Clone, Debug, Default)]
pub struct HeaderPhrase {
    words: Vec<Word>,
    pub has_unknown: bool,
    /// As in `Date (dd/mm/yyyy)`.
    pub date_order: Option<DateOrder>,
}

impl HeaderPhrase {
    pub fn of(header: &str) -> Self {
        let (main, note) = header.split_at(header.find(['(', '[']).unwrap_or(header.len()));
        let mut phrase = Self::of_plain(main);
        if phrase.has_unknown
            && let Some(words) = lexicon::words_in(&key(main))
        {
            // Its marks may stand within a word, as in `D.O.S.`.
            phrase.words = words;
            phrase.has_unknown = false;
        }
        let noted = Self::of_plain(note).words.into_iter();
        phrase
            .words
            .extend(noted.filter(|word| TELLING_IN_A_NOTE.contains(word)));
        let note = key(note);
        if note == "m" {
            phrase.words.push(Word::Minutes);
        }
        if note.starts_with("ddmm") {
            phrase.date_order = Some(DateOrder::Dmy);
        } else if note.starts_with("mmdd") {
            phrase.date_order = Some(DateOrder::Mdy);
        }
        phrase.words.retain(|word| *word != Word::Filler);
        phrase
    }

    fn of_plain(text: &str) -> Self {
        let mut phrase = Self::default();
        let mut start = 0;
        for end in boundaries(text).chain([text.len()]) {
            let run = key(&text[start..end]);
            start = end;
            match lexicon::words_in(&run).or_else(|| Some(vec![lexicon::misspelt(&run)?])) {
                Some(words) => phrase.words.extend(words),
                None => phrase.has_unknown = true,
            }
        }
        phrase
    }

    pub fn has(&self, word: Word) -> bool {
        self.words.contains(&word)
    }

    pub fn has_any(&self, words: &[Word]) -> bool {
        self.words.iter().any(|word| words.contains(word))
    }

    pub fn is_within(&self, groups: &[&[Word]]) -> bool {
        let is_in_a_group = |word| groups.iter().any(|group| group.contains(word));
        self.words.iter().all(is_in_a_group)
    }

    pub fn has_in_order(&self, first: Word, second: Word) -> bool {
        let mut from_first = self.words.iter().skip_while(|word| **word != first);
        from_first.any(|word| *word == second)
    }

    pub fn known_words(&self) -> usize {
        self.words.len()
    }

    pub fn is_known(&self) -> bool {
        !self.words.is_empty() && !self.has_unknown
    }

    pub fn names_a_length(&self) -> bool {
        self.unit().is_some() || self.has(Word::Duration)
    }

    pub fn unit(&self) -> Option<Unit> {
        [
            (Word::Minutes, Unit::Minutes),
            (Word::Seconds, Unit::Seconds),
            (Word::Hours, Unit::Hours),
        ]
        .into_iter()
        .find_map(|(word, unit)| self.has(word).then_some(unit))
    }
}

pub fn splits(header: &str) -> impl Iterator<Item = (&str, &str)> {
    boundaries(header).map(|index| header.split_at(index))
}

/// Where a word begins, other than the first: after a mark, at a capital as in `bookedHours` or
/// `ORRoom`, and between letters and digits.
fn boundaries(text: &str) -> impl Iterator<Item = usize> {
    let letters: Vec<(usize, char)> = text.char_indices().collect();
    (1..letters.len()).filter_map(move |index| {
        let (offset, this) = letters[index];
        let (_, before) = letters[index - 1];
        let small_follows = letters
            .get(index + 1)
            .is_some_and(|(_, next)| next.is_lowercase());
        let is_capital = this.is_uppercase() && (before.is_lowercase() || small_follows);
        let follows_a_break = !before.is_alphanumeric() || before.is_numeric() != this.is_numeric();
        (this.is_alphanumeric() && (follows_a_break || is_capital)).then_some(offset)
    })
}
