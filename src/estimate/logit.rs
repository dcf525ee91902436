//! Maximum likelihood for a planner who picks z with probability ∝ exp(−U(z) / noise).
//!
//! U(z) / noise = θ·f(z), with f = (people passed over beyond the threshold, idle shifts, money paid out / call) and
//! θ = (not_called, idle·h, call) / noise. The log-likelihood is concave in θ, so Newton's method finds its maximum.

use std::ops::Range;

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
    dates: usize,
    /// f(z) − f(chosen) for every call that was not made, one decision after another.
    rivals: Vec<[f64; 3]>,
    /// Shortest list first, so that the processor foresees the length of each inner loop.
    choices: Vec<Choice>,
}

/// One decision: its date, counted from 0, and its place in `rivals`.
struct Choice {
    date: usize,
    rivals: Range<usize>,
}

/// The gradient, and the upper triangle of minus the Hessian.
type Derivatives = [f64; 9];

/// The log-likelihood, its gradient, and minus its Hessian.
struct Local {
    value: f64,
    gradient: Vector3<f64>,
    information: Matrix3<f64>,
}

impl Local {
    fn new(value: f64, [a, b, c, aa, ab, ac, bb, bc, cc]: Derivatives) -> Self {
        Self { value, gradient: Vector3::new(a, b, c), information: Matrix3::new(aa, ab, ac, ab, bb, bc, ac, bc, cc) }
    }
}

impl Logit {
    pub fn new(decisions: &Decisions, threshold: u32) -> Self {
        let by_date = decisions.by_date().enumerate();
        let mut dated: Vec<_> = by_date.flat_map(|(date, rows)| rows.iter().map(move |row| (date, row))).collect();
        let dates = dated.last().map_or(0, |(date, _)| date + 1);
        dated.sort_by_key(|(_, decision)| decision.staffing.on_call);
        let (mut rivals, mut choices) = (Vec::new(), Vec::new());
        for (date, decision) in dated {
            let (of, first) = (|call| features(decision, call, threshold, &decisions.costs), rivals.len());
            let others = (0..=decision.staffing.on_call).filter(|&call| call != decision.called);
            rivals.extend(others.map(|call| <[f64; 3]>::from(of(call) - of(decision.called))));
            choices.push(Choice { date, rivals: first..rivals.len() });
        }
        let identifies_noise = threshold > 0 && !fee_equals_overtime(&decisions.costs);
        Self { threshold, identifies_noise, dates, rivals, choices }
    }

    pub fn identifies_noise(&self) -> bool {
        self.identifies_noise
    }

    pub fn dates(&self) -> usize {
        self.dates
    }

    pub fn fit(&self, noise: Noise, start: Weights) -> Fit {
        self.climb(noise, &self.choices.iter().map(|choice| (choice, 1.0)).collect::<Vec<_>>(), start, 1e-9)
    }

    /// A function that fits again with each date counted some number of times.
    ///
    /// Each date's derivatives at the `whole` fit are kept, so a resample's first Newton step needs no exponential.
    pub fn refitter(&self, whole: &Fit) -> impl Fn(&[u32]) -> Fit + Sync {
        let mut by_date = vec![Derivatives::default(); self.dates];
        for choice in &self.choices {
            add(&mut by_date[choice.date], 1.0, &self.term(choice, whole.weights).1);
        }
        move |counts| {
            let mut sums = Derivatives::default();
            by_date.iter().zip(counts).for_each(|(own, &count)| add(&mut sums, count.into(), own));
            let step = bounded_newton_step(&Local::new(0.0, sums), whole.weights, whole.noise);
            let start = if step.amax() < 1.0 { whole.weights + step } else { whole.weights };
            // A resample's own likelihood is not reported, so it can stop one exact step sooner.
            self.climb(whole.noise, &self.counted(counts), start, 1e-2)
        }
    }

    /// The choices whose dates were drawn. Those that were not are written over, which spares a branch on chance.
    fn counted(&self, counts: &[u32]) -> Vec<(&Choice, f64)> {
        let (mut counted, mut kept): (Vec<_>, _) = (self.choices.iter().map(|choice| (choice, 0.0)).collect(), 0);
        for choice in &self.choices {
            counted[kept] = (choice, counts[choice.date].into());
            kept += usize::from(counts[choice.date] > 0);
        }
        counted.truncate(kept);
        counted
    }

    /// Newton's method, until a short step would gain less than `tolerance`.
    fn climb(&self, noise: Noise, counted: &[(&Choice, f64)], start: Weights, tolerance: f64) -> Fit {
        let (mut weights, mut here) = (start, self.evaluate(start, counted));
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
            let mut trials = trials.map(|trial| (trial, self.evaluate(trial, counted)));
            let Some(better) = trials.find(|(_, there)| there.value > here.value) else { break };
            (weights, here) = better;
        }
        let informed = |index: usize| here.information[(index, index)] > 1e-6 || (index == 2 && noise == Noise::Paper);
        let bounded = std::array::from_fn(|index| step[index].abs() < 0.02 && informed(index));
        Fit { threshold: self.threshold, noise, weights: weights.sup(&FLOOR), log_likelihood: here.value, bounded }
    }

    fn evaluate(&self, weights: Weights, counted: &[(&Choice, f64)]) -> Local {
        let (mut value, mut sums) = (0.0, Derivatives::default());
        for &(choice, count) in counted {
            let (own_value, derivatives) = self.term(choice, weights);
            value += count * own_value;
            add(&mut sums, count, &derivatives);
        }
        Local::new(value, sums)
    }

    /// −log Σ_z exp(−θ·(f(z) − f(chosen))), whose derivatives are the mean and covariance of f under the model.
    #[inline(always)]
    fn term(&self, choice: &Choice, weights: Weights) -> (f64, Derivatives) {
        let rivals = &self.rivals[choice.rivals.clone()];
        let utility = |rival: &[f64; 3]| -(weights.x * rival[0] + weights.y * rival[1] + weights.z * rival[2]);
        // Shifting by the largest exponent costs another exp, so it is done only where one could overflow.
        let largest = rivals.iter().map(utility).fold(0.0, |most, next| if next > most { next } else { most });
        let (shift, mut total) = if largest > 200.0 { (largest, (-largest).exp()) } else { (0.0, 1.0) };
        let mut moments = Derivatives::default();
        for rival @ &[a, b, c] in rivals {
            let odds = (utility(rival) - shift).exp();
            total += odds;
            add(&mut moments, odds, &[a, b, c, a * a, a * b, a * c, b * b, b * c, c * c]);
        }
        let scale = 1.0 / total;
        let [a, b, c, aa, ab, ac, bb, bc, cc] = moments.map(|moment| moment * scale);
        (-shift - total.ln(), [a, b, c, aa - a * a, ab - a * b, ac - a * c, bb - b * b, bc - b * c, cc - c * c])
    }
}

fn add(sums: &mut Derivatives, times: f64, terms: &Derivatives) {
    sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += times * term);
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
