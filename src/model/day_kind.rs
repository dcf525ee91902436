use chrono::{Datelike, Weekday};
use derive_more::Display;
use enum_map::{Enum, EnumMap};

use super::Date;

/// A class of like days. Every holiday is of one kind, whatever its day of the week.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Enum, Display)]
pub enum DayKind {
    Monday,
    Tuesday,
    Wednesday,
    Thursday,
    Friday,
    Saturday,
    Sunday,
    #[display("holiday")]
    Holiday,
}

pub type ByKind<T> = EnumMap<DayKind, T>;

impl DayKind {
    pub const WEEK: [Self; 7] = [
        Self::Monday,
        Self::Tuesday,
        Self::Wednesday,
        Self::Thursday,
        Self::Friday,
        Self::Saturday,
        Self::Sunday,
    ];

    pub fn weekday_of(date: Date) -> Self {
        date.weekday().into()
    }
}

impl From<Weekday> for DayKind {
    fn from(weekday: Weekday) -> Self {
        Self::WEEK[weekday.num_days_from_monday() as usize]
    }
}
