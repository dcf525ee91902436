//! The properties of a table that are guessed, unless given.

use clap::ValueEnum;
use derive_more::Display;
use serde::Serialize;

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Display, Serialize, ValueEnum,
)]
#[serde(rename_all = "lowercase")]
pub enum FileKind {
    #[default]
    #[display("daily history")]
    History,
    #[display("case log")]
    Cases,
    #[display("staff list")]
    People,
    #[display("leave")]
    Leave,
    #[display("availability")]
    Availability,
    #[display("holidays")]
    Holidays,
    #[display("bookings so far")]
    Bookings,
    #[display("wishes")]
    Wishes,
    #[display("roster")]
    Roster,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, ValueEnum)]
pub enum DateOrder {
    #[display("day first")]
    Dmy,
    #[display("month first")]
    Mdy,
    #[display("year first")]
    Ymd,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, ValueEnum)]
pub enum Unit {
    #[display("hours")]
    Hours,
    #[display("minutes")]
    Minutes,
    #[display("seconds")]
    Seconds,
    /// As a spreadsheet holds times: 0.25 is six hours
    #[display("days")]
    Days,
}

impl Unit {
    pub(super) fn per_hour(self) -> f64 {
        match self {
            Self::Hours => 1.0,
            Self::Minutes => 60.0,
            Self::Seconds => 3600.0,
            Self::Days => 1.0 / 24.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, ValueEnum)]
pub enum GridContents {
    #[display("people available")]
    Available,
    #[display("booked hours")]
    Booked,
    #[display("actual hours")]
    Actual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, ValueEnum)]
pub enum HiddenRows {
    #[display("read them too")]
    Read,
    #[display("leave them out")]
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, ValueEnum)]
pub enum WordMeaning {
    #[display("away")]
    Away,
    #[display("away on that day of each week")]
    Weekly,
    #[display("a wish to be off")]
    Off,
    #[display("a wish to be on duty")]
    On,
    #[display("a holiday")]
    Holiday,
    #[display("urgent")]
    Urgent,
    #[display("booked ahead")]
    Elective,
    #[display("cancelled")]
    Cancelled,
    #[display("not cancelled")]
    Kept,
    #[display("still on the staff")]
    Active,
    #[display("no longer on the staff")]
    Left,
    #[display("left out")]
    Skip,
}

pub fn as_typed(choice: &impl ValueEnum) -> String {
    let value = choice.to_possible_value().unwrap_or_default();
    value.get_name().to_owned()
}
