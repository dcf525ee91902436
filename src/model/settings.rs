//! The settings: one table gives each key its meaning, its range and its place in [`Settings`].

use std::collections::BTreeMap;
use std::sync::LazyLock;

use chrono::Weekday;
use serde::Serialize;

use super::calendar::HolidaySet;
use super::duration::{DecimalMark, typed_hours};
use super::format::{self, Currency};
use super::{Costs, MAX_MONEY, MAX_PEOPLE, Staffing, Weekdays, text};
use crate::error::{Result, refuse};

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
    services: BTreeMap<String, ServiceSettings>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ServiceSettings {
    pub available: Option<u32>,
    pub extra: i32,
    pub minimum: Staffing,
    pub open_days: Option<Weekdays>,
    pub model: Option<ModelChoice>,
}

/// One key of `T`: what it means, and how its value is shown and read.
pub struct Key<T> {
    pub name: &'static str,
    pub meaning: &'static str,
    show: fn(&T) -> String,
    read: fn(&mut T, &str) -> Result<(), String>,
}

macro_rules! key {
    ($name:literal, $meaning:literal, $($field:ident).+, $read:expr) => {
        key!($name, $meaning, $($field).+, $read, ToString::to_string)
    };
    ($name:literal, $meaning:literal, $($field:ident).+, $read:expr, $show:expr) => {
        Key {
            name: $name,
            meaning: $meaning,
            show: |target| ($show)(&target.$($field).+),
            read: |target, text| ($read)(text).map(|value| target.$($field).+ = value),
        }
    };
}

#[rustfmt::skip]
pub static KEYS: [Key<Settings>; 14] = [
    key!("call", "fee for calling one person in", costs.call, money),
    key!("overtime", "price of an hour of overtime", costs.overtime, money),
    key!("not_called", "hidden cost of each person listed but not called", costs.not_called, money),
    key!("idle", "hidden cost of an idle hour", costs.idle, money),
    key!("threshold", "people who may go uncalled at no cost", costs.threshold, people),
    key!("standby", "stipend per person listed, called or not", costs.standby, money),
    key!("shift_hours", "hours in a shift", costs.shift_hours, hours_in_a_day),
    key!("max_hours", "longest day for one person", costs.max_hours, hours_in_a_day),
    key!("uncovered", "penalty per person short of covering the bookings", costs.uncovered, money),
    key!("model", "forecast: auto, two-part or mixture", model, |text| one_of(&MODELS, text), |m| name_in(&MODELS, m)),
    key!("holidays", "us-major, us-federal or none", holidays, |text| one_of(&HOLIDAYS, text), |h| name_in(&HOLIDAYS, h)),
    key!("shifts_per_month", "most duty days in a full-time month", shifts_per_month, |text| whole(text, 31)),
    key!("week_start", "first day of the calendar's week", week_start, weekday, weekday_name),
    key!("currency", "symbol shown before money", currency, currency, |symbol: &Currency| symbol.0.clone()),
];

#[rustfmt::skip]
pub static SERVICE_KEYS: [Key<ServiceSettings>; 6] = [
    key!("available", "people available, where no date or staff list says", available,
        |text| unless(text, NO_LIMIT, people), |limit: &Option<u32>| limit.map_or(NO_LIMIT.into(), |n| n.to_string())),
    key!("extra", "people added to every day's availability, or taken from it", extra, more_or_fewer),
    key!("min_regular", "fewest on duty on an open day", minimum.regular, people),
    key!("min_on_call", "fewest on call on an open day", minimum.on_call, people),
    key!("open_days", "days it is open, such as mon-fri", open_days,
        |text| unless(text, FROM_HISTORY, str::parse), |days: &Option<Weekdays>| days.map_or(FROM_HISTORY.into(), String::from)),
    key!("model", "its own forecast model", model, |text| unless(text, INHERITED, |text| one_of(&MODELS, text)),
        |model: &Option<ModelChoice>| model.map_or(INHERITED.into(), |model| name_in(&MODELS, &model))),
];

pub const MODELS: [(&str, ModelChoice); 3] = [
    ("auto", ModelChoice::Auto),
    ("two-part", ModelChoice::TwoPart),
    ("mixture", ModelChoice::Mixture),
];
const HOLIDAYS: [(&str, HolidaySet); 3] = [
    ("us-major", HolidaySet::UsMajor),
    ("us-federal", HolidaySet::UsFederal),
    ("none", HolidaySet::None),
];
const NO_LIMIT: &str = "no limit";
const FROM_HISTORY: &str = "from history";
const INHERITED: &str = "as the department";

static DEFAULTS: LazyLock<Settings> = LazyLock::new(|| Settings {
    costs: Costs::default(),
    model: ModelChoice::default(),
    holidays: HolidaySet::default(),
    week_start: Weekday::Mon,
    currency: Currency("$".into()),
    shifts_per_month: 17,
    services: BTreeMap::new(),
});

impl Settings {
    /// The defaults, with each `(key, value)` set in turn.
    pub fn read<'a>(pairs: impl IntoIterator<Item = (&'a String, &'a String)>) -> Result<Self> {
        let mut settings = DEFAULTS.clone();
        pairs
            .into_iter()
            .try_for_each(|(key, value)| settings.set(key, value))?;
        Ok(settings)
    }

    pub fn of(&self, service: &str) -> ServiceSettings {
        self.services.get(service).copied().unwrap_or_default()
    }

    pub fn of_mut(&mut self, service: &str) -> &mut ServiceSettings {
        self.services.entry(service.to_owned()).or_default()
    }

    /// Whether both would fit the same model of demand to a service.
    pub fn forecasts_like(&self, other: &Self, service: &str) -> bool {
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

    pub fn model_of(&self, service: &str) -> ModelChoice {
        self.of(service).model.unwrap_or(self.model)
    }

    /// The value of `key`, in the spelling that is stored.
    pub fn get(&self, key: &str) -> Result<String> {
        Ok(match key.rsplit_once('.') {
            Some((service, name)) => (look_up(&SERVICE_KEYS, name)?.show)(&self.of(service)),
            None => (look_up(&KEYS, key)?.show)(self),
        })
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
                (look_up(&SERVICE_KEYS, name)?.read)(self.of_mut(service), &value)
            }
            None => (look_up(&KEYS, key)?.read)(self, &value),
        };
        read.or_else(|advice| refuse!("{key} cannot be \"{value}\": {advice}."))
    }
}

pub fn asks_for_default(value: &str) -> bool {
    matches!(value.trim(), "" | "default")
}

pub fn name_in<T: PartialEq>(choices: &[(&str, T)], value: &T) -> String {
    choices
        .iter()
        .filter(|(_, choice)| choice == value)
        .map(|(name, _)| *name)
        .collect()
}

fn look_up<'a, T>(keys: &'a [Key<T>], name: &str) -> Result<&'a Key<T>> {
    if let Some(key) = keys.iter().find(|key| key.name == name) {
        return Ok(key);
    }
    let general: Vec<_> = KEYS.iter().map(|key| key.name).collect();
    let per_service: Vec<_> = SERVICE_KEYS
        .iter()
        .map(|key| format!("SERVICE.{}", key.name))
        .collect();
    refuse!(
        "There is no setting \"{name}\". The settings are {}, {}.",
        general.join(", "),
        format::list(&per_service)
    )
}

fn money(text: &str) -> Result<f64, String> {
    let digits = text.trim_start_matches(['$', '€', '£', '¥']);
    let amount = DecimalMark::BOTH
        .into_iter()
        .find_map(|mark| mark.number(digits));
    match amount.ok_or("write an amount of money, such as 1200")? {
        amount if amount < 0.0 => Err("a cost cannot be negative".into()),
        amount if amount > MAX_MONEY => Err(format!("the most is {}", format::whole(MAX_MONEY))),
        amount => Ok(amount + 0.0),
    }
}

fn hours_in_a_day(text: &str) -> Result<f64, String> {
    let hours = typed_hours(text)
        .ok()
        .filter(|hours| (1.0..=24.0).contains(hours));
    hours.ok_or_else(|| "write hours from 1 to 24, such as 8 or 7:30".into())
}

fn whole(text: &str, most: u32) -> Result<u32, String> {
    text.parse()
        .ok()
        .filter(|number| *number <= most)
        .ok_or_else(|| format!("write a whole number from 0 to {most}"))
}

/// Reads a head count.
pub fn people(text: &str) -> Result<u32, String> {
    whole(text.trim(), MAX_PEOPLE)
}

fn more_or_fewer(text: &str) -> Result<i32, String> {
    let change = text
        .parse()
        .ok()
        .filter(|change: &i32| change.unsigned_abs() <= MAX_PEOPLE);
    change.ok_or_else(|| format!("write a whole number from -{MAX_PEOPLE} to {MAX_PEOPLE}"))
}

fn weekday(text: &str) -> Result<Weekday, String> {
    Weekdays::named(text).ok_or_else(|| "write a day of the week, such as monday".into())
}

fn weekday_name(day: &Weekday) -> String {
    super::calendar::KIND_NAMES[day.num_days_from_monday() as usize].to_lowercase()
}

fn currency(text: &str) -> Result<Currency, String> {
    (text.chars().count() <= 4)
        .then(|| Currency(text.into()))
        .ok_or_else(|| "use at most four characters".into())
}

fn one_of<T: Copy>(choices: &[(&str, T)], text: &str) -> Result<T, String> {
    let chosen = choices
        .iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(text));
    let names = || {
        choices
            .iter()
            .map(|(name, _)| *name)
            .collect::<Vec<_>>()
            .join(", ")
    };
    chosen
        .map(|(_, choice)| *choice)
        .ok_or_else(|| format!("choose one of {}", names()))
}

fn unless<T>(
    text: &str,
    unset: &str,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<Option<T>, String> {
    if text == unset {
        Ok(None)
    } else {
        read(text).map(Some)
    }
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
