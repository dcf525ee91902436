//! Revising: which published days are worth changing, given their bookings so far.

mod changes;
mod day;
mod warnings;
mod window;

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::{Proposal, Result};
use crate::demand::{SnapshotUse, SnapshotVerdict, bookings_warnings};
use crate::department::Revising;
use crate::error::refuse;
use crate::model::{
    Assignment, BookingSnapshot, Date, DateRange, Edit, Fact, PersonId, Published, Refusal,
    RevisionWarning, ServiceDay, ServiceId, StaffPool, Staffing, Warning, format,
};
use crate::roster::revise::Reassignment;
use crate::solve::{ChanceShort, DayInputs, price_month};
use window::RevisionWindow;

pub const DEFAULT_DAYS: i64 = 14;

/// Advice. Nothing moves until it is [accepted](Revising::accept).
#[derive(Clone, Debug, Serialize)]
pub struct Revision {
    pub days: DateRange,
    /// Of all the changes, in money.
    pub saving: f64,
    /// By date, and then by service.
    pub changes: Vec<DayChange>,
    /// The published service-days that were weighed against their bookings so far.
    pub days_weighed: usize,
    /// Why others were not.
    pub notes: Vec<RevisionWarning>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct DayChange {
    pub date: Date,
    pub service: ServiceId,
    pub from: Staffing,
    pub to: Staffing,
    /// The fall in its expected cost, less `change_cost`, in money.
    pub saving: f64,
    /// `change` for each person's day, and whatever else the roster's rules charge.
    pub change_cost: f64,
    /// What it adds in fees, overtime and extra shifts.
    pub added_cash: f64,
    /// Those charges in words: `1 extra shift`.
    pub adds: Vec<String>,
    /// Empty where the day has no names.
    pub tell: Vec<PersonId>,
    pub people: Vec<AssignmentChange>,
    /// The other changes that are accepted with it, since it shares their people.
    pub needs: Vec<ServiceDay>,
    /// Of this change and those together, in money.
    pub saving_with_needs: f64,
    /// The other changes that need this one.
    pub needed_by: Vec<ServiceDay>,
    /// The vacancies in `from` that need no cover.
    pub open_places: u32,
    /// What the published numbers break, which comes before money.
    pub breach: Option<BrokenLimit>,
    pub filling: SnapshotUse,
    pub expected_hours: f64,
    pub before: DayOutlook,
    pub after: DayOutlook,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum BrokenLimit {
    Availability,
    Minimum,
    Risk,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct DayOutlook {
    pub expected_cost: f64,
    /// The part of that which is fees and overtime.
    pub paid_out: f64,
    pub overtime_hours: f64,
    pub idle_hours: f64,
    pub uncovered_chance: ChanceShort,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct AssignmentChange {
    pub name: PersonId,
    pub date: Date,
    pub from: Assignment,
    pub to: Assignment,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct ChangeFilter {
    /// Empty for any.
    pub dates: Vec<Date>,
    pub service: Option<ServiceId>,
}

impl Revising<'_> {
    pub fn has_snapshots(&self) -> bool {
        !self.records.bookings.is_empty()
    }

    pub fn snapshots(&self, day: &ServiceDay) -> Vec<BookingSnapshot> {
        let stored = self.records.bookings.get(&day.service, day.date);
        let all = stored.into_iter().flat_map(|all| all.iter().rev().copied());
        all.filter(|one| one.as_of <= self.today).collect()
    }

    /// Looks so many `days` ahead. Today and tomorrow are left to the call.
    pub fn revision(&self, days: i64) -> Result<Revision> {
        if !self.records.has_services() {
            refuse!(Refusal::NoHistory);
        }
        let ctx = self.context();
        let mut window = RevisionWindow::of(ctx, days);
        let mut priced = BTreeMap::new();
        let inputs = |service: &ServiceId, date| DayInputs {
            is_revision: true,
            ..DayInputs::of(ctx, service, date)
        };
        for month in window.months() {
            let services = price_month(ctx, self.demand()?, month, StaffPool::Anyone, inputs);
            priced.insert(month, services);
        }
        let revisable = window.revisable_days(ctx, &priced);
        let changes = changes::find(ctx, &revisable, &priced);
        Ok(Revision {
            days: window.span,
            saving: total_saving(&changes),
            changes,
            days_weighed: revisable.len(),
            notes: window.notes(),
            warnings: window.warnings,
        })
    }

    /// What should be asked before a `revision` is accepted: its changes may rest on an old
    /// schedule, or on part of one.
    pub fn confirmations(&self, revision: &Revision) -> Vec<Warning> {
        let changes = revision.changes.iter();
        let days = changes.map(|change| (change.service_day(), change.filling.snapshot));
        let mut stale_warnings = warnings::stale_warnings(self.context(), &Vec::from_iter(days));
        let verdicts = revision
            .changes
            .iter()
            .map(|change| (change.service_day(), change.filling.verdict));
        stale_warnings.extend(bookings_warnings(
            verdicts.filter(|(_, verdict)| *verdict == SnapshotVerdict::FarBelowUsual),
        ));
        stale_warnings
    }

    /// Publishes the changes of a `revision` that this very state gave.
    pub fn accept(&self, revision: &Revision) -> Proposal {
        let mut edit = Edit::new(&self.records);
        for change in &revision.changes {
            // The month keeps the cost at which it was published, for the statement to compare
            // with.
            let before = self.records.published.get(&change.service, change.date);
            let published = Published {
                staffing: change.to,
                expected_cost: before.and_then(|day| day.expected_cost),
            };
            edit.set(Fact::Published(
                change.service.clone(),
                change.date,
                Some(published),
            ));
            for person in &change.people {
                edit.assign(&person.name, person.date, &person.to);
            }
        }
        let what = match &revision.changes[..] {
            [one] => format!("{} from {} to {}", one.service_day(), one.from, one.to),
            all => format::count(all.len(), "service-day"),
        };
        let saving = self.settings.currency.saving(revision.saving);
        let summary = format!(
            "Revised {what} by the bookings so far, to {saving}{}",
            self.trial_note()
        );
        self.propose_edit(summary, edit)
    }
}

impl Revision {
    /// With the `selected` changes alone, and those that they need.
    ///
    /// # Errors
    /// If a date is named that has none.
    pub fn only(mut self, selected: &ChangeFilter) -> Result<Self> {
        let chosen = || {
            self.changes
                .iter()
                .filter(|change| selected.includes(change))
        };
        let has_none = |date: &&Date| !chosen().any(|change| change.date == **date);
        if let Some(&date) = selected.dates.iter().find(has_none) {
            refuse!(Refusal::NothingToRevise(date));
        }
        let mut kept = BTreeSet::new();
        for change in chosen() {
            kept.insert(change.service_day());
            kept.extend(change.needs.iter().cloned());
        }
        self.changes
            .retain(|change| kept.contains(&change.service_day()));
        self.saving = total_saving(&self.changes);
        Ok(self)
    }

    pub fn change(&self, service: &ServiceId, date: Date) -> Option<&DayChange> {
        let mut changes = self.changes.iter();
        changes.find(|change| change.date == date && change.service == *service)
    }
}

impl DayChange {
    pub fn service_day(&self) -> ServiceDay {
        ServiceDay::new(&self.service, self.date)
    }

    pub fn adds_people(&self) -> bool {
        (self.to.people(), self.to.regular) > (self.from.people(), self.from.regular)
    }
}

impl From<&Reassignment> for AssignmentChange {
    fn from(step: &Reassignment) -> Self {
        Self {
            name: step.name.clone(),
            date: step.date,
            from: step.from.clone(),
            to: step.to.clone(),
        }
    }
}

impl ChangeFilter {
    pub fn of(change: &DayChange) -> Self {
        Self {
            dates: vec![change.date],
            service: Some(change.service.clone()),
        }
    }

    fn includes(&self, change: &DayChange) -> bool {
        let is_its_service = |service: &ServiceId| *service == change.service;
        (self.dates.is_empty() || self.dates.contains(&change.date))
            && self.service.as_ref().is_none_or(is_its_service)
    }
}

fn total_saving(changes: &[DayChange]) -> f64 {
    format::without_negative_zero(changes.iter().map(|change| change.saving).sum())
}
