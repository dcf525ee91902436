//! A service-day's side of the relaxation: a price for each count of people.

use std::ops::Add;

use enum_map::{EnumMap, enum_map};

use super::COUNT_WEIGHT;
use super::iterate::{Distance, Iterate, StepWeights};
use crate::model::{ByRole, Role};
use crate::roster::solver::cell::{CostCell, Count};

/// m moves as fast as this share of those who could be backups.
const EAGER_SHARE: f32 = 0.25;

/// In money for one more person. A slot that is wanted has a negative price.
#[derive(Clone, Copy, Default)]
pub struct CellPrices {
    pub counts: EnumMap<Count, f64>,
    /// Of y − m ≤ threshold.
    pub threshold: f64,
}

impl CellPrices {
    /// What a slot adds to the day's cost, at these prices.
    pub fn of_slot(&self, role: Role) -> f64 {
        price_of_slot(role, &self.counts, self.threshold)
    }
}

fn price_of_slot<T: Copy + Add<Output = T>>(
    role: Role,
    counts: &EnumMap<Count, T>,
    threshold: T,
) -> T {
    match role {
        Role::Duty => counts[Count::Duty] + counts[Count::Eager] + counts[Count::People],
        Role::Backup => counts[Count::Backup] + counts[Count::People] + threshold,
    }
}

#[derive(Clone)]
pub struct CellState {
    curves: EnumMap<Count, CurvePrice>,
    /// m, the backups beyond the threshold.
    eager: Iterate<f32>,
    eager_step: f32,
    most_eager: f32,
    not_called: f32,
    threshold: f32,
    threshold_price: Iterate<f32>,
    threshold_step: f32,
    is_open: bool,
}

/// The price of one count, which seeks the slope of its curve.
#[derive(Clone)]
struct CurvePrice {
    /// From k people to k + 1.
    slopes: Vec<f32>,
    price: Iterate<f32>,
    step: f32,
    /// Where the last step ended. The next is seldom far from it.
    kink: Kink,
}

/// A whole number of people, and the curve's slopes on either side. Beyond its ends they are
/// infinite.
#[derive(Clone, Copy)]
struct Kink {
    people: f32,
    slope_before: f32,
    slope_after: f32,
}

impl Kink {
    fn at(people: usize, slopes: &[f32]) -> Self {
        let before = people.checked_sub(1).map(|fewer| slopes[fewer]);
        Self {
            people: people as f32,
            slope_before: before.unwrap_or(f32::NEG_INFINITY),
            slope_after: slopes.get(people).copied().unwrap_or(f32::INFINITY),
        }
    }
}

impl CellState {
    /// `candidates` are those who may or may not have each role.
    pub fn new(cell: &CostCell, candidates: ByRole<f32>) -> Self {
        let duty = candidates[Role::Duty];
        let backups = candidates[Role::Backup];
        let eager = (EAGER_SHARE * backups).max(1.0);
        let terms = enum_map! {
            Count::Duty => duty,
            Count::Backup => backups,
            Count::Eager => duty + eager,
            Count::People => duty + backups,
        };
        let curve =
            |count, terms: f32| CurvePrice::new(&cell.curves[count], COUNT_WEIGHT / terms.max(1.0));
        Self {
            curves: terms.map(curve),
            eager: Iterate::default(),
            eager_step: eager / (2.0 * COUNT_WEIGHT),
            most_eager: cell.most(Count::Backup) as f32,
            not_called: cell.not_called as f32,
            threshold: cell.threshold as f32,
            threshold_price: Iterate::default(),
            threshold_step: COUNT_WEIGHT / (backups + eager),
            is_open: duty + backups > 0.0,
        }
    }

    /// Whether anyone has a choice about it.
    pub fn is_open(&self) -> bool {
        self.is_open
    }

    pub fn prices(&self) -> CellPrices {
        CellPrices {
            counts: EnumMap::from_fn(|count| self.curves[count].price.now.into()),
            threshold: self.threshold_price.now.into(),
        }
    }

    pub fn charge(&self, role: Role) -> f32 {
        let counts = EnumMap::from_fn(|count| self.curves[count].price.now);
        price_of_slot(role, &counts, self.threshold_price.now)
    }

    /// `filled` are the reflected head counts.
    pub fn step(&mut self, filled: ByRole<f32>, balance: f32, blend: StepWeights) {
        let duty = filled[Role::Duty];
        let backups = filled[Role::Backup];
        let slope =
            self.not_called + self.curves[Count::Eager].price.now - self.threshold_price.now;
        let stepped = self.eager.now - self.eager_step / balance * slope;
        let eager = self
            .eager
            .advance(stepped.clamp(0.0, self.most_eager), blend);

        self.curves[Count::Duty].step(duty, balance, blend);
        self.curves[Count::Backup].step(backups, balance, blend);
        self.curves[Count::Eager].step(duty + eager, balance, blend);
        self.curves[Count::People].step(duty + backups, balance, blend);
        let excess = backups - eager - self.threshold;
        let stepped = self.threshold_price.now + self.threshold_step * balance * excess;
        self.threshold_price.advance(stepped.max(0.0), blend);
    }

    pub fn restart(&mut self, moved: &mut Distance) {
        moved.of_shares += self.eager.restart().powi(2) / self.eager_step;
        moved.of_prices += self.threshold_price.restart().powi(2) / self.threshold_step;
        for curve in self.curves.values_mut() {
            moved.of_prices += curve.price.restart().powi(2) / curve.step;
        }
    }
}

impl CurvePrice {
    fn new(curve: &[f64], step: f32) -> Self {
        let slope = |pair: &[f64]| (pair[1] - pair[0]) as f32;
        let slopes: Vec<f32> = curve.windows(2).map(slope).collect();
        Self {
            kink: Kink::at(0, &slopes),
            slopes,
            price: Iterate::default(),
            step,
        }
    }

    /// Finds the point (t, p′) on the graph of the curve's slopes with p′ + σ·t = p + σ·`people`.
    fn step(&mut self, people: f32, balance: f32, blend: StepWeights) {
        let sigma = self.step * balance;
        let target = self.price.now + sigma * people;
        let mut at_the_kink = target - sigma * self.kink.people;
        while at_the_kink - sigma > self.kink.slope_after {
            self.kink = Kink::at(self.kink.people as usize + 1, &self.slopes);
            at_the_kink -= sigma;
        }
        while at_the_kink < self.kink.slope_before {
            self.kink = Kink::at(self.kink.people as usize - 1, &self.slopes);
            at_the_kink += sigma;
        }
        self.price
            .advance(at_the_kink.min(self.kink.slope_after), blend);
    }
}
