//! The fields by which each kind of table is read.

use crate::import::choices::FileKind;
use crate::import::field::Field::{self, *};

pub const HOURS: &[Field] = &[Booked, Actual];
pub const HEAD_COUNTS: &[Field] = &[Regular, OnCall, Called];
pub const DAILY_FIGURES: &[Field] = &[Booked, Actual, Regular, OnCall, Called, Rooms];
/// What only a staff list has.
pub const TERMS: &[Field] = &[Fte, Also, Shifts, MaxListed, MaxWeekends, ValidFrom];

pub struct Wanted {
    /// One of each group must be there.
    pub needed: &'static [&'static [Field]],
    pub optional: &'static [Field],
}

impl Wanted {
    pub fn by(kind: FileKind) -> Self {
        match kind {
            FileKind::History => Self {
                needed: &[&[Date], &[Service], DAILY_FIGURES],
                optional: &[Recommended, Holiday, Available, Weekday],
            },
            FileKind::Bookings => Self {
                needed: &[&[Date], &[Service], &[Booked]],
                optional: &[Rooms, DaysAhead, AsOf, Weekday],
            },
            FileKind::Cases => Self {
                needed: &[
                    &[Date, Start, StartDate, ScheduledStart],
                    &[Service],
                    &[Booked, Actual, End, ScheduledEnd],
                ],
                optional: &[Case, EndDate, Urgent, Cancelled, Weekday, Room, BookedOn],
            },
            FileKind::Availability => Self {
                needed: &[&[Date], &[Service], &[Available]],
                optional: &[Weekday],
            },
            FileKind::Holidays => Self {
                needed: &[&[Date, Start]],
                optional: &[
                    Holiday, Name, Weekday, End, StartDate, EndDate, Return, AllDay, Reason,
                    Region, Cancelled,
                ],
            },
            FileKind::People => Self {
                needed: &[&[Name], &[Service]],
                optional: &[
                    FirstName,
                    LastName,
                    Fte,
                    Days,
                    Starts,
                    Ends,
                    Also,
                    Shifts,
                    MaxListed,
                    MaxWeekends,
                    ValidFrom,
                    Status,
                ],
            },
            FileKind::Leave => Self {
                needed: &[&[Name], &[Start, Date]],
                optional: &[
                    FirstName,
                    LastName,
                    End,
                    StartDate,
                    EndDate,
                    Return,
                    Length,
                    AllDay,
                    HalfDay,
                    Status,
                    Cancelled,
                    Reason,
                    Repeat,
                    RepeatUntil,
                    Weekday,
                ],
            },
            FileKind::Wishes => Self {
                needed: &[&[Name], &[Start, Date], &[Wish]],
                optional: &[FirstName, LastName, End, StartDate, EndDate, Return, Status],
            },
            FileKind::Roster => Self {
                needed: &[&[Date], &[Service], &[Name], &[Role]],
                optional: &[FirstName, LastName, Weekday],
            },
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = Field> {
        self.needed
            .iter()
            .copied()
            .flatten()
            .chain(self.optional)
            .copied()
    }

    pub fn includes(&self, field: Field) -> bool {
        self.fields().any(|own| own == field)
    }
}
