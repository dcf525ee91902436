//! The random choices of a search. They follow from a seed alone, on every machine.

use std::ops::Range;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::problem::Problem;
use super::state::{SearchState, Trade};
use crate::model::Role;
use crate::roster::day_set::{DAYS, DaySet};
use crate::roster::person_roster::Slot;

/// Of ten partners for a trade, those from the same service.
const COLLEAGUES_IN_TEN: usize = 8;
/// In days.
const TRADED_BLOCK: Range<usize> = 2..12;

pub struct MoveSampler(Xoshiro256PlusPlus);

impl MoveSampler {
    pub fn new(seed: usize) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed as u64))
    }

    /// By a multiplication, whose bias of at most `end`/2³² is of no matter here.
    pub fn below(&mut self, end: usize) -> usize {
        ((u64::from(self.0.next_u32()) * end as u64) >> u32::BITS) as usize
    }

    pub fn within(&mut self, range: Range<usize>) -> usize {
        range.start + self.below(range.len())
    }

    /// From −½ to ½.
    pub fn noise(&mut self) -> f32 {
        self.0.next_u32() as f32 / u32::MAX as f32 - 0.5
    }

    pub fn day_of(&mut self, days: DaySet) -> Option<usize> {
        days.next_from(self.below(DAYS))
    }

    /// Off, or a role in one of the person's services.
    pub fn slot(&mut self, problem: &Problem, person: usize, day: usize) -> Slot {
        let services = &problem.team.members[person].days[day].services;
        let choice = self.below(2 * services.len() + 1);
        let in_role = |&service| Slot::new(service, Role::BOTH[choice % 2]);
        services.get(choice / 2).map_or(Slot::OFF, in_role)
    }

    /// Of one day, of a day each way, or of a block.
    pub fn trade(&mut self, state: &SearchState) -> Option<Trade> {
        let problem = state.problem;
        let one = self.below(problem.people());
        let other = if self.below(10) < COLLEAGUES_IN_TEN {
            self.within(problem.colleagues[one].clone())
        } else {
            self.below(problem.people())
        };
        let open = problem.open_days[one] & problem.open_days[other];
        let own = state.masks(one);
        let others = state.masks(other);
        let days = match self.below(8) {
            0 => DaySet::only(self.day_of(open & own.busy())?),
            1 => DaySet::only(self.day_of(open & own.days_unlike(others))?),
            2..5 => self.each_way(open & own.duty, open & others.duty)?,
            5 => self.each_way(open & own.backup, open & others.backup)?,
            _ => {
                let first = self.day_of(open)?;
                open & DaySet::between(first..first + self.within(TRADED_BLOCK))
            }
        };
        (one != other).then_some(Trade { one, other, days })
    }

    /// A day that only the one has, and a day that only the other has.
    fn each_way(&mut self, one: DaySet, other: DaySet) -> Option<DaySet> {
        let there = self.day_of(one.without(other))?;
        let back = self.day_of(other.without(one))?;
        Some(DaySet::only(there) | DaySet::only(back))
    }
}

/// The rises in cost that annealing accepts at one temperature: quantiles of −T·ln U.
pub struct Acceptance([f64; Self::QUANTILES]);

impl Acceptance {
    const QUANTILES: usize = 64;

    pub fn at(temperature: f64) -> Self {
        Self(std::array::from_fn(|quantile| {
            let chance = (quantile as f64 + 0.5) / Self::QUANTILES as f64;
            -temperature * libm::log(chance)
        }))
    }

    pub fn accepts(&self, rise: f64, rng: &mut MoveSampler) -> bool {
        rise <= self.0[rng.below(Self::QUANTILES)]
    }
}

/// So many values from `first` to `last`, each the same multiple of the one before.
pub fn geometric(first: f64, last: f64, count: usize) -> impl Iterator<Item = f64> {
    let ratio = libm::pow(last / first, 1.0 / (count - 1) as f64);
    std::iter::successors(Some(first), move |value| Some(value * ratio)).take(count)
}
