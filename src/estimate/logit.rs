//! The likeliest [`Fit`]. The log-likelihood is concave in the weights θ, so Newton's method finds
//! its maximum.

use std::ops::Range;

use nalgebra::{Matrix3, Vector3};

use super::decisions::Decisions;
use super::fit::{Fit, Noise, Weights, features, fee_equals_overtime};

pub const START: Weights = Vector3::new(1.0, 1.0, 1.0);
const FLOOR: Weights = Vector3::new(0.0, 0.0, 1e-3);
/// Where an exponent could pass this, each decision's are shifted by their largest, at the price of
/// another exp.
const MOST_LOG_ODDS: f64 = 300.0;

/// The likelihood at one threshold.
pub struct Logit {
    threshold: u32,
    identifies_noise: bool,
    dates: usize,
    /// f(z) − f(chosen) for every call that was not made, one decision after another.
    rivals: Vec<[f64; 3]>,
    /// The largest size of each feature among them.
    widest: Vector3<f64>,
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
        Self {
            value,
            gradient: Vector3::new(a, b, c),
            information: Matrix3::new(aa, ab, ac, ab, bb, bc, ac, bc, cc),
        }
    }
}

impl Logit {
    pub fn new(decisions: &Decisions, threshold: u32) -> Self {
        let by_date = decisions.by_date().enumerate();
        let mut dated: Vec<_> = by_date
            .flat_map(|(date, rows)| rows.iter().map(move |row| (date, row)))
            .collect();
        let dates = dated.last().map_or(0, |(date, _)| date + 1);
        dated.sort_by_key(|(_, decision)| decision.staffing.on_call);
        let mut rivals = Vec::new();
        let mut choices = Vec::new();
        for (date, decision) in dated {
            let of = |call| features(decision, call, threshold, &decisions.costs);
            let first = rivals.len();
            let others = (0..=decision.staffing.on_call).filter(|&call| call != decision.called);
            rivals.extend(others.map(|call| <[f64; 3]>::from(of(call) - of(decision.called))));
            choices.push(Choice {
                date,
                rivals: first..rivals.len(),
            });
        }
        let identifies_noise = threshold > 0 && !fee_equals_overtime(&decisions.costs);
        let widest = rivals.iter().fold(Vector3::zeros(), |widest, rival| {
            widest.sup(&Vector3::from(*rival).abs())
        });
        Self {
            threshold,
            identifies_noise,
            dates,
            rivals,
            widest,
            choices,
        }
    }

    pub fn identifies_noise(&self) -> bool {
        self.identifies_noise
    }

    pub fn dates(&self) -> usize {
        self.dates
    }

    pub fn fit(&self, noise: Noise, start: Weights) -> Fit {
        self.climb(noise, &self.counted(&vec![1; self.dates]), start, 1e-9)
    }

    /// A function that fits again with each date counted some number of times.
    ///
    /// Each date's derivatives at the `whole` fit are kept, so a resample's first Newton step needs
    /// no exponential.
    pub fn refitter(&self, whole: &Fit) -> impl Fn(&[u32]) -> Fit + Sync {
        let mut by_date = vec![Derivatives::default(); self.dates];
        for choice in &self.choices {
            let shift = self.largest_log_odds(choice, whole.weights);
            add(
                &mut by_date[choice.date],
                1.0,
                &self.term(choice, whole.weights, shift).1,
            );
        }
        let bends = self.information_slopes(whole.weights);
        move |counts| {
            let mut sums = Derivatives::default();
            by_date
                .iter()
                .zip(counts)
                .for_each(|(own, &count)| add(&mut sums, count.into(), own));
            let mut here = Local::new(0.0, sums);
            let step = bounded_newton_step(&here, whole.weights, whole.noise);
            // Chebyshev's correction for how the information changes along the step.
            here.gradient -= bends
                .iter()
                .zip(&step)
                .map(|(bend, along)| bend * step * (along / 2.0))
                .sum::<Vector3<f64>>();
            let step = bounded_newton_step(&here, whole.weights, whole.noise);
            let start = if step.amax() < 1.0 {
                whole.weights + step
            } else {
                whole.weights
            };
            // A resample's own likelihood is not reported, so it can stop one exact step sooner.
            self.climb(whole.noise, &self.counted(counts), start, 1e-2)
        }
    }

    /// The derivative of minus the Hessian in each weight, by a forward difference.
    fn information_slopes(&self, weights: Weights) -> [Matrix3<f64>; 3] {
        const NUDGE: f64 = 1e-4;
        let all = self.counted(&vec![1; self.dates]);
        let information = |weights| self.evaluate(weights, &all).information;
        let here = information(weights);
        std::array::from_fn(|index| {
            (information(weights + Vector3::ith(index, NUDGE)) - here) / NUDGE
        })
    }

    /// The choices whose dates were drawn. Those that were not are written over, which spares a
    /// branch on chance.
    fn counted(&self, counts: &[u32]) -> Vec<(&Choice, u32)> {
        let (mut counted, mut kept): (Vec<_>, _) =
            (self.choices.iter().map(|choice| (choice, 0)).collect(), 0);
        for choice in &self.choices {
            counted[kept] = (choice, counts[choice.date]);
            kept += usize::from(counts[choice.date] > 0);
        }
        counted.truncate(kept);
        counted
    }

    /// Newton's method, until a short step would gain less than `tolerance`.
    fn climb(
        &self,
        noise: Noise,
        counted: &[(&Choice, u32)],
        start: Weights,
        tolerance: f64,
    ) -> Fit {
        let mut weights = start;
        let mut here = self.evaluate(start, counted);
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
            let Some(better) = trials.find(|(_, there)| there.value > here.value) else {
                break;
            };
            (weights, here) = better;
        }
        let informed = |index: usize| {
            here.information[(index, index)] > 1e-6 || (index == 2 && noise == Noise::Paper)
        };
        let bounded = std::array::from_fn(|index| step[index].abs() < 0.02 && informed(index));
        Fit {
            threshold: self.threshold,
            noise,
            weights: weights.sup(&FLOOR),
            log_likelihood: here.value,
            bounded,
        }
    }

    /// Σ −log Σ_z exp(−θ·(f(z) − f(chosen))), with each choice counted so many times.
    fn evaluate(&self, weights: Weights, counted: &[(&Choice, u32)]) -> Local {
        // The logarithm of a product, one for each count, spares nearly all the logarithms.
        let mut products = vec![
            1.0;
            counted
                .iter()
                .map(|(_, count)| *count as usize + 1)
                .max()
                .unwrap_or(0)
        ];
        let mut value = 0.0;
        let mut sums = Derivatives::default();
        let could_overflow = weights.abs().dot(&self.widest) > MOST_LOG_ODDS;
        for &(choice, count) in counted {
            let shift = if could_overflow {
                self.largest_log_odds(choice, weights)
            } else {
                0.0
            };
            let (total, derivatives) = self.term(choice, weights, shift);
            add(&mut sums, count.into(), &derivatives);
            let product = &mut products[count as usize];
            *product *= total;
            if *product > 1e100 || shift > 0.0 {
                value -= f64::from(count) * (shift + std::mem::replace(product, 1.0).ln());
            }
        }
        let rest: f64 = (0..)
            .zip(products)
            .map(|(count, product)| f64::from(count) * f64::ln(product))
            .sum();
        Local::new(value - rest, sums)
    }

    fn largest_log_odds(&self, choice: &Choice, weights: Weights) -> f64 {
        self.rivals[choice.rivals.clone()]
            .iter()
            .map(|rival| -weights.dot(&Vector3::from(*rival)))
            .fold(0.0, f64::max)
    }

    /// Σ_z exp(−θ·(f(z) − f(chosen)) − shift), and the mean and covariance of f under the model.
    #[inline(always)]
    fn term(&self, choice: &Choice, weights: Weights, shift: f64) -> (f64, Derivatives) {
        let mut total = if shift > 0.0 { (-shift).exp() } else { 1.0 };
        let mut moments = Derivatives::default();
        for &[a, b, c] in &self.rivals[choice.rivals.clone()] {
            let odds = (-(weights.x * a + weights.y * b + weights.z * c) - shift).exp();
            total += odds;
            add(
                &mut moments,
                odds,
                &[a, b, c, a * a, a * b, a * c, b * b, b * c, c * c],
            );
        }
        let scale = 1.0 / total;
        let [a, b, c, aa, ab, ac, bb, bc, cc] = moments.map(|moment| moment * scale);
        (
            total,
            [
                a,
                b,
                c,
                aa - a * a,
                ab - a * b,
                ac - a * c,
                bb - b * b,
                bc - b * c,
                cc - c * c,
            ],
        )
    }
}

fn add(sums: &mut Derivatives, times: f64, terms: &Derivatives) {
    sums.iter_mut()
        .zip(terms)
        .for_each(|(sum, term)| *sum += times * term);
}

/// The step that maximises the quadratic model above [`FLOOR`], by trying each choice of weights to
/// hold there.
fn bounded_newton_step(here: &Local, weights: Weights, noise: Noise) -> Vector3<f64> {
    let information =
        here.information + Matrix3::identity() * (1e-12 * (1.0 + here.information.trace()));
    let holding = |held: u8| {
        let mut system = information;
        let mut target = here.gradient;
        for index in (0..3).filter(|index| held >> index & 1 == 1) {
            system.set_row(index, &Matrix3::identity().row(index));
            target[index] = if index == 2 && noise == Noise::Paper {
                0.0
            } else {
                FLOOR[index] - weights[index]
            };
        }
        system
            .lu()
            .solve(&target)
            .filter(|step| (weights + step - FLOOR).min() > -1e-9)
    };
    let model = |step: &Vector3<f64>| step.dot(&(here.gradient - information * step / 2.0));
    let choices = if noise == Noise::Paper { 4..8 } else { 0..8 };
    let step = choices
        .filter_map(holding)
        .max_by(|one, other| model(one).total_cmp(&model(other)))
        .unwrap_or_default();
    // Far from the maximum the curvature can vanish, and the model's step with it becomes absurd.
    step.cap_magnitude(5.0 + weights.norm())
}
