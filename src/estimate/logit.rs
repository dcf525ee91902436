//! Maximum likelihood for a planner who picks z with probability ∝ exp(−U(z) / noise).
//!
//! U(z) / noise = θ·f(z), with f = (people passed over beyond the threshold, idle shifts, money paid out / call) and
//! θ = (not_called, idle·h, call) / noise. The log-likelihood is concave in θ, so Newton's method finds its maximum.

use nalgebra::{Matrix3, Vector3};

use super::decisions::{Decision, Decisions};
use crate::model::Costs;

pub type Weights = Vector3<f64>;

pub const START: Weights = Vector3::new(1.0, 1.0, 1.0);
const FLOOR: Weights = Vector3::new(0.0, 0.0, 1e-3);
/// Noise above this many call fees is taken for no information at all.
const MOST_NOISE: f64 = 20.0;
/// No cost per person or per shift is believed above this many call fees, or shifts of overtime if those are dearer.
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
    bounded: [bool; 3],
}

impl Fit {
    pub fn is_finite(&self) -> bool {
        self.bounded.iter().all(|&bounded| bounded)
    }

    /// `not_called`, `idle` and the noise, in money. Each is infinite where the data set it no bound.
    pub fn money(&self, costs: &Costs) -> [f64; 3] {
        let in_fees = [self.weights.x, self.weights.y, 1.0].map(|weight| weight / self.weights.z);
        let units = [costs.call, costs.call / costs.shift_hours, costs.call];
        let most_fees = MOST_COST * (costs.shift_hours * costs.overtime / costs.call).max(1.0);
        std::array::from_fn(|index| {
            let known = self.bounded[index] && self.bounded[2] && in_fees[index] < most_fees;
            if known { in_fees[index] * units[index] } else { f64::INFINITY }
        })
    }

    /// Why the noise cannot be estimated, if it cannot.
    pub fn noise_trouble(&self, decisions: &Decisions) -> Option<&'static str> {
        if self.noise == Noise::Paper {
            Some(if fee_equals_overtime(&decisions.costs) {
                "a call costs just a shift of overtime"
            } else {
                "the likeliest threshold is 0"
            })
        } else {
            (self.weights.z < 1.0 / MOST_NOISE).then_some("they hardly follow the money at stake")
        }
    }

    /// The likeliest z.
    pub fn predict(&self, decision: &Decision, costs: &Costs) -> u32 {
        let utility = |call: &u32| self.weights.dot(&features(decision, *call, self.threshold, costs));
        (0..=decision.staffing.on_call).min_by(|one, other| utility(one).total_cmp(&utility(other))).unwrap_or(0)
    }
}

fn fee_equals_overtime(costs: &Costs) -> bool {
    (costs.call - costs.shift_hours * costs.overtime).abs() < 1e-3 * costs.call
}

fn features(decision: &Decision, call: u32, threshold: u32, costs: &Costs) -> Vector3<f64> {
    let (paid, idle_hours) = decision.options[call as usize];
    let passed_over = (decision.staffing.on_call - call).saturating_sub(threshold);
    Vector3::new(passed_over.into(), idle_hours / costs.shift_hours, paid / costs.call)
}

/// The likelihood at one threshold.
pub struct Logit {
    threshold: u32,
    identifies_noise: bool,
    /// f(z) − f(chosen) for every call that was not made, one decision after another.
    rivals: Vec<[f64; 3]>,
    /// Each decision's date, counted from 0, and the end of its rivals.
    decisions: Vec<(usize, usize)>,
}

/// The log-likelihood, its gradient, and minus its Hessian.
struct Local {
    value: f64,
    gradient: Vector3<f64>,
    information: Matrix3<f64>,
}

impl Logit {
    pub fn new(decisions: &Decisions, threshold: u32) -> Self {
        let identifies_noise = threshold > 0 && !fee_equals_overtime(&decisions.costs);
        let mut logit = Self { threshold, identifies_noise, rivals: Vec::new(), decisions: Vec::new() };
        for (date, decision) in
            decisions.by_date().enumerate().flat_map(|(date, rows)| rows.iter().map(move |row| (date, row)))
        {
            let of = |call| features(decision, call, threshold, &decisions.costs);
            let rivals = (0..=decision.staffing.on_call).filter(|&call| call != decision.called);
            logit.rivals.extend(rivals.map(|call| <[f64; 3]>::from(of(call) - of(decision.called))));
            logit.decisions.push((date, logit.rivals.len()));
        }
        logit
    }

    pub fn identifies_noise(&self) -> bool {
        self.identifies_noise
    }

    pub fn dates(&self) -> usize {
        self.decisions.last().map_or(0, |(date, _)| date + 1)
    }

    /// Maximises the likelihood with each date counted `counts` times, or once.
    pub fn fit(&self, noise: Noise, counts: Option<&[f64]>, start: Weights) -> Fit {
        // A resample's own likelihood is not reported, so it can stop one exact step sooner.
        let tolerance = if counts.is_some() { 1e-2 } else { 1e-9 };
        let (mut weights, mut here) = (start, self.evaluate(start, counts));
        let mut step = Vector3::zeros();
        for _ in 0..60 {
            step = bounded_newton_step(&here, weights, noise);
            let gain = step.dot(&here.gradient);
            // Where there is no maximum the gain dies away while the steps stay long.
            if gain < 1e-9 || (gain < tolerance && step.amax() < 0.02) {
                weights += step;
                break;
            }
            let trials = (0..30).map(|halvings| weights + step * 0.5_f64.powi(halvings));
            let mut trials = trials.map(|trial| (trial, self.evaluate(trial, counts)));
            let Some(better) = trials.find(|(_, there)| there.value > here.value) else { break };
            (weights, here) = better;
        }
        let informed = |index: usize| here.information[(index, index)] > 1e-6 || (index == 2 && noise == Noise::Paper);
        let bounded = std::array::from_fn(|index| step[index].abs() < 0.02 && informed(index));
        Fit { threshold: self.threshold, noise, weights: weights.sup(&FLOOR), log_likelihood: here.value, bounded }
    }

    /// Σ −log Σ_z exp(−θ·(f(z) − f(chosen))), whose derivatives are the mean and covariance of f under the model.
    fn evaluate(&self, weights: Weights, counts: Option<&[f64]>) -> Local {
        let utility = |rival: &[f64; 3]| -(weights.x * rival[0] + weights.y * rival[1] + weights.z * rival[2]);
        let (mut value, mut sums, mut first) = (0.0, [0.0; 9], 0);
        for &(date, end) in &self.decisions {
            let (rivals, count) =
                (&self.rivals[std::mem::replace(&mut first, end)..end], counts.map_or(1.0, |counts| counts[date]));
            if count == 0.0 {
                continue;
            }
            // Shifting by the largest exponent costs another exp, so it is done only where one could overflow.
            let largest = rivals.iter().map(utility).fold(0.0, |most, next| if next > most { next } else { most });
            let (shift, mut total) = if largest > 200.0 { (largest, (-largest).exp()) } else { (0.0, 1.0) };
            let mut moments = [0.0; 9];
            for rival @ [a, b, c] in rivals {
                let odds = (utility(rival) - shift).exp();
                total += odds;
                let terms = [*a, *b, *c, a * a, a * b, a * c, b * b, b * c, c * c];
                moments.iter_mut().zip(terms).for_each(|(moment, term)| *moment += odds * term);
            }
            let scale = 1.0 / total;
            let [a, b, c, aa, ab, ac, bb, bc, cc] = moments.map(|moment| moment * scale);
            let central = [a, b, c, aa - a * a, ab - a * b, ac - a * c, bb - b * b, bc - b * c, cc - c * c];
            sums.iter_mut().zip(central).for_each(|(sum, term)| *sum += count * term);
            value -= count * (shift + total.ln());
        }
        let [a, b, c, aa, ab, ac, bb, bc, cc] = sums;
        Local { value, gradient: Vector3::new(a, b, c), information: Matrix3::new(aa, ab, ac, ab, bb, bc, ac, bc, cc) }
    }
}

/// The step that maximises the quadratic model above [`FLOOR`], by trying each choice of weights to hold there.
fn bounded_newton_step(here: &Local, weights: Weights, noise: Noise) -> Vector3<f64> {
    let information = here.information + Matrix3::identity() * (1e-12 * (1.0 + here.information.trace()));
    let holding = |held: u8| {
        let (mut system, mut target) = (information, here.gradient);
        for index in (0..3).filter(|index| held >> index & 1 == 1) {
            system.set_row(index, &Matrix3::identity().row(index));
            target[index] = if index == 2 && noise == Noise::Paper { 0.0 } else { FLOOR[index] - weights[index] };
        }
        system.lu().solve(&target).filter(|step| (weights + step - FLOOR).min() > -1e-9)
    };
    let model = |step: &Vector3<f64>| step.dot(&(here.gradient - information * step / 2.0));
    let choices = if noise == Noise::Paper { 4..8 } else { 0..8 };
    let step = choices.filter_map(holding).max_by(|one, other| model(one).total_cmp(&model(other))).unwrap_or_default();
    // Far from the maximum the curvature can vanish, and the model's step with it becomes absurd.
    step.cap_magnitude(5.0 + weights.norm())
}
