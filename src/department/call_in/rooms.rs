//! The rooms that a call is decided for: those typed, or else those on record.

use super::{CallEntry, RoomsEntry, ServiceCall};
use crate::department::CallIn;
use crate::model::{Booking, BookingSnapshot, CallWarning, Date, ServiceId, Warning};

/// A schedule's rooms are used while its hours are within this share of the typed hours.
const SAME_HOURS: f64 = 0.1;

impl CallIn<'_> {
    pub fn check_entry(&self, date: Date, entry: &CallEntry) -> Vec<Warning> {
        let Some(booked_hours) = entry.booked_hours else {
            return Vec::new();
        };
        let service = &entry.service;
        let booking = Booking {
            booked_hours,
            rooms: self.rooms_of(entry, service, date),
        };
        let of_hours = self.typo_checks().check_hours(service, booked_hours);
        let of_rooms = self.typo_checks().check_rooms(service, date, booking);
        of_hours.into_iter().chain(of_rooms).collect()
    }

    pub(super) fn rooms_of(
        &self,
        entry: &CallEntry,
        service: &ServiceId,
        date: Date,
    ) -> Option<u32> {
        let on_record = self.records.booking_for_call(service, date, self.today);
        let on_record =
            on_record.filter(|booking| Some(booking.booked_hours) == entry.booked_hours);
        let stored = on_record.and_then(|booking| booking.rooms);
        let stored = stored.or(self.records.day(service, date).rooms);
        let scheduled = || {
            let snapshot = self.records.upcoming_snapshot(service, date, self.today)?;
            scheduled_rooms(snapshot, entry.booked_hours?)
        };
        match entry.rooms {
            _ if entry.is_erased => None,
            RoomsEntry::AsStored if entry.booked_hours == Some(0.0) => stored.and(Some(0)),
            RoomsEntry::AsStored => stored.or_else(scheduled),
            RoomsEntry::Unknown => None,
            RoomsEntry::Given(rooms) => Some(rooms),
        }
    }
}

pub fn more_rooms_warning(call: &ServiceCall) -> Option<CallWarning> {
    let snapshot = call.booked_so_far?;
    let scheduled = scheduled_rooms(snapshot, call.booked_hours?)?;
    (scheduled > call.rooms?).then(|| CallWarning::MoreRoomsScheduled {
        service: call.service.clone(),
        snapshot,
    })
}

fn scheduled_rooms(snapshot: BookingSnapshot, typed_hours: f64) -> Option<u32> {
    let Booking {
        booked_hours,
        rooms,
    } = snapshot.booking;
    rooms.filter(|_| (booked_hours - typed_hours).abs() <= SAME_HOURS * typed_hours)
}
