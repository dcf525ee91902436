//! What was learned, in figures and in sentences.

use std::collections::BTreeMap;

use serde::Serialize;

use super::AdvisedCosts;
use super::anchoring::Anchoring;
use super::decisions::{Grouping, PastCalls};
use super::estimator::CostEstimates;
use super::fit::LogitFit;
use super::validation::{self, Validation};
use crate::demand::{Demand, Usage};
use crate::model::{EstimateWarning, PlanningContext, ServiceId};
use crate::numerics::normal;

const NEAR_THRESHOLD: u32 = 4;

#[derive(Clone, Debug, Serialize)]
pub struct Estimate {
    pub decisions: usize,
    pub left_out_overcalled: usize,
    pub left_out_rearranged: usize,
    pub left_out_advised: usize,
    pub replicates: usize,
    pub usage: BTreeMap<ServiceId, Usage>,
    /// With the planner's noise estimated too, where it can be.
    #[serde(flatten)]
    pub main: CostEstimates,
    /// With the noise fixed at the call fee.
    pub paper: CostEstimates,
    /// What to plan with. `None` where the calls teach nothing.
    pub advised: Option<AdvisedCosts>,
    pub noise_test: Option<NoiseTest>,
    pub thresholds: Vec<ThresholdFit>,
    pub validation: Option<Validation>,
    pub anchoring: Option<Anchoring>,
    pub stability: Vec<SubsetEstimate>,
    /// idle × shift hours × shifts a month × 12 (the paper's section 4.3).
    pub implied_yearly_pay: Option<f64>,
    /// What the figures mean, for someone who has never heard of a likelihood.
    pub meaning: Vec<String>,
    pub warnings: Vec<EstimateWarning>,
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

#[derive(Clone, Debug, Serialize)]
pub struct SubsetEstimate {
    pub by: Grouping,
    pub name: String,
    pub decisions: usize,
    #[serde(flatten)]
    pub estimator: CostEstimates,
}

impl NoiseTest {
    /// Twice the gain in log-likelihood is χ² with one degree of freedom, so p = 2·Φ(−√statistic).
    pub(super) fn between(fit: &LogitFit, paper: &LogitFit) -> Self {
        let statistic = 2.0 * (fit.log_likelihood - paper.log_likelihood).max(0.0);
        Self {
            statistic,
            p_value: 2.0 * normal::cdf(-statistic.sqrt()),
        }
    }
}

impl ThresholdFit {
    pub(super) fn new(decisions: &PastCalls, fit: &LogitFit, likeliest: &LogitFit) -> Self {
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
        ctx: PlanningContext,
        demand: &Demand,
        decisions: &PastCalls,
        replicates: usize,
    ) -> Self {
        let mut warnings = Vec::new();
        if decisions.rearranged > 0 {
            warnings.push(EstimateWarning::LeftOutRearranged {
                calls: decisions.rearranged,
            });
        }
        if decisions.overcalled > 0 {
            warnings.push(EstimateWarning::LeftOutOvercalled {
                calls: decisions.overcalled,
            });
        }
        if decisions.advised > 0 {
            warnings.push(EstimateWarning::LeftOutAdvised {
                calls: decisions.advised,
            });
        }
        let unknown = CostEstimates::unknown(ctx.settings.costs.threshold);
        Self {
            decisions: decisions.len(),
            left_out_rearranged: decisions.rearranged,
            left_out_overcalled: decisions.overcalled,
            left_out_advised: decisions.advised,
            replicates,
            usage: demand
                .iter()
                .map(|(service, model)| (service.clone(), model.usage))
                .collect(),
            main: unknown.clone(),
            paper: unknown,
            advised: None,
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
