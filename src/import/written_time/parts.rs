//! What a written date or time consists of, and the date that it gives in each order.

use chrono::{Datelike, Weekday};

use crate::import::choices::DateOrder;
use crate::model::Date;

pub const SECONDS_PER_MINUTE: u32 = 60;
pub const SECONDS_PER_HOUR: u32 = 60 * SECONDS_PER_MINUTE;
pub const SECONDS_PER_DAY: u32 = 24 * SECONDS_PER_HOUR;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WrittenTime {
    pub day: Day,
    /// Seconds after midnight.
    pub clock: Option<u32>,
    /// Minutes east of UTC.
    pub offset: Option<i16>,
    /// Whether the offset comes from a name such as `EST`, which only labels the local time.
    pub is_local: bool,
    pub weekday: Option<Weekday>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Day {
    #[default]
    Absent,
    Exact(Date),
    /// Such as `03/04/25`.
    Unordered {
        first: u16,
        second: u16,
        third: u16,
    },
}

impl WrittenTime {
    pub fn has_date(self) -> bool {
        self.day != Day::Absent
    }

    pub fn is_unordered(self) -> bool {
        matches!(self.day, Day::Unordered { .. })
    }

    /// Personnel systems end what has no end in the year 9999, or some such.
    pub fn stands_for_never(self) -> bool {
        const FIRST_SUCH_YEAR: i32 = 2999;
        self.date(DateOrder::Dmy)
            .or(self.date(DateOrder::Mdy))
            .is_some_and(|date| {
                date.year() >= FIRST_SUCH_YEAR && (date.month(), date.day()) == (12, 31)
            })
    }

    /// The date in that order, if it exists and falls on the day of the week that was written
    /// beside it.
    pub fn date(self, order: DateOrder) -> Option<Date> {
        let date = match self.day {
            Day::Absent => return None,
            Day::Exact(date) => date,
            Day::Unordered {
                first,
                second,
                third,
            } => match order {
                DateOrder::Dmy => date_of(third, second.into(), first.into())?,
                DateOrder::Mdy => date_of(third, first.into(), second.into())?,
                DateOrder::Ymd => date_of(first, second.into(), third.into())?,
            },
        };
        let fits_weekday = self.weekday.is_none_or(|named| named == date.weekday());
        fits_weekday.then_some(date)
    }
}

/// A year of two digits is taken from 1990 to 2089, since no record is older.
pub fn date_of(year: u16, month: u32, day: u32) -> Option<Date> {
    let year = match year {
        0..90 => 2000 + year,
        90..100 => 1900 + year,
        _ => year,
    };
    Date::from_ymd_opt(year.into(), month, day)
}
