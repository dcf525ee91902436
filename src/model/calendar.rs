//! Which days are holidays.

use std::collections::BTreeMap;

use chrono::{Datelike, Weekday};

pub use super::typed_date::parse_date;
pub use super::us_holidays::HolidaySet;
use super::{Date, DayKind, HolidayMark, YEARS};

/// A built-in set, amended by the department's own marks.
#[derive(Clone, Copy, PartialEq)]
pub struct Holidays<'a> {
    pub set: HolidaySet,
    pub marks: &'a BTreeMap<Date, HolidayMark>,
}

impl Holidays<'_> {
    pub fn holiday(&self, date: Date) -> Option<String> {
        match self.marks.get(&date) {
            Some(HolidayMark::Named(name)) => Some(name.clone()),
            Some(HolidayMark::WorkingDay) => None,
            None => self.built_in(date),
        }
    }

    pub fn built_in(&self, date: Date) -> Option<String> {
        if let Some(name) = self.set.name_of(date) {
            return Some(name.to_owned());
        }
        let name = self.set.observed_on(date)?;
        Some(format!("{name} (observed)"))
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

/// The date `days` later, or earlier if negative, unless that leaves the supported years.
pub fn add_days(date: Date, days: i64) -> Date {
    date.checked_add_signed(chrono::TimeDelta::days(days))
        .filter(|date| YEARS.contains(&date.year()))
        .unwrap_or(date)
}

/// Without either end.
pub fn days_between(before: Date, after: Date) -> impl Iterator<Item = Date> {
    let later = before.iter_days().skip(1);
    later.take_while(move |date| *date < after)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::date;

    fn holidays(set: HolidaySet, year: i32) -> Vec<String> {
        let calendar = Holidays {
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
