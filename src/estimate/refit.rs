//! Fits again with each date counted some number of times.
//!
//! A resample's weights lie close to the full fit's. So its likelihood is the sum of its dates'
//! [`Series`] there, which needs no exponential. Only where that could be inexact is the likelihood
//! itself maximized.

use nalgebra::{Matrix3, Vector3};

use super::features::{PAID, Weights};
use super::fit::{LogitFit, Noise};
use super::logit::{Logit, features_in};
use super::series::Series;

/// A resample's own likelihood is not reported, so it can stop one exact step sooner.
const TOLERANCE: f64 = 1e-2;
/// The same on a series, where a step costs next to nothing.
const SERIES_TOLERANCE: f64 = 1e-5;
/// A series' maximum is not used as a start if it moves any weight this far.
const FARTHEST_GUESS: f64 = 1.0;
/// A series is trusted only for a step that changes no call's log odds by more than this.
const MAX_CHANGE_IN_LOG_ODDS: f64 = 2.0;
/// And only where its last terms move the weights by less than this many standard errors.
const LAST_TERMS: f64 = 1e-3;

pub struct Refitter<'a> {
    logit: &'a Logit,
    full: &'a LogitFit,
    by_date: Vec<Series>,
    /// `None` where the whole fit has no clear maximum.
    errors: Option<StandardErrors>,
}

/// The whole fit's standard errors, as a measure of lengths.
struct StandardErrors {
    information: Matrix3<f64>,
    /// Its inverse, in the weights that are free.
    covariance: Matrix3<f64>,
    /// The most that a step of one standard error can change any call's log odds.
    leverage: f64,
}

impl<'a> Refitter<'a> {
    pub fn new(logit: &'a Logit, full: &'a LogitFit) -> Self {
        let by_date = Series::by_date(logit, full.weights);
        let all = Series::sums(&by_date, &[vec![1; by_date.len()]])[0].differentiated();
        let information = all.at(full.weights, full.weights).information;
        Self {
            logit,
            full,
            by_date,
            errors: StandardErrors::new(logit, full, information),
        }
    }

    /// Each of `samples` holds a count for each date.
    pub fn fits(&self, samples: &[Vec<u32>]) -> Vec<LogitFit> {
        let sums = Series::sums(&self.by_date, samples);
        let both = samples.iter().zip(&sums);
        both.map(|(counts, sum)| self.fit(counts, sum)).collect()
    }

    fn fit(&self, counts: &[u32], sum: &Series) -> LogitFit {
        let (threshold, noise, weights) = (self.full.threshold, self.full.noise, self.full.weights);
        let Some(errors) = &self.errors else {
            return self.logit.fit_counted(counts, noise, weights, TOLERANCE);
        };
        let series = sum.differentiated();
        let evaluate = |there: Weights| series.at(weights, there);
        let fit = LogitFit::maximize(threshold, noise, weights, SERIES_TOLERANCE, evaluate);
        let step = fit.weights - weights;
        if fit.is_finite() && errors.accepts(step, series.last_of_gradient(step)) {
            return fit;
        }
        let is_near = step.iter().all(|change| change.abs() < FARTHEST_GUESS);
        let start = if is_near { fit.weights } else { weights };
        self.logit.fit_counted(counts, noise, start, TOLERANCE)
    }
}

impl StandardErrors {
    fn new(logit: &Logit, full: &LogitFit, information: Matrix3<f64>) -> Option<Self> {
        if !full.is_finite() {
            return None;
        }
        let mut free = information;
        if full.noise == Noise::Paper {
            free.set_row(PAID, &Matrix3::identity().row(PAID));
            free.set_column(PAID, &Matrix3::identity().column(PAID));
        }
        let mut covariance = free.cholesky()?.inverse();
        if full.noise == Noise::Paper {
            covariance[(PAID, PAID)] = 0.0;
        }
        let mut most_variance = 0.0_f64;
        for (dates, others) in logit.groups() {
            for other in others {
                for lane in 0..dates.len() {
                    most_variance =
                        most_variance.max(quadratic_form(&covariance, features_in(other, lane)));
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
    fn accepts(&self, step: Vector3<f64>, last_of_gradient: Vector3<f64>) -> bool {
        let length = quadratic_form(&self.information, step).sqrt();
        let moved_by_last = quadratic_form(&self.covariance, last_of_gradient).sqrt();
        length * self.leverage < MAX_CHANGE_IN_LOG_ODDS && moved_by_last < LAST_TERMS
    }
}

/// vᵀ·M·v.
fn quadratic_form(matrix: &Matrix3<f64>, vector: Vector3<f64>) -> f64 {
    vector.dot(&(matrix * vector))
}
