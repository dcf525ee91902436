//! The costs that nobody wrote down, learned from the planner's past calls (the paper's section 4).

mod advice;
mod anchoring;
mod bootstrap;
mod decisions;
mod estimator;
mod explain;
mod features;
mod fit;
mod logit;

mod refit;
mod report;
mod series;
mod thresholds;
mod validation;

use rayon::prelude::*;

pub use advice::AdvisedCosts;
pub use anchoring::Anchoring;
pub use decisions::Grouping;
pub use estimator::{CostEstimates, CostInterval};
pub use report::{Estimate, NoiseTest};
pub use validation::Validation;

use crate::demand::Demand;
use crate::model::{EstimateWarning, PlanningContext};
use crate::progress::{Progress, Result};
use decisions::{PastCalls, Subset};
use fit::{LogitFit, Noise};
use logit::Logit;
use report::{SubsetEstimate, ThresholdFit};

const SUBSET_REPLICATES: usize = 400;

#[derive(Clone, Debug)]
pub struct EstimateOptions {
    pub replicates: usize,
    pub seed: u64,
    pub groupings: Vec<Grouping>,
    /// Whether to count calls that were saved with the recommendation in view.
    pub include_advised: bool,
}

impl Default for EstimateOptions {
    fn default() -> Self {
        Self {
            replicates: 1000,
            seed: 1,
            groupings: Vec::new(),
            include_advised: false,
        }
    }
}

/// Estimates `not_called`, `idle`, `threshold` and the planner's noise. What cannot be learned is
/// left empty, with a sentence among the warnings.
pub fn estimate(
    ctx: PlanningContext,
    demand: &Demand,
    options: &EstimateOptions,
    progress: &Progress,
) -> Result<Estimate> {
    let decisions = PastCalls::gather(ctx, demand, options.include_advised);
    let mut report = Estimate::empty(ctx, demand, &decisions, options.replicates);
    if let Some(blocker) = decisions.blocker() {
        report.warnings.push(blocker);
        return Ok(report);
    }
    let groupings = options.groupings.iter();
    let subsets: Vec<Subset> = groupings.flat_map(|&by| decisions.split(by)).collect();
    let subset_options = EstimateOptions {
        replicates: options.replicates.min(SUBSET_REPLICATES),
        ..options.clone()
    };
    progress.add_steps(options.replicates + subsets.len() * subset_options.replicates);

    let search = thresholds::search(&decisions);
    let Some(mut likeliest) = thresholds::likeliest(&search.estimated) else {
        return Ok(report);
    };
    let Some(paper) = thresholds::likeliest(&search.paper) else {
        return Ok(report);
    };
    if let Some(reason) = likeliest.noise_problem(&decisions) {
        report.warnings.push(EstimateWarning::NoiseUnknown(reason));
        likeliest = paper;
    } else if likeliest.is_finite() {
        report.noise_test = Some(NoiseTest::between(likeliest, paper));
    }

    let tried = search.with(likeliest.noise).par_iter();
    let thresholds = tried.map(|fit| ThresholdFit::new(&decisions, fit, likeliest));
    let check = || {
        if likeliest.is_finite() {
            report.validation = Some(validation::validate(&decisions, likeliest));
            report.anchoring = Anchoring::of(&decisions, likeliest);
        }
        report.thresholds = thresholds.collect();
        report.advised = AdvisedCosts::of(&decisions, &search.estimated, ctx.prior_costs());
    };
    let resample = || bootstrap::intervals(&decisions, [paper, likeliest], options, progress);
    let (intervals, ()) = rayon::join(resample, check);
    [report.paper, report.main] = intervals?;
    if likeliest.is_finite() {
        for subset in subsets {
            let group = estimate_subset(subset, likeliest, &subset_options, progress)?;
            report.stability.push(group);
        }
    }
    report.explain(ctx, &decisions, likeliest);
    Ok(report)
}

fn estimate_subset(
    subset: Subset,
    full: &LogitFit,
    options: &EstimateOptions,
    progress: &Progress,
) -> Result<SubsetEstimate> {
    let [estimator] = match fit_subset(&subset.decisions, full) {
        Some(fit) => bootstrap::intervals(&subset.decisions, [&fit], options, progress)?,
        None => [CostEstimates::unknown(full.threshold)],
    };
    Ok(SubsetEstimate {
        by: subset.by,
        name: subset.name,
        decisions: subset.decisions.len(),
        estimator,
    })
}

/// `None` where the subset teaches nothing, or cannot tell the noise that the whole could.
fn fit_subset(subset: &PastCalls, full: &LogitFit) -> Option<LogitFit> {
    if subset.blocker().is_some() {
        return None;
    }
    let fit = Logit::new(subset, full.threshold).fit(full.noise, full.weights);
    let is_usable = fit.noise == Noise::Paper || fit.noise_problem(subset).is_none();
    is_usable.then_some(fit)
}

#[cfg(test)]
mod tests;
