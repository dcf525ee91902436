//! What a column can hold.

use strum::{Display, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, VariantArray)]
#[strum(serialize_all = "snake_case")]
pub enum Field {
    Date,
    Service,
    Booked,
    Actual,
    Regular,
    OnCall,
    Called,
    Recommended,
    Holiday,
    Start,
    End,
    Urgent,
    Cancelled,
    Available,
    Name,
    Fte,
    Days,
    Weekday,
    Starts,
    Ends,
    Rooms,
    DaysAhead,
    AsOf,
}

impl Field {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }
}
