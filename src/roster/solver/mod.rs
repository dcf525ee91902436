//! Numbers and names for one team's month, and a proof of how close to the best they are.
//!
//! 1. [`relaxation`] solves the month with people divisible. Its prices give the [`bound`].
//! 2. [`dive()`] makes them whole, and [`polish`] mends what is left. Two such attempts run
//!    side by side, and more follow for as long as the bound leaves room for a better one.
//! 3. [`even_out`](mod@even_out) makes the best of them fair, at no cost.
//!
//! Effort is counted in steps, and each attempt has a seed of its own. So one problem gives one
//! roster, on any machine and any number of threads.

mod bound;
mod cell;
mod dive;
mod even_out;
mod fill_first;
mod polish;
mod problem;
mod relaxation;
mod sampler;
mod state;

use rayon::prelude::*;

pub use cell::{Ceiling, CostCell, Count, Floor};
pub use fill_first::solve;
pub use problem::{ByCell, Problem, head_counts};
pub use state::{DaySlot, SearchState, Trade};

use super::person_roster::PersonRoster;
use crate::numerics::vector::prelude::*;
use crate::progress::{Progress, Result};
use bound::lower_bound;
use dive::dive;
use polish::Heat::{self, Melting, Mending};
use relaxation::Relaxation;
use sampler::MoveSampler;

/// Steps of the relaxation between two restarts.
const RUN: usize = 60;
/// Within this share of the bound, a round that finds nothing better is the last.
const CLOSE_ENOUGH: f64 = 0.0025;
/// A round is left out once the rounds before it × its steps × the problem's size are more than
/// this.
const MAX_WORK: usize = 600_000;
/// Where the head counts are set and cost nothing, a gap is held against this much of the scale for
/// each person's day, which is about what a month costs.
const USUAL_SHARE: f64 = 0.04;

struct Round {
    /// It is played while the best roster is further than this from the bound, as a share of it.
    gap: f64,
    /// Of the relaxation, before the attempts.
    runs: usize,
    /// Of the relaxation, at each stage of a dive.
    steps: usize,
    /// Of the polish.
    sweeps: usize,
    /// Of the polish, for each attempt.
    heats: [Heat; 2],
}

#[rustfmt::skip]
const ROUNDS: [Round; 5] = [
    Round { gap: 0.0001, runs: 8, steps: 18, sweeps: 20, heats: [Mending, Mending] },
    Round { gap: 0.0005, runs: 4, steps: 25, sweeps: 40, heats: [Mending, Mending] },
    Round { gap: 0.0012, runs: 4, steps: 35, sweeps: 100, heats: [Mending, Mending] },
    Round { gap: 0.0020, runs: 8, steps: 50, sweeps: 300, heats: [Mending, Melting] },
    Round { gap: 0.0025, runs: 8, steps: 50, sweeps: 600, heats: [Mending, Melting] },
];

pub struct Solution {
    /// One for each member.
    pub rosters: Vec<PersonRoster>,
    /// No feasible roster has a lower [`Problem::total`].
    pub bound: f64,
}

/// It is no worse than a feasible roster that is `known` already.
fn solve_from(
    problem: &Problem,
    known: Option<Vec<PersonRoster>>,
    progress: &Progress,
) -> Result<Solution> {
    vectorised!(simd => Rounds::new(simd, problem, progress).solve(known))
}

/// No feasible roster has a lower [`Problem::total`].
pub fn prove(problem: &Problem, progress: &Progress) -> Result<f64> {
    vectorised!(simd => {
        let mut search = Rounds::new(simd, problem, progress);
        ROUNDS[..2].iter().try_for_each(|round| search.prove(round))?;
        Ok(search.bound)
    })
}

/// A roster after one round, with no care for fairness: enough to tell what a change would save.
/// `None` where the bound shows that none has a total below `wanted`.
pub fn estimate(
    problem: &Problem,
    wanted: f64,
    progress: &Progress,
) -> Result<Option<Vec<PersonRoster>>> {
    vectorised!(simd => {
        let mut search = Rounds::new(simd, problem, progress);
        search.prove(&ROUNDS[0])?;
        if search.bound >= wanted {
            return Ok(None);
        }
        search.attempt(&ROUNDS[0])?;
        Ok(Some(search.best.state.into_rosters()))
    })
}

struct Rounds<'a, S: Simd> {
    problem: &'a Problem<'a>,
    progress: &'a Progress,
    relaxation: Relaxation<'a, S>,
    bound: f64,
    best: Attempt<'a>,
    attempts_made: usize,
}

impl<'a, S: Simd> Rounds<'a, S> {
    fn new(simd: S, problem: &'a Problem, progress: &'a Progress) -> Self {
        Self {
            problem,
            progress,
            relaxation: Relaxation::new(simd, problem),
            bound: f64::NEG_INFINITY,
            best: Attempt::of(as_kept(problem)),
            attempts_made: 0,
        }
    }

    fn solve(mut self, known: Option<Vec<PersonRoster>>) -> Result<Solution> {
        if let Some(rosters) = known {
            self.consider(Attempt::of(SearchState::new(self.problem, rosters)));
        }
        for (index, round) in ROUNDS.iter().enumerate() {
            let is_affordable = index * round.steps * self.problem.size() <= MAX_WORK;
            if self.is_within(round.gap) || !is_affordable {
                break;
            }
            self.prove(round)?;
            if self.is_within(round.gap) {
                break;
            }
            let has_improved = self.attempt(round)?;
            if !has_improved && self.is_within(CLOSE_ENOUGH) {
                break;
            }
        }
        let mut state = self.best.state;
        polish::settle(&mut state);
        even_out::even_out(&mut state, self.progress)?;
        Ok(Solution {
            rosters: state.into_rosters(),
            bound: self.bound,
        })
    }

    fn prove(&mut self, round: &Round) -> Result<()> {
        for _ in 0..round.runs {
            self.relaxation.run(RUN, self.progress)?;
        }
        self.bound = self.bound.max(lower_bound(self.problem, &self.relaxation));
        Ok(())
    }

    /// Says whether a better roster was found.
    fn attempt(&mut self, round: &Round) -> Result<bool> {
        let first_seed = self.attempts_made;
        self.attempts_made += round.heats.len();
        let attempts = round.heats.par_iter().enumerate().map(|(index, &heat)| {
            let mut rng = MoveSampler::new(first_seed + index);
            let relaxation = self.relaxation.clone();
            let mut state = dive(
                self.problem,
                relaxation,
                round.steps,
                &mut rng,
                self.progress,
            )?;
            polish::anneal(&mut state, heat, round.sweeps, &mut rng, self.progress)?;
            Ok(Attempt::of(state))
        });
        let before = self.best.total;
        for attempt in attempts.collect::<Result<Vec<Attempt>>>()? {
            self.consider(attempt);
        }
        Ok(self.best.total < before)
    }

    fn consider(&mut self, attempt: Attempt<'a>) {
        if attempt.total < self.best.total {
            self.best = attempt;
        }
    }

    /// The share is of the money alone, however large the penalty for a shortfall is.
    fn is_within(&self, share: f64) -> bool {
        let money = self.problem.money(self.best.state.rosters());
        let usual = self.problem.scale * self.problem.size() as f64 * USUAL_SHARE;
        money.is_finite() && self.best.total - self.bound <= share * money.max(usual)
    }
}

/// What is stored or pinned, and as much of a kept draft as is still feasible.
fn as_kept<'a>(problem: &'a Problem) -> SearchState<'a> {
    let mut state = SearchState::new(problem, problem.start());
    for (person, member) in problem.team.members.iter().enumerate() {
        for day in (problem.open_days[person] & problem.team.kept_days)
            .without(member.notified)
            .iter()
        {
            let change = [DaySlot {
                day,
                slot: member.kept.on(day),
            }];
            if state.cost_of(person, &change).is_finite() {
                state.apply(person, &change);
            }
        }
    }
    state
}

struct Attempt<'a> {
    state: SearchState<'a>,
    total: f64,
}

impl<'a> Attempt<'a> {
    fn of(state: SearchState<'a>) -> Self {
        Self {
            total: state.problem.total(state.rosters()),
            state,
        }
    }
}
