//! One case, in the little that its day's totals need.

use std::num::NonZeroU64;
use std::ops::Range;

use super::LogIndex;
use super::rooms::{CasePeriod, Room, RoomUse};
use crate::import::cell::Cell;
use crate::import::field::Field;
use crate::import::message::Resemblance;
use crate::import::rows::pool::{PooledDay, PooledService};
use crate::import::rows::reader::TableReader;
use crate::model::Date;

const MILLISECONDS_PER_HOUR: f64 = 3.6e6;
/// A smaller number may be a case's place on its list, which other lists have too.
const MIN_OWN_NUMBER: f64 = 1000.0;

#[derive(Clone)]
pub struct Case {
    pub log: LogIndex,
    pub day: PooledDay,
    /// A fingerprint, and never the identifier itself.
    pub identifier: Option<NonZeroU64>,
    /// Whether that is of a small number.
    pub is_numbered: bool,
    pub booked: Option<CaseLength>,
    /// `None` if it did not take place, or has not been timed.
    pub actual: Option<CaseLength>,
    /// When it really began, in seconds after midnight.
    pub began: Option<u32>,
    pub room: Option<Room>,
    /// By its scheduled times where it has them, and else by its actual ones.
    pub period: Option<CasePeriod>,
    pub is_urgent: bool,
    pub is_cancelled: bool,
    pub cancelled_on: Option<Date>,
    pub booked_on: Option<Date>,
}

/// In whole milliseconds, so that the same cases in another order give the very same hours.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CaseLength(pub u32);

#[derive(Clone, Copy)]
pub struct LogColumns {
    pub booked: bool,
    pub actual: bool,
    pub starts: bool,
    pub booking_dates: bool,
    pub sites: bool,
}

/// Where a bad row would have added to the totals.
#[derive(Clone, Copy)]
pub struct BadRowEffect {
    pub date: Date,
    /// `None` where it could be any.
    pub service: Option<PooledService>,
    pub in_booked: bool,
    pub in_actual: bool,
}

impl CaseLength {
    pub fn of_hours(hours: f64) -> Self {
        Self((hours * MILLISECONDS_PER_HOUR).round() as u32)
    }

    pub fn of_seconds(seconds: u32) -> Self {
        Self(seconds.saturating_mul(1000))
    }

    pub fn seconds(self) -> u32 {
        (self.0 + 500) / 1000
    }
}

pub fn in_hours(milliseconds: u64) -> f64 {
    milliseconds as f64 / MILLISECONDS_PER_HOUR
}

pub fn is_small_number(identifier: Cell<&str>) -> bool {
    let is_short = identifier.as_text().is_none_or(|text| text.len() <= 3);
    is_short
        && identifier
            .small_number()
            .is_some_and(|number| number < MIN_OWN_NUMBER)
}

impl LogColumns {
    pub fn of(reader: &TableReader) -> Self {
        Self {
            booked: reader.has(Field::Booked) || reader.has(Field::ScheduledEnd),
            actual: reader.has(Field::Actual) || reader.has(Field::End),
            starts: reader.has(Field::Start),
            booking_dates: reader.has(Field::BookedOn),
            sites: reader
                .table
                .layout
                .leftovers
                .iter()
                .any(|unused| unused.looks_like == Resemblance::Site),
        }
    }
}

impl BadRowEffect {
    pub fn day(&self) -> Option<PooledDay> {
        Some(PooledDay {
            service: self.service?,
            date: self.date,
        })
    }
}

impl Case {
    /// In seconds after midnight.
    pub fn times(&self) -> Option<Range<u32>> {
        let began = self.began?;
        Some(began..began + self.actual?.seconds())
    }

    /// One that has no date for it was cancelled by the day on which the log was made.
    pub fn cancelled_on(&self, as_of: Date) -> Option<Date> {
        self.is_cancelled
            .then(|| self.cancelled_on.unwrap_or(as_of))
    }

    /// Whether it was on the list when its day's call was decided. One that was cancelled on its
    /// day was, and one that was cancelled earlier was not.
    pub fn counts_as_booked(&self, as_of: Date) -> bool {
        let was_scheduled = |cancelled_on| cancelled_on >= self.day.date && self.booked.is_some();
        !self.is_urgent && self.cancelled_on(as_of).is_none_or(was_scheduled)
    }

    pub fn placing(&self) -> RoomUse {
        RoomUse {
            log: self.log,
            room: self.room,
            period: self.period.clone(),
        }
    }
}
