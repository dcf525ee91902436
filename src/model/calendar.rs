//! Which days are holidays.

use std::collections::BTreeMap;

use chrono::{Datelike, Weekday};
use strum::{Display, EnumString, VariantArray};

use super::{Date, DayKind, HolidayMark, Refusal, YEARS};
use crate::error::{Result, refuse};

/// A built-in set of holidays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumString, VariantArray)]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
pub enum HolidaySet {
    #[default]
    UsMajor,
    UsFederal,
    None,
}

enum Falls {
    On(u32),
    Nth(u8, Weekday),
    LastMonday,
}

/// Name, month, rule, and whether it is one of the major six.
const US_HOLIDAYS: [(&str, u32, Falls, bool); 11] = [
    ("New Year's Day", 1, Falls::On(1), true),
    (
        "Martin Luther King Jr. Day",
        1,
        Falls::Nth(3, Weekday::Mon),
        false,
    ),
    ("Presidents' Day", 2, Falls::Nth(3, Weekday::Mon), false),
    ("Memorial Day", 5, Falls::LastMonday, true),
    (JUNETEENTH, 6, Falls::On(19), false),
    ("Independence Day", 7, Falls::On(4), true),
    ("Labor Day", 9, Falls::Nth(1, Weekday::Mon), true),
    ("Columbus Day", 10, Falls::Nth(2, Weekday::Mon), false),
    ("Veterans Day", 11, Falls::On(11), false),
    ("Thanksgiving", 11, Falls::Nth(4, Weekday::Thu), true),
    ("Christmas Day", 12, Falls::On(25), true),
];
const JUNETEENTH: &str = "Juneteenth";
const FIRST_JUNETEENTH: i32 = 2021;

impl HolidaySet {
    fn name_of(self, date: Date) -> Option<&'static str> {
        let falls_on = |rule: &Falls| match *rule {
            Falls::On(day) => date.day() == day,
            Falls::Nth(nth, weekday) => {
                date.weekday() == weekday && date.day0() / 7 + 1 == u32::from(nth)
            }
            Falls::LastMonday => {
                date.weekday() == Weekday::Mon && date.day() + 7 > date.num_days_in_month().into()
            }
        };
        let kept = |major: bool| self == Self::UsFederal || (self == Self::UsMajor && major);
        let month = date.month();
        let (name, ..) = US_HOLIDAYS
            .iter()
            .find(|(_, its, rule, major)| *its == month && kept(*major) && falls_on(rule))?;
        (*name != JUNETEENTH || date.year() >= FIRST_JUNETEENTH).then_some(name)
    }

    /// The holiday of a Saturday is observed on the Friday before, and that of a Sunday on the
    /// Monday after.
    fn observed_on(self, date: Date) -> Option<&'static str> {
        match date.weekday() {
            Weekday::Fri => self.name_of(date.succ_opt()?),
            Weekday::Mon => self.name_of(date.pred_opt()?),
            _ => None,
        }
    }
}

/// A built-in set, amended by the department's own marks.
#[derive(Clone, Copy)]
pub struct Calendar<'a> {
    pub set: HolidaySet,
    pub marks: &'a BTreeMap<Date, HolidayMark>,
}

impl Calendar<'_> {
    /// The name of the holiday on `date`.
    pub fn holiday(&self, date: Date) -> Option<String> {
        match self.marks.get(&date) {
            Some(HolidayMark::Named(name)) => Some(name.clone()),
            Some(HolidayMark::WorkingDay) => None,
            None => self.built_in(date),
        }
    }

    pub fn built_in(&self, date: Date) -> Option<String> {
        let observed = || {
            self.set
                .observed_on(date)
                .map(|name| format!("{name} (observed)"))
        };
        self.set.name_of(date).map(str::to_owned).or_else(observed)
    }

    pub fn is_holiday(&self, date: Date) -> bool {
        self.holiday(date).is_some()
    }

    pub fn is_weekend_or_holiday(&self, date: Date) -> bool {
        matches!(date.weekday(), Weekday::Sat | Weekday::Sun) || self.is_holiday(date)
    }

    pub fn kind(&self, date: Date) -> DayKind {
        if self.is_holiday(date) {
            DayKind::Holiday
        } else {
            DayKind::weekday_of(date)
        }
    }
}

/// The kind of day that every holiday is, whatever its day of the week.
pub const HOLIDAY: usize = 7;
pub const KINDS: usize = 8;
pub const KIND_NAMES: [&str; KINDS] = [
    "Monday",
    "Tuesday",
    "Wednesday",
    "Thursday",
    "Friday",
    "Saturday",
    "Sunday",
    "Holiday",
];

/// The day of the week, with Monday as 0.
pub fn weekday_of(date: Date) -> usize {
    date.weekday().num_days_from_monday() as usize
}

/// Reads a typed date: ISO, `today`, `tomorrow` or `yesterday`.
pub fn parse_date(text: &str, today: Date) -> Result<Date> {
    let date = match text.trim() {
        "today" => Some(today),
        "tomorrow" => today.succ_opt(),
        "yesterday" => today.pred_opt(),
        iso => iso.parse().ok(),
    };
    match date {
        Some(date) if YEARS.contains(&date.year()) => Ok(date),
        _ => refuse!(Refusal::NotADate {
            typed: text.to_owned()
        }),
    }
}

/// The date `days` later, or earlier if negative, unless that leaves the supported years.
pub fn shifted(date: Date, days: i64) -> Date {
    date.checked_add_signed(chrono::TimeDelta::days(days))
        .filter(|date| YEARS.contains(&date.year()))
        .unwrap_or(date)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::date;

    fn holidays(set: HolidaySet, year: i32) -> Vec<String> {
        let calendar = Calendar {
            set,
            marks: &BTreeMap::new(),
        };
        let days = date(&format!("{year}-01-01"))
            .iter_days()
            .take_while(|day| day.year() == year);
        days.filter(|day| calendar.is_holiday(*day))
            .map(|day| day.format("%m-%d").to_string())
            .collect()
    }

    #[test]
    fn the_major_six_with_their_observed_days() {
        let expected = [
            "01-01", "05-31", "07-04", "07-05", "09-06", "11-25", "12-24", "12-25", "12-31",
        ];
        assert_eq!(holidays(HolidaySet::UsMajor, 2021), expected);
    }

    #[test]
    fn federal_holidays_gained_juneteenth() {
        assert_eq!(holidays(HolidaySet::UsFederal, 2019).len(), 10);
        assert_eq!(holidays(HolidaySet::UsFederal, 2024).len(), 11);
        assert!(holidays(HolidaySet::None, 2024).is_empty());
    }
}
