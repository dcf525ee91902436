//! What a column can hold.

use crate::model::text;
use strum::{Display, EnumString, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, EnumString, VariantArray)]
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
    /// A case's identifier.
    Case,
    /// The date that goes with a start that is only a time of day.
    StartDate,
    EndDate,
    FirstName,
    LastName,
    /// Whether leave was granted, or a person is still employed.
    Status,
    /// The kind of leave or of holiday, or a task in someone else's schedule.
    Reason,
    /// The day after the last.
    Return,
    /// Of leave, in days unless its header says hours.
    Length,
    AllDay,
    HalfDay,
    Repeat,
    RepeatUntil,
    Region,
}

pub fn key(header: &str) -> String {
    let folded = text::fold(header);
    folded.chars().filter(|c| c.is_alphanumeric()).collect()
}

impl Field {
    pub fn all() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied()
    }

    pub fn named(typed: &str) -> Option<Self> {
        match key(typed).as_str() {
            "from" => Some(Self::Start),
            "to" => Some(Self::End),
            other => {
                let wanted = other.trim_end_matches("hours");
                Self::all().find(|field| field.to_string().replace('_', "") == wanted)
            }
        }
    }

    /// Whether it says which case it is, where, when it is scheduled, or when it was booked. A
    /// table can be read without these, so they are never a reason to refuse it.
    pub fn is_case_detail(self) -> bool {
        matches!(
            self,
            Self::Case | Self::Room | Self::ScheduledStart | Self::ScheduledEnd | Self::BookedOn
        )
    }

    pub fn holds_dates(self) -> bool {
        matches!(
            self,
            Self::Date
                | Self::StartDate
                | Self::EndDate
                | Self::Starts
                | Self::Ends
                | Self::ValidFrom
                | Self::AsOf
                | Self::BookedOn
                | Self::Return
                | Self::RepeatUntil
        )
    }

    pub fn holds_moments(self) -> bool {
        matches!(
            self,
            Self::Start | Self::End | Self::ScheduledStart | Self::ScheduledEnd
        )
    }
}
