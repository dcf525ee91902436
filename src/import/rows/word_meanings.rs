//! Columns of a few words. Each word is understood, or asked about.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::reader::TableReader;
use crate::import::answers::{ALL_OTHER_WORDS, Answer};
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::word_key;
use crate::import::message::{AnswerChoice, CellError, FileError, QuestionKind, UnknownWords};
use crate::model::{format, text};

/// In characters. More of a cell is free text, which no message should repeat.
const LONGEST_WORD: usize = 40;

pub struct Glossary<'g> {
    pub field: Field,
    pub meanings: &'g [WordMeaning],
    /// Takes a [`word_key`].
    pub known: &'g dyn Fn(&str) -> Option<Recognised>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Recognised {
    /// The summary says so.
    Told(WordMeaning),
    /// A yes or a no, or free text.
    Untold(WordMeaning),
}

struct DistinctWord {
    written: String,
    key: String,
    first_row: usize,
    rows: usize,
    meaning: Option<Recognised>,
}

impl Recognised {
    pub fn meaning(self) -> WordMeaning {
        match self {
            Self::Told(meaning) | Self::Untold(meaning) => meaning,
        }
    }
}

impl TableReader<'_> {
    /// By row, the meaning of each good row's word. In a column that `is_a_flag`, any other word is
    /// a typo that can be skipped as a bad row.
    pub fn meanings<W: AsRef<str> + Eq + Hash>(
        &mut self,
        glossary: &Glossary,
        is_a_flag: bool,
        word_in: impl Fn(usize) -> Option<W>,
    ) -> Result<Vec<Option<WordMeaning>>, FileError> {
        let mut entries: Vec<DistinctWord> = Vec::new();
        // Folding is slow, so each spelling goes through it once.
        let mut by_spelling: HashMap<W, usize> = HashMap::new();
        let mut by_key: HashMap<String, usize> = HashMap::new();
        let mut entry_of_row = Vec::new();
        for row in self.good_rows() {
            let Some(word) = word_in(row) else {
                continue;
            };
            let index = *by_spelling.entry(word).or_insert_with_key(|word| {
                *by_key
                    .entry(word_key(word.as_ref()))
                    .or_insert_with_key(|key| {
                        entries.push(DistinctWord::new(word.as_ref(), key, row));
                        entries.len() - 1
                    })
            });
            entries[index].rows += 1;
            entry_of_row.push((row as u32, index as u32));
        }
        for entry in &mut entries {
            entry.meaning = self.meaning_of(&entry.key, glossary);
        }
        let may_skip = is_a_flag && self.report.options.skip_bad_rows;
        if entries.iter().any(|entry| entry.meaning.is_none()) && !may_skip {
            let ignoring = Answer::Column(glossary.field, String::new());
            if self
                .memory
                .recall(|answer| (*answer == ignoring).then_some(()))
                .is_none()
            {
                return Err(self.ask_about(&entries, glossary));
            }
            self.report
                .summary
                .columns
                .remove(&glossary.field.to_string());
            return Ok(vec![None; self.len()]);
        }
        self.report_words(&entries);
        let mut meanings = vec![None; self.len()];
        for (row, index) in entry_of_row {
            meanings[row as usize] = entries[index as usize].meaning.map(Recognised::meaning);
            if meanings[row as usize].is_none() {
                let field = glossary.field;
                let front_end = self.front_end();
                self.reject(
                    row as usize,
                    field,
                    CellError::NotYesOrNo { field, front_end },
                );
            }
        }
        Ok(meanings)
    }

    /// In order: the answer for this word, the glossary, the answer for all unknown words, and a
    /// remembered answer.
    fn meaning_of(&mut self, key: &str, glossary: &Glossary) -> Option<Recognised> {
        let flagged_as = |wanted: &str| {
            let mut means = self.report.options.means.iter();
            let flagged = means
                .rfind(|(word, meaning)| word == wanted && glossary.meanings.contains(meaning));
            flagged.map(|(_, meaning)| *meaning)
        };
        let known = (glossary.known)(key);
        let field = glossary.field;
        if let Some(meaning) =
            flagged_as(key).or(flagged_as(ALL_OTHER_WORDS).filter(|_| known.is_none()))
        {
            let word = key.to_owned();
            self.memory.note_given(Answer::Means {
                field,
                word,
                meaning,
            });
            return Some(Recognised::Told(meaning));
        }
        known.or_else(|| {
            self.memory.recall(|answer| match answer {
                Answer::Means {
                    field: answered,
                    word,
                    meaning,
                } if *answered == field && word == key => glossary
                    .meanings
                    .contains(meaning)
                    .then_some(Recognised::Told(*meaning)),
                _ => None,
            })
        })
    }

    fn report_words(&mut self, entries: &[DistinctWord]) {
        let mut words_by_meaning: BTreeMap<WordMeaning, Vec<&str>> = BTreeMap::new();
        for entry in entries {
            if let Some(Recognised::Told(meaning)) = entry.meaning {
                words_by_meaning
                    .entry(meaning)
                    .or_default()
                    .push(&entry.written);
            }
        }
        for (meaning, words) in words_by_meaning {
            let line = format!("{meaning} ← {}", format::list(words));
            self.report.summary.words.push(line);
        }
    }

    fn ask_about(&self, entries: &[DistinctWord], glossary: &Glossary) -> FileError {
        let field = glossary.field;
        let unknown = Vec::from_iter(entries.iter().filter(|entry| entry.meaning.is_none()));
        let first = unknown[0];
        let means = |word: &str, meaning| {
            let word = word.to_owned();
            Answer::Means {
                field,
                word,
                meaning,
            }
        };
        let mut choices = Vec::from_iter(
            glossary
                .meanings
                .iter()
                .map(|&meaning| AnswerChoice::new(meaning, means(&first.key, meaning))),
        );
        if unknown.len() > 1 {
            let usual = glossary
                .meanings
                .iter()
                .find(|meaning| **meaning == WordMeaning::Skip)
                .unwrap_or(&glossary.meanings[0]);
            let label = format!("{usual}, and so are the others");
            choices.push(AnswerChoice::new(label, means(ALL_OTHER_WORDS, *usual)));
        }
        let is_a_column = self.table.layout.columns.contains_key(&field);
        if is_a_column && !self.table.layout.mapped.contains(&field) && field != Field::Reason {
            choices.push(AnswerChoice::new(
                "ignore this column",
                Answer::Column(field, String::new()),
            ));
        }
        let asked = QuestionKind::Word(UnknownWords {
            header: is_a_column.then(|| self.table.header(field)),
            word: first.written.clone(),
            line: self.line(first.first_row),
            rows: first.rows,
            others: unknown[1..]
                .iter()
                .map(|entry| entry.written.clone())
                .collect(),
        });
        self.ask(asked, choices, &[field])
    }
}

impl DistinctWord {
    fn new(written: &str, key: &str, first_row: usize) -> Self {
        Self {
            written: text::clean(written).chars().take(LONGEST_WORD).collect(),
            key: key.to_owned(),
            first_row,
            rows: 0,
            meaning: None,
        }
    }
}
