//! The month with people divisible: a linear program, whose solution guides the search and whose
//! prices prove the bound.
//!
//! It is solved by the primal-dual hybrid gradient method (Chambolle and Pock, 2011) with diagonal
//! steps, reflection and restarted Halpern averaging (Lu and Yang, 2024). With shares z, prices p,
//! costs c and constraints K, one step is
//!
//! ```text
//! z′ = clamp(z − τ·(c + Kᵀp))        p′ = prox(p + σ·K(2z′ − z))
//! ```
//!
//! It takes only sums and comparisons, so eight people go through it side by side.

mod batch;
mod cell_prices;
mod iterate;
mod share;
mod tracks;

use std::array;

use fearless_simd::f32x8;

use super::problem::{ByCell, Problem};
use super::sampler::MoveSampler;
use crate::model::{ByRole, Role};
use crate::numerics::vector::prelude::*;
use crate::progress::{Progress, Result};
use crate::roster::day_set::DAYS;
use crate::roster::person_roster::Slot;
use crate::roster::rules::Inequality;
use batch::PeopleBatch;
pub use cell_prices::CellPrices;
use cell_prices::CellState;
use iterate::{Distance, StepWeights};

/// As shares of the problem's scale.
const FIRST_BALANCE: f64 = 0.1;
const BALANCE_LIMITS: [f64; 2] = [1e-3, 30.0];
/// How much a service-day's counts weigh in the step sizes, against one of a person's rules.
const COUNT_WEIGHT: f32 = 1.5;

/// The state of the method.
#[derive(Clone)]
pub struct Relaxation<'a, S: Simd> {
    simd: S,
    problem: &'a Problem<'a>,
    batches: Vec<PeopleBatch<S>>,
    cells: ByCell<CellState>,
    /// In money: how much larger the steps of prices are than those of shares.
    balance: f32,
}

/// A rule's inequality for one person, and what the solution pays for a unit of it.
#[derive(Clone, Copy)]
pub struct PricedInequality {
    pub inequality: Inequality,
    pub price: f64,
}

impl<'a, S: Simd> Relaxation<'a, S> {
    pub fn new(simd: S, problem: &'a Problem) -> Self {
        let people = problem.people();
        let firsts = (0..people).step_by(LANES);
        let batches: Vec<PeopleBatch<S>> = firsts
            .map(|first| PeopleBatch::new(simd, problem, first..people.min(first + LANES)))
            .collect();
        let mut candidates = vec![[f32x8::splat(simd, 0.0); DAYS]; problem.team.slots().len()];
        for batch in &batches {
            batch.count_candidates(&mut candidates);
        }
        let cells = problem.cells.iter().enumerate().map(|(service, days)| {
            array::from_fn(|day| CellState::new(&days[day], by_role(&candidates, service, day)))
        });
        Self {
            simd,
            problem,
            batches,
            cells: cells.collect(),
            balance: (FIRST_BALANCE * problem.scale) as f32,
        }
    }

    /// Takes so many steps from a fresh anchor.
    pub fn run(&mut self, steps: usize, progress: &Progress) -> Result<()> {
        progress.check()?;
        vectorised!(@within self.simd => self.take_steps(steps));
        Ok(())
    }

    #[inline(always)]
    fn take_steps(&mut self, steps: usize) {
        let empty = [f32x8::splat(self.simd, 0.0); DAYS];
        let slots = self.problem.team.slots().len();
        let mut charges = vec![[0.0; DAYS]; slots];
        let mut filled = vec![empty; slots];
        for step in 0..steps {
            let blend = StepWeights::of_step(step, steps);
            self.charge_slots(&mut charges);
            filled.fill(empty);
            for batch in &mut self.batches {
                batch.step(&charges, &mut filled, self.balance, blend);
            }
            for (service, days) in self.cells.iter_mut().enumerate() {
                for (day, cell) in days.iter_mut().enumerate() {
                    if cell.is_open() {
                        cell.step(by_role(&filled, service, day), self.balance, blend);
                    }
                }
            }
        }
        let mut moved = Distance::default();
        for batch in &mut self.batches {
            batch.restart(&mut moved);
        }
        for cell in self.cells.iter_mut().flatten() {
            cell.restart(&mut moved);
        }
        let [least, most] = BALANCE_LIMITS.map(|share| (share * self.problem.scale) as f32);
        self.balance = moved.rebalance(self.balance).clamp(least, most);
    }

    /// Adds `strength`, in money, to the pull on each share of ½, and less on those nearer to 0 or
    /// 1. Gives Σ 4z(1 − z), which is how many shares are undecided.
    pub fn pull_apart(&mut self, strength: f64, rng: &mut MoveSampler) -> f32 {
        let pull = |batch: &mut PeopleBatch<S>| vectorised!(@within self.simd => batch.pull_apart(strength as f32, rng));
        self.batches.iter_mut().map(pull).sum()
    }

    /// How much of a slot a person has on a day, from 0 to 1.
    pub fn share(&self, person: usize, day: usize, slot: Slot) -> f32 {
        self.batches[person / LANES].share(person % LANES, day, slot)
    }

    pub fn inequalities(&self, person: usize) -> impl Iterator<Item = PricedInequality> {
        self.batches[person / LANES].inequalities(person % LANES)
    }

    pub fn cell_prices(&self, service: usize, day: usize) -> CellPrices {
        self.cells[service][day].prices()
    }

    /// Whether anyone has a choice about a service-day.
    pub fn is_open(&self, service: usize, day: usize) -> bool {
        self.cells[service][day].is_open()
    }

    fn charge_slots(&self, charges: &mut [[f32; DAYS]]) {
        for (service, days) in self.cells.iter().enumerate() {
            for (day, cell) in days.iter().enumerate() {
                for role in Role::BOTH {
                    charges[Slot::new(service, role).index()][day] = cell.charge(role);
                }
            }
        }
    }
}

/// Not `reduce_sum`, whose other order of rounding would give a department another draft.
#[inline(always)]
fn sum_of_lanes<S: Simd>(lanes: f32x8<S>) -> f32 {
    let [a, b, c, d, e, f, g, h] = lanes.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

fn by_role<S: Simd>(by_slot: &[[f32x8<S>; DAYS]], service: usize, day: usize) -> ByRole<f32> {
    ByRole::from_fn(|role| sum_of_lanes(by_slot[Slot::new(service, role).index()][day]))
}
