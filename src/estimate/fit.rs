//! A planner who picks z with probability ∝ exp(−U(z) / noise), and what her fitted weights say in
//! money.
//!
//! U(z) / noise = θ·f(z), with f = (people passed over beyond the threshold, idle shifts, money
//! paid out / call) and θ = (not_called, idle·h, call) / noise.

use nalgebra::Vector3;

use super::decisions::{Decision, Decisions};
use crate::model::{Costs, NoiseTrouble};

pub type Weights = Vector3<f64>;

/// Noise above this many call fees is taken for no information at all.
const MOST_NOISE: f64 = 20.0;
/// No cost per person or per shift is believed above this many call fees, or shifts of overtime if
/// those are dearer.
const MOST_COST: f64 = 20.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Noise {
    /// Fixed at the call fee.
    Paper,
    Estimated,
}

#[derive(Clone, Debug)]
pub struct Fit {
    pub threshold: u32,
    pub noise: Noise,
    pub weights: Weights,
    pub log_likelihood: f64,
    /// For each weight, whether the likelihood has a maximum in it.
    pub bounded: [bool; 3],
}

impl Fit {
    pub fn is_finite(&self) -> bool {
        self.bounded.iter().all(|&bounded| bounded)
    }

    /// `not_called`, `idle` and the noise, in money. Each is infinite where the data set it no
    /// bound.
    pub fn money(&self, costs: &Costs) -> [f64; 3] {
        let in_fees = [self.weights.x, self.weights.y, 1.0].map(|weight| weight / self.weights.z);
        let units = [costs.call, costs.call / costs.shift_hours, costs.call];
        let most_fees = MOST_COST * (costs.shift_hours * costs.overtime / costs.call).max(1.0);
        std::array::from_fn(|index| {
            let known = self.bounded[index] && self.bounded[2] && in_fees[index] < most_fees;
            if known {
                in_fees[index] * units[index]
            } else {
                f64::INFINITY
            }
        })
    }

    /// Why the noise cannot be estimated, if it cannot.
    pub fn noise_trouble(&self, decisions: &Decisions) -> Option<NoiseTrouble> {
        if self.noise == Noise::Paper {
            Some(if fee_equals_overtime(&decisions.costs) {
                NoiseTrouble::FeeEqualsOvertime
            } else {
                NoiseTrouble::NoThreshold
            })
        } else {
            (self.weights.z < 1.0 / MOST_NOISE).then_some(NoiseTrouble::Erratic)
        }
    }

    /// E\[z\] = Σ z·exp(−u(z)) / Σ exp(−u(z)), in people.
    pub fn mean_call(&self, decision: &Decision, costs: &Costs) -> f64 {
        let utility = |call| {
            self.weights
                .dot(&features(decision, call, self.threshold, costs))
        };
        let least = utility(self.predict(decision, costs));
        let calls = 0..=decision.staffing.on_call;
        let odds = |call| (least - utility(call)).exp();
        let total: f64 = calls.clone().map(odds).sum();
        calls.map(|call| f64::from(call) * odds(call)).sum::<f64>() / total
    }

    /// The likeliest z.
    pub fn predict(&self, decision: &Decision, costs: &Costs) -> u32 {
        let utility = |call: &u32| {
            self.weights
                .dot(&features(decision, *call, self.threshold, costs))
        };
        (0..=decision.staffing.on_call)
            .min_by(|one, other| utility(one).total_cmp(&utility(other)))
            .unwrap_or(0)
    }
}

pub fn fee_equals_overtime(costs: &Costs) -> bool {
    (costs.call - costs.shift_hours * costs.overtime).abs() < 1e-3 * costs.call
}

pub fn features(decision: &Decision, call: u32, threshold: u32, costs: &Costs) -> Vector3<f64> {
    let (paid, idle_hours) = decision.options[call as usize];
    let passed_over = (decision.staffing.on_call - call).saturating_sub(threshold);
    Vector3::new(
        passed_over.into(),
        idle_hours / costs.shift_hours,
        paid / costs.call,
    )
}
