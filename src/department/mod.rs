//! What a planner does, written once for the dashboard and the command line.
//!
//! A [`DepartmentState`] is the department at one moment. It answers questions, and turns a request into a
//! [`Proposal`] without changing anything. The [`Department`] owns the file, and stores a proposal
//! with all that follows from it.

mod absence;
mod actual_hours;
mod assignments;
mod calendar_feed;
mod call_in;
mod caveats;
mod changed_day;
mod commit;
mod consequences;
mod corrections;
mod cover;
mod error;
mod exports;
mod hiring;
mod history;
mod imports;
mod kept_draft;
mod month_cache;
mod outcome;
mod overrides;
mod person_day;
mod plans;
mod proposal;
mod publishing;
mod reports;
mod revising;
mod sample;
mod services;
mod settings;
mod staff;
mod state;
mod typo_checks;
mod what_if;

use std::path::Path;
use std::sync::Arc;

pub use actual_hours::ActualEntry;
pub use assignments::RestPolicy;
pub use call_in::{
    BookedFields, CallAnswer, CallEntry, CallReport, RoomsEntry, ServiceCall, StoredCall, Transfer,
};
pub use commit::{PendingChange, SeenProposal};
pub use error::{Failure, Result};
pub use exports::{ExportKind, ExportRequest, PreparedExport};
pub use hiring::{Hiring, StaffOption};
pub use imports::Inventory;
pub use outcome::ChangeOutcome;
pub use overrides::StaffingChange;
pub use person_day::WorkStatus;
pub use proposal::Proposal;
pub use revising::{
    AssignmentChange, BrokenLimit, ChangeFilter, DEFAULT_DAYS, DayChange, DayOutlook, Revision,
};
pub use sample::sample_files;
pub use settings::{Adopt, SettingRow};
pub use state::DepartmentState;
pub use what_if::{CurvePoint, NamedTrial, WhatIf};

use state::{
    Absences, Assignments, CallIn, Config, History, Imports, Overrides, Plans, Publishing, Reports,
    Revising, Services, Staff, Trials, TypoChecks,
};

use crate::model::{Conflict, Date, Key, KeyValue, Month, text};
use crate::solve::MonthPlan;
use crate::store::Store;

pub const DEFAULT_FILE: &str = "department.callboard";

/// A department's history, settings and plans.
pub struct Department {
    store: Store,
    state: DepartmentState,
    /// A today that does not follow the clock.
    fixed_today: Option<Date>,
    user: String,
}

impl Department {
    /// Opens a department file, as written by `callboard import`.
    ///
    /// # Errors
    /// If the file is missing, damaged, foreign or from a newer Callboard. It is then left
    /// untouched.
    pub fn open(path: impl AsRef<Path>) -> crate::Result<Self> {
        Ok(Self::in_file(path.as_ref())?)
    }

    /// Plans a month: its published numbers and overrides, and elsewhere the cheapest staffing that
    /// its staff list, if it has one, can work.
    ///
    /// # Errors
    /// If the department has no history.
    pub fn plan(&self, month: Month) -> crate::Result<MonthPlan> {
        Ok(Arc::unwrap_or_clone(self.state.plans().plan(month)?))
    }

    pub(crate) fn in_file(path: &Path) -> Result<Self> {
        Self::with_store(Store::open(path)?)
    }

    /// An empty department that lives in memory until it is [saved](Self::save_as).
    pub(crate) fn unsaved() -> Result<Self> {
        Self::with_store(Store::in_memory(None)?)
    }

    fn with_store(store: Store) -> Result<Self> {
        let mut department = Self {
            store,
            state: DepartmentState::blank(),
            fixed_today: None,
            user: account(),
        };
        department.update_state()?;
        Ok(department)
    }

    pub(crate) fn state(&self) -> &DepartmentState {
        &self.state
    }

    /// An empty department in memory, for a first import. It takes only the `trials` that affect
    /// reading files, since the others may name services that it does not have yet.
    pub(crate) fn for_import(today: Option<Date>, trials: &[KeyValue]) -> Result<Self> {
        let is_for_reading = |trial: &&KeyValue| trial.name.trim().parse() == Ok(Key::TimeZone);
        let trials = Vec::from_iter(trials.iter().filter(is_for_reading).cloned());
        let mut department = Self::unsaved()?;
        department.set_trial(today, &trials)?;
        Ok(department)
    }

    /// Fixes today's date, and lays settings over the stored ones for as long as this department is
    /// open.
    pub(crate) fn set_trial(&mut self, today: Option<Date>, settings: &[KeyValue]) -> Result<()> {
        self.fixed_today = today.or(self.fixed_today);
        self.update_state()?;
        let settings = self.state.config().settings_in(settings)?;
        self.state = self.state.with_settings(&settings)?;
        Ok(())
    }

    /// Picks up other people's changes and a new day, and says whether there were any.
    pub(crate) fn refresh(&mut self) -> Result<bool> {
        self.store.refresh()?;
        self.update_state()
    }

    pub(crate) fn save_as(&mut self, path: &Path) -> Result<()> {
        let saved = self.store.save_as(path)?;
        self.store = saved.ok_or_else(|| Conflict::FileExists(path.to_owned()))?;
        self.update_state()?;
        Ok(())
    }

    fn today(&self) -> Date {
        self.fixed_today.unwrap_or_else(clock)
    }

    fn update_state(&mut self) -> Result<bool> {
        self.state.path = self.store.path().map(Path::to_owned);
        let Some(newer) = self.state.updated(self.store.records(), self.today())? else {
            return Ok(false);
        };
        self.state = newer;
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
