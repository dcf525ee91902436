//! A change that has been asked for and checked, but not stored.

use super::DepartmentState;
use crate::model::{DateRange, Edit, Fact, PastEdits, Warning, text};

pub struct Proposal {
    /// All that it was worked out from.
    pub(super) base: DepartmentState,
    pub(super) edit: Edit,
    pub(super) summary: String,
    pub(super) reason: String,
    pub(super) past_edits: PastEdits,
    /// Whether the request was for whatever the data give, so that other facts are accepted when it
    /// is recomputed.
    pub(super) follows_the_data: bool,
    /// The days on which it changes people by hand, whose drafts are then kept.
    pub(super) by_hand: Option<DateRange>,
    pub warnings: Vec<Warning>,
}

impl DepartmentState {
    pub(super) fn propose(
        &self,
        summary: String,
        facts: impl IntoIterator<Item = Fact>,
    ) -> Proposal {
        let mut edit = Edit::new(&self.records);
        edit.set_all(facts);
        self.propose_edit(summary, edit)
    }

    pub(super) fn propose_edit(&self, summary: String, edit: Edit) -> Proposal {
        Proposal {
            base: self.clone(),
            edit,
            summary: text::clean(&summary),
            reason: String::new(),
            past_edits: PastEdits::NONE,
            follows_the_data: false,
            by_hand: None,
            warnings: Vec::new(),
        }
    }
}

impl Proposal {
    pub(super) fn with_reason(self, reason: &str) -> Self {
        Self {
            reason: text::clean(reason),
            ..self
        }
    }

    pub(super) fn editing_past(self, past_edits: PastEdits) -> Self {
        Self { past_edits, ..self }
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

    pub(super) fn warn(mut self, warnings: impl IntoIterator<Item = Warning>) -> Self {
        self.warnings.extend(warnings);
        self
    }
}
