//! Eight people's side of the relaxation, one in each lane of a vector.

use std::ops::Range;

use fearless_simd::f32x8;

use super::iterate::{Distance, Iterate, StepWeights};
use super::share::SlotShare;
use super::tracks::Tracks;
use super::{COUNT_WEIGHT, PricedInequality, sum_of_lanes};
use crate::numerics::vector::prelude::*;
use crate::roster::day_set::DAYS;
use crate::roster::person_roster::Slot;
use crate::roster::rules::{Inequalities, Inequality, Track, TrackSum, inequalities_of};
use crate::roster::solver::problem::Problem;
use crate::roster::solver::sampler::MoveSampler;

/// A slot enters this many of its service-day's prices.
const COUNTS_OF_A_SLOT: f32 = 3.0;

#[derive(Clone)]
pub struct PeopleBatch<S: Simd> {
    simd: S,
    /// One for each slot that any of them may have, and one for their weekends.
    columns: Vec<BatchColumn<S>>,
    rows: Vec<BatchRow<S>>,
    /// For each lane, its inequalities.
    stated: Vec<Vec<Stated>>,
}

#[derive(Clone)]
struct BatchColumn<S: Simd> {
    /// Off for the weekends, which no service-day counts.
    slot: Slot,
    track: Track,
    shares: Vec<SlotShare<S>>,
}

/// The inequalities of one shape. A lane that has none keeps a price of 0.
#[derive(Clone)]
struct BatchRow<S: Simd> {
    plus: TrackSum,
    minus: TrackSum,
    most: f32x8<S>,
    highest_price: f32x8<S>,
    price: Iterate<f32x8<S>>,
    step: f32x8<S>,
}

#[derive(Clone, Copy)]
struct Stated {
    inequality: Inequality,
    row: usize,
}

impl<S: Simd> PeopleBatch<S> {
    pub fn new(simd: S, problem: &Problem, people: Range<usize>) -> Self {
        let team = problem.team;
        let of_slot = |slot| BatchColumn::new(simd, problem, people.clone(), slot);
        let weekends = BatchColumn {
            slot: Slot::OFF,
            track: Track::Weekend,
            shares: vec![SlotShare::new(simd, 1.0); team.weekends.len()],
        };
        let mut batch = Self {
            simd,
            columns: team.slots().filter_map(of_slot).chain([weekends]).collect(),
            rows: Vec::new(),
            stated: Vec::new(),
        };
        for person in people {
            let mut inequalities = inequalities_of(team.context(person));
            for day in problem.open_days[person].iter() {
                inequalities.at_most(Track::Busy.at(day), 1);
            }
            batch.add_lane(inequalities);
        }
        batch.size_steps();
        batch
    }

    /// Adds those who may or may not have each slot on each day.
    pub fn count_candidates(&self, candidates: &mut [[f32x8<S>; DAYS]]) {
        for BatchColumn { slot, shares, .. } in &self.columns {
            for (count, share) in candidates[slot.index()].iter_mut().zip(shares) {
                *count += share.freedom();
            }
        }
    }

    /// Takes one step at the `charges` for each slot and day, and adds its reflected shares to
    /// `filled`.
    #[inline(always)]
    pub fn step(
        &mut self,
        charges: &[[f32; DAYS]],
        filled: &mut [[f32x8<S>; DAYS]],
        balance: f32,
        blend: StepWeights,
    ) {
        let mut prices = Tracks::zero(self.simd);
        for row in &self.rows {
            prices.mark(row.plus, row.price.now);
            if row.minus != TrackSum::NOTHING {
                prices.mark(row.minus, -row.price.now);
            }
        }
        prices.spread_out();

        let pace = 1.0 / balance;
        let mut used = Tracks::zero(self.simd);
        for column in &mut self.columns {
            let prices = &prices[column.track];
            let charges = &charges[column.slot.index()];
            let filled = &mut filled[column.slot.index()];
            let used = &mut used[column.track];
            for (day, share) in (0..DAYS).zip(&mut column.shares) {
                let reflected = share.step(prices[day] + charges[day], pace, blend);
                filled[day] += reflected;
                used[day] += reflected;
            }
        }
        used.total_up();

        for row in &mut self.rows {
            let mut excess = used.sum(row.plus) - row.most;
            if row.minus != TrackSum::NOTHING {
                excess -= used.sum(row.minus);
            }
            let stepped = row.price.now + row.step * balance * excess;
            let allowed = stepped.max(0.0).min(row.highest_price);
            row.price.advance(allowed, blend);
        }
    }

    #[inline(always)]
    pub fn pull_apart(&mut self, strength: f32, rng: &mut MoveSampler) -> f32 {
        let mut undecided = f32x8::splat(self.simd, 0.0);
        for column in &mut self.columns {
            for share in &mut column.shares {
                let own = share.pull_apart(strength, rng);
                if !column.slot.is_off() {
                    undecided += own;
                }
            }
        }
        sum_of_lanes(undecided)
    }

    #[inline(always)]
    pub fn restart(&mut self, moved: &mut Distance) {
        for column in &mut self.columns {
            for share in &mut column.shares {
                let distance = share.value.restart();
                moved.of_shares += sum_of_lanes(distance * distance / share.step);
            }
        }
        for row in &mut self.rows {
            let distance = row.price.restart();
            moved.of_prices += sum_of_lanes(distance * distance / row.step);
        }
    }

    /// 0 for the slot that is off.
    pub fn share(&self, lane: usize, day: usize, slot: Slot) -> f32 {
        let mut columns = self.columns.iter().filter(|column| !column.slot.is_off());
        let column = columns.find(|column| column.slot == slot);
        column.map_or(0.0, |column| column.shares[day].value.now[lane])
    }

    pub fn inequalities(&self, lane: usize) -> impl Iterator<Item = PricedInequality> {
        self.stated[lane]
            .iter()
            .map(move |&Stated { inequality, row }| {
                let price = f64::from(self.rows[row].price.now[lane]);
                PricedInequality {
                    inequality,
                    price: price.clamp(0.0, inequality.price),
                }
            })
    }

    fn add_lane(&mut self, inequalities: Inequalities) {
        let lane = self.stated.len();
        let mut stated = Vec::new();
        for inequality in inequalities.0 {
            let Inequality { plus, minus, .. } = inequality;
            let is_free = |row: &BatchRow<S>| {
                row.plus == plus && row.minus == minus && row.highest_price[lane] == 0.0
            };
            let row = self.rows.iter().position(is_free).unwrap_or_else(|| {
                self.rows.push(BatchRow::new(self.simd, plus, minus));
                self.rows.len() - 1
            });
            self.rows[row].most[lane] = inequality.most as f32;
            self.rows[row].highest_price[lane] = inequality.price as f32;
            stated.push(Stated { inequality, row });
        }
        self.stated.push(stated);
    }

    /// σ = 1/(the free shares in a row), and τ = 1/(the weights of the rows that hold a share).
    fn size_steps(&mut self) {
        let mut free = Tracks::zero(self.simd);
        for column in &self.columns {
            for (count, share) in free[column.track].iter_mut().zip(&column.shares) {
                *count += share.freedom();
            }
        }
        free.total_up();
        let mut weights = Tracks::zero(self.simd);
        for row in &mut self.rows {
            let shares = free.sum(row.plus) + free.sum(row.minus);
            row.step = 1.0 / shares.max(1.0);
            let is_stated = row.highest_price.ceil().min(1.0);
            weights.mark(row.plus, is_stated);
            weights.mark(row.minus, is_stated);
        }
        weights.spread_out();
        for column in &mut self.columns {
            let of_counts = column
                .slot
                .position()
                .map_or(0.0, |_| COUNTS_OF_A_SLOT * COUNT_WEIGHT);
            for (share, &of_rows) in column.shares.iter_mut().zip(&weights[column.track]) {
                share.step = 1.0 / (of_rows + of_counts).max(1.0);
            }
        }
    }
}

impl<S: Simd> BatchColumn<S> {
    /// `None` for off, and where none of `people` may ever have `slot`.
    fn new(simd: S, problem: &Problem, people: Range<usize>, slot: Slot) -> Option<Self> {
        let track = Track::of(slot.role()?);
        let mut shares = vec![SlotShare::new(simd, 0.0); problem.team.days];
        let mut is_possible = false;
        for (lane, person) in people.enumerate() {
            for (day, share) in shares.iter_mut().enumerate() {
                let price = problem.day_price(person, day, slot);
                if price.is_infinite() {
                    continue;
                }
                is_possible = true;
                if problem.open_days[person].contains(day) {
                    share.allow(lane, price - problem.day_price(person, day, Slot::OFF));
                } else {
                    share.fix(lane);
                }
            }
        }
        is_possible.then_some(Self {
            slot,
            track,
            shares,
        })
    }
}

impl<S: Simd> BatchRow<S> {
    fn new(simd: S, plus: TrackSum, minus: TrackSum) -> Self {
        let zero = f32x8::splat(simd, 0.0);
        Self {
            plus,
            minus,
            most: zero,
            highest_price: zero,
            price: Iterate::at(zero),
            step: zero + 1.0,
        }
    }
}
