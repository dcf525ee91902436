//! The built-in holidays.

use chrono::{Datelike, Month, Weekday};
use strum::{Display, EnumString, VariantArray};

use super::Date;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumString, VariantArray)]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
pub enum HolidaySet {
    /// The six on which nearly every hospital closes its elective rooms.
    #[default]
    UsMajor,
    UsFederal,
    None,
}

const HOLIDAYS: [Holiday; 11] = [
    Holiday::major("New Year's Day", Month::January, DateRule::On(1)),
    Holiday::minor(
        "Martin Luther King Jr. Day",
        Month::January,
        DateRule::Nth(3, Weekday::Mon),
    ),
    Holiday::minor(
        "Presidents' Day",
        Month::February,
        DateRule::Nth(3, Weekday::Mon),
    ),
    Holiday::major("Memorial Day", Month::May, DateRule::LastMonday),
    Holiday::minor("Juneteenth", Month::June, DateRule::On(19)).since(2021),
    Holiday::major("Independence Day", Month::July, DateRule::On(4)),
    Holiday::major(
        "Labor Day",
        Month::September,
        DateRule::Nth(1, Weekday::Mon),
    ),
    Holiday::minor(
        "Columbus Day",
        Month::October,
        DateRule::Nth(2, Weekday::Mon),
    ),
    Holiday::minor("Veterans Day", Month::November, DateRule::On(11)),
    Holiday::major(
        "Thanksgiving",
        Month::November,
        DateRule::Nth(4, Weekday::Thu),
    ),
    Holiday::major("Christmas Day", Month::December, DateRule::On(25)),
];

#[derive(Clone, Copy)]
struct Holiday {
    name: &'static str,
    month: Month,
    rule: DateRule,
    is_major: bool,
    first_year: i32,
}

#[derive(Clone, Copy)]
enum DateRule {
    On(u32),
    Nth(u32, Weekday),
    LastMonday,
}

impl Holiday {
    const fn major(name: &'static str, month: Month, rule: DateRule) -> Self {
        Self {
            name,
            month,
            rule,
            is_major: true,
            first_year: i32::MIN,
        }
    }

    const fn minor(name: &'static str, month: Month, rule: DateRule) -> Self {
        Self {
            is_major: false,
            ..Self::major(name, month, rule)
        }
    }

    const fn since(self, first_year: i32) -> Self {
        Self { first_year, ..self }
    }

    fn is_on(&self, date: Date) -> bool {
        if date.month() != self.month.number_from_month() || date.year() < self.first_year {
            return false;
        }
        match self.rule {
            DateRule::On(day) => date.day() == day,
            DateRule::Nth(nth, weekday) => date.weekday() == weekday && date.day0() / 7 + 1 == nth,
            DateRule::LastMonday => {
                let is_last_week = date.day() + 7 > date.num_days_in_month().into();
                date.weekday() == Weekday::Mon && is_last_week
            }
        }
    }
}

impl HolidaySet {
    pub(super) fn name_of(self, date: Date) -> Option<&'static str> {
        let is_kept = |holiday: &&Holiday| match self {
            Self::UsMajor => holiday.is_major,
            Self::UsFederal => true,
            Self::None => false,
        };
        let holiday = HOLIDAYS
            .iter()
            .filter(is_kept)
            .find(|holiday| holiday.is_on(date))?;
        Some(holiday.name)
    }

    /// The holiday of a Saturday is observed on the Friday before, and that of a Sunday on the
    /// Monday after.
    pub(super) fn observed_on(self, date: Date) -> Option<&'static str> {
        match date.weekday() {
            Weekday::Fri => self.name_of(date.succ_opt()?),
            Weekday::Mon => self.name_of(date.pred_opt()?),
            _ => None,
        }
    }
}
