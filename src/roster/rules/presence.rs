//! Nobody is given a place on a day when she is away.

use crate::model::{Crew, Records, RosterWarning, ServiceDay};
use crate::roster::day_set::DaySet;
use crate::roster::schedule::Schedule;
use crate::roster::team::Member;

/// The days on which she may have a place. She keeps an `existing` one on a `frozen` day, even if
/// she has since taken leave.
pub fn allowed_days(member: &Member, existing: Schedule, frozen: DaySet) -> DaySet {
    member.present | (frozen & existing.busy_days())
}

/// The days on which two people may change places.
pub fn tradable_days(one: &Member, other: &Member) -> DaySet {
    one.present & other.present
}

/// One for each person who has a place and is on leave.
pub fn warnings(
    records: &Records,
    day: &ServiceDay,
    crew: &Crew,
) -> impl Iterator<Item = RosterWarning> {
    crew.names()
        .filter(|name| records.on_leave(name, day.date))
        .map(|name| RosterWarning::PlacedOnLeave {
            day: day.clone(),
            name: name.clone(),
        })
}
