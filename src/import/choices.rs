//! The things about a table that are guessed, unless the planner says.

use clap::ValueEnum;
use derive_more::Display;
use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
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
}

impl Unit {
    pub(super) fn per_hour(self) -> f64 {
        match self {
            Self::Hours => 1.0,
            Self::Minutes => 60.0,
            Self::Seconds => 3600.0,
        }
    }
}
