//! A planner who picks z with probability ∝ exp(−U(z) / noise), and what the fitted weights say in
//! money.

use super::decisions::{PastCall, PastCalls};
use super::features::{IDLE, PAID, UNCALLED, Weights, features};
use crate::model::{Costs, NoiseProblem};
use crate::numerics::newton::{Bounds, QuadraticModel, SHORT_STEP};

/// Noise above this many call fees is taken for no information at all.
const MAX_NOISE: f64 = 20.0;
/// No cost per person or per shift is believed above this many call fees, or shifts of overtime if
/// those are dearer.
const MAX_COST: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noise {
    Paper,
    Estimated,
}

#[derive(Clone, Debug)]
pub struct LogitFit {
    pub threshold: u32,
    pub noise: Noise,
    pub weights: Weights,
    pub log_likelihood: f64,
    pub bounded: Bounded,
}

/// For each feature, whether the likelihood has a maximum in its weight.
#[derive(Clone, Copy, Debug)]
pub struct Bounded {
    pub uncalled: bool,
    pub idle: bool,
    pub paid: bool,
}

/// In money. Each is infinite where the data set it no bound.
#[derive(Clone, Copy)]
pub struct FittedCosts {
    /// For a person.
    pub not_called: f64,
    /// For an hour.
    pub idle: f64,
    pub noise: f64,
}

impl LogitFit {
    /// Maximizes a log-likelihood from `start`, to within that `tolerance` of it.
    pub fn maximize(
        threshold: u32,
        noise: Noise,
        start: Weights,
        tolerance: f64,
        evaluate: impl Fn(Weights) -> QuadraticModel,
    ) -> Self {
        /// With less curvature than this, the likelihood counts as flat.
        const FLAT: f64 = 1e-6;
        // No cost is negative, and money has a positive weight, since the others are divided by it.
        let (least, most) = match noise {
            Noise::Paper => (1.0, 1.0),
            Noise::Estimated => (1e-3, f64::INFINITY),
        };
        let bounds = Bounds {
            least: Weights::new(0.0, 0.0, least),
            most: Weights::new(f64::INFINITY, f64::INFINITY, most),
        };
        let found = bounds.maximize(start, tolerance, evaluate);
        let is_bounded = |index: usize| {
            let is_curved = found.model.information[(index, index)] > FLAT;
            found.last_step[index].abs() < SHORT_STEP && (is_curved || bounds.is_fixed(index))
        };
        Self {
            threshold,
            noise,
            weights: found.refined,
            log_likelihood: found.model.value,
            bounded: Bounded {
                uncalled: is_bounded(UNCALLED),
                idle: is_bounded(IDLE),
                paid: is_bounded(PAID),
            },
        }
    }
    pub fn is_finite(&self) -> bool {
        self.bounded.uncalled && self.bounded.idle && self.bounded.paid
    }

    /// Each weight over that of the money paid is a cost in call fees.
    pub fn hidden_costs(&self, costs: &Costs) -> FittedCosts {
        let overtime_shift_in_fees = costs.shift_hours * costs.overtime / costs.call;
        let most_fees = MAX_COST * overtime_shift_in_fees.max(1.0);
        let in_fees = |weight: f64, is_bounded: bool| {
            let fees = weight / self.weights[PAID];
            let is_known = is_bounded && self.bounded.paid && fees < most_fees;
            if is_known { fees } else { f64::INFINITY }
        };
        let person = in_fees(self.weights[UNCALLED], self.bounded.uncalled);
        let idle_shift = in_fees(self.weights[IDLE], self.bounded.idle);
        let noise = in_fees(1.0, self.bounded.paid);
        FittedCosts {
            not_called: person * costs.call,
            idle: idle_shift * (costs.call / costs.shift_hours),
            noise: noise * costs.call,
        }
    }

    pub fn noise_problem(&self, decisions: &PastCalls) -> Option<NoiseProblem> {
        match self.noise {
            Noise::Paper if fee_equals_overtime(&decisions.costs) => {
                Some(NoiseProblem::FeeEqualsOvertime)
            }
            Noise::Paper => Some(NoiseProblem::NoThreshold),
            Noise::Estimated if self.weights[PAID] < 1.0 / MAX_NOISE => Some(NoiseProblem::Erratic),
            Noise::Estimated => None,
        }
    }

    /// E\[z\] = Σ z·exp(−θ·f(z)) / Σ exp(−θ·f(z)), in people.
    pub fn mean_call(&self, decision: &PastCall, costs: &Costs) -> f64 {
        let least = self.cost_of(decision, self.predict(decision, costs), costs);
        let mut total_odds = 0.0;
        let mut weighted_calls = 0.0;
        for call in 0..=decision.staffing.on_call {
            let odds = (least - self.cost_of(decision, call, costs)).exp();
            total_odds += odds;
            weighted_calls += f64::from(call) * odds;
        }
        weighted_calls / total_odds
    }

    /// The likeliest z.
    pub fn predict(&self, decision: &PastCall, costs: &Costs) -> u32 {
        let mut likeliest = 0;
        let mut least = f64::INFINITY;
        for call in 0..decision.staffing.on_call + 1 {
            let cost = self.cost_of(decision, call, costs);
            if cost < least {
                likeliest = call;
                least = cost;
            }
        }
        likeliest
    }

    /// θ·f(z).
    fn cost_of(&self, decision: &PastCall, call: u32, costs: &Costs) -> f64 {
        features(decision, call, self.threshold, costs).dot(&self.weights)
    }
}

pub fn fee_equals_overtime(costs: &Costs) -> bool {
    /// As a share of the fee.
    const NEAR_ENOUGH: f64 = 1e-3;
    let overtime_shift = costs.shift_hours * costs.overtime;
    (costs.call - overtime_shift).abs() < NEAR_ENOUGH * costs.call
}
