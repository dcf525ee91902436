//! The settings that pay rests on, which keep the dates on which they changed.

use std::collections::BTreeMap;

use serde::Serialize;

use super::settings::asks_for_default;
use super::{Date, Records};

pub const PAID_KEYS: [&str; 4] = ["call", "standby", "overtime", "shift_hours"];

/// A value that applies from a date on, in place of the plain setting, which applies from the
/// beginning.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct RateChange {
    pub from: Date,
    /// As a setting is spelled, or `default`.
    pub value: String,
}

impl Records {
    /// In date order.
    pub fn rate_changes(&self, key: &str) -> impl Iterator<Item = RateChange> {
        let changes = self.rates.get(key).into_iter().flatten();
        changes.map(|(&from, value)| RateChange {
            from,
            value: value.clone(),
        })
    }

    /// The stored settings that are in force on `date`. A key at its default is absent.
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
