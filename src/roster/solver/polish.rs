//! Annealing on money.

use super::sampler::{Acceptance, MoveSampler, geometric};
use super::state::{DaySlot, SearchState};
use crate::progress::{Progress, Result};
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::Slot;

/// As a share of the problem's scale.
const COLDEST: f64 = 5e-4;
/// The last is at no temperature.
const STAGES: usize = 10;
/// Money below this is no reason to have a slot, or to change one.
const NO_GAIN: f64 = 0.01;

/// How much of a roster the annealing may undo.
#[derive(Clone, Copy)]
pub enum Heat {
    /// It mends what a dive has left.
    Mending,
    /// It starts afresh, which helps a small team where every dive takes the same wrong turn.
    Melting,
}

impl Heat {
    /// At first, as a share of the problem's scale.
    fn temperature(self) -> f64 {
        match self {
            Self::Mending => 3e-3,
            Self::Melting => 0.3,
        }
    }
}

pub fn anneal(
    state: &mut SearchState,
    heat: Heat,
    sweeps: usize,
    rng: &mut MoveSampler,
    progress: &Progress,
) -> Result<()> {
    let problem = state.problem;
    let tries = sweeps * problem.sweep() / STAGES;
    for share in geometric(heat.temperature(), COLDEST, STAGES - 1).chain([0.0]) {
        progress.check()?;
        let accept = Acceptance::at(share * problem.scale);
        for _ in 0..tries {
            try_a_move(state, &accept, rng);
        }
    }
    settle(state);
    Ok(())
}

/// Makes single changes for as long as one saves money, and drops slots that save none.
pub fn settle(state: &mut SearchState) {
    let problem = state.problem;
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for person in 0..problem.people() {
            for day in problem.open_days[person].iter() {
                for slot in problem.choices(person, day) {
                    let change = [DaySlot { day, slot }];
                    let most = if slot.is_off() {
                        NO_GAIN / 2.0
                    } else {
                        -NO_GAIN
                    };
                    if slot != state.slot(person, day) && state.cost_of(person, &change) < most {
                        state.apply(person, &change);
                        has_changed = true;
                    }
                }
            }
        }
    }
}

fn try_a_move(state: &mut SearchState, accept: &Acceptance, rng: &mut MoveSampler) {
    let person = rng.below(state.problem.people());
    let changes = match rng.below(10) {
        0..5 => return try_a_trade(state, accept, rng),
        5..9 => other_days(state, person, rng),
        _ => another_weekend(state, person, rng),
    };
    if !changes.is_empty() && accept.accepts(state.cost_of(person, &changes), rng) {
        state.apply(person, &changes);
    }
}

fn try_a_trade(state: &mut SearchState, accept: &Acceptance, rng: &mut MoveSampler) {
    if let Some(trade) = rng.trade(state)
        && accept.accepts(state.cost_of_trade(trade), rng)
    {
        state.trade(trade);
    }
}

/// Room for two weekends of three days.
type Changes = arrayvec::ArrayVec<DaySlot, 6>;

/// New slots on one day or two.
fn other_days(state: &SearchState, person: usize, rng: &mut MoveSampler) -> Changes {
    let open = state.problem.open_days[person];
    let busy = state.masks(person).busy();
    let days = [rng.day_of(open & busy), rng.day_of(open)];
    let days: DaySet = days.into_iter().flatten().collect();
    new_slots(state, person, days, rng)
}

/// The person gives up one weekend for another, which a limit on weekends allows only in one move.
fn another_weekend(state: &SearchState, person: usize, rng: &mut MoveSampler) -> Changes {
    let weekends = &state.problem.team.weekends;
    let open = state.problem.open_days[person];
    let busy = state.masks(person).busy();
    let given_up = weekends[rng.below(weekends.len())] & open & busy;
    let taken = weekends[rng.below(weekends.len())] & open;
    if given_up.is_empty() || taken.meets(busy) {
        return Changes::new();
    }
    let mut changes = new_slots(state, person, taken, rng);
    changes.extend(given_up.iter().map(|day| DaySlot {
        day,
        slot: Slot::OFF,
    }));
    changes
}

fn new_slots(state: &SearchState, person: usize, days: DaySet, rng: &mut MoveSampler) -> Changes {
    let changes = days.iter().map(|day| DaySlot {
        day,
        slot: rng.slot(state.problem, person, day),
    });
    changes
        .filter(|change| change.slot != state.slot(person, change.day))
        .collect()
}
