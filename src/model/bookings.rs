//! Bookings so far: snapshots of a coming day's schedule. They are not final, so they never count
//! as history.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::calendar::add_days;
use super::{Date, Records, ServiceId, format};

/// Tomorrow's bookings are final. From this many days ahead, the schedule is still filling.
pub const MIN_LEAD_DAYS: i64 = 2;

/// In a tiny service, one room's day may be added or canceled without being a data error.
pub const ROOM_DAY_HOURS: f64 = 8.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Booking {
    pub booked_hours: f64,
    /// The most rooms running at once.
    pub rooms: Option<u32>,
}

impl Booking {
    pub fn of_hours(booked_hours: f64) -> Self {
        Self {
            booked_hours,
            rooms: None,
        }
    }

    /// Compares hours as they are displayed, and rooms only where both are known.
    pub fn differs_from(self, other: Self) -> bool {
        let both_rooms = self.rooms.zip(other.rooms);
        both_rooms.is_some_and(|(rooms, others)| rooms != others)
            || format::hours(self.booked_hours) != format::hours(other.booked_hours)
    }

    /// Whether it has dropped since an `earlier` snapshot by more than cancellations explain, which
    /// is the sign of a partial export.
    pub fn has_fallen_from(self, earlier: Self) -> bool {
        const SHARE_LEFT: f64 = 0.6;
        self.booked_hours < SHARE_LEFT * earlier.booked_hours
            && earlier.booked_hours - self.booked_hours > ROOM_DAY_HOURS
    }

    pub fn is_implausible(self) -> bool {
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

impl fmt::Display for Booking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} h", format::hours(self.booked_hours))?;
        match self.rooms {
            Some(rooms) => write!(f, " in {}", format::rooms(rooms)),
            None => Ok(()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct BookingSnapshot {
    pub as_of: Date,
    #[serde(flatten)]
    pub booking: Booking,
}

impl fmt::Display for BookingSnapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, as of {}", self.booking, format::day(self.as_of))
    }
}

impl Records {
    pub fn booked_so_far(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<BookingSnapshot> {
        self.bookings.get(service, date)?.latest_by(today)
    }

    /// The latest snapshot taken at least [`MIN_LEAD_DAYS`] before `date`.
    pub fn advance_snapshot(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<BookingSnapshot> {
        self.booked_so_far(service, date, today.min(add_days(date, -MIN_LEAD_DAYS)))
    }

    pub fn upcoming_snapshot(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<BookingSnapshot> {
        let latest = self.booked_so_far(service, date, today);
        latest.filter(|_| date > today)
    }

    /// The booking that a call uses when no hours are typed. It is the one in the history, unless
    /// there is none or the schedule has changed since the call was saved: then it is the latest
    /// snapshot.
    pub fn booking_for_call(
        &self,
        service: &ServiceId,
        date: Date,
        today: Date,
    ) -> Option<Booking> {
        let day = self.day(service, date);
        let snapshot = self.upcoming_snapshot(service, date, today);
        match (day.booking(), snapshot.map(|snapshot| snapshot.booking)) {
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
        self.bookings.set(service, date, snapshots.non_empty());
    }
}
