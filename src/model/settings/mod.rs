//! The settings, read and checked.

mod keys;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chrono::Weekday;
use serde::Serialize;

pub use keys::{KEYS, MODELS, SERVICE_KEYS, name_in, people};

use super::calendar::HolidaySet;
use super::duration::DecimalMark;
use super::format::Currency;
use super::{Costs, Staffing, Weekdays, text};
use crate::error::{Result, refuse};
use crate::model::ServiceId;
use keys::{SYMBOLS, look_up};

/// How booked hours are forecast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum ModelChoice {
    #[default]
    Auto,
    TwoPart,
    Mixture,
}

/// The stored settings, read and checked.
#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub costs: Costs,
    pub model: ModelChoice,
    pub holidays: HolidaySet,
    pub week_start: Weekday,
    pub currency: Currency,
    pub shifts_per_month: u32,
    services: BTreeMap<ServiceId, ServiceSettings>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ServiceSettings {
    pub available: Option<u32>,
    pub extra: i32,
    pub minimum: Staffing,
    pub open_days: Option<Weekdays>,
    pub model: Option<ModelChoice>,
}

static DEFAULTS: LazyLock<Settings> = LazyLock::new(|| Settings {
    costs: Costs::default(),
    model: ModelChoice::default(),
    holidays: HolidaySet::default(),
    week_start: Weekday::Mon,
    currency: Currency("$".into()),
    shifts_per_month: 17,
    services: BTreeMap::new(),
});

impl Default for Settings {
    fn default() -> Self {
        DEFAULTS.clone()
    }
}

impl Settings {
    /// The defaults, with those of a department file on top. A newer Callboard may have written
    /// them. What cannot be read is passed over, with a warning each.
    pub fn read_stored(pairs: &BTreeMap<String, String>) -> (Self, Vec<String>) {
        let mut settings = Self::default();
        let mut warnings = Vec::new();
        for (key, value) in pairs {
            if settings.set(key, value).is_err() {
                warnings.push(format!(
                    "The stored setting {key}={value} is not one that this Callboard can read. \
                     It is kept in the file, and has no effect here."
                ));
            }
        }
        (settings, warnings)
    }

    pub fn of(&self, service: &ServiceId) -> ServiceSettings {
        self.services.get(service).copied().unwrap_or_default()
    }

    pub fn of_mut(&mut self, service: &ServiceId) -> &mut ServiceSettings {
        self.services.entry(service.clone()).or_default()
    }

    /// Whether both would fit the same model of demand to a service.
    pub fn forecasts_like(&self, other: &Self, service: &ServiceId) -> bool {
        let bearing = |settings: &Self| {
            (
                settings.holidays,
                settings.model_of(service),
                settings.of(service).open_days,
            )
        };
        bearing(self) == bearing(other)
    }

    /// What is doubtful about these settings together.
    pub fn warning(&self) -> Option<String> {
        let Costs {
            shift_hours,
            max_hours,
            ..
        } = self.costs;
        (shift_hours > max_hours).then(|| {
            format!(
                "A shift ({shift_hours} h) is longer than max_hours ({max_hours} h), \
                 so the shift counts as the longest day. Raise max_hours."
            )
        })
    }

    pub fn model_of(&self, service: &ServiceId) -> ModelChoice {
        self.of(service).model.unwrap_or(self.model)
    }

    /// The value of `key`, in the spelling that is stored.
    pub fn get(&self, key: &str) -> Result<String> {
        Ok(match key.rsplit_once('.') {
            Some((service, name)) => {
                (look_up(&SERVICE_KEYS, name)?.show)(&self.of(&service.into()))
            }
            None => (look_up(&KEYS, key)?.show)(self),
        })
    }

    /// Refuses a typed amount such as `1.200`, whose point may well set off the thousands.
    pub fn check_typed(&self, key: &str, value: &str) -> Result<()> {
        const MONEY_KEYS: [&str; 6] = [
            "call",
            "overtime",
            "not_called",
            "idle",
            "standby",
            "uncovered",
        ];
        let typed = text::clean(value);
        let digits = typed.trim_start_matches(SYMBOLS);
        let readings = DecimalMark::Point
            .number(digits)
            .zip(DecimalMark::Comma.number(digits));
        let Some((small, large)) = readings.filter(|(small, large)| small < large) else {
            return Ok(());
        };
        let writes_points =
            ["$", "£", "¥"].contains(&self.currency.0.as_str()) && !typed.starts_with('€');
        if MONEY_KEYS.contains(&key) && (!writes_points || digits.ends_with('0')) {
            let small = if digits.ends_with('0') {
                small.to_string()
            } else {
                format!("{digits}0")
            };
            refuse!(
                "{key}={typed} could be read two ways, so nothing was changed. Write {large} or {small}."
            );
        }
        Ok(())
    }

    /// Sets `key`; an empty value, or `default`, resets it.
    pub fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let value = if asks_for_default(value) {
            DEFAULTS.get(key)?
        } else {
            text::clean(value)
        };
        let read = match key.rsplit_once('.') {
            Some((service, name)) => {
                (look_up(&SERVICE_KEYS, name)?.read)(self.of_mut(&service.into()), &value)
            }
            None => (look_up(&KEYS, key)?.read)(self, &value),
        };
        read.or_else(|advice| refuse!("{key} cannot be \"{value}\": {advice}."))
    }
}

pub fn asks_for_default(value: &str) -> bool {
    matches!(value.trim(), "" | "default")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_reads_back_as_it_is_shown() {
        let mut settings = DEFAULTS.clone();
        let per_service = SERVICE_KEYS
            .iter()
            .map(|key| format!("E.N.T..{}", key.name));
        for key in KEYS
            .iter()
            .map(|key| key.name.to_owned())
            .chain(per_service)
        {
            let shown = settings.get(&key).unwrap();
            settings.set(&key, &shown).unwrap();
            assert_eq!(settings.get(&key).unwrap(), shown);
        }
        assert_eq!(settings.costs, Costs::default());
    }

    #[test]
    fn values_take_their_usual_spellings() {
        let mut settings = DEFAULTS.clone();
        settings.set("call", "$1,200").unwrap();
        settings.set("shift_hours", "7:30").unwrap();
        assert_eq!(
            (settings.costs.call, settings.costs.shift_hours),
            (1200.0, 7.5)
        );
        settings.set("call", "default").unwrap();
        assert_eq!(settings.costs.call, 1000.0);
    }

    #[test]
    fn a_point_that_may_set_off_thousands_is_refused() {
        let mut settings = Settings::default();
        assert!(settings.check_typed("call", "1.125").is_ok());
        assert!(settings.check_typed("call", "1.200").is_err());
        settings.set("currency", "€").unwrap();
        let refusal = settings.check_typed("call", "1.125").unwrap_err();
        assert!(refusal.to_string().ends_with("Write 1125 or 1.1250."));
        for clear in ["1.1250", "1200", "1.2", "1.200,50", "1,200", "0.125"] {
            assert!(settings.check_typed("call", clear).is_ok(), "{clear}");
        }
        assert!(settings.check_typed("shift_hours", "7.500").is_ok());
    }

    #[test]
    fn absurd_values_are_refused_with_the_key() {
        for (key, value) in [
            ("call", "-1"),
            ("idle", "1e30"),
            ("idle", "NaN"),
            ("shift_hours", "0"),
            ("threshold", "1.5"),
        ] {
            assert!(
                DEFAULTS
                    .clone()
                    .set(key, value)
                    .unwrap_err()
                    .to_string()
                    .starts_with(key)
            );
        }
    }
}
