//! A change before and after it is stored.

use serde::Serialize;

use super::Snapshot;
use crate::model::{Change, Edit, Fact, format, text};
use crate::roster::{News, changed_days};

/// A change that has been checked and can be shown, but is not yet stored.
#[derive(Clone, Debug)]
pub struct Proposal {
    pub(super) change: Change,
    pub warnings: Vec<String>,
}

impl Proposal {
    pub(super) fn of(edit: Edit, summary: String) -> Self {
        Self {
            change: edit.finish(summary, String::new()),
            warnings: Vec::new(),
        }
    }

    pub(super) fn because(mut self, reason: &str) -> Self {
        self.change.reason = text::clean(reason);
        self
    }

    pub(super) fn warning(mut self, warnings: impl IntoIterator<Item = String>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}

impl Snapshot {
    pub(super) fn propose(
        &self,
        summary: String,
        facts: impl IntoIterator<Item = Fact>,
    ) -> Proposal {
        let mut edit = Edit::new(&self.records);
        facts.into_iter().for_each(|fact| _ = edit.set(fact));
        Proposal::of(edit, summary)
    }
}

/// What storing a proposal did.
#[derive(Clone, Debug, Serialize)]
pub struct Outcome {
    pub summary: String,
    /// Its place in the log; `None` where everything was already so.
    pub log_id: Option<i64>,
    /// The people whose published days changed.
    pub tell: News,
    pub warnings: Vec<String>,
}

impl Outcome {
    pub(super) fn new(
        summary: String,
        log_id: Option<i64>,
        mut warnings: Vec<String>,
        before: &Snapshot,
        after: &Snapshot,
    ) -> Self {
        let (mut tell, mut unfilled) = (News::new(), Vec::new());
        for (service, date, old) in before.records.crews.iter() {
            let Some(new) = after
                .records
                .crews
                .get(service, date)
                .filter(|new| *new != old)
            else {
                continue;
            };
            changed_days(date, old, new, &mut tell);
            let day = format!("{service} on {}", format::day(date));
            if let Some((called, left)) = old.came.as_ref().zip(new.came.as_ref())
                && left.len() < called.len()
            {
                let gone = called
                    .iter()
                    .filter(|name| !new.names().any(|kept| kept == *name));
                warnings.extend(gone.map(|name| {
                    format!("{name} had been called in for {day}. Decide that call again.")
                }));
            }
            let places = after
                .records
                .fixed_staffing(service, date)
                .map_or(0, |staffing| staffing.people() as usize);
            if new.names().count() < places.min(old.names().count()) {
                unfilled.push(day);
            }
        }
        if !unfilled.is_empty() {
            warnings.push(format!(
                "Nobody is left to fill a place in {}. Override those days.",
                format::list(&unfilled)
            ));
        }
        Self {
            summary,
            log_id,
            tell,
            warnings,
        }
    }

    pub fn message(&self) -> String {
        if self.log_id.is_some() {
            format!("{}.", self.summary)
        } else {
            "Nothing changed: it was already so.".to_owned()
        }
    }

    /// A line for each person who must be told.
    pub fn news(&self) -> Vec<String> {
        self.tell
            .iter()
            .map(|(name, changes)| format!("Tell {name}: now {}.", format::list(changes)))
            .collect()
    }
}
