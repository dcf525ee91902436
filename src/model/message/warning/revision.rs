use derive_more::Display;

use crate::model::format::{count, list};
use crate::model::{ServiceDay, Staffing};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum RevisionWarning {
    #[display("None of these days is published. A draft follows its bookings by itself.")]
    NothingPublished,
    #[display("No bookings so far are stored for these days. Import the forward schedule.")]
    NoBookings,
    #[display(
        "Your own numbers stand, though the bookings speak for {}. Override those days to \
         follow them.",
        list(_0.iter().map(|(day, staffing)| format!("{staffing} in {day}")))
    )]
    Overridden(Vec<(ServiceDay, Staffing)>),
    #[display("The call is already saved for {}.", list_or_count(_0))]
    Called(Vec<ServiceDay>),
    #[display(
        "A place is open for {}, and is still needed. Cover it first.",
        list_or_count(_0)
    )]
    Vacancies(Vec<ServiceDay>),
    #[display(
        "The bookings of {} are not used: at that distance they have not foretold how a day ends.",
        list_or_count(_0)
    )]
    Uninformative(Vec<ServiceDay>),
}

pub(super) fn list_or_count(days: &[ServiceDay]) -> String {
    const MAX_NAMED: usize = 3;
    if days.len() <= MAX_NAMED {
        list(days)
    } else {
        count(days.len(), "service-day")
    }
}
