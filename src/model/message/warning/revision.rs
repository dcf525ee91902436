use derive_more::Display;

use crate::model::format::{self, count, list};
use crate::model::{Date, ServiceDay};

/// Why a revision left days alone, or rests on less than it could.
#[derive(Clone, Debug, PartialEq, Display)]
pub enum RevisionNote {
    #[display("None of these days is published. A draft follows its bookings by itself.")]
    NothingPublished,
    #[display("No bookings so far are stored for these days. Import the forward schedule.")]
    NoBookings,
    #[display(
        "The newest bookings are from {}. Import today's forward schedule first.",
        format::day(*_0)
    )]
    Stale(Date),
    #[display(
        "Your own numbers stand for {}. Clear an override to have it revised.",
        few(_0)
    )]
    Overridden(Vec<ServiceDay>),
    #[display("The call is already saved for {}.", few(_0))]
    Called(Vec<ServiceDay>),
    #[display(
        "A place is open for {}. Cover it first, or override the day.",
        few(_0)
    )]
    OpenPlaces(Vec<ServiceDay>),
    #[display(
        "On {} the bookings say too little yet: that far ahead, such days have looked alike \
         whether they ended full or not.",
        count(*_0, "service-day")
    )]
    SaysLittle(usize),
}

/// By name where they are few.
fn few(days: &[ServiceDay]) -> String {
    const NAMED: usize = 3;
    if days.len() <= NAMED {
        list(days)
    } else {
        count(days.len(), "service-day")
    }
}
