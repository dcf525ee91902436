//! Dated settings: those that a statement depends on.

use std::collections::BTreeMap;

use serde::Serialize;

use super::settings::asks_for_default;
use super::{Date, Records, SettingKey, Settings};

/// A value that applies from a date on, in place of the plain setting, which applies from the
/// beginning.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RateChange {
    pub from: Date,
    /// As a setting is spelled, or `default`.
    pub value: String,
}

/// The pay rates of one day, in money, and the hours of a shift.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Rates {
    pub call: f64,
    pub standby: f64,
    pub overtime: f64,
    pub shift_hours: f64,
    pub extra_shift: f64,
}

impl Rates {
    pub fn of(settings: &Settings) -> Self {
        Self {
            call: settings.costs.call,
            standby: settings.costs.standby,
            overtime: settings.costs.overtime,
            shift_hours: settings.costs.shift_hours,
            extra_shift: settings.extra_shift(),
        }
    }
}

impl Settings {
    pub fn on(records: &Records, date: Date) -> Self {
        Self::read_stored(&records.settings_on(date)).0
    }
}

impl Records {
    pub fn rate_changes(&self, key: &SettingKey) -> impl Iterator<Item = RateChange> {
        let changes = self.rates.get(&key.to_string()).into_iter().flatten();
        changes.map(|(&from, value)| RateChange {
            from,
            value: value.clone(),
        })
    }

    pub fn settings_on(&self, date: Date) -> BTreeMap<String, String> {
        let mut settings = self.settings.clone();
        for (key, changes) in &self.rates {
            if let Some((_, value)) = changes.range(..=date).next_back() {
                settings.insert(key.clone(), value.clone());
            }
        }
        settings.retain(|_, value| !asks_for_default(value));
        settings
    }

    pub fn setting_on(&self, key: &SettingKey, date: Date) -> Option<&String> {
        let key = key.to_string();
        let changes = self.rates.get(&key);
        let latest = changes.and_then(|changes| changes.range(..=date).next_back());
        let value = latest.map(|(_, value)| value).or(self.settings.get(&key))?;
        (!asks_for_default(value)).then_some(value)
    }

    /// Whether anything has been paid for at the rates so far: a saved call, or a published day
    /// that has passed.
    pub fn has_used_rates(&self, today: Date) -> bool {
        let has_saved_call = self
            .history
            .iter()
            .any(|(.., day)| day.recommended.is_some());
        has_saved_call || self.published.iter().any(|(_, date, _)| date < today)
    }
}
