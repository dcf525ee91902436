//! Reading and changing the settings.

use std::collections::BTreeSet;

use serde::Serialize;
use strum::VariantArray;

use super::{Config, DepartmentState, Proposal, Result};
use crate::error::refuse;
use crate::estimate::Estimate;
use crate::model::rates::RateChange;
use crate::model::settings::{DEFAULT, asks_for_default};
use crate::model::{
    Adoption, Conflict, Date, Fact, HiddenCosts, Key, KeyValue, Month, NewSetting, PastEdits,
    Refusal, ServiceKey, SettingKey, Warning, format,
};

#[derive(Clone, Debug, Serialize)]
pub struct SettingRow {
    pub key: SettingKey,
    pub value: String,
    pub is_default: bool,
    pub meaning: &'static str,
    pub changes: Vec<RateChange>,
}

/// Which of an estimate's costs to store.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Adopt {
    /// Those advised, which lean on your own where the calls say little
    Own,
    /// The paper's estimates as they are, with the noise fixed at the call fee
    Paper,
}

impl SettingRow {
    pub fn description(&self) -> String {
        let mut description = self.meaning.to_owned();
        for RateChange { from, value } in &self.changes {
            description += &format!("; {value} from {}", format::date(*from));
        }
        description
    }
}

impl Config<'_> {
    pub fn setting_rows(&self) -> Vec<SettingRow> {
        let mut keys: Vec<SettingKey> = Key::VARIANTS.iter().map(|&key| key.into()).collect();
        for service in self.records.services() {
            keys.extend(ServiceKey::VARIANTS.iter().map(|key| key.of(service)));
        }
        let row = |key: SettingKey| SettingRow {
            value: self.settings.get(&key),
            is_default: self.is_default(&key),
            changes: self.records.rate_changes(&key).collect(),
            meaning: key.meaning(),
            key,
        };
        keys.into_iter().map(row).collect()
    }

    /// Whether `key` is set neither in the file, as of today, nor for this run.
    pub fn is_default(&self, key: &SettingKey) -> bool {
        self.records.setting_on(key, self.today).is_none() && !self.trial_settings.contains_key(key)
    }

    pub fn change_settings(&self, settings: &[NewSetting]) -> Result<Proposal> {
        self.change_settings_from(settings, None)
    }

    /// As [`Self::change_settings`]. A dated one applies `from` a date, or else from today,
    /// or from the beginning while nothing has been paid at the old one.
    pub fn change_settings_from(
        &self,
        settings: &[NewSetting],
        from: Option<Date>,
    ) -> Result<Proposal> {
        let trial = self.with_settings(settings)?;
        let mut facts = Vec::new();
        let mut told = Vec::new();
        let mut warnings = Vec::from_iter(trial.settings.warning());
        let shares_rooms = |new: &NewSetting| {
            matches!(new.key, SettingKey::Service(_, ServiceKey::RoomsPerPerson))
        };
        if settings.iter().any(shares_rooms) {
            warnings.extend(trial.context().supervision_warning());
        }
        warnings.extend(self.new_rest_warnings(&trial));
        warnings.extend(from.and_then(|from| self.typo_checks().check_year(from)));
        for NewSetting { key, value } in settings {
            let spelled = trial.settings.get(key);
            let stored = (!asks_for_default(value)).then(|| spelled.clone());
            let start = self.start_of(key, from)?;
            warnings.extend(self.overruled_warning(key, start));
            if let Some(start) = start {
                told.push(format!("{key} to {spelled} from {}", format::date(start)));
                facts.push(self.rate_fact(key, start, stored));
            } else {
                told.push(format!("{key} to {spelled}"));
                facts.push(Fact::Setting(key.to_string(), stored));
            }
        }
        let proposal = self.propose(format!("Set {}", format::list(told)), facts);
        Ok(proposal
            .editing_past(PastEdits::dates(Vec::from_iter(from)))
            .warn(warnings))
    }

    /// A warning for each month in which stored names break the `trial`'s rest rules, and not
    /// today's.
    fn new_rest_warnings(&self, trial: &DepartmentState) -> Vec<Warning> {
        if self.settings.staff == trial.settings.staff {
            return Vec::new();
        }
        let named = self.records.crews.iter().map(|(_, date, _)| date);
        let coming = named.filter(|&date| date >= self.today).map(Month::of);
        let new_warning = |month| {
            let warning = trial.plans().rest_warning(month);
            warning.filter(|new| Some(new) != self.plans().rest_warning(month).as_ref())
        };
        BTreeSet::from_iter(coming)
            .into_iter()
            .filter_map(new_warning)
            .collect()
    }

    /// The date from which a new value of `key` applies; `None` for always.
    fn start_of(&self, key: &SettingKey, asked: Option<Date>) -> Result<Option<Date>> {
        if !key.is_dated() {
            if asked.is_some() {
                refuse!(Refusal::UndatedSetting(key.clone()));
            }
            return Ok(None);
        }
        let mut changes = self.records.rate_changes(key);
        let has_changed = changes.any(|change| change.from <= self.today);
        let is_dated = has_changed || self.records.has_used_rates(self.today);
        Ok(asked.or(is_dated.then_some(self.today)))
    }

    /// A value that the day before had already is no change, and takes back any that was dated
    /// `start`.
    fn rate_fact(&self, key: &SettingKey, start: Date, value: Option<String>) -> Fact {
        let day_before = start.pred_opt().unwrap_or(start);
        let differs = self.records.setting_on(key, day_before) != value.as_ref();
        let rate = differs.then(|| value.unwrap_or(DEFAULT.to_owned()));
        Fact::Rate(key.to_string(), start, rate)
    }

    /// Where something else will count in place of `key`.
    fn overruled_warning(&self, key: &SettingKey, start: Option<Date>) -> Option<Warning> {
        if let SettingKey::Service(service, ServiceKey::Available) = key {
            return self
                .context()
                .has_named_staff(service)
                .then(|| Warning::StaffListComesFirst(service.clone()));
        }
        let mut changes = self.records.rate_changes(key);
        let RateChange { from, value } = changes.find(|change| Some(change.from) > start)?;
        Some(Warning::LaterRate {
            key: key.clone(),
            from,
            value,
        })
    }

    /// Stores costs from an `estimate` that was made on `estimated_on`.
    pub fn adopt(
        &self,
        estimate: &Estimate,
        which: Adopt,
        estimated_on: &DepartmentState,
    ) -> Result<Proposal> {
        if self.records.history != estimated_on.records.history
            || self.settings != estimated_on.settings
        {
            refuse!(Conflict::EstimateOutdated);
        }
        let in_force = HiddenCosts::from(&self.settings.costs);
        let settings = match (which, estimate.advised) {
            (Adopt::Own, Some(advice)) => advice.settings(in_force),
            (Adopt::Own, None) => Vec::new(),
            (Adopt::Paper, _) => estimate.paper.settings(),
        };
        if settings.is_empty() {
            refuse!(Refusal::NothingToAdopt);
        }
        let mut proposal = self.change_settings(&settings)?;
        proposal.edit.set(Fact::Adoption(Some(Adoption {
            prior: self.context().prior_costs(),
            adopted: HiddenCosts::from(&self.with_settings(&settings)?.settings.costs),
        })));
        Ok(proposal.with_reason(&format!("estimated from past calls{}", self.trial_note())))
    }

    pub fn setting_key(&self, typed: &str) -> Result<SettingKey> {
        let spelled = match typed.rsplit_once('.') {
            Some((service, name)) => {
                let service = self.records.service_named(service)?;
                format!("{service}.{}", name.trim().to_lowercase())
            }
            None => typed.trim().to_lowercase(),
        };
        Ok(spelled.parse()?)
    }

    pub fn settings_in(&self, typed: &[KeyValue]) -> Result<Vec<NewSetting>> {
        typed.iter().map(|typed| self.setting_in(typed)).collect()
    }

    /// Both a service's name and a value may hold `=`, so it is split where the key makes sense.
    fn setting_in(&self, KeyValue { name, value }: &KeyValue) -> Result<NewSetting> {
        let text = format!("{name}={value}");
        let split_at = |index: usize| -> Result<NewSetting> {
            let key = self.setting_key(&text[..index])?;
            Ok(NewSetting::new(key, &text[index + 1..]))
        };
        let mut indices = text.match_indices('=').map(|(index, _)| index);
        let first = split_at(indices.next().unwrap_or(name.len()));
        first.or_else(|why| indices.find_map(|index| split_at(index).ok()).ok_or(why))
    }
}
