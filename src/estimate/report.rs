//! What was learned, in figures and in sentences.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Interval;
use super::anchoring::Anchoring;
use super::decisions::Decisions;
use super::fit::Fit;
use super::validation::{self, Validation};
use crate::demand::{Demand, Usage};
use crate::model::format::Currency;
use crate::model::{Key, NewSetting, Rules, ServiceId, Warning};
use crate::numerics::normal;

/// A threshold this close to the likeliest is validated too.
const NEAR_THRESHOLD: u32 = 4;

#[derive(Clone, Debug, Serialize)]
pub struct Estimate {
    pub decisions: usize,
    pub left_out_overcalled: usize,
    pub left_out_advised: usize,
    pub replicates: usize,
    pub usage: BTreeMap<ServiceId, Usage>,
    /// With the planner's noise estimated too, where it can be.
    #[serde(flatten)]
    pub own: Estimator,
    /// With the noise fixed at the call fee.
    pub paper: Estimator,
    pub noise_test: Option<NoiseTest>,
    pub thresholds: Vec<ThresholdFit>,
    pub validation: Option<Validation>,
    pub anchoring: Option<Anchoring>,
    pub stability: Vec<Group>,
    /// idle × shift hours × shifts a month × 12 (the paper's section 4.3).
    pub implied_yearly_pay: Option<f64>,
    /// What the figures mean, for someone who has never heard of a likelihood.
    pub meaning: Vec<String>,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Estimator {
    pub threshold: u32,
    pub log_likelihood: Option<f64>,
    pub not_called: Interval,
    pub idle: Interval,
    pub noise: Interval,
}

/// The likelihood-ratio test of the paper's noise.
#[derive(Clone, Debug, Serialize)]
pub struct NoiseTest {
    pub statistic: f64,
    pub p_value: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct ThresholdFit {
    pub threshold: u32,
    pub log_likelihood: f64,
    /// The ten-fold error, for thresholds near the likeliest.
    pub rmse: Option<f64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Grouping {
    Service,
    Weekday,
    Half,
}

#[derive(Clone, Debug, Serialize)]
pub struct Group {
    pub by: Grouping,
    pub name: String,
    pub decisions: usize,
    #[serde(flatten)]
    pub estimator: Estimator,
}

impl Estimator {
    pub(super) fn unknown(threshold: u32) -> Self {
        let unknown = Interval::default;
        Self {
            threshold,
            log_likelihood: None,
            not_called: unknown(),
            idle: unknown(),
            noise: unknown(),
        }
    }

    /// The settings to adopt: each cost whose interval has both ends, and the threshold with
    /// `not_called`.
    pub fn settings(&self) -> Vec<NewSetting> {
        let setting = |key: Key, value: f64| NewSetting::new(key, format!("{value:.0}"));
        let not_called = self.not_called.trusted();
        let mut settings = Vec::new();
        if let Some(not_called) = not_called {
            settings.push(setting(Key::NotCalled, not_called));
        }
        if let Some(idle) = self.idle.trusted() {
            settings.push(setting(Key::Idle, idle));
        }
        if not_called.is_some() {
            settings.push(setting(Key::Threshold, self.threshold.into()));
        }
        settings
    }
}

impl Interval {
    /// `$240 to $320`.
    pub fn range(&self, currency: &Currency) -> Option<String> {
        let low = currency.amount(self.low?);
        let Some(high) = self.high else {
            return Some(format!("{low} or more"));
        };
        let high = currency.amount(high);
        Some(format!("{low} to {high}"))
    }

    /// `$280 ($240 to $320)`.
    pub fn describe(&self, currency: &Currency) -> String {
        let Some(estimate) = self.estimate else {
            return "cannot be told".to_owned();
        };
        let estimate = currency.amount(estimate);
        match self.range(currency) {
            Some(range) => format!("{estimate} ({range})"),
            None => estimate,
        }
    }
}

impl NoiseTest {
    /// Twice the gain in log-likelihood is χ² with one degree of freedom, so p = 2·Φ(−√statistic).
    pub(super) fn between(own: &Fit, paper: &Fit) -> Self {
        let statistic = 2.0 * (own.log_likelihood - paper.log_likelihood).max(0.0);
        Self {
            statistic,
            p_value: 2.0 * normal::cdf(-statistic.sqrt()),
        }
    }
}

impl ThresholdFit {
    pub(super) fn new(decisions: &Decisions, fit: &Fit, likeliest: &Fit) -> Self {
        let is_near = fit.threshold.abs_diff(likeliest.threshold) <= NEAR_THRESHOLD;
        let rmse = is_near.then(|| {
            let calls = validation::held_out_calls(decisions, fit);
            validation::rmse(decisions, &calls)
        });
        Self {
            threshold: fit.threshold,
            log_likelihood: fit.log_likelihood,
            rmse,
        }
    }
}

impl Estimate {
    pub(super) fn empty(
        rules: Rules,
        demand: &Demand,
        decisions: &Decisions,
        replicates: usize,
    ) -> Self {
        let mut warnings = Vec::new();
        if decisions.overcalled > 0 {
            warnings.push(Warning::LeftOutOvercalled {
                calls: decisions.overcalled,
            });
        }
        if decisions.advised > 0 {
            warnings.push(Warning::LeftOutAdvised {
                calls: decisions.advised,
            });
        }
        let unknown = Estimator::unknown(rules.settings.costs.threshold);
        Self {
            decisions: decisions.len(),
            left_out_overcalled: decisions.overcalled,
            left_out_advised: decisions.advised,
            replicates,
            usage: demand
                .iter()
                .map(|(service, model)| (service.clone(), model.usage))
                .collect(),
            own: unknown.clone(),
            paper: unknown,
            noise_test: None,
            thresholds: Vec::new(),
            validation: None,
            anchoring: None,
            stability: Vec::new(),
            implied_yearly_pay: None,
            meaning: Vec::new(),
            warnings,
        }
    }
}
