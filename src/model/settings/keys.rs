//! One table gives each key its meaning, its range and its place in [`Settings`].

use chrono::Weekday;

use super::{ModelChoice, ServiceSettings, Settings};
use crate::error::{Result, refuse};
use crate::model::calendar::{HolidaySet, KIND_NAMES};
use crate::model::duration::{DecimalMark, typed_hours};
use crate::model::format::{self, Currency};
use crate::model::{MAX_MONEY, MAX_PEOPLE, Weekdays};

/// One key of `T`: what it means, and how its value is shown and read.
pub struct Key<T> {
    pub name: &'static str,
    pub meaning: &'static str,
    pub(super) show: fn(&T) -> String,
    pub(super) read: fn(&mut T, &str) -> Result<(), String>,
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
pub(super) const SYMBOLS: [char; 4] = ['$', '€', '£', '¥'];
const NO_LIMIT: &str = "no limit";
const FROM_HISTORY: &str = "from history";
const INHERITED: &str = "as the department";

pub fn name_in<T: PartialEq>(choices: &[(&str, T)], value: &T) -> String {
    choices
        .iter()
        .filter(|(_, choice)| choice == value)
        .map(|(name, _)| *name)
        .collect()
}

pub(super) fn look_up<'a, T>(keys: &'a [Key<T>], name: &str) -> Result<&'a Key<T>> {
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
    let digits = text.trim_start_matches(SYMBOLS);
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
    KIND_NAMES[day.num_days_from_monday() as usize].to_lowercase()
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
