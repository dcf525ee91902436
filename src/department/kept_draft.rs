//! Kept drafts. Once the planner has changed a draft by hand, solving stays close to it, so that it
//! can be proofread.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::changed_day::ChangedDay;
use super::{ChangeOutcome, Proposal, Publishing, Result};
use crate::model::{Date, DateRange, Edit, Fact, Month};
use crate::progress::Progress;
use crate::roster::{RosterRequest, RosterScope};

impl Publishing<'_> {
    /// Lets a draft follow the data and the settings freely again.
    pub fn start_afresh(&self, month: Month) -> Proposal {
        let summary = format!("Dropped the kept draft of {}", month.name());
        self.propose(summary, self.dropping_draft(month))
    }

    /// Its days that have passed stay, since the rest was drafted around them.
    pub(super) fn dropping_draft(&self, month: Month) -> impl Iterator<Item = Fact> {
        let kept = self.records.drafts.iter();
        let coming = kept.filter(move |(_, date, _)| *date >= self.today && month.contains(*date));
        coming.map(|(service, date, _)| Fact::Draft(service.clone(), date, None))
    }

    pub(super) fn has_drafted_names(&self, month: Month) -> bool {
        RosterRequest::new(self.context(), month, RosterScope::Draft).has_open_days()
    }

    /// Adds to a change by hand of those `days` the drafts as they stood before it. Each such change
    /// does so, or the moves made for one wish could be made another way for the next.
    pub(super) fn keep_drafts(&self, days: DateRange, edit: &mut Edit) -> Result<()> {
        for month in [Month::of(self.today), self.next_month()] {
            let coming = DateRange {
                from: month.first().max(self.today),
                to: month.last(),
            };
            if !days.overlaps(coming) || !self.has_drafted_names(month) {
                continue;
            }
            for (service, date, crew) in self
                .plans()
                .names(month, &Progress::default())?
                .crews
                .iter()
            {
                if self.records.crews.get(service, date).is_none() {
                    edit.set(Fact::Draft(service.clone(), date, Some(crew.clone())));
                }
            }
        }
        Ok(())
    }

    /// Adds to its `outcome` whoever `edit` moves today or tomorrow in a draft. That takes solving
    /// the month again, so a draft that nobody has worked on counts only for a change to those days.
    pub(super) fn notify_drafts(&self, edit: &Edit, outcome: &mut ChangeOutcome) -> Result<()> {
        let dates = self.context().short_notice();
        let is_named = |date| {
            edit.facts()
                .iter()
                .any(|fact| self.affects(fact, date, edit))
        };
        let mut months = BTreeSet::from_iter(dates.days().map(Month::of));
        months.retain(|&month| {
            let is_kept = self.context().has_kept_draft(month)
                || self
                    .context()
                    .with_records(edit.records())
                    .has_kept_draft(month);
            let mut in_month = dates.days().filter(|&date| month.contains(date));
            (is_kept || in_month.any(is_named)) && self.has_drafted_names(month)
        });
        if months.is_empty() || edit.facts().is_empty() {
            return Ok(());
        }
        let changed = self.with_records(Arc::new(edit.records().clone()))?;
        let before = self.plans().with_drafts(&self.records, months.clone())?;
        let after = changed.plans().with_drafts(&changed.records, months)?;
        for date in dates.days() {
            for service in before.records().crews.services() {
                outcome.add_names(&ChangedDay {
                    service,
                    date,
                    before: before.records(),
                    after: after.records(),
                });
            }
        }
        Ok(())
    }

    /// Whether a `fact` of `edit` says who can work on `date`, or how many are to.
    fn affects(&self, fact: &Fact, date: Date, edit: &Edit) -> bool {
        match fact {
            Fact::Override(_, day, _)
            | Fact::Available(_, day, _)
            | Fact::Pin(_, day, _)
            | Fact::Wish(_, day, _) => *day == date,
            Fact::Leave(name, _) | Fact::Person(name, _) => {
                self.records.is_present(name, date) != edit.records().is_present(name, date)
            }
            _ => false,
        }
    }
}
