//! The log of changes, and which of them an undo or a redo would take.

use std::collections::BTreeSet;

use chrono::{DateTime, FixedOffset};
use serde::Serialize;

use super::Fact;

#[derive(Clone, Debug, Default)]
pub struct Change {
    pub summary: String,
    pub reason: String,
    pub old: Vec<Fact>,
    pub new: Vec<Fact>,
    pub tell: Vec<String>,
    pub corrected: Vec<String>,
    pub undoes: Option<i64>,
    pub redoes: Option<i64>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct LogEntry {
    pub id: i64,
    pub when: DateTime<FixedOffset>,
    pub who: String,
    pub summary: String,
    pub old: String,
    pub new: String,
    pub reason: String,
    /// Who must be told of it, in a sentence each.
    pub tell: Vec<String>,
    /// What it changed on days that had passed, in a sentence each.
    pub corrected: Vec<String>,
    /// The earlier change that this one took back.
    pub undoes: Option<i64>,
    /// The earlier change that this one made again.
    pub redoes: Option<i64>,
    pub undone: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Reversal {
    Undo,
    Redo,
}

impl Reversal {
    pub fn name(self) -> &'static str {
        match self {
            Self::Undo => "Undo",
            Self::Redo => "Redo",
        }
    }
}

/// Oldest first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChangeLog(Vec<LogEntry>);

impl ChangeLog {
    pub fn new(mut entries: Vec<LogEntry>) -> Self {
        let mut undone = BTreeSet::new();
        for entry in &entries {
            undone.extend(entry.undoes);
            if let Some(id) = entry.redoes {
                undone.remove(&id);
            }
        }
        for entry in &mut entries {
            entry.undone = undone.contains(&entry.id);
        }
        Self(entries)
    }

    pub fn entries(&self) -> &[LogEntry] {
        &self.0
    }

    /// An undo takes the latest change that is not undone. A redo takes the latest undone, until
    /// something new is done.
    pub fn target_of(&self, reversal: Reversal) -> Option<&LogEntry> {
        let is_reversal = |entry: &&LogEntry| entry.undoes.or(entry.redoes).is_some();
        let latest_first = self.0.iter().rev();
        let mut changes = latest_first.clone().filter(|entry| !is_reversal(entry));
        match reversal {
            Reversal::Undo => changes.find(|entry| !entry.undone),
            Reversal::Redo => {
                let taken_back: BTreeSet<i64> = latest_first
                    .take_while(is_reversal)
                    .filter_map(|entry| entry.undoes)
                    .collect();
                changes.rfind(|entry| entry.undone && taken_back.contains(&entry.id))
            }
        }
    }

    /// Whether this is `earlier` with more entries or none, and not the log of another version of
    /// the file.
    pub fn continues(&self, earlier: &Self) -> bool {
        let is_same = |(one, other): (&LogEntry, &LogEntry)| {
            one.when == other.when && one.who == other.who && one.summary == other.summary
        };
        self.0.len() >= earlier.0.len() && self.0.iter().zip(&earlier.0).all(is_same)
    }
}
