//! Reading and changing the settings.

use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::error::{Error, Result, refuse};
use crate::estimate::Estimator;
use crate::model::rates::{PAID_KEYS, RateChange};
use crate::model::settings::{KEYS, SERVICE_KEYS, asks_for_default};
use crate::model::{Date, Fact, Reach, ServiceId, format};

#[derive(Clone, Debug, Serialize)]
pub struct SettingRow {
    pub key: String,
    pub value: String,
    pub is_default: bool,
    pub meaning: &'static str,
    /// Of a paid rate, past and to come.
    pub changes: Vec<RateChange>,
}

impl SettingRow {
    /// Its meaning, and the dates on which it changed.
    pub fn description(&self) -> String {
        let mut description = self.meaning.to_owned();
        for RateChange { from, value } in &self.changes {
            description += &format!("; {value} from {}", format::date(*from));
        }
        description
    }
}

impl Snapshot {
    /// Every setting: the department's, and then each service's.
    pub fn setting_rows(&self) -> Vec<SettingRow> {
        let general = KEYS.iter().map(|key| (key.name.to_owned(), key.meaning));
        let services = self.records.history.services();
        let own = services.flat_map(|service| {
            SERVICE_KEYS
                .iter()
                .map(move |key| (format!("{service}.{}", key.name), key.meaning))
        });
        let stored = self.records.settings_on(self.today);
        let row = |(key, meaning): (String, _)| SettingRow {
            value: self.settings.get(&key).unwrap_or_default(),
            is_default: !stored.contains_key(&key) && !self.overlay.contains_key(&key),
            changes: self.records.rate_changes(&key).collect(),
            key,
            meaning,
        };
        general.chain(own).map(row).collect()
    }

    /// Sets each `(key, value)`. An empty value, or `default`, resets the key.
    pub fn change_settings(&self, pairs: &[(String, String)]) -> Result<Proposal> {
        self.change_settings_from(pairs, None)
    }

    /// As [`Self::change_settings`]. A paid rate applies `from` a date, or else from today,
    /// or from the beginning while nothing has been paid at the old one.
    pub fn change_settings_from(
        &self,
        pairs: &[(String, String)],
        from: Option<Date>,
    ) -> Result<Proposal> {
        let trial = self.with(pairs)?;
        let mut facts = Vec::new();
        let mut told = Vec::new();
        let mut warnings = Vec::from_iter(trial.settings.warning());
        warnings.extend(from.and_then(|from| self.question_about_year(from)));
        for (key, value) in pairs {
            let key = self.setting_key(key)?;
            let spelled = trial.settings.get(&key)?;
            let stored = (!asks_for_default(value)).then(|| spelled.clone());
            let start = self.start_of(&key, from)?;
            let since = start.map(|start| format!(" from {}", format::date(start)));
            told.push(format!("{key} to {spelled}{}", since.unwrap_or_default()));
            warnings.extend(self.overruled_warning(&key, start));
            facts.push(match start {
                Some(start) => self.rate_fact(key, start, stored),
                None => Fact::Setting(key, stored),
            });
        }
        let proposal = self.propose(format!("Set {}", format::list(&told)), facts);
        Ok(proposal
            .reaching(Reach::Dates(Vec::from_iter(from)))
            .warning(warnings))
    }

    /// The date from which a new value of `key` applies; `None` for always.
    fn start_of(&self, key: &str, asked: Option<Date>) -> Result<Option<Date>> {
        if !PAID_KEYS.contains(&key) {
            if asked.is_some() {
                refuse!(
                    "{key} has no dates, so nothing was changed. Only {} do.",
                    format::list(&PAID_KEYS)
                );
            }
            return Ok(None);
        }
        let has_changed = self
            .records
            .rate_changes(key)
            .any(|change| change.from <= self.today);
        let is_dated = has_changed || self.records.has_used_rates(self.today);
        Ok(asked.or(is_dated.then_some(self.today)))
    }

    /// A value that the day before had already is no change, and takes back any that was dated
    /// `start`.
    fn rate_fact(&self, key: String, start: Date, value: Option<String>) -> Fact {
        let day_before = self.records.settings_on(start.pred_opt().unwrap_or(start));
        let differs = day_before.get(&key) != value.as_ref();
        Fact::Rate(
            key,
            start,
            differs.then(|| value.unwrap_or("default".to_owned())),
        )
    }

    /// Where something else will count in place of `key`.
    fn overruled_warning(&self, key: &str, start: Option<Date>) -> Option<String> {
        if let Some(later) = self
            .records
            .rate_changes(key)
            .find(|change| Some(change.from) > start)
        {
            let from = format::date(later.from);
            return Some(format!(
                "From {from}, {key} is {} as was set before. Set it from that date to change that.",
                later.value
            ));
        }
        let service = key.strip_suffix(".available")?;
        let service = ServiceId::from(service);
        self.records.staff_of(&service).next().map(|_| {
            format!("{service} has a staff list, which comes before {key}. To add or take away people, set {service}.extra.")
        })
    }

    /// Stores the costs that can be trusted of an estimate that was made on `estimated_on`.
    pub fn adopt(&self, estimator: &Estimator, estimated_on: &Self) -> Result<Proposal> {
        if self.records.history != estimated_on.records.history
            || self.settings != estimated_on.settings
        {
            let message = "The history or the settings have changed since this estimate, so nothing was adopted. Estimate again.";
            return Err(Error::Conflict(message.to_owned()));
        }
        let settings = estimator.settings();
        if settings.is_empty() {
            refuse!(
                "Neither hidden cost was estimated with a bounded interval, so nothing was adopted. \
                 The present costs stay."
            );
        }
        Ok(self
            .change_settings(&settings)?
            .because(&format!("estimated from past calls{}", self.trial_note())))
    }

    /// A typed key as it is stored, with its service's own spelling.
    pub fn setting_key(&self, typed: &str) -> Result<String> {
        let key = match typed.rsplit_once('.') {
            Some((service, name)) => format!(
                "{}.{}",
                self.records.service_named(service)?,
                name.trim().to_lowercase()
            ),
            None => typed.trim().to_lowercase(),
        };
        self.settings.get(&key).map(|_| key)
    }
}
