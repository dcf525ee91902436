//! What she should check before she acts on the bookings so far.

use super::window::Weighed;
use crate::model::calendar::shifted;
use crate::model::{Rules, ServiceDay, Warning};

/// Bookings that are this many days old are worth loading again.
const STALE_DAYS: i64 = 4;

pub fn of(rules: Rules, days: &[Weighed]) -> Vec<Warning> {
    let those = |holds: &dyn Fn(&Weighed) -> bool| {
        let days = days.iter().filter(|day| holds(day));
        let days: Vec<ServiceDay> = days.map(|day| day.key.clone()).collect();
        (!days.is_empty()).then_some(days)
    };
    let newest = days.iter().map(|day| day.reading.snapshot.as_of).max();
    let stale = newest.filter(|&newest| (rules.today - newest).num_days() >= STALE_DAYS);
    let warnings = [
        stale.map(Warning::StaleBookings),
        those(&|day| has_fallen(rules, day)).map(Warning::BookingsFell),
        those(&has_more_rooms_than_people).map(Warning::RoomsBeyondPeople),
    ];
    warnings.into_iter().flatten().collect()
}

fn has_fallen(rules: Rules, day: &Weighed) -> bool {
    let ServiceDay { service, date } = &day.key;
    let newest = day.reading.snapshot;
    let earlier = rules
        .records
        .booked_so_far(service, *date, shifted(newest.as_of, -1));
    earlier.is_some_and(|earlier| newest.booking.has_fallen_from(earlier.booking))
}

fn has_more_rooms_than_people(day: &Weighed) -> bool {
    let rooms = day.reading.snapshot.booking.rooms.unwrap_or(0);
    day.service.cost_model.people_for(rooms) > day.published.people()
}
