//! The likelihood of the recorded calls at one threshold, and the [`Fit`] that maximises it.

use std::ops::Range;

use nalgebra::{Matrix3, Vector3};

use super::decisions::Decisions;
use super::features::{Features, Moments, Weights};
use super::fit::{Fit, Noise, fee_equals_overtime};
use super::newton::{self, Local, NEGLIGIBLE_GAIN};

/// Each cost, and the noise, at one call fee.
pub const START: Weights = Vector3::new(1.0, 1.0, 1.0);
/// Where an exponent could pass this, each decision's are shifted by their largest, at the price of
/// another exp.
const MOST_LOG_ODDS: f64 = 300.0;
/// The logarithm of a running product is taken once it passes this, before it can overflow.
const LARGEST_PRODUCT: f64 = 1e100;

pub struct Logit {
    threshold: u32,
    identifies_noise: bool,
    dates: usize,
    /// f(z) − f(chosen) for every call that was not made, one decision after another.
    rivals: Vec<Features>,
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

/// A choice, and how many times it is in a sample.
#[derive(Clone, Copy)]
struct Counted<'a> {
    choice: &'a Choice,
    count: u32,
}

/// What one decision adds to the likelihood.
struct Contribution {
    /// Σ_z exp(−θ·(f(z) − f(chosen)) − shift).
    total_odds: f64,
    /// The mean and covariance of f(z) − f(chosen) under the model.
    moments: Moments,
}

impl Logit {
    pub fn new(decisions: &Decisions, threshold: u32) -> Self {
        let mut dated: Vec<_> = decisions.with_date_numbers().collect();
        let dates = dated.last().map_or(0, |(date, _)| date + 1);
        dated.sort_by_key(|(_, decision)| decision.staffing.on_call);

        let mut rivals = Vec::new();
        let mut choices = Vec::new();
        for (date, decision) in dated {
            let features = |call| Features::of(decision, call, threshold, &decisions.costs);
            let chosen = features(decision.called);
            let first = rivals.len();
            for call in 0..=decision.staffing.on_call {
                if call != decision.called {
                    rivals.push(features(call) - chosen);
                }
            }
            choices.push(Choice {
                date,
                rivals: first..rivals.len(),
            });
        }
        let mut widest = Vector3::zeros();
        for rival in &rivals {
            widest = widest.sup(&rival.vector().abs());
        }
        Self {
            threshold,
            identifies_noise: threshold > 0 && !fee_equals_overtime(&decisions.costs),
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

    /// The likeliest weights, on all dates.
    pub fn fit(&self, noise: Noise, start: Weights) -> Fit {
        self.fit_counted(&vec![1; self.dates], noise, start, NEGLIGIBLE_GAIN)
    }

    /// The likeliest weights with each date counted so many times, to within that `tolerance` of
    /// log-likelihood.
    pub fn fit_counted(&self, counts: &[u32], noise: Noise, start: Weights, tolerance: f64) -> Fit {
        let sample = self.sample(counts);
        let evaluate = |weights| self.evaluate(weights, &sample);
        let summit = newton::climb(evaluate, noise, start, tolerance);
        Fit {
            threshold: self.threshold,
            noise,
            weights: summit.weights,
            log_likelihood: summit.log_likelihood,
            bounded: summit.bounded,
        }
    }

    /// Minus the Hessian, on all dates.
    pub fn information(&self, weights: Weights) -> Matrix3<f64> {
        let sample = self.sample(&vec![1; self.dates]);
        self.evaluate(weights, &sample).information
    }

    /// What each date adds to the gradient and the information.
    pub fn moments_by_date(&self, weights: Weights) -> Vec<Moments> {
        let mut by_date = vec![Moments::default(); self.dates];
        for choice in &self.choices {
            let shift = self.largest_log_odds(choice, weights);
            let own = self.contribution(choice, weights, shift);
            by_date[choice.date].add(&own.moments, 1.0);
        }
        by_date
    }

    /// The choices whose dates were drawn. Those that were not are written over, which spares a
    /// branch on chance.
    fn sample(&self, counts: &[u32]) -> Vec<Counted<'_>> {
        let uncounted = |choice| Counted { choice, count: 0 };
        let mut sample: Vec<Counted> = self.choices.iter().map(uncounted).collect();
        let mut kept = 0;
        for choice in &self.choices {
            let count = counts[choice.date];
            sample[kept] = Counted { choice, count };
            kept += usize::from(count > 0);
        }
        sample.truncate(kept);
        sample
    }

    /// Σ −count·log Σ_z exp(−θ·(f(z) − f(chosen))) over the sample, with its derivatives.
    fn evaluate(&self, weights: Weights, sample: &[Counted]) -> Local {
        // The logarithm of a product, one for each count, spares nearly all the logarithms.
        let largest_count = sample.iter().map(|own| own.count).max().unwrap_or(0);
        let mut products = vec![1.0; largest_count as usize + 1];
        let mut value = 0.0;
        let mut sums = Moments::default();
        let could_overflow = weights.abs().dot(&self.widest) > MOST_LOG_ODDS;
        for &Counted { choice, count } in sample {
            let shift = if could_overflow {
                self.largest_log_odds(choice, weights)
            } else {
                0.0
            };
            let own = self.contribution(choice, weights, shift);
            sums.add(&own.moments, count.into());
            let product = &mut products[count as usize];
            *product *= own.total_odds;
            if *product > LARGEST_PRODUCT || shift > 0.0 {
                value -= f64::from(count) * (shift + product.ln());
                *product = 1.0;
            }
        }
        let mut rest = 0.0;
        for (count, product) in products.into_iter().enumerate() {
            rest += count as f64 * product.ln();
        }
        Local::new(weights, value - rest, &sums)
    }

    /// The largest −θ·(f(z) − f(chosen)), which is 0 for the chosen call itself.
    fn largest_log_odds(&self, choice: &Choice, weights: Weights) -> f64 {
        let rivals = self.rivals_of(choice).iter();
        rivals.map(|rival| -rival.cost(weights)).fold(0.0, f64::max)
    }

    #[inline(always)]
    fn contribution(&self, choice: &Choice, weights: Weights, shift: f64) -> Contribution {
        let odds_of_chosen = if shift > 0.0 { (-shift).exp() } else { 1.0 };
        let mut total_odds = odds_of_chosen;
        let mut sums = Moments::default();
        for &rival in self.rivals_of(choice) {
            let odds = (-rival.cost(weights) - shift).exp();
            total_odds += odds;
            sums.add(&Moments::of(rival), odds);
        }
        Contribution {
            total_odds,
            moments: sums.central(total_odds),
        }
    }

    fn rivals_of(&self, choice: &Choice) -> &[Features] {
        &self.rivals[choice.rivals.clone()]
    }
}
