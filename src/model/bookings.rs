//! Bookings so far: what a coming day held when it was looked at. They are still filling, so they
//! are never history.

use serde::{Deserialize, Serialize};

use super::history::set_or_remove;
use super::{Date, Records, ServiceId, format};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Booking {
    pub booked_hours: f64,
    pub rooms: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct BookedSoFar {
    pub as_of: Date,
    #[serde(flatten)]
    pub booking: Booking,
}

impl BookedSoFar {
    /// `55.0 h in 6 rooms, as of Tue 5 Jan`.
    pub fn in_words(&self) -> String {
        let rooms = self
            .booking
            .rooms
            .map(|rooms| format!(" in {}", format::count(rooms as usize, "room")));
        let hours = format::hours(self.booking.booked_hours);
        format!(
            "{hours} h{}, as of {}",
            rooms.unwrap_or_default(),
            format::day(self.as_of)
        )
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
        let (&as_of, &booking) = self
            .bookings
            .get(service, date)?
            .range(..=today)
            .next_back()?;
        Some(BookedSoFar { as_of, booking })
    }

    pub(super) fn set_booking(
        &mut self,
        service: &ServiceId,
        date: Date,
        as_of: Date,
        booking: Option<Booking>,
    ) {
        let mut looks = self
            .bookings
            .get(service, date)
            .cloned()
            .unwrap_or_default();
        set_or_remove(&mut looks, as_of, booking);
        self.bookings
            .set(service, date, (!looks.is_empty()).then_some(looks));
    }
}
