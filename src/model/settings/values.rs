//! Formatting and parsing each setting's value.

use std::fmt::Display;
use std::ops::Range;
use std::str::FromStr;

use strum::VariantArray;

use super::{Helps, Key, ServiceKey, ServiceSettings, Settings};
use crate::model::duration::{DecimalMark, plain_number, share, typed_hours};
use crate::model::format::{self, Currency};
use crate::model::{
    BadValue, DayKind, HOURS_OF_A_DAY, MAX_MONEY, MAX_MONTH_DAYS, MAX_PEOPLE, MAX_ROOMS,
    ROOMS_PER_PERSON, Weekdays,
};

pub const CURRENCY_SYMBOLS: [char; 4] = ['$', '€', '£', '¥'];
const LONGEST_CURRENCY: usize = 4;
/// In days.
const LONGEST_WEEKEND: usize = 3;
/// No plan is free of risk, and no history can vouch for less than one day in 27 years.
const RISKS: Range<f64> = 1e-4..1.0;
const RISK_STEPS: f64 = 1e6;

// How a setting reads while it is not set.
const NONE: &str = "none";
const NO_LIMIT: &str = "no limit";
const FROM_HISTORY: &str = "from history";
const AS_OVERTIME: &str = "overtime";
const INHERITED: &str = "as the department";

impl Settings {
    pub(super) fn show(&self, key: Key) -> String {
        let costs = &self.costs;
        let staff = &self.staff;
        match key {
            Key::Call => costs.call.to_string(),
            Key::Overtime => costs.overtime.to_string(),
            Key::NotCalled => costs.not_called.to_string(),
            Key::Idle => costs.idle.to_string(),
            Key::Threshold => costs.threshold.to_string(),
            Key::Standby => costs.standby.to_string(),
            Key::ShiftHours => costs.shift_hours.to_string(),
            Key::MaxHours => costs.max_hours.to_string(),
            Key::Uncovered => costs.uncovered.to_string(),
            Key::Risk => show_or(self.risk.map(format::exact_percent), NONE),
            Key::Model => self.model.to_string(),
            Key::Holidays => self.holidays.to_string(),
            Key::ShiftsPerMonth => self.shifts_per_month.to_string(),
            Key::WeekStart => DayKind::from(self.week_start).to_string().to_lowercase(),
            Key::Currency => self.currency.symbol.clone(),
            Key::ExtraShift => show_or(staff.extra_shift, AS_OVERTIME),
            Key::UnusedShift => staff.unused_shift.to_string(),
            Key::Wish => staff.wish.to_string(),
            Key::Lend => costs.lend.to_string(),
            Key::SplitWeekend => staff.split_weekend.to_string(),
            Key::Change => staff.change.to_string(),
            Key::MaxInARow => staff.max_in_a_row.to_string(),
            Key::MaxWeekends => show_or(staff.max_weekends, NONE),
            Key::MaxListed => show_or(staff.max_backups, NONE),
            Key::ListGap => staff.backup_gap.to_string(),
            Key::Weekend => staff.weekend.to_string(),
            Key::TimeZone => self.time_zone.to_string(),
        }
    }

    /// Where a price of the day's work is kept; `None` for any other key.
    pub fn price_mut(&mut self, key: Key) -> Option<&mut f64> {
        let costs = &mut self.costs;
        match key {
            Key::Call => Some(&mut costs.call),
            Key::Overtime => Some(&mut costs.overtime),
            Key::NotCalled => Some(&mut costs.not_called),
            Key::Idle => Some(&mut costs.idle),
            Key::Standby => Some(&mut costs.standby),
            Key::Uncovered => Some(&mut costs.uncovered),
            _ => None,
        }
    }

    pub(super) fn parse_key(&mut self, key: Key, text: &str) -> Result<(), BadValue> {
        let costs = &mut self.costs;
        let staff = &mut self.staff;
        match key {
            Key::Call => costs.call = money(text)?,
            Key::Overtime => costs.overtime = money(text)?,
            Key::NotCalled => costs.not_called = money(text)?,
            Key::Idle => costs.idle = money(text)?,
            Key::Threshold => costs.threshold = people(text)?,
            Key::Standby => costs.standby = money(text)?,
            Key::ShiftHours => costs.shift_hours = hours_of_a_day(text)?,
            Key::MaxHours => costs.max_hours = hours_of_a_day(text)?,
            Key::Uncovered => costs.uncovered = money(text)?,
            Key::Risk => self.risk = parse_unless(&text.to_lowercase(), NONE, risk)?,
            Key::Model => self.model = choice(text)?,
            Key::Holidays => self.holidays = choice(text)?,
            Key::ShiftsPerMonth => self.shifts_per_month = days_of_a_month(text)?,
            Key::WeekStart => {
                self.week_start = Weekdays::parse_day(text).ok_or(BadValue::NotAWeekday)?
            }
            Key::Currency => self.currency = currency(text)?,
            Key::ExtraShift => staff.extra_shift = parse_unless(text, AS_OVERTIME, money)?,
            Key::UnusedShift => staff.unused_shift = money(text)?,
            Key::Wish => staff.wish = money(text)?,
            Key::Lend => costs.lend = money(text)?,
            Key::SplitWeekend => staff.split_weekend = money(text)?,
            Key::Change => staff.change = money(text)?,
            Key::MaxInARow => staff.max_in_a_row = run_of_days(text)?,
            Key::MaxWeekends => staff.max_weekends = limit(text)?,
            Key::MaxListed => staff.max_backups = limit(text)?,
            Key::ListGap => staff.backup_gap = days_of_a_month(text)?,
            Key::Weekend => staff.weekend = weekend(text)?,
            Key::TimeZone => self.time_zone = text.parse()?,
        }
        Ok(())
    }
}

impl ServiceSettings {
    pub(super) fn show(&self, key: ServiceKey) -> String {
        match key {
            ServiceKey::Available => show_or(self.available, NO_LIMIT),
            ServiceKey::Extra => self.extra.to_string(),
            ServiceKey::MinRegular => self.minimum.regular.to_string(),
            ServiceKey::MinOnCall => self.minimum.on_call.to_string(),
            ServiceKey::OpenDays => show_or(self.open_days, FROM_HISTORY),
            ServiceKey::Model => show_or(self.model, INHERITED),
            ServiceKey::Rooms => show_or(self.rooms, FROM_HISTORY),
            ServiceKey::RoomsPerPerson => self.rooms_per_person.to_string(),
            ServiceKey::Helps => self.helps.to_string(),
        }
    }

    pub(super) fn read(&mut self, key: ServiceKey, text: &str) -> Result<(), BadValue> {
        match key {
            ServiceKey::Available => self.available = parse_unless(text, NO_LIMIT, people)?,
            ServiceKey::Extra => self.extra = signed_count(text)?,
            ServiceKey::MinRegular => self.minimum.regular = people(text)?,
            ServiceKey::MinOnCall => self.minimum.on_call = people(text)?,
            ServiceKey::OpenDays => self.open_days = parse_unless(text, FROM_HISTORY, str::parse)?,
            ServiceKey::Model => self.model = parse_unless(text, INHERITED, choice)?,
            ServiceKey::Rooms => self.rooms = parse_unless(text, FROM_HISTORY, str::parse)?,
            ServiceKey::RoomsPerPerson => self.rooms_per_person = rooms_per_person(text)?,
            ServiceKey::Helps => self.helps = Helps::read(text),
        }
        Ok(())
    }
}

pub fn people(text: &str) -> Result<u32, BadValue> {
    count(text.trim(), MAX_PEOPLE)
}

/// Reads a day's rooms, or `none` where they are not known.
pub fn rooms(text: &str) -> Result<Option<u32>, BadValue> {
    parse_unless(&text.trim().to_lowercase(), NONE, |text| {
        count(text, MAX_ROOMS)
    })
}

pub fn days_of_a_month(text: &str) -> Result<u32, BadValue> {
    count(text.trim(), MAX_MONTH_DAYS)
}

fn limit(text: &str) -> Result<Option<u32>, BadValue> {
    parse_unless(&text.to_lowercase(), NONE, days_of_a_month)
}

fn run_of_days(text: &str) -> Result<u32, BadValue> {
    let days = days_of_a_month(text).ok();
    days.filter(|&days| days > 0).ok_or(BadValue::NotARun)
}

fn weekend(text: &str) -> Result<Weekdays, BadValue> {
    let days = text.parse::<Weekdays>().ok();
    days.filter(|days| days.is_one_run() && days.count() <= LONGEST_WEEKEND)
        .ok_or(BadValue::NotAWeekend)
}

fn money(text: &str) -> Result<f64, BadValue> {
    let digits = text.trim_start_matches(CURRENCY_SYMBOLS);
    match DecimalMark::number_with_either(digits) {
        None => Err(BadValue::NotMoney),
        Some(amount) if amount < 0.0 => Err(BadValue::NegativeMoney),
        Some(amount) if amount > MAX_MONEY => Err(BadValue::TooMuchMoney),
        // Without the sign of a typed `-0`.
        Some(amount) => Ok(amount.abs()),
    }
}

fn hours_of_a_day(text: &str) -> Result<f64, BadValue> {
    match typed_hours(text) {
        Ok(hours) if HOURS_OF_A_DAY.contains(&hours) => Ok(hours),
        _ => Err(BadValue::NotHoursOfADay),
    }
}

fn risk(text: &str) -> Result<f64, BadValue> {
    let chance = match text.split_once('/').or(text.split_once(" in ")) {
        Some((days, among)) => plain_number(days.trim())
            .zip(plain_number(among.trim()))
            .map(|(days, among)| days / among),
        None => share(text),
    };
    // Rounded as it is when stored, so that a trial plans as the stored setting will.
    let rounded = chance.map(|chance| (RISK_STEPS * chance).round() / RISK_STEPS);
    rounded
        .filter(|chance| RISKS.contains(chance))
        .ok_or(BadValue::NotARisk)
}

fn rooms_per_person(text: &str) -> Result<f64, BadValue> {
    DecimalMark::number_with_either(text)
        .filter(|rooms| ROOMS_PER_PERSON.contains(rooms))
        .ok_or(BadValue::NotRoomsPerPerson)
}

fn count(text: &str, most: u32) -> Result<u32, BadValue> {
    // Spreadsheets and data frames write 12 as 12.0.
    let whole = text.strip_suffix(".0").or(text.strip_suffix(",0"));
    match whole.unwrap_or(text).parse() {
        Ok(number) if number <= most => Ok(number),
        _ => Err(BadValue::NotACount { most }),
    }
}

fn signed_count(text: &str) -> Result<i32, BadValue> {
    match text.parse::<i32>() {
        Ok(change) if change.unsigned_abs() <= MAX_PEOPLE => Ok(change),
        _ => Err(BadValue::NotADifference),
    }
}

fn currency(text: &str) -> Result<Currency, BadValue> {
    if text.chars().count() > LONGEST_CURRENCY {
        return Err(BadValue::LongCurrency);
    }
    Ok(Currency::new(text))
}

fn choice<T: FromStr + VariantArray + Display>(text: &str) -> Result<T, BadValue> {
    text.parse().map_err(|_| BadValue::NotAChoice {
        choices: format::strings(T::VARIANTS),
    })
}

fn show_or(value: Option<impl Display>, unset: &str) -> String {
    value.map_or(unset.to_owned(), |value| value.to_string())
}

fn parse_unless<T>(
    text: &str,
    unset: &str,
    read: fn(&str) -> Result<T, BadValue>,
) -> Result<Option<T>, BadValue> {
    if text == unset {
        Ok(None)
    } else {
        read(text).map(Some)
    }
}
