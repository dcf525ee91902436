//! Fits again with each date counted some number of times, starting close to the answer.

use nalgebra::{Matrix3, Vector3};

use super::features::{Moments, Weights};
use super::fit::Fit;
use super::logit::Logit;
use super::newton::Local;

/// A resample's own likelihood is not reported, so it can stop one exact step sooner.
const TOLERANCE: f64 = 1e-2;
/// A first step that moves any weight this far is not taken.
const FARTHEST_GUESS: f64 = 1.0;
/// The change in a weight over which the information's slope is measured.
const NUDGE: f64 = 1e-4;

pub struct Refitter<'a> {
    logit: &'a Logit,
    whole: &'a Fit,
    /// Each date's derivatives at the `whole` fit, so that a first step needs no exponential.
    by_date: Vec<Moments>,
    /// The derivative of the information in each weight, by a forward difference.
    information_slopes: [Matrix3<f64>; 3],
}

impl<'a> Refitter<'a> {
    /// `whole` is the fit on all dates.
    pub fn new(logit: &'a Logit, whole: &'a Fit) -> Self {
        let information = logit.information(whole.weights);
        let slope_in = |index: usize| {
            let nudged = whole.weights + Vector3::ith(index, NUDGE);
            (logit.information(nudged) - information) / NUDGE
        };
        Self {
            logit,
            whole,
            by_date: logit.moments_by_date(whole.weights),
            information_slopes: std::array::from_fn(slope_in),
        }
    }

    /// `counts` holds one for each date.
    pub fn fit(&self, counts: &[u32]) -> Fit {
        let start = self.first_guess(counts);
        self.logit
            .fit_counted(counts, self.whole.noise, start, TOLERANCE)
    }

    /// One Newton step s from the whole fit, with Chebyshev's correction for how the information
    /// changes along it: the gradient loses Σᵢ sᵢ/2·(∂information/∂θᵢ)·s.
    fn first_guess(&self, counts: &[u32]) -> Weights {
        let Fit { weights, noise, .. } = *self.whole;
        let mut sums = Moments::default();
        for (own, &count) in self.by_date.iter().zip(counts) {
            sums.add(own, count.into());
        }
        let mut here = Local::new(weights, 0.0, &sums);
        let plain_step = here.newton_step(noise);
        let mut correction = Vector3::zeros();
        for (slope, along) in self.information_slopes.iter().zip(&plain_step) {
            correction += slope * plain_step * (along / 2.0);
        }
        here.gradient -= correction;

        let step = here.newton_step(noise);
        if step.amax() < FARTHEST_GUESS {
            weights + step
        } else {
            weights
        }
    }
}
