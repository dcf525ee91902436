//! Reading and changing the settings.

use serde::Serialize;

use super::{Proposal, Snapshot};
use crate::error::{Error, Result, refuse};
use crate::estimate::Estimator;
use crate::model::settings::{KEYS, SERVICE_KEYS, asks_for_default};
use crate::model::{Fact, Settings, format};

#[derive(Clone, Debug, Serialize)]
pub struct SettingRow {
    pub key: String,
    pub value: String,
    pub is_default: bool,
    pub meaning: &'static str,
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
        let row = |(key, meaning): (String, _)| SettingRow {
            value: self.settings.get(&key).unwrap_or_default(),
            is_default: !self.records.settings.contains_key(&key)
                && !self.overlay.contains_key(&key),
            key,
            meaning,
        };
        general.chain(own).map(row).collect()
    }

    /// Sets each `(key, value)`. An empty value, or `default`, resets the key.
    pub fn change_settings(&self, pairs: &[(String, String)]) -> Result<Proposal> {
        self.with(pairs)?;
        let mut settings = Settings::read_stored(&self.records.settings).0;
        let mut facts = Vec::new();
        let mut told = Vec::new();
        let mut warnings = Vec::new();
        for (key, value) in pairs {
            let key = self.setting_key(key)?;
            settings.set(&key, value)?;
            let spelled = settings.get(&key)?;
            if let Some(service) = key
                .strip_suffix(".available")
                .filter(|service| self.records.staff_of(service).next().is_some())
            {
                warnings.push(format!(
                    "{service} has a staff list, which comes before {key}. \
                    To add or take away people, set {service}.extra."
                ));
            }
            told.push(format!("{key} to {spelled}"));
            facts.push(Fact::Setting(
                key,
                (!asks_for_default(value)).then_some(spelled),
            ));
        }
        warnings.extend(settings.warning());
        Ok(self
            .propose(format!("Set {}", format::list(&told)), facts)
            .warning(warnings))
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
