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
mod newton;
mod refit;
mod report;
mod series;
mod thresholds;
mod validation;

use rayon::prelude::*;

pub use advice::Advice;
pub use anchoring::Anchoring;
pub use decisions::Grouping;
pub use estimator::{Estimator, Interval};
pub use report::{Estimate, NoiseTest};
pub use validation::Validation;

use crate::demand::Demand;
use crate::error::Result;
use crate::model::{EstimateWarning, PlanningContext};
use crate::progress::Progress;
use decisions::{Decisions, Part};
use fit::{Fit, Noise};
use logit::Logit;
use report::{Group, ThresholdFit};

/// The most resamples for one part of the history.
const REPLICATES_PER_PART: usize = 400;

#[derive(Clone, Debug)]
pub struct Options {
    pub replicates: usize,
    pub seed: u64,
    pub groupings: Vec<Grouping>,
    /// Whether to count calls that were saved with the recommendation in view.
    pub include_advised: bool,
}

impl Default for Options {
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
    rules: PlanningContext,
    demand: &Demand,
    options: &Options,
    progress: &Progress,
) -> Result<Estimate> {
    let decisions = Decisions::gather(rules, demand, options.include_advised);
    let mut report = Estimate::empty(rules, demand, &decisions, options.replicates);
    if let Some(obstacle) = decisions.obstacle() {
        report.warnings.push(obstacle);
        return Ok(report);
    }
    let groupings = options.groupings.iter();
    let parts: Vec<Part> = groupings.flat_map(|&by| decisions.split(by)).collect();
    let part_options = Options {
        replicates: options.replicates.min(REPLICATES_PER_PART),
        ..options.clone()
    };
    progress.add_steps(options.replicates + parts.len() * part_options.replicates);

    let search = thresholds::search(&decisions);
    let Some(mut own) = thresholds::likeliest(&search.own) else {
        return Ok(report);
    };
    let Some(paper) = thresholds::likeliest(&search.paper) else {
        return Ok(report);
    };
    if let Some(reason) = own.noise_trouble(&decisions) {
        report.warnings.push(EstimateWarning::NoiseUnknown(reason));
        own = paper;
    } else if own.is_finite() {
        report.noise_test = Some(NoiseTest::between(own, paper));
    }

    let tried = search.with(own.noise).par_iter();
    let thresholds = tried.map(|fit| ThresholdFit::new(&decisions, fit, own));
    let check = || {
        if own.is_finite() {
            report.validation = Some(validation::validate(&decisions, own));
            report.anchoring = Anchoring::of(&decisions, own);
        }
        report.thresholds = thresholds.collect();
        report.advised = Advice::of(&decisions, &search.own, rules.prior_costs());
    };
    let resample = || bootstrap::intervals(&decisions, [paper, own], options, progress);
    let (intervals, ()) = rayon::join(resample, check);
    [report.paper, report.own] = intervals?;
    if own.is_finite() {
        for part in parts {
            let group = estimate_part(part, own, &part_options, progress)?;
            report.stability.push(group);
        }
    }
    report.explain(rules, &decisions, own);
    Ok(report)
}

/// The same estimate on one part of the history, at the same threshold.
fn estimate_part(part: Part, whole: &Fit, options: &Options, progress: &Progress) -> Result<Group> {
    let [estimator] = match fit_part(&part.decisions, whole) {
        Some(fit) => bootstrap::intervals(&part.decisions, [&fit], options, progress)?,
        None => [Estimator::unknown(whole.threshold)],
    };
    Ok(Group {
        by: part.by,
        name: part.name,
        decisions: part.decisions.len(),
        estimator,
    })
}

/// `None` where the part teaches nothing, or cannot tell the noise that the whole could.
fn fit_part(part: &Decisions, whole: &Fit) -> Option<Fit> {
    if part.obstacle().is_some() {
        return None;
    }
    let fit = Logit::new(part, whole.threshold).fit(whole.noise, whole.weights);
    let is_usable = fit.noise == Noise::Paper || fit.noise_trouble(part).is_none();
    is_usable.then_some(fit)
}

#[cfg(test)]
mod tests;
