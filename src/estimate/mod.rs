//! The costs that nobody wrote down, learned from the planner's past calls (the paper's section 4).

mod bootstrap;
mod decisions;
mod fit;
mod logit;
mod report;
mod validation;

use rayon::prelude::*;

pub use bootstrap::Interval;
pub use report::{Estimate, Estimator, Grouping};

use crate::demand::Demand;
use crate::error::Result;
use crate::model::{Rules, Warning};
use crate::numerics::normal;
use crate::progress::Progress;
use decisions::Decisions;
use fit::{Fit, Noise};
use logit::Logit;
use report::{Group, NoiseTest, ThresholdFit};

/// Fewer decisions than this teach nothing that could be relied on.
const FEWEST_DECISIONS: usize = 30;
const REPLICATES_PER_PART: usize = 400;
/// Thresholds are tried this many at a time, for as long as the likeliest is among the latest.
const THRESHOLD_BATCH: u32 = 24;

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
    rules: Rules,
    demand: &Demand,
    options: &Options,
    progress: &Progress,
) -> Result<Estimate> {
    let decisions = Decisions::gather(rules, demand, options.include_advised);
    let mut report = Estimate::empty(rules, demand, &decisions, options.replicates);
    if let Some(obstacle) = decisions.obstacle(FEWEST_DECISIONS) {
        report.warnings.push(obstacle);
        return Ok(report);
    }
    let parts: Vec<_> = options
        .groupings
        .iter()
        .flat_map(|&grouping| decisions.split(grouping))
        .collect();
    let part_options = Options {
        replicates: options.replicates.min(REPLICATES_PER_PART),
        ..options.clone()
    };
    progress.expect(2 * options.replicates + parts.len() * part_options.replicates);
    let fits = search_thresholds(&decisions);
    let likeliest = |of: fn(&(Fit, Fit)) -> &Fit| {
        fits.iter().map(of).reduce(|best, fit| {
            if fit.log_likelihood > best.log_likelihood + 1e-6 {
                fit
            } else {
                best
            }
        })
    };
    let (Some(mut own), Some(paper)) = (likeliest(|fits| &fits.0), likeliest(|fits| &fits.1))
    else {
        return Ok(report);
    };
    if let Some(reason) = own.noise_trouble(&decisions) {
        report.warnings.push(Warning::NoiseUnknown(reason));
        own = paper;
    } else if own.is_finite() {
        let statistic = 2.0 * (own.log_likelihood - paper.log_likelihood).max(0.0);
        report.noise_test = Some(NoiseTest {
            statistic,
            p_value: 2.0 * normal::cdf(-statistic.sqrt()),
        });
    }

    let with_intervals =
        |fit: &Fit| bootstrap::intervals(&decisions, fit, options, || progress.step());
    report.paper = with_intervals(paper)?;
    report.own = if own.noise == Noise::Paper {
        report.paper.clone()
    } else {
        with_intervals(own)?
    };
    report.thresholds = fits
        .par_iter()
        .map(|fits| {
            ThresholdFit::new(
                &decisions,
                if own.noise == Noise::Paper {
                    &fits.1
                } else {
                    &fits.0
                },
                own,
            )
        })
        .collect();
    if own.is_finite() {
        report.validation = Some(validation::validate(&decisions, own));
        report.anchoring = validation::anchoring(&decisions, own);
        for (by, name, part) in parts {
            let estimator = estimate_part(&part, own, &part_options, progress)?;
            report.stability.push(Group {
                by,
                name,
                decisions: part.len(),
                estimator,
            });
        }
    }
    report.explain(rules, &decisions, own);
    Ok(report)
}

/// For each threshold, the fit with the noise estimated where it can be, and the fit with the
/// paper's noise.
fn search_thresholds(decisions: &Decisions) -> Vec<(Fit, Fit)> {
    let both = |threshold| {
        let logit = Logit::new(decisions, threshold);
        let paper = logit.fit(Noise::Paper, logit::START);
        let start = if paper.is_finite() {
            paper.weights
        } else {
            logit::START
        };
        (
            if logit.identifies_noise() {
                logit.fit(Noise::Estimated, start)
            } else {
                paper.clone()
            },
            paper,
        )
    };
    let mut fits: Vec<(Fit, Fit)> = Vec::new();
    for first in (0..decisions.most_passed_over()).step_by(THRESHOLD_BATCH as usize) {
        let best = |fits: &[(Fit, Fit)]| {
            fits.iter()
                .map(|fit| fit.0.log_likelihood)
                .fold(f64::MIN, f64::max)
        };
        let before = best(&fits);
        fits.par_extend(
            (first..decisions.most_passed_over().min(first + THRESHOLD_BATCH))
                .into_par_iter()
                .map(both),
        );
        if best(&fits) <= before {
            break;
        }
    }
    fits
}

/// The same estimate on one part of the history, at the same threshold.
fn estimate_part(
    part: &Decisions,
    whole: &Fit,
    options: &Options,
    progress: &Progress,
) -> Result<Estimator> {
    if part.obstacle(FEWEST_DECISIONS).is_none() {
        let fit = Logit::new(part, whole.threshold).fit(whole.noise, whole.weights);
        if fit.noise == Noise::Paper || fit.noise_trouble(part).is_none() {
            return bootstrap::intervals(part, &fit, options, || progress.step());
        }
    }
    Ok(Estimator::unknown(whole.threshold))
}

#[cfg(test)]
mod tests;
