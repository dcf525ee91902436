//! Bookings so far: what a coming day held when it was looked at. They are still filling, so they
//! are never history.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::calendar::shifted;
use super::{Date, Records, ServiceId, format};

/// Tomorrow's bookings are final, and are the call's concern. Those of this many days ahead, or
/// more, are still filling.
pub const NEAREST_LEAD: i64 = 2;

/// One room's whole day. In a tiny service that much may come or go without being a slip.
pub const LONG_LIST_HOURS: f64 = 8.0;

/// What is on the schedule for one service and day.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Booking {
    pub booked_hours: f64,
    /// The most running at once.
    pub rooms: Option<u32>,
}

impl Booking {
    /// With its rooms unknown.
    pub fn of_hours(booked_hours: f64) -> Self {
        Self {
            booked_hours,
            rooms: None,
        }
    }

    /// As far as the hours are shown, and the rooms known.
    pub fn differs_from(self, other: Self) -> bool {
        let both_rooms = self.rooms.zip(other.rooms);
        both_rooms.is_some_and(|(own, others)| own != others)
            || format::hours(self.booked_hours) != format::hours(other.booked_hours)
    }

    /// Whether more has gone since an `earlier` look than cancellations explain. Schedules fill, so
    /// this is the sign of a partial export.
    pub fn has_fallen_from(self, earlier: Self) -> bool {
        const SHARE_LEFT: f64 = 0.6;
        self.booked_hours < SHARE_LEFT * earlier.booked_hours
            && earlier.booked_hours - self.booked_hours > LONG_LIST_HOURS
    }

    /// Whether its rooms could not hold its hours, or would stand all but empty.
    pub fn is_at_odds(self) -> bool {
        /// On average over a day's rooms.
        const HOURS_IN_A_ROOM: RangeInclusive<f64> = 0.25..=24.0;
        match self.rooms {
            None => false,
            Some(0) => self.booked_hours > 0.0,
            Some(1) if self.booked_hours > 0.0 => self.booked_hours > *HOURS_IN_A_ROOM.end(),
            Some(rooms) => !HOURS_IN_A_ROOM.contains(&(self.booked_hours / f64::from(rooms))),
        }
    }
}

/// `55.0 h in 6 rooms`.
impl fmt::Display for Booking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} h", format::hours(self.booked_hours))?;
        match self.rooms {
            Some(rooms) => write!(f, " in {}", format::rooms(rooms)),
            None => Ok(()),
        }
    }
}

/// One snapshot of one service's day.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct BookedSoFar {
    pub as_of: Date,
    #[serde(flatten)]
    pub booking: Booking,
}

/// `55.0 h in 6 rooms, as of Tue 5 Jan`.
impl fmt::Display for BookedSoFar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, as of {}", self.booking, format::day(self.as_of))
    }
}

impl Records {
    /// The latest look at `date` that had been taken by `today`.
    pub fn booked_so_far(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<BookedSoFar> {
        self.bookings.get(service, date)?.latest_by(today)
    }

    /// The same, of those that were taken while the day was still filling.
    pub fn still_filling(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<BookedSoFar> {
        self.booked_so_far(service, date, today.min(shifted(date, -NEAREST_LEAD)))
    }

    /// The latest look at a day that has not begun.
    pub fn scheduled(&self, service: &ServiceId, date: Date, today: Date) -> Option<BookedSoFar> {
        let latest = self.booked_so_far(service, date, today);
        latest.filter(|_| date > today)
    }

    /// What a call for `date` is decided on where no hours are typed: those in its history, unless
    /// the day is still to come and has none, or its schedule has changed since its call was saved.
    pub fn booking_for_call(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<Booking> {
        let day = self.day(service, date);
        let so_far = self.scheduled(service, date, today);
        match (day.booking(), so_far.map(|so_far| so_far.booking)) {
            (Some(saved), Some(latest)) if day.called.is_some() && latest.differs_from(saved) => {
                Some(latest)
            }
            (stored, latest) => stored.or(latest),
        }
    }

    pub(super) fn set_booking(
        &mut self,
        service: &ServiceId,
        date: Date,
        as_of: Date,
        booking: Option<Booking>,
    ) {
        let stored = self.bookings.get(service, date).cloned();
        let snapshots = stored.unwrap_or_default().with(as_of, booking);
        self.bookings.set(service, date, snapshots.if_any());
    }
}
