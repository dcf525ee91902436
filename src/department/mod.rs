//! What a planner does, written once for the dashboard and the command line.
//!
//! A [`Snapshot`] is the department at one moment. It answers questions, and turns a request into a
//! [`Proposal`] without changing anything. The [`Department`] owns the file, and stores a proposal
//! with all that follows from it.

mod absence;
mod actual;
mod by_hand;
mod by_month;
mod call_in;
mod caveats;
mod changed_day;
mod commit;
mod consequences;
mod corrections;
mod cover;
mod exports;
mod feed;
mod files;
mod hiring;
mod kept_draft;
mod naming;
mod outcome;
mod planning;
mod proposal;
mod publishing;
mod questions;
mod revising;
mod sample;
mod services;
mod settings;
mod snapshot;
mod staff;
mod what_if;

use std::path::Path;
use std::sync::Arc;

pub use actual::ActualEntry;
pub use by_hand::RestRules;
pub use call_in::{Answer, CallEntry, CallReport, RoomsEntry, ServiceCall, Transfer};
pub use commit::{Intent, Pending};
pub use exports::{Export, Subject};
pub use hiring::{Hiring, StaffOption};
pub use outcome::Outcome;
pub use planning::Move;
pub use proposal::Proposal;
pub use revising::{Breach, DayChange, NewPlace, Prospect, Revision, Selection, USUAL_DAYS};
pub use sample::sample_files;
pub use settings::{Adopt, SettingRow};
pub use snapshot::Snapshot;
pub use what_if::{CurvePoint, NamedTrial, WhatIf};

use crate::error::Result;
use crate::model::{Date, Key, KeyValue, Month, text};
use crate::solve::MonthPlan;
use crate::store::Store;

/// The file that is used where no other is named.
pub const DEFAULT_FILE: &str = "department.callboard";

/// A department's history, settings and plans.
pub struct Department {
    store: Store,
    snapshot: Snapshot,
    /// A today that does not follow the clock.
    fixed_today: Option<Date>,
    /// The name that the log gives her changes.
    user: String,
}

impl Department {
    /// Opens a department file, as written by `callboard import`.
    ///
    /// # Errors
    /// If the file is missing, damaged, foreign or from a newer Callboard. It is then left
    /// untouched.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::on(Store::open(path.as_ref())?)
    }

    /// Plans a month: its published numbers and overrides, and elsewhere the cheapest staffing that
    /// its staff list, if it has one, can work.
    ///
    /// # Errors
    /// If the department has no history.
    pub fn plan(&self, month: Month) -> Result<MonthPlan> {
        self.snapshot.plan(month).map(Arc::unwrap_or_clone)
    }

    /// An empty department that lives in memory until it is [kept](Self::keep_as).
    pub(crate) fn unsaved() -> Result<Self> {
        Self::on(Store::in_memory(None)?)
    }

    fn on(store: Store) -> Result<Self> {
        let mut department = Self {
            store,
            snapshot: Snapshot::blank(),
            fixed_today: None,
            user: account(),
        };
        department.update_snapshot()?;
        Ok(department)
    }

    pub(crate) fn snapshot(&self) -> &Snapshot {
        &self.snapshot
    }

    /// One in memory, for a first import. Of the `trials` it has only those that bear on reading
    /// files: the others may name services, which it has yet to get.
    pub(crate) fn empty(today: Option<Date>, trials: &[KeyValue]) -> Result<Self> {
        let is_for_reading = |trial: &&KeyValue| trial.name.trim().parse() == Ok(Key::TimeZone);
        let trials = Vec::from_iter(trials.iter().filter(is_for_reading).cloned());
        let mut department = Self::unsaved()?;
        department.assume(today, &trials)?;
        Ok(department)
    }

    /// Fixes today's date, and lays settings over the stored ones for as long as this department is
    /// open.
    pub(crate) fn assume(&mut self, today: Option<Date>, settings: &[KeyValue]) -> Result<()> {
        self.fixed_today = today.or(self.fixed_today);
        self.update_snapshot()?;
        let settings = self.snapshot.settings_in(settings)?;
        self.snapshot = self.snapshot.with(&settings)?;
        Ok(())
    }

    /// Picks up other people's changes and a new day, and says whether there were any.
    pub(crate) fn refresh(&mut self) -> Result<bool> {
        self.store.refresh()?;
        self.update_snapshot()
    }

    /// Writes an unsaved department to a new file, and goes on in that.
    pub(crate) fn keep_as(&mut self, path: &Path) -> Result<()> {
        self.store = self.store.save_as(path)?;
        self.update_snapshot()?;
        Ok(())
    }

    fn today(&self) -> Date {
        self.fixed_today.unwrap_or_else(clock)
    }

    fn update_snapshot(&mut self) -> Result<bool> {
        self.snapshot.path = self.store.path().map(Path::to_owned);
        let Some(newer) = self
            .snapshot
            .following(self.store.records(), self.today())?
        else {
            return Ok(false);
        };
        self.snapshot = newer;
        Ok(true)
    }
}

fn account() -> String {
    let names = ["CALLBOARD_USER", "USER", "USERNAME"];
    let account = names.into_iter().find_map(|name| std::env::var(name).ok());
    text::clean(account.as_deref().unwrap_or("unknown"))
}

fn clock() -> Date {
    chrono::Local::now().date_naive()
}

#[cfg(test)]
mod tests;
