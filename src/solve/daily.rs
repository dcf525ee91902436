//! The afternoon's decision: how many backups to call in, now that the bookings are known.

use serde::Serialize;

use super::{ChanceShort, CostModel, PeopleNeeded};
use crate::demand::{ActualHours, Usage};
use crate::error::{Result, refuse};
use crate::model::{
    Booking, CostSplit, Costs, HeadCounts, MAX_HOURS, MAX_PEOPLE, Refusal, Staffing,
};

const ROUNDING: f64 = 1e-13;

/// What to expect from calling in a given number.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CallOption {
    /// People called in (z).
    pub call: u32,
    /// Expected hours of overtime.
    pub overtime_hours: f64,
    /// Expected idle hours.
    pub idle_hours: f64,
    /// The chance of any overtime.
    pub overtime_chance: f64,
    /// The chance that the people in cannot cover the bookings. Where nothing is known of the
    /// rooms it counts the hours alone, and is `null` in JSON.
    #[serde(skip)]
    pub uncovered_chance: f64,
    #[serde(rename = "uncovered_chance")]
    pub(crate) chance_short: ChanceShort,
    /// U(z), in money.
    pub expected_cost: f64,
    /// U(z) by its causes.
    pub cost_split: CostSplit,
}

/// Every number that could be called in, and the best.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CallAdvice {
    /// The number with the least expected cost; the fewest on a tie.
    pub call: u32,
    /// From nobody to every backup.
    pub options: Vec<CallOption>,
}

/// [`CostModel::advise`] for people who work alone, with nothing known of rooms.
///
/// # Errors
/// If a cost, the usage law, the head count or the hours are out of range.
pub fn advise(
    costs: &Costs,
    usage: &Usage,
    staffing: Staffing,
    booked_hours: f64,
) -> Result<CallAdvice> {
    CostModel::new(*costs, *usage).advise(staffing, booked_hours, None)
}

impl CostModel {
    /// Prices calling each z from 0 to y, with x on duty and y backups:
    ///
    /// ```text
    /// U(z) = standby·y + call·z + not_called·(y − z − threshold)⁺ + G(x + z, B, R)
    /// ```
    ///
    /// Where the `rooms` are not given, U is its expectation over their law.
    ///
    /// # Errors If the model, the head count or the hours are out of range.
    pub fn advise(
        &self,
        staffing: Staffing,
        booked_hours: f64,
        rooms: Option<u32>,
    ) -> Result<CallAdvice> {
        self.check()?;
        if staffing.on_call > MAX_PEOPLE || staffing.regular > MAX_PEOPLE {
            refuse!(Refusal::StaffingOutOfRange(staffing));
        }
        if !(0.0..=MAX_HOURS).contains(&booked_hours) {
            refuse!(Refusal::HoursOutOfRange(booked_hours));
        }
        let options = self.call_options(
            staffing,
            Booking {
                booked_hours,
                rooms,
            },
        );
        Ok(CallAdvice {
            call: cheapest(&options),
            options,
        })
    }

    /// The options of [`Self::advise`], for inputs that are known to be sound.
    pub(crate) fn call_options(&self, staffing: Staffing, booking: Booking) -> Vec<CallOption> {
        self.given(booking).options(staffing)
    }

    pub(crate) fn given(&self, booking: Booking) -> BookedDay {
        BookedDay {
            costs: self.costs,
            work: self.work().given(booking.booked_hours),
            need: self.need(booking),
        }
    }

    /// The z with the least U(z).
    pub(crate) fn best_call(&self, staffing: Staffing, booking: Booking) -> u32 {
        self.given(booking).best_call(staffing)
    }

    /// The fewest booked hours, in those `rooms`, at which it pays to call one more than `turnout`
    /// does: the threshold of the paper's Proposition 1. `None` where it never pays.
    pub(crate) fn pays_from(&self, counts: HeadCounts, rooms: Option<u32>) -> Option<f64> {
        let one_more = HeadCounts {
            called: counts.called + 1,
            ..counts
        };
        fewest_hours(|booked_hours| {
            let day = self.given(Booking {
                booked_hours,
                rooms,
            });
            is_cheaper(
                day.option(one_more).expected_cost,
                day.option(counts).expected_cost,
            )
        })
    }
}

/// What a day's bookings lead one to expect, whoever is in.
#[derive(Clone, Debug)]
pub struct BookedDay {
    costs: Costs,
    /// In hours of people.
    work: ActualHours,
    need: PeopleNeeded,
}

impl BookedDay {
    pub fn options(&self, staffing: Staffing) -> Vec<CallOption> {
        let option = |called| self.option(staffing.with_called(called));
        (0..=staffing.on_call).map(option).collect()
    }

    pub fn best_call(&self, staffing: Staffing) -> u32 {
        cheapest(&self.options(staffing))
    }

    /// G(k), in money.
    pub fn cost_with(&self, people: u32) -> f64 {
        let counts = Staffing::new(people, 0).with_called(0);
        self.option(counts).expected_cost
    }

    pub fn option(&self, counts: HeadCounts) -> CallOption {
        let capacity = self.costs.capacity(counts.people_in());
        let shortage = self.need.shortage(counts.people_in());
        let imbalance = self.work.imbalance(capacity);
        let cost_split = self.costs.split(counts, imbalance, shortage.people);
        CallOption {
            call: counts.called_backups(),
            overtime_hours: cost_split.overtime_hours,
            idle_hours: cost_split.idle_hours,
            overtime_chance: self.work.chance_above(capacity),
            uncovered_chance: shortage.chance,
            chance_short: ChanceShort {
                at_least: shortage.chance,
                is_known: self.need.knows_rooms(),
            },
            expected_cost: cost_split.total(),
            cost_split,
        }
    }
}

/// The call of least cost, and the first of those that only rounding tells apart.
fn cheapest(options: &[CallOption]) -> u32 {
    let Some((mut best, others)) = options.split_first() else {
        return 0;
    };
    for option in others {
        if is_cheaper(option.expected_cost, best.expected_cost) {
            best = option;
        }
    }
    best.call
}

fn is_cheaper(cost: f64, than: f64) -> bool {
    cost < than - ROUNDING * than
}

/// The fewest hours at which a call `pays`.
fn fewest_hours(pays: impl Fn(f64) -> bool) -> Option<f64> {
    /// The search starts at these hours, and multiplies them by `GROWTH` until the call pays.
    const FIRST_HOURS: f64 = 0.01;
    const GROWTH: f64 = 1.15;
    /// How closely the threshold is found, in hours.
    const TOLERANCE: f64 = 1e-4;

    let mut low = 0.0;
    let mut high = FIRST_HOURS;
    while !pays(high) {
        if high > MAX_HOURS {
            return None;
        }
        low = high;
        high *= GROWTH;
    }
    // The cover term jumps, so this bisects where a root finder would expect a crossing.
    while high - low > TOLERANCE {
        let middle = (low + high) / 2.0;
        if pays(middle) {
            high = middle;
        } else {
            low = middle;
        }
    }
    Some(low)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::RoomLaw;

    fn model(costs: Costs) -> CostModel {
        CostModel::new(costs, Usage::as_booked(0.16))
    }

    #[test]
    fn booked_surgery_is_not_left_with_nobody() {
        let call = |uncovered| {
            let costs = Costs {
                uncovered,
                ..Costs::default()
            };
            model(costs).best_call(Staffing::new(0, 1), Booking::of_hours(2.0))
        };
        assert_eq!([call(5000.0), call(0.0)], [1, 0]);
    }

    #[test]
    fn the_advice_changes_at_each_threshold() {
        for rooms in [None, Some(RoomLaw::in_proportion(7.0, 0.1))] {
            let model = CostModel {
                rooms,
                ..model(Costs::default())
            };
            let staffing = Staffing::new(8, 3);
            for called in 0..3 {
                let hours = model.pays_from(staffing.with_called(called), None).unwrap();
                let calls = [hours - 0.01, hours + 0.01]
                    .map(|hours| model.best_call(staffing, Booking::of_hours(hours)));
                assert_eq!(calls, [called, called + 1]);
            }
        }
    }

    #[test]
    fn a_call_dearer_than_its_overtime_never_pays() {
        let costs = Costs {
            call: 1500.0,
            uncovered: 0.0,
            ..Costs::default()
        };
        assert_eq!(
            model(costs).pays_from(Staffing::new(3, 1).with_called(0), None),
            None
        );
    }

    #[test]
    fn someone_who_directs_two_rooms_does_two_room_hours_an_hour() {
        let alone = model(Costs::default());
        let directing = CostModel {
            rooms_per_person: 2.0,
            ..alone
        };
        let staffing = Staffing::new(3, 2);
        let halved = alone.advise(staffing, 25.0, Some(5)).unwrap();
        let advice = directing.advise(staffing, 50.0, Some(9)).unwrap();
        assert_eq!(advice.call, 2);
        for (ours, plain) in advice.options.iter().zip(&halved.options) {
            assert!((ours.expected_cost - plain.expected_cost).abs() < 1e-6);
        }
    }

    #[test]
    fn unknown_rooms_cost_the_mean_over_their_law() {
        let law = RoomLaw::in_proportion(7.0, 0.2);
        let model = CostModel {
            rooms: Some(law),
            rooms_per_person: 1.5,
            ..model(Costs::default())
        };
        let options = |rooms| {
            model
                .advise(Staffing::new(4, 5), 70.0, rooms)
                .unwrap()
                .options
        };
        let above = |rooms| law.chance_above(rooms)(f64::ln(70.0));
        for (call, unknown) in options(None).iter().enumerate() {
            let part = |rooms| {
                (above(rooms - 1) - above(rooms)) * options(Some(rooms))[call].expected_cost
            };
            assert!(((1..80).map(part).sum::<f64>() - unknown.expected_cost).abs() < 1e-6);
        }
    }
}
