//! All that prices one service's days, whichever the date.

use super::need::PeopleNeeded;
use crate::demand::{RoomLaw, ServiceModel, Usage};
use crate::error::{Result, refuse};
use crate::model::{
    Booking, CostSplit, Costs, DayKind, HeadCounts, MAX_ROOMS, ROOMS_PER_PERSON, Refusal,
    ServiceId, Settings,
};

/// So that 21 rooms at 1.4 a person need 15 people, whatever binary fractions make of it.
const ROUNDING: f64 = 1e-9;
/// A need for more people with a smaller chance than this is left out.
const NEGLIGIBLE_CHANCE: f64 = 1e-12;

/// The cost of one service's day with k people in, B hours booked in R rooms, and D hours worked.
/// Hours are those of rooms, of which one person covers m at once:
///
/// ```text
/// need       = max(⌈B / (m·max_hours)⌉, ⌈R / m⌉)
/// G(k, B, R) = overtime·E[(D/m − hk)⁺] + idle·E[(hk − D/m)⁺] + uncovered·(need − k)⁺
/// ```
///
/// ```
/// use callboard::{CostModel, Costs, Staffing, Usage};
///
/// // Eight rooms need eight people, though six could do their 45 hours.
/// let model = CostModel::new(Costs::default(), Usage::as_booked(0.1));
/// assert_eq!(model.advise(Staffing::new(7, 1), 45.0, None)?.call, 0);
/// assert_eq!(model.advise(Staffing::new(7, 1), 45.0, Some(8))?.call, 1);
/// # Ok::<(), callboard::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct CostModel {
    /// The prices, and the lengths of a shift and of the longest day.
    pub costs: Costs,
    /// D given B.
    pub usage: Usage,
    /// R given B. Without it, rooms count only on a day for which they are given.
    pub rooms: Option<RoomLaw>,
    /// m, from 1 to 4.
    pub rooms_per_person: f64,
}

impl CostModel {
    /// For people who work alone, with nothing known of rooms.
    pub fn new(costs: Costs, usage: Usage) -> Self {
        Self {
            costs,
            usage,
            rooms: None,
            rooms_per_person: 1.0,
        }
    }

    /// With the law of rooms that is common to its days.
    pub(crate) fn of(service: &ServiceId, model: &ServiceModel, settings: &Settings) -> Self {
        Self {
            costs: settings.costs,
            usage: model.usage,
            rooms: model.rooms.common,
            rooms_per_person: settings.of(service).rooms_per_person,
        }
    }

    /// On one kind of day. Rooms that are set come before those that were learned.
    pub(crate) fn on(
        kind: DayKind,
        service: &ServiceId,
        model: &ServiceModel,
        settings: &Settings,
    ) -> Self {
        let set = settings.of(service).rooms_on(kind);
        Self {
            rooms: set.map(RoomLaw::fixed).or(model.rooms.on(kind)),
            ..Self::of(service, model, settings)
        }
    }

    /// The law of D/m: the hours of people that the bookings take.
    pub(crate) fn work(&self) -> Usage {
        self.usage.divided_by(self.rooms_per_person)
    }

    pub(crate) fn person_hours(&self, room_hours: f64) -> f64 {
        room_hours / self.rooms_per_person
    }

    /// The most booked hours that one person can cover: m·max_hours.
    pub(crate) fn hours_covered_each(&self) -> f64 {
        self.rooms_per_person * self.costs.longest_day()
    }

    /// The logarithm of the most booked hours that `people` can cover.
    pub(super) fn log_cover(&self, people: u32) -> f64 {
        (f64::from(people) * self.hours_covered_each()).ln()
    }

    /// ⌊k·m⌋.
    pub(crate) fn rooms_covered_by(&self, people: u32) -> u32 {
        (f64::from(people) * self.rooms_per_person + ROUNDING) as u32
    }

    /// ⌈R / m⌉.
    pub(crate) fn people_for(&self, rooms: u32) -> u32 {
        (f64::from(rooms) / self.rooms_per_person - ROUNDING).ceil() as u32
    }

    /// max(W / h, ⌈R / m⌉), in people: for `work` hours of people, or for the typical rooms of the
    /// booked hours where they take more.
    pub(crate) fn people_for_work(&self, work: f64, booked_hours: f64) -> f64 {
        let rooms = self.rooms.map_or(0, |law| law.typical(booked_hours));
        f64::max(work / self.costs.shift_hours, self.people_for(rooms).into())
    }

    /// The people that a booking needs. Rooms that it does not give follow their law.
    pub(crate) fn need(&self, booking: Booking) -> PeopleNeeded {
        let for_hours = (booking.booked_hours / self.hours_covered_each()).ceil() as u32;
        match (booking.rooms, &self.rooms) {
            (Some(rooms), _) => PeopleNeeded::exactly(for_hours.max(self.people_for(rooms))),
            (None, Some(law)) if booking.booked_hours > 0.0 => {
                let log_hours = booking.booked_hours.ln();
                let too_few = |people| law.chance_above(self.rooms_covered_by(people))(log_hours);
                let chances = (for_hours..MAX_ROOMS).map(too_few);
                let chances = chances.take_while(|&chance| chance > NEGLIGIBLE_CHANCE);
                PeopleNeeded::at_least(for_hours, chances.collect())
            }
            (None, _) if for_hours > 0 => PeopleNeeded::by_hours_alone(for_hours),
            (None, _) => PeopleNeeded::exactly(0),
        }
    }

    /// U(z) once the actual hours of the rooms are known.
    pub(crate) fn incurred(&self, counts: HeadCounts, booking: Booking, actual: f64) -> CostSplit {
        let shortage = self.need(booking).shortage(counts.people_in());
        let work = self.person_hours(actual);
        self.costs.incurred(counts, work, shortage.people)
    }

    pub(super) fn check(&self) -> Result<()> {
        if !self.costs.is_valid() {
            refuse!(Refusal::CostsOutOfRange(self.costs));
        }
        if !self.usage.is_valid() {
            refuse!(Refusal::UsageOutOfRange(format!("{:?}", self.usage)));
        }
        if let Some(law) = self.rooms.filter(|law| !law.is_valid()) {
            refuse!(Refusal::RoomLawOutOfRange(format!("{law:?}")));
        }
        if !ROOMS_PER_PERSON.contains(&self.rooms_per_person) {
            refuse!(Refusal::RoomsPerPersonOutOfRange(self.rooms_per_person));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn people_cover_just_the_rooms_that_need_no_more_of_them() {
        for tenths in 10..=40 {
            let model = CostModel {
                rooms_per_person: f64::from(tenths) / 10.0,
                ..CostModel::new(Costs::default(), Usage::as_booked(0.1))
            };
            for count in 0..200 {
                assert_eq!(model.people_for(count), (10 * count).div_ceil(tenths));
                assert_eq!(model.rooms_covered_by(count), count * tenths / 10);
            }
        }
    }
}
