use std::fmt;
use std::str::FromStr;

use chrono::{Datelike, Months, Weekday};
use serde::{Serialize, Serializer};

use super::{Date, Refusal, YEARS};
use crate::error::Error;

/// A row of a calendar, with `None` for the days of other months.
pub type Week = [Option<Date>; 7];

/// A calendar month, written and parsed as `2027-01`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Month {
    first: Date,
}

impl Month {
    pub(crate) fn read(text: &str) -> Result<Self, Refusal> {
        match format!("{}-01", text.trim()).parse::<Date>() {
            Ok(first) if YEARS.contains(&first.year()) => Ok(Self { first }),
            _ => Err(Refusal::NotAMonth),
        }
    }

    /// The month that holds `date`.
    pub fn of(date: Date) -> Self {
        Self {
            first: date.with_day(1).unwrap_or(date),
        }
    }

    /// Every day of the month, in order.
    pub fn days(self) -> impl Iterator<Item = Date> + Clone {
        self.first
            .iter_days()
            .take(self.first.num_days_in_month().into())
    }

    pub(crate) fn first(self) -> Date {
        self.first
    }

    pub(crate) fn last(self) -> Date {
        self.day(31)
    }

    /// That day of the month, or the last where the month is shorter.
    pub(crate) fn day(self, day: u32) -> Date {
        self.first
            .with_day(day.min(self.first.num_days_in_month().into()))
            .unwrap_or(self.first)
    }

    pub(crate) fn contains(self, date: Date) -> bool {
        Self::of(date) == self
    }

    pub(crate) fn plus(self, months: i32) -> Self {
        let step = Months::new(months.unsigned_abs());
        let first = if months < 0 {
            self.first.checked_sub_months(step)
        } else {
            self.first.checked_add_months(step)
        };
        first.map_or(self, Self::of)
    }

    pub(crate) fn since(self, earlier: Self) -> i32 {
        let number = |month: Self| 12 * month.first.year() + month.first.month() as i32;
        number(self) - number(earlier)
    }

    pub(crate) fn weeks(self, week_start: Weekday) -> Vec<Week> {
        let before_the_first = self.first.weekday().days_since(week_start) as usize;
        let lead = std::iter::repeat_n(None, before_the_first);
        let cells: Vec<Option<Date>> = lead.chain(self.days().map(Some)).collect();
        cells
            .chunks(7)
            .map(|week| std::array::from_fn(|column| week.get(column).copied().flatten()))
            .collect()
    }

    /// `January 2027`.
    pub(crate) fn name(self) -> String {
        self.first.format("%B %Y").to_string()
    }

    /// `Jan 2027`.
    pub(crate) fn short_name(self) -> String {
        self.first.format("%b %Y").to_string()
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}", self.first.year(), self.first.month())
    }
}

impl FromStr for Month {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(Self::read(text)?)
    }
}

impl Serialize for Month {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
