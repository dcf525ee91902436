//! What to check before acting on the bookings so far.

use super::day::RevisableDay;
use crate::model::calendar::add_days;
use crate::model::{BookingSnapshot, PlanningContext, ServiceDay, Warning};

/// Bookings that are this many days old are worth loading again.
const STALE_DAYS: i64 = 4;

pub fn of(ctx: PlanningContext, days: &[RevisableDay]) -> Vec<Warning> {
    let mut warnings = stale_warnings(
        ctx,
        &Vec::from_iter(
            days.iter()
                .map(|day| (day.key.clone(), day.snapshot_use.snapshot)),
        ),
    );
    let crowded = days.iter().filter(|day| has_more_rooms_than_people(day));
    let crowded = Vec::from_iter(crowded.map(|day| day.key.clone()));
    warnings.extend((!crowded.is_empty()).then_some(Warning::RoomsBeyondPeople(crowded)));
    warnings
}

/// Where the bookings of these `days` are old, or have collapsed since the snapshot before.
pub fn stale_warnings(
    ctx: PlanningContext,
    days: &[(ServiceDay, BookingSnapshot)],
) -> Vec<Warning> {
    let oldest = days.iter().map(|(_, snapshot)| snapshot.as_of).min();
    let stale = oldest.filter(|&oldest| (ctx.today - oldest).num_days() >= STALE_DAYS);
    let fallen = days
        .iter()
        .filter(|(day, newest)| has_fallen(ctx, day, *newest));
    let fallen = Vec::from_iter(fallen.map(|(day, _)| day.clone()));
    let fell = (!fallen.is_empty()).then_some(Warning::BookingsFell(fallen));
    stale
        .map(Warning::StaleBookings)
        .into_iter()
        .chain(fell)
        .collect()
}

/// Compares with the last few days' snapshots too, so that importing the same partial schedule
/// twice does not hide the fall.
fn has_fallen(ctx: PlanningContext, day: &ServiceDay, newest: BookingSnapshot) -> bool {
    let by = |back: i64| {
        ctx.records
            .booked_so_far(&day.service, day.date, add_days(newest.as_of, -back))
    };
    let mut earlier = (1..=STALE_DAYS).filter_map(by);
    earlier.any(|earlier| newest.booking.has_fallen_from(earlier.booking))
}

fn has_more_rooms_than_people(day: &RevisableDay) -> bool {
    let rooms = day.snapshot_use.snapshot.booking.rooms.unwrap_or(0);
    day.service.cost_model.people_for(rooms) > day.published.people()
}
