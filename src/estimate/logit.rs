//! The likelihood of the recorded calls at one threshold, and the [`LogitFit`] that maximises it.

use std::ops::Range;

use nalgebra::{Matrix3, Vector3};

use super::decisions::{PastCall, PastCalls};
use super::features::{FEATURES, Features, Weights, features};
use super::fit::{LogitFit, Noise, fee_equals_overtime};
use crate::model::Costs;
use crate::numerics::newton::{NEGLIGIBLE_GAIN, QuadraticModel};
use crate::numerics::vector::prelude::*;
use crate::numerics::vector::{self};

/// Each cost, and the noise, at one call fee.
pub const START: Weights = Vector3::new(1.0, 1.0, 1.0);

/// The row and the column of each entry in the upper triangle of f·fᵀ.
const PAIRS: [(usize, usize); 6] = [(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)];

/// f(z) − f(chosen) for a call that was not made, in each decision of a group.
pub type Alternative = [Pack; FEATURES];

pub struct Logit {
    threshold: u32,
    identifies_noise: bool,
    dates: usize,
    /// One group's after another's.
    others: Vec<Alternative>,
    groups: Vec<CallGroup>,
}

/// Up to eight decisions with equally many backups, one in each lane.
struct CallGroup {
    /// Counted from 0. A spare lane has none.
    dates: arrayvec::ArrayVec<usize, LANES>,
    others: Range<usize>,
}

type Dated<'a> = (usize, &'a PastCall);

impl Logit {
    pub fn new(decisions: &PastCalls, threshold: u32) -> Self {
        let mut dated: Vec<Dated> = decisions.with_date_numbers().collect();
        let mut logit = Self {
            threshold,
            identifies_noise: threshold > 0 && !fee_equals_overtime(&decisions.costs),
            dates: dated.last().map_or(0, |(date, _)| date + 1),
            others: Vec::new(),
            groups: Vec::new(),
        };
        let backups = |(_, decision): &Dated| decision.staffing.on_call;
        dated.sort_by_key(backups);
        for alike in dated.chunk_by(|one, next| backups(one) == backups(next)) {
            for members in alike.chunks(LANES) {
                logit.add_group(members, backups(&alike[0]), &decisions.costs);
            }
        }
        logit
    }

    fn add_group(&mut self, members: &[Dated], backups: u32, costs: &Costs) {
        let others = self.others.len()..self.others.len() + backups as usize;
        self.others.resize(others.end, Alternative::default());
        for (lane, (_, decision)) in members.iter().enumerate() {
            let features = |call| features(decision, call, self.threshold, costs);
            let chosen = features(decision.called);
            for (index, other) in (0..).zip(&mut self.others[others.clone()]) {
                let call = index + u32::from(index >= decision.called);
                let difference = features(call) - chosen;
                for (pack, feature) in other.iter_mut().zip(difference.as_slice()) {
                    pack[lane] = *feature;
                }
            }
        }
        self.groups.push(CallGroup {
            dates: members.iter().map(|(date, _)| *date).collect(),
            others,
        });
    }

    pub fn identifies_noise(&self) -> bool {
        self.identifies_noise
    }

    pub fn dates(&self) -> usize {
        self.dates
    }

    /// Each group's dates, lane by lane, and its alternatives.
    pub fn groups(&self) -> impl Iterator<Item = (&[usize], &[Alternative])> {
        let groups = self.groups.iter();
        groups.map(|group| (&group.dates[..], &self.others[group.others.clone()]))
    }

    pub fn fit(&self, noise: Noise, start: Weights) -> LogitFit {
        self.fit_counted(&vec![1; self.dates], noise, start, NEGLIGIBLE_GAIN)
    }

    /// The likeliest weights with each date counted so many times, to within that `tolerance` of
    /// log-likelihood.
    pub fn fit_counted(
        &self,
        counts: &[u32],
        noise: Noise,
        start: Weights,
        tolerance: f64,
    ) -> LogitFit {
        LogitFit::maximize(
            self.threshold,
            noise,
            start,
            tolerance,
            self.counted(counts),
        )
    }

    /// The log-likelihood, as a function of the weights.
    pub fn on_all_dates(&self) -> impl Fn(Weights) -> QuadraticModel {
        self.counted(&vec![1; self.dates])
    }

    fn counted(&self, counts: &[u32]) -> impl Fn(Weights) -> QuadraticModel + use<'_> {
        let mut by_group = vec![Pack::default(); self.groups.len()];
        for (of_group, group) in by_group.iter_mut().zip(&self.groups) {
            for (count, &date) in of_group.iter_mut().zip(&group.dates) {
                *count = counts[date].into();
            }
        }
        move |weights| vectorised!(simd => self.evaluate(simd, weights, &by_group))
    }

    /// Σ −count·log Σ_z exp(−θ·(f(z) − f(chosen))), with its derivatives: the means of the features
    /// under the model add up to the gradient, and their covariances to the information.
    #[inline(always)]
    fn evaluate<S: Simd>(&self, simd: S, weights: Weights, counts: &[Pack]) -> QuadraticModel {
        let mut value = splat(simd, 0.0);
        let mut sums = FeatureMoments::zero(simd);
        for (group, count) in self.groups.iter().zip(counts) {
            let others = &self.others[group.others.clone()];
            let odds = Odds::new(simd, weights, others);
            let mut total = odds.of_chosen();
            let mut of_call = FeatureMoments::zero(simd);
            for other in others {
                let odds = odds.of(other);
                total += odds;
                of_call.add(&load_features(simd, other), odds);
            }
            let count = load(simd, count);
            value -= count * odds.log_of(total);
            sums.add_central(&of_call, total, count);
        }

        let mut local = QuadraticModel {
            value: value.reduce_sum(),
            gradient: Vector3::zeros(),
            information: Matrix3::zeros(),
        };
        for (feature, sum) in sums.first.into_iter().enumerate() {
            local.gradient[feature] = sum.reduce_sum();
        }
        for ((row, column), sum) in PAIRS.into_iter().zip(sums.second) {
            local.information[(row, column)] = sum.reduce_sum();
            local.information[(column, row)] = sum.reduce_sum();
        }
        local
    }
}

#[inline(always)]
pub fn load_features<S: Simd>(
    simd: S,
    [first, second, third]: &Alternative,
) -> [Lanes<S>; FEATURES] {
    [load(simd, first), load(simd, second), load(simd, third)]
}

pub fn features_in(other: &Alternative, lane: usize) -> Features {
    Features::from(other.each_ref().map(|pack| pack[lane]))
}

/// exp(−θ·f(z)) for a group's calls, each over that of the likeliest, so that none can overflow.
pub struct Odds<S: Simd> {
    weights: Weights,
    /// The least θ·(f(z) − f(chosen)), which is 0 for the chosen call itself.
    least_cost: Lanes<S>,
}

impl<S: Simd> Odds<S> {
    #[inline(always)]
    pub fn new(simd: S, weights: Weights, others: &[Alternative]) -> Self {
        let mut odds = Self {
            weights,
            least_cost: splat(simd, 0.0),
        };
        for other in others {
            odds.least_cost = odds.least_cost.min(odds.cost(other));
        }
        odds
    }

    #[inline(always)]
    pub fn of_chosen(&self) -> Lanes<S> {
        vector::exp(self.least_cost)
    }

    #[inline(always)]
    pub fn of(&self, other: &Alternative) -> Lanes<S> {
        vector::exp(self.least_cost - self.cost(other))
    }

    /// The logarithm of some `odds` over those of the chosen call.
    #[inline(always)]
    pub fn log_of(&self, odds: Lanes<S>) -> Lanes<S> {
        vector::ln(odds) - self.least_cost
    }

    #[inline(always)]
    fn cost(&self, other: &Alternative) -> Lanes<S> {
        let [first, second, third] = load_features(self.least_cost.simd, other);
        first * self.weights.x + second * self.weights.y + third * self.weights.z
    }
}

/// Weighted sums of f, and of f·fᵀ by [`PAIRS`].
struct FeatureMoments<S: Simd> {
    first: [Lanes<S>; FEATURES],
    second: [Lanes<S>; PAIRS.len()],
}

impl<S: Simd> FeatureMoments<S> {
    #[inline(always)]
    fn zero(simd: S) -> Self {
        Self {
            first: [splat(simd, 0.0); FEATURES],
            second: [splat(simd, 0.0); PAIRS.len()],
        }
    }

    #[inline(always)]
    fn add(&mut self, features: &[Lanes<S>; FEATURES], weight: Lanes<S>) {
        for (sum, &feature) in self.first.iter_mut().zip(features) {
            *sum += weight * feature;
        }
        for (sum, &(row, column)) in self.second.iter_mut().zip(&PAIRS) {
            *sum += weight * features[row] * features[column];
        }
    }

    /// Adds the mean and the covariance of `sums` of that `total` weight, `count` times.
    #[inline(always)]
    fn add_central(&mut self, sums: &Self, total: Lanes<S>, count: Lanes<S>) {
        let scale = 1.0 / total;
        let share = count * scale;
        for (sum, &term) in self.first.iter_mut().zip(&sums.first) {
            *sum += share * term;
        }
        for (pair, &(row, column)) in PAIRS.iter().enumerate() {
            let of_means = sums.first[row] * scale * sums.first[column];
            self.second[pair] += share * (sums.second[pair] - of_means);
        }
    }
}
