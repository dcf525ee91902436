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
    Room,
    ScheduledStart,
    ScheduledEnd,
    BookedOn,
    Also,
    Shifts,
    MaxListed,
    MaxWeekends,
    ValidFrom,
    Wish,
    Role,
}

impl Field {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    /// Whether it says where a case is, when it is scheduled, or when it was booked. A table can
    /// be read without these, so they are never a reason to refuse it.
    pub fn places_a_case(self) -> bool {
        matches!(
            self,
            Self::Room | Self::ScheduledStart | Self::ScheduledEnd | Self::BookedOn
        )
    }
}
