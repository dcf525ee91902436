//! The settings, read and checked.

mod keys;
mod staff;
mod values;

use std::collections::BTreeMap;
use std::str::FromStr;

use chrono::Weekday;
use serde::Serialize;
use strum::{Display, EnumString, VariantArray};

pub use keys::{Key, ServiceKey, SettingKey};
pub use staff::{Helps, StaffSettings};
pub use values::{days_of_a_month, people, rooms};

use super::calendar::HolidaySet;
use super::duration::DecimalMark;
use super::format::Currency;
use super::{BadValue, Costs, Refusal, ServiceId, Staffing, TimeZone, Warning, Weekdays, text};
use crate::model::{DayKind, OpenRooms};
use values::CURRENCY_SYMBOLS;

pub const DEFAULT: &str = "default";

#[derive(Clone, Debug, PartialEq)]
pub struct KeyValue {
    pub name: String,
    pub value: String,
}

/// A value for a setting, yet to be checked. An empty one, or [`DEFAULT`], resets it.
#[derive(Clone, Debug, PartialEq)]
pub struct NewSetting {
    pub key: SettingKey,
    pub value: String,
}

/// How booked hours are forecast.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Display, EnumString, VariantArray,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
pub enum ModelChoice {
    #[default]
    Auto,
    TwoPart,
    Mixture,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Settings {
    pub costs: Costs,
    /// The greatest chance that a day cannot be covered with every backup called in.
    pub risk: Option<f64>,
    pub model: ModelChoice,
    pub holidays: HolidaySet,
    pub week_start: Weekday,
    pub currency: Currency,
    pub time_zone: TimeZone,
    pub shifts_per_month: u32,
    pub staff: StaffSettings,
    services: BTreeMap<ServiceId, ServiceSettings>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ServiceSettings {
    pub available: Option<u32>,
    pub extra: i32,
    pub minimum: Staffing,
    pub open_days: Option<Weekdays>,
    pub model: Option<ModelChoice>,
    pub rooms: Option<OpenRooms>,
    pub rooms_per_person: f64,
    pub helps: Helps,
}

static DEFAULTS: ServiceSettings = ServiceSettings {
    available: None,
    extra: 0,
    minimum: Staffing::new(0, 0),
    open_days: None,
    model: None,
    rooms: None,
    rooms_per_person: 1.0,
    helps: Helps::NONE,
};

impl ServiceSettings {
    pub fn rooms_on(&self, kind: DayKind) -> Option<u32> {
        self.rooms?.on(kind)
    }
}

impl Default for ServiceSettings {
    fn default() -> Self {
        DEFAULTS.clone()
    }
}

impl FromStr for KeyValue {
    type Err = BadValue;

    /// Splits at the last `=`, since a service's name may hold one.
    fn from_str(text: &str) -> Result<Self, BadValue> {
        let (name, value) = text.rsplit_once('=').ok_or(BadValue::NotKeyValue)?;
        Ok(Self {
            name: name.to_owned(),
            value: value.to_owned(),
        })
    }
}

impl NewSetting {
    pub fn new(key: impl Into<SettingKey>, value: impl ToString) -> Self {
        Self {
            key: key.into(),
            value: value.to_string(),
        }
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            costs: Costs::default(),
            risk: None,
            model: ModelChoice::default(),
            holidays: HolidaySet::default(),
            week_start: Weekday::Mon,
            currency: Currency::new("$"),
            time_zone: TimeZone::default(),
            shifts_per_month: 17,
            staff: StaffSettings::default(),
            services: BTreeMap::new(),
        }
    }
}

impl Settings {
    /// The defaults, with those of a department file on top. A newer Callboard may have written
    /// them. What cannot be read is skipped, with a warning each.
    pub fn read_stored(stored: &BTreeMap<String, String>) -> (Self, Vec<Warning>) {
        let mut settings = Self::default();
        let mut warnings = Vec::new();
        for (key, value) in stored {
            let read = key.parse().and_then(|key| settings.set(&key, value));
            if read.is_err() {
                warnings.push(Warning::UnreadSetting {
                    key: key.clone(),
                    value: value.clone(),
                });
            }
        }
        (settings, warnings)
    }

    pub fn of(&self, service: &ServiceId) -> &ServiceSettings {
        self.services.get(service).unwrap_or(&DEFAULTS)
    }

    pub fn of_mut(&mut self, service: &ServiceId) -> &mut ServiceSettings {
        self.services.entry(service.clone()).or_default()
    }

    pub fn extra_shift(&self) -> f64 {
        let of_overtime = self.costs.shift_hours * self.costs.overtime;
        self.staff.extra_shift.unwrap_or(of_overtime)
    }

    pub fn warning(&self) -> Option<Warning> {
        let shift_hours = self.costs.shift_hours;
        let max_hours = self.costs.max_hours;
        (shift_hours > max_hours).then_some(Warning::ShiftTooLong {
            shift_hours,
            max_hours,
        })
    }

    pub fn model_of(&self, service: &ServiceId) -> ModelChoice {
        self.of(service).model.unwrap_or(self.model)
    }

    pub fn get(&self, key: &SettingKey) -> String {
        match key {
            SettingKey::Department(key) => self.show(*key),
            SettingKey::Service(service, key) => self.of(service).show(*key),
        }
    }

    /// Refuses a typed amount such as `1.200`, whose point may well set off the thousands.
    pub fn check_typed(&self, key: &SettingKey, value: &str) -> Result<(), Refusal> {
        let typed = text::clean(value);
        let digits = typed.trim_start_matches(CURRENCY_SYMBOLS);
        let Some(small) = DecimalMark::Point.number(digits) else {
            return Ok(());
        };
        let Some(large) = DecimalMark::Comma.number(digits) else {
            return Ok(());
        };
        let writes_points = self.currency.has_decimal_point() && !typed.starts_with('€');
        // Nobody writes a fraction with a last zero in its third place.
        let is_round = digits.ends_with('0');
        if key.is_money() && small < large && (is_round || !writes_points) {
            let small = if is_round {
                small.to_string()
            } else {
                format!("{digits}0")
            };
            return Err(Refusal::AmbiguousMoney {
                key: key.clone(),
                typed,
                large,
                small,
            });
        }
        Ok(())
    }

    /// Sets `key`; an empty value, or `default`, resets it.
    pub fn set(&mut self, key: &SettingKey, value: &str) -> Result<(), Refusal> {
        let value = if asks_for_default(value) {
            Self::default().get(key)
        } else {
            text::clean(value)
        };
        let read = match key {
            SettingKey::Department(key) => self.parse_key(*key, &value),
            SettingKey::Service(service, key) => self.of_mut(service).read(*key, &value),
        };
        read.map_err(|why| Refusal::BadSetting {
            key: key.clone(),
            value,
            why,
        })
    }
}

pub fn asks_for_default(value: &str) -> bool {
    matches!(value.trim(), "" | DEFAULT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_default_reads_back_as_it_is_shown() {
        let mut settings = Settings::default();
        let service = ServiceId::from("E.N.T.");
        let global = Key::VARIANTS.iter().map(|key| SettingKey::from(*key));
        let service_key = ServiceKey::VARIANTS.iter().map(|key| key.of(&service));
        for key in global.chain(service_key) {
            assert_eq!(key.to_string().parse::<SettingKey>().unwrap(), key);
            let shown = settings.get(&key);
            settings.set(&key, &shown).unwrap();
            assert_eq!(settings.get(&key), shown);
        }
        assert_eq!(settings.costs, Costs::default());
    }

    #[test]
    fn a_key_at_the_wrong_level_is_told_where_it_belongs() {
        let refusal = |key: &str| key.parse::<SettingKey>().unwrap_err().to_string();
        assert!(refusal("General.call").contains("write call alone"));
        assert!(refusal("available").contains("Write SERVICE.available"));
        assert!(refusal("General.cal").contains("no setting \"cal\""));
    }

    #[test]
    fn values_take_their_usual_spellings() {
        let mut settings = Settings::default();
        settings.set(&"call".parse().unwrap(), "$1,200").unwrap();
        settings
            .set(&"shift_hours".parse().unwrap(), "7:30")
            .unwrap();
        assert_eq!(
            (settings.costs.call, settings.costs.shift_hours),
            (1200.0, 7.5)
        );
        settings.set(&"call".parse().unwrap(), "default").unwrap();
        assert_eq!(settings.costs.call, 1000.0);
    }

    #[test]
    fn a_risk_is_a_share_a_percentage_or_one_day_in_so_many() {
        let mut settings = Settings::default();
        for typed in ["0.05", "0,05", "5%", "5 %", "1/20", "1 in 20"] {
            settings.set(&Key::Risk.into(), typed).unwrap();
            assert_eq!(
                (settings.risk, settings.show(Key::Risk)),
                (Some(0.05), "5%".into())
            );
        }
    }

    #[test]
    fn a_point_that_may_set_off_thousands_is_refused() {
        let mut settings = Settings::default();
        assert!(
            settings
                .check_typed(&"call".parse().unwrap(), "1.125")
                .is_ok()
        );
        assert!(
            settings
                .check_typed(&"call".parse().unwrap(), "1.200")
                .is_err()
        );
        settings.set(&"currency".parse().unwrap(), "€").unwrap();
        let refusal = settings
            .check_typed(&"call".parse().unwrap(), "1.125")
            .unwrap_err();
        assert!(refusal.to_string().ends_with("Write 1125 or 1.1250."));
        for clear in ["1.1250", "1200", "1.2", "1.200,50", "1,200", "0.125"] {
            assert!(
                settings
                    .check_typed(&"call".parse().unwrap(), clear)
                    .is_ok(),
                "{clear}"
            );
        }
        assert!(
            settings
                .check_typed(&"shift_hours".parse().unwrap(), "7.500")
                .is_ok()
        );
    }

    #[test]
    fn absurd_values_are_refused_with_the_key() {
        for (key, value) in [
            ("call", "-1"),
            ("idle", "1e30"),
            ("idle", "NaN"),
            ("shift_hours", "0"),
            ("threshold", "1.5"),
            ("risk", "5"),
            ("risk", "1"),
            ("risk", "0"),
            ("risk", "1/0"),
            ("A.rooms_per_person", "0.5"),
            ("A.rooms_per_person", "5"),
            ("max_in_a_row", "0"),
            ("max_listed", "32"),
            ("weekend", "fri,sun"),
            ("weekend", "mon-fri"),
        ] {
            assert!(
                Settings::default()
                    .set(&key.parse().unwrap(), value)
                    .unwrap_err()
                    .to_string()
                    .starts_with(key)
            );
        }
    }
}
