//! Whom a name in a file means: `QUILL, ADA`, `Dr Ada Quill` and `Ada Quill, MD` are one person.

use std::collections::HashMap;

use super::glossary::word_key;
use crate::model::{PersonId, Records, text};

const TITLES: [&str; 12] = [
    "dr", "prof", "mr", "mrs", "ms", "md", "phd", "mbbs", "frca", "crna", "med", "mph",
];
/// A calendar's entry has a name of at most this many words.
const LONGEST_NAME_WORDS: usize = 5;

pub struct StaffNames {
    by_spelling: HashMap<String, PersonId>,
    /// By [`plain`] name. `None` where two people share it.
    by_words: HashMap<String, Option<PersonId>>,
}

pub struct Mention<'a> {
    pub name: &'a PersonId,
    /// The other words, as a [`word_key`].
    pub rest: String,
}

impl StaffNames {
    pub fn of(records: &Records) -> Self {
        let mut staff = Self {
            by_spelling: HashMap::new(),
            by_words: HashMap::new(),
        };
        for name in records.people.keys() {
            staff.by_spelling.insert(text::fold(name), name.clone());
            let alike = staff.by_words.entry(plain(name));
            alike
                .and_modify(|one| *one = None)
                .or_insert(Some(name.clone()));
        }
        staff
    }

    /// Whatever its case and spacing.
    pub fn spelled(&self, name: &str) -> Option<&PersonId> {
        self.by_spelling.get(&text::fold(name))
    }

    /// Also with the last name first, and with titles or a middle initial.
    pub fn meant_by(&self, name: &str) -> Option<&PersonId> {
        let plain = plain(name);
        let without_initials = || {
            let words = plain.split(' ').filter(|word| word.chars().count() > 1);
            self.by_words
                .get(&Vec::from_iter(words).join(" "))
                .filter(|_| plain.matches(' ').count() > 1)
        };
        self.spelled(name).or_else(|| {
            self.by_words
                .get(&plain)
                .or_else(without_initials)?
                .as_ref()
        })
    }

    /// The one person whom `text` names, as in `Ada Quill - vacation`.
    pub fn within(&self, text: &str) -> Option<Mention<'_>> {
        if let Some(name) = self.meant_by(text) {
            let rest = String::new();
            return Some(Mention { name, rest });
        }
        let key = word_key(text);
        let words: Vec<&str> = key
            .split(' ')
            .filter(|word| !TITLES.contains(word))
            .collect();
        // One word alone is too easily part of somebody else's name.
        for length in (2..=LONGEST_NAME_WORDS).rev() {
            let runs = words.windows(length).enumerate();
            let mut found =
                runs.filter_map(|(start, run)| Some((start, self.in_either_order(run)?)));
            if let Some((start, name)) = found.next() {
                let rest = [&words[..start], &words[start + length..]]
                    .concat()
                    .join(" ");
                return found.next().is_none().then_some(Mention { name, rest });
            }
        }
        None
    }

    fn in_either_order(&self, words: &[&str]) -> Option<&PersonId> {
        let last_name_last = [&words[1..], &words[..1]].concat();
        let found = self.by_words.get(&words.join(" "));
        found
            .or_else(|| self.by_words.get(&last_name_last.join(" ")))?
            .as_ref()
    }
}

/// A name in small letters, the first name first, without titles.
fn plain(name: &str) -> String {
    let without_titles = |part: &str| {
        let key = word_key(&part.replace('.', ""));
        Vec::from_iter(key.split(' ').filter(|word| !TITLES.contains(word))).join(" ")
    };
    let mut parts: Vec<String> = name.split(',').map(without_titles).collect();
    // After a comma it is a degree, and before one it may be a name.
    let is_degree = |part: &String| part.is_empty() || part == "do";
    while parts.len() > 1 && parts.last().is_some_and(is_degree) {
        parts.pop();
    }
    parts.rotate_left(1);
    parts.join(" ")
}
