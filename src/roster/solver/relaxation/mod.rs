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

use wide::f32x8;

use super::problem::{ByCell, Problem};
use super::sampler::MoveSampler;
use crate::error::Result;
use crate::model::{ByRole, Role};
use crate::progress::Progress;
use crate::roster::day_set::DAYS;
use crate::roster::person_roster::Slot;
use crate::roster::rules::Inequality;
use batch::{LANES, PeopleBatch};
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
pub struct Relaxation<'a> {
    problem: &'a Problem<'a>,
    batches: Vec<PeopleBatch>,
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

impl<'a> Relaxation<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let people = problem.people();
        let firsts = (0..people).step_by(LANES);
        let batches: Vec<PeopleBatch> = firsts
            .map(|first| PeopleBatch::new(problem, first..people.min(first + LANES)))
            .collect();
        let mut candidates = vec![[f32x8::ZERO; DAYS]; problem.team.slots().len()];
        for batch in &batches {
            batch.count_candidates(&mut candidates);
        }
        let cells = problem.cells.iter().enumerate().map(|(service, days)| {
            array::from_fn(|day| CellState::new(&days[day], by_role(&candidates, service, day)))
        });
        Self {
            problem,
            batches,
            cells: cells.collect(),
            balance: (FIRST_BALANCE * problem.scale) as f32,
        }
    }

    /// Takes so many steps from a fresh anchor.
    pub fn run(&mut self, steps: usize, progress: &Progress) -> Result<()> {
        progress.check()?;
        let slots = self.problem.team.slots().len();
        let mut charges = vec![[0.0; DAYS]; slots];
        let mut filled = vec![[f32x8::ZERO; DAYS]; slots];
        for step in 0..steps {
            let blend = StepWeights::of_step(step, steps);
            self.charge_slots(&mut charges);
            filled.fill([f32x8::ZERO; DAYS]);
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
        Ok(())
    }

    /// Adds `strength`, in money, to the pull on each share of ½, and less on those nearer to 0 or
    /// 1. Gives Σ 4z(1 − z), which is how many shares are undecided.
    pub fn pull_apart(&mut self, strength: f64, rng: &mut MoveSampler) -> f32 {
        let batches = self.batches.iter_mut();
        batches
            .map(|batch| batch.pull_apart(strength as f32, rng))
            .sum()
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

/// Adds the lanes in one fixed order, which `reduce_add` does not promise on every processor.
fn sum_of_lanes(lanes: f32x8) -> f32 {
    let [a, b, c, d, e, f, g, h] = lanes.to_array();
    ((a + e) + (c + g)) + ((b + f) + (d + h))
}

fn by_role(by_slot: &[[f32x8; DAYS]], service: usize, day: usize) -> ByRole<f32> {
    ByRole::from_fn(|role| sum_of_lanes(by_slot[Slot::new(service, role).index()][day]))
}
