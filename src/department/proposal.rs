//! A change that has been asked for and checked, but not stored.

use super::Snapshot;
use crate::model::{DateRange, Edit, Fact, PastEdits, Warning, text};

/// What a use case makes of a request, on one snapshot.
pub struct Proposal {
    /// All that it was worked out from.
    pub(super) seen: Snapshot,
    pub(super) edit: Edit,
    pub(super) summary: String,
    pub(super) reason: String,
    pub(super) reach: PastEdits,
    /// Whether she asked for whatever the data give, so that other facts will do when it is worked
    /// out again.
    pub(super) follows_the_data: bool,
    /// The days on which it changes people by hand, whose drafts are then kept.
    pub(super) by_hand: Option<DateRange>,
    pub warnings: Vec<Warning>,
}

impl Snapshot {
    pub(super) fn propose(
        &self,
        summary: String,
        facts: impl IntoIterator<Item = Fact>,
    ) -> Proposal {
        let mut edit = Edit::new(&self.records);
        for fact in facts {
            edit.set(fact);
        }
        self.propose_edit(summary, edit)
    }

    pub(super) fn propose_edit(&self, summary: String, edit: Edit) -> Proposal {
        Proposal {
            seen: self.clone(),
            edit,
            summary: text::clean(&summary),
            reason: String::new(),
            reach: PastEdits::NONE,
            follows_the_data: false,
            by_hand: None,
            warnings: Vec::new(),
        }
    }
}

impl Proposal {
    pub(super) fn because(self, reason: &str) -> Self {
        Self {
            reason: text::clean(reason),
            ..self
        }
    }

    pub(super) fn reaching(self, reach: PastEdits) -> Self {
        Self { reach, ..self }
    }

    pub(super) fn by_hand(self, days: DateRange) -> Self {
        Self {
            by_hand: Some(days),
            ..self
        }
    }

    pub(super) fn following_the_data(self) -> Self {
        Self {
            follows_the_data: true,
            ..self
        }
    }

    pub(super) fn warning(mut self, warnings: impl IntoIterator<Item = Warning>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}
