//! The costs to plan with. The likeliest costs are right to report and wrong to act on, since a
//! short or erratic history can put them anywhere. These are shrunk towards the planner's settings,
//! as a Bayesian prior.

use nalgebra::{Matrix3, Vector3};
use rayon::prelude::*;
use serde::Serialize;

use super::decisions::PastCalls;
use super::fit::LogitFit;
use super::logit::Logit;
use crate::model::{HiddenCosts, Key, MAX_MONEY, NewSetting};
use crate::numerics::newton::{Bounds, NEGLIGIBLE_GAIN, QuadraticModel};

/// The prior's standard deviations of log `not_called`, log `idle` and log noise.
const SPREADS: Vector3<f64> = Vector3::new(0.7, 0.7, 1.0);
/// The log odds against each step of the threshold away from the planner's own.
const THRESHOLD_STEP: f64 = 2.0;
/// So many of the likeliest thresholds are weighed, and the planner's own.
const THRESHOLDS: usize = 3;
/// A cost of 0 has no logarithm, so the prior is at least this many call fees a person or a shift.
const MIN_PRIOR: f64 = 0.05;
/// The search stays within so many spreads of the prior.
const MAX_SPREADS: f64 = 12.0;
/// A cost of which the calls say less than this is left as it is.
const MIN_SHARE: f64 = 0.05;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct AdvisedCosts {
    /// In whole units of money, as they are stored.
    #[serde(flatten)]
    pub costs: HiddenCosts,
    pub from_calls: DataShares,
    /// The prior's center.
    pub prior: HiddenCosts,
}

/// For each cost, 1 − posterior variance / prior variance of its logarithm.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct DataShares {
    pub not_called: f64,
    pub idle: f64,
}

/// The posterior at one threshold, about its mode.
struct Posterior {
    threshold: u32,
    /// log (`not_called`, `idle`·h, noise), each in call fees.
    mode: Vector3<f64>,
    variances: Vector3<f64>,
    /// Up to a constant, by Laplace's method.
    log_probability: f64,
}

impl AdvisedCosts {
    /// The mode of the posterior, at the most probable of the thresholds that were `tried`.
    pub(super) fn of(
        decisions: &PastCalls,
        tried: &[LogitFit],
        prior: HiddenCosts,
    ) -> Option<Self> {
        let score = |fit: &LogitFit| fit.log_likelihood - distance(fit.threshold, prior);
        let mut likeliest = Vec::from_iter(tried);
        likeliest.sort_by(|one, other| score(other).total_cmp(&score(one)));
        let mut thresholds = vec![prior.threshold];
        let others = likeliest.iter().take(THRESHOLDS).map(|fit| fit.threshold);
        thresholds.extend(others.filter(|&threshold| threshold != prior.threshold));

        let at = |threshold| Posterior::at(threshold, decisions, prior);
        let posteriors: Vec<Posterior> = thresholds.into_par_iter().filter_map(at).collect();
        let best = posteriors
            .into_iter()
            .max_by(|one, other| one.log_probability.total_cmp(&other.log_probability))?;

        let share = |index: usize| (1.0 - best.variances[index] / SPREADS[index].powi(2)).max(0.0);
        let cost = |index: usize, unit: f64, prior: f64| match share(index) {
            ..MIN_SHARE => prior,
            _ => (unit * best.mode[index].exp()).round().min(MAX_MONEY),
        };
        let costs = &decisions.costs;
        Some(Self {
            costs: HiddenCosts {
                not_called: cost(0, costs.call, prior.not_called),
                idle: cost(1, costs.call / costs.shift_hours, prior.idle),
                threshold: best.threshold,
            },
            from_calls: DataShares {
                not_called: share(0),
                idle: share(1),
            },
            prior,
        })
    }

    /// What adopting it stores, over the costs `in_force`. A default that the calls have not tested
    /// stays a default.
    pub fn settings(&self, in_force: HiddenCosts) -> Vec<NewSetting> {
        let HiddenCosts {
            not_called,
            idle,
            threshold,
        } = self.costs;
        let from_calls = self.from_calls;
        let all = [
            (
                Key::NotCalled,
                not_called,
                in_force.not_called,
                from_calls.not_called,
            ),
            (Key::Idle, idle, in_force.idle, from_calls.idle),
            (
                Key::Threshold,
                threshold.into(),
                in_force.threshold.into(),
                from_calls.not_called,
            ),
        ];
        let learned = all
            .into_iter()
            .filter(|&(_, new, old, share)| new != old || share >= MIN_SHARE);
        Vec::from_iter(learned.map(|(key, value, ..)| NewSetting::new(key, value)))
    }
}

fn distance(threshold: u32, prior: HiddenCosts) -> f64 {
    THRESHOLD_STEP * f64::from(threshold.abs_diff(prior.threshold))
}

impl Posterior {
    /// With u the logarithms and θ = exp(u₀ − u₂, u₁ − u₂, −u₂) the weights, it maximises
    ///
    /// ```text
    /// log-likelihood(θ) − Σ ((u − prior u) / spread)² / 2
    /// ```
    fn at(threshold: u32, decisions: &PastCalls, prior: HiddenCosts) -> Option<Self> {
        const TO_LOG_WEIGHTS: Matrix3<f64> =
            Matrix3::new(1.0, 0.0, -1.0, 0.0, 1.0, -1.0, 0.0, 0.0, -1.0);
        let costs = &decisions.costs;
        let in_money = Vector3::new(prior.not_called, prior.idle * costs.shift_hours, costs.call);
        let centre = in_money.map(|money| (money / costs.call).max(MIN_PRIOR).ln());
        let logit = Logit::new(decisions, threshold);
        let log_likelihood = logit.on_all_dates();
        let evaluate = |logs: Vector3<f64>| {
            let weights = (TO_LOG_WEIGHTS * logs).map(f64::exp);
            let local = log_likelihood(weights);
            let jacobian = Matrix3::from_diagonal(&weights) * TO_LOG_WEIGHTS;
            let of_calls = QuadraticModel {
                value: local.value,
                gradient: jacobian.tr_mul(&local.gradient),
                information: jacobian.tr_mul(&local.information) * jacobian,
            };
            of_calls.with_normal_prior(logs - centre, SPREADS)
        };
        let bounds = Bounds {
            least: centre - MAX_SPREADS * SPREADS,
            most: centre + MAX_SPREADS * SPREADS,
        };
        let found = bounds.maximize(centre, NEGLIGIBLE_GAIN, evaluate);
        let information = found.model.information;
        Some(Self {
            threshold,
            mode: found.point,
            variances: information.try_inverse()?.diagonal(),
            log_probability: found.model.value
                - information.determinant().ln() / 2.0
                - distance(threshold, prior),
        })
    }
}
