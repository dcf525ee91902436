//! The department at one moment, with what has been worked out from it so far.

use std::collections::BTreeMap;
use std::ops::Deref;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::Result;
use super::month_cache::MonthCache;
use crate::demand::{self, Demand, FitInputs, ServiceModel};
use crate::error::refuse;
use crate::model::calendar::Holidays;
use crate::model::settings::{Helps, asks_for_default};
use crate::model::{
    ChangeLog, Date, Fact, ForecastWarning, Key, Month, NewSetting, PlanningContext, Records,
    Refusal, RosterWarning, ServiceKey, SettingKey, Settings, Warning,
};
use crate::roster::{MonthRoster, RosterReport};
use crate::solve::MonthPlan;

/// Cheap to clone and to send to a worker. Clones share their fitted models, plans and rosters.
#[derive(Clone)]
pub struct DepartmentState {
    pub(super) records: Arc<Records>,
    /// The stored settings that are in force today, with those for this run on top.
    pub settings: Arc<Settings>,
    pub trial_settings: BTreeMap<SettingKey, String>,
    pub unread_settings: Vec<Warning>,
    pub today: Date,
    pub simulated: bool,
    /// `None` for the sample, and for files that have not been kept.
    pub path: Option<PathBuf>,
    demand: Arc<OnceLock<Demand>>,
    pub(super) cache: Arc<MonthCaches>,
}

/// Gives each use case a view of the state. Its methods are in the module named for it.
macro_rules! use_cases {
    ($($(#[$doc:meta])* $method:ident: $view:ident,)*) => {
        $(
            $(#[$doc])*
            pub struct $view<'a>(pub(super) &'a DepartmentState);

            impl Deref for $view<'_> {
                type Target = DepartmentState;

                fn deref(&self) -> &DepartmentState {
                    self.0
                }
            }
        )*

        impl DepartmentState {
            $($(#[$doc])* pub fn $method(&self) -> $view<'_> { $view(self) })*
        }
    };
}

use_cases! {
    /// See a month's numbers and names, and why they are so.
    plans: Plans,
    /// Set a day's numbers, availability or holiday by hand.
    overrides: Overrides,
    /// Publish a month, or drop its kept draft.
    publishing: Publishing,
    /// Swap or pin someone's day, or note a wish.
    assignments: Assignments,
    /// Record leave or sickness, and choose who covers.
    absences: Absences,
    /// Change published days as their bookings come in.
    revising: Revising,
    /// Decide whom to call in and move, and enter the hours that the day took.
    call_in: CallIn,
    /// Try other settings or one more person, and store nothing.
    trials: Trials,
    /// Read the statement, the fit, the hidden costs, the backtest and the studies.
    reports: Reports,
    /// Look up what happened on past days.
    history: History,
    /// Add, change and end people.
    staff: Staff,
    /// Add, rename, merge and close services.
    services: Services,
    /// Read and change the settings.
    config: Config,
    /// Read files in.
    imports: Imports,
    /// Ask whether a typed date or figure looks mistyped.
    typo_checks: TypoChecks,
}

#[derive(Default)]
pub(super) struct MonthCaches {
    pub numbers: MonthCache<MonthPlan>,
    pub names: MonthCache<MonthRoster>,
    /// Of published months, as publishing again would choose them.
    pub republished: MonthCache<MonthRoster>,
    pub shortages: MonthCache<Vec<RosterWarning>>,
    pub plans: MonthCache<MonthPlan>,
    pub rosters: MonthCache<RosterReport>,
}

impl DepartmentState {
    pub fn blank() -> Self {
        Self {
            records: Arc::default(),
            settings: Arc::default(),
            trial_settings: BTreeMap::new(),
            unread_settings: Vec::new(),
            today: super::clock(),
            simulated: false,
            path: None,
            demand: Arc::default(),
            cache: Arc::default(),
        }
    }

    pub(super) fn context(&self) -> PlanningContext<'_> {
        PlanningContext {
            records: &self.records,
            settings: &self.settings,
            today: self.today,
        }
    }

    pub fn demand(&self) -> Result<&Demand> {
        if !self.records.has_services() {
            refuse!(Refusal::NoHistory);
        }
        Ok(self.demand.get_or_init(|| demand::fit(self.context())))
    }

    #[cfg(test)]
    pub fn records(&self) -> &Arc<Records> {
        &self.records
    }

    pub fn log(&self) -> &ChangeLog {
        &self.records.log
    }

    pub fn holidays(&self) -> Holidays<'_> {
        self.context().calendar()
    }

    pub fn is_weekend_or_holiday(&self, date: Date) -> bool {
        self.context().is_weekend_or_holiday(date)
    }

    /// Whether it has the very records of `other`, on the same day.
    pub fn is_copy_of(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.records, &other.records) && self.today == other.today
    }

    pub fn next_month(&self) -> Month {
        Month::of(self.today).plus(1)
    }

    pub fn last_month(&self) -> Month {
        Month::of(self.today).plus(-1)
    }

    pub fn has_default_costs(&self) -> bool {
        self.config().is_default(&Key::NotCalled.into())
            && self.config().is_default(&Key::Idle.into())
    }

    pub fn workload_changes(&self) -> Vec<ForecastWarning> {
        self.fitted_models()
            .flat_map(|model| model.changes.clone())
            .collect()
    }

    /// None until something has needed them, so that asking never waits for a fit.
    pub(super) fn fitted_models(&self) -> impl Iterator<Item = &ServiceModel> {
        self.demand.get().into_iter().flat_map(Demand::values)
    }

    /// The same department under other settings. Nothing is stored.
    pub fn with_settings(&self, settings: &[NewSetting]) -> Result<Self> {
        let mut overlay = self.trial_settings.clone();
        for NewSetting { key, value } in settings {
            overlay.insert(key.clone(), self.with_stored_names(key, value)?);
        }
        let trial = self.derive(self.records.clone(), overlay, self.today)?;
        for NewSetting { key, value } in settings {
            trial.settings.check_typed(key, value)?;
        }
        Ok(trial)
    }

    /// The same day and settings, over other records. Nothing is stored.
    pub(super) fn with_records(&self, records: Arc<Records>) -> Result<Self> {
        self.derive(records, self.trial_settings.clone(), self.today)
    }

    fn with_stored_names(&self, key: &SettingKey, value: &str) -> Result<String> {
        let is_list = matches!(key, SettingKey::Service(_, ServiceKey::Helps));
        if !is_list || asks_for_default(value) || Helps::is_keyword(value) {
            return Ok(value.to_owned());
        }
        Ok(Helps::Only(self.records.services_named(value)?).to_string())
    }

    pub(super) fn updated(&self, records: &Arc<Records>, today: Date) -> Result<Option<Self>> {
        if Arc::ptr_eq(&self.records, records) && self.today == today {
            return Ok(None);
        }
        self.derive(records.clone(), self.trial_settings.clone(), today)
            .map(Some)
    }

    /// Whether anything worked out from one holds for the other.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        let same_records =
            Arc::ptr_eq(&self.records, &other.records) || self.records == other.records;
        same_records && self.today == other.today && self.trial_settings == other.trial_settings
    }

    /// ` (with idle=5)`, for the log of a change that rests on settings given for this run only.
    pub(super) fn trial_note(&self) -> String {
        if self.trial_settings.is_empty() {
            return String::new();
        }
        let overlay = self.trial_settings.iter();
        let mut trial: Vec<String> = overlay
            .map(|(key, value)| format!("{key}={value}"))
            .collect();
        trial.sort();
        format!(" (with {}, not stored)", trial.join(", "))
    }

    pub(super) fn drop_trials(&mut self, facts: &[Fact]) {
        for key in facts.iter().filter_map(Fact::setting_key) {
            self.trial_settings.remove(&key);
        }
    }

    /// Keeps the fitted models where nothing that bears on them differs.
    fn derive(
        &self,
        records: Arc<Records>,
        overlay: BTreeMap<SettingKey, String>,
        today: Date,
    ) -> Result<Self> {
        let (mut settings, unread_settings) = Settings::read_stored(&records.settings_on(today));
        for (key, value) in &overlay {
            settings.set(key, value)?;
        }
        let ctx = PlanningContext {
            records: &records,
            settings: &settings,
            today,
        };
        let demand = if FitInputs::all(ctx) == FitInputs::all(self.context()) {
            self.demand.clone()
        } else {
            Arc::default()
        };
        Ok(Self {
            records,
            settings: Arc::new(settings),
            trial_settings: overlay,
            unread_settings,
            today,
            simulated: self.simulated,
            path: self.path.clone(),
            demand,
            cache: Arc::default(),
        })
    }
}
