//! Fits again with each date counted some number of times.
//!
//! A resample's weights lie close to the whole fit's. So its likelihood is the sum of its dates'
//! [`Series`] there, which needs no exponential. Only where that could be inexact is the likelihood
//! itself climbed.

use nalgebra::{Matrix3, Vector3};

use super::features::{PAID, Weights};
use super::fit::{Fit, Noise};
use super::logit::{Logit, features_in};
use super::newton;
use super::series::Series;

/// A resample's own likelihood is not reported, so it can stop one exact step sooner.
const TOLERANCE: f64 = 1e-2;
/// The same on a series, where a step costs next to nothing.
const SERIES_TOLERANCE: f64 = 1e-5;
/// A series' summit is no start if it moves any weight this far.
const FARTHEST_GUESS: f64 = 1.0;
/// A series is trusted only for a step that changes no call's log odds by more than this.
const MOST_CHANGE_IN_LOG_ODDS: f64 = 2.0;
/// And only where its last terms move the weights by less than this many standard errors.
const LAST_TERMS: f64 = 1e-3;

pub struct Refitter<'a> {
    logit: &'a Logit,
    whole: &'a Fit,
    by_date: Vec<Series>,
    /// `None` where the whole fit has no clear maximum.
    errors: Option<Errors>,
}

/// The whole fit's standard errors, as a measure of lengths.
struct Errors {
    information: Matrix3<f64>,
    /// Its inverse, in the weights that are free.
    covariance: Matrix3<f64>,
    /// The most that a step of one standard error can change any call's log odds.
    leverage: f64,
}

impl<'a> Refitter<'a> {
    /// `whole` is the fit on all dates.
    pub fn new(logit: &'a Logit, whole: &'a Fit) -> Self {
        let by_date = Series::by_date(logit, whole.weights);
        let all = Series::sums(&by_date, &[vec![1; by_date.len()]])[0].differentiated();
        let information = all.at(whole.weights, whole.weights).information;
        Self {
            logit,
            whole,
            by_date,
            errors: Errors::new(logit, whole, information),
        }
    }

    /// Each of `samples` holds a count for each date.
    pub fn fits(&self, samples: &[Vec<u32>]) -> Vec<Fit> {
        let sums = Series::sums(&self.by_date, samples);
        let both = samples.iter().zip(&sums);
        both.map(|(counts, sum)| self.fit(counts, sum)).collect()
    }

    fn fit(&self, counts: &[u32], sum: &Series) -> Fit {
        let Fit { weights, noise, .. } = *self.whole;
        let Some(errors) = &self.errors else {
            return self.logit.fit_counted(counts, noise, weights, TOLERANCE);
        };
        let series = sum.differentiated();
        let evaluate = |there: Weights| series.at(weights, there);
        let summit = newton::climb(evaluate, noise, weights, SERIES_TOLERANCE);
        let fit = self.logit.fit_at(summit, noise);
        let step = fit.weights - weights;
        if fit.is_finite() && errors.allow(step, series.last_of_gradient(step)) {
            return fit;
        }
        let is_near = step.iter().all(|change| change.abs() < FARTHEST_GUESS);
        let start = if is_near { fit.weights } else { weights };
        self.logit.fit_counted(counts, noise, start, TOLERANCE)
    }
}

impl Errors {
    fn new(logit: &Logit, whole: &Fit, information: Matrix3<f64>) -> Option<Self> {
        if !whole.is_finite() {
            return None;
        }
        let mut free = information;
        if whole.noise == Noise::Paper {
            free.set_row(PAID, &Matrix3::identity().row(PAID));
            free.set_column(PAID, &Matrix3::identity().column(PAID));
        }
        let mut covariance = free.cholesky()?.inverse();
        if whole.noise == Noise::Paper {
            covariance[(PAID, PAID)] = 0.0;
        }
        let mut most_variance = 0.0_f64;
        for (dates, rivals) in logit.groups() {
            for rival in rivals {
                for lane in 0..dates.len() {
                    most_variance = most_variance.max(form(&covariance, features_in(rival, lane)));
                }
            }
        }
        Some(Self {
            information,
            covariance,
            leverage: most_variance.sqrt(),
        })
    }

    /// Whether a series holds after a `step`, at which its last terms add that to the gradient.
    fn allow(&self, step: Vector3<f64>, last_of_gradient: Vector3<f64>) -> bool {
        let length = form(&self.information, step).sqrt();
        let moved_by_last = form(&self.covariance, last_of_gradient).sqrt();
        length * self.leverage < MOST_CHANGE_IN_LOG_ODDS && moved_by_last < LAST_TERMS
    }
}

/// vᵀ·M·v.
fn form(matrix: &Matrix3<f64>, vector: Vector3<f64>) -> f64 {
    vector.dot(&(matrix * vector))
}
