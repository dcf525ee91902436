//! 95% intervals by the percentile bootstrap over whole dates.

use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::EstimateOptions;
use super::decisions::PastCalls;
use super::estimator::{CostEstimates, CostInterval};
use super::fit::{FittedCosts, LogitFit};
use super::logit::Logit;
use super::refit::Refitter;
use crate::model::Costs;
use crate::numerics::{seeded, stats};
use crate::progress::{Progress, Result};

const LOW_END: f64 = 0.025;
const HIGH_END: f64 = 0.975;
const BATCH: usize = 16;

impl CostInterval {
    fn new(estimate: f64, mut replicates: Vec<f64>) -> Self {
        if !estimate.is_finite() {
            return Self::default();
        }
        let mut end_at = |share: f64| {
            let end = stats::percentile(&mut replicates, share)?;
            end.is_finite().then_some(end)
        };
        let low = end_at(LOW_END);
        let high = end_at(HIGH_END);
        replicates.retain(|replicate| replicate.is_finite());
        Self {
            estimate: Some(estimate),
            low,
            high,
            replicates,
        }
    }

    pub fn bounded(&self) -> Option<f64> {
        self.estimate.filter(|_| self.high.is_some())
    }
}

/// Makes each of `fits` again on the same resampled dates, with its threshold and usage held fixed.
/// Each resample is one step of `progress`.
pub fn intervals<const N: usize>(
    decisions: &PastCalls,
    fits: [&LogitFit; N],
    options: &EstimateOptions,
    progress: &Progress,
) -> Result<[CostEstimates; N]> {
    let costs = &decisions.costs;
    let logits = fits
        .par_iter()
        .map(|fit| Logit::new(decisions, fit.threshold));
    let logits: Vec<Logit> = logits.collect();
    let refitters = logits.par_iter().zip(fits).map(|(logit, fit)| {
        let estimates = fit.hidden_costs(costs);
        let has_estimate = estimates.not_called.is_finite() || estimates.idle.is_finite();
        has_estimate.then(|| Refitter::new(logit, fit))
    });
    let refitters: Vec<Option<Refitter>> = refitters.collect();

    let dates = decisions.by_date().count();
    let batch = |first: usize| {
        let mut samples = Vec::new();
        for index in first..options.replicates.min(first + BATCH) {
            progress.step()?;
            samples.push(resample(dates, &mut seeded(options.seed, index)));
        }
        Ok(std::array::from_fn(|which| match &refitters[which] {
            Some(refitter) => refitter.fits(&samples),
            None => Vec::new(),
        }))
    };
    let firsts = (0..options.replicates).into_par_iter().step_by(BATCH);
    let batches: Vec<[Vec<LogitFit>; N]> = firsts.map(batch).collect::<Result<_>>()?;
    Ok(std::array::from_fn(|which| {
        let refits = batches.iter().flat_map(|batch| &batch[which]);
        let replicates = Vec::from_iter(refits.map(|refit| refit.hidden_costs(costs)));
        CostEstimates::new(fits[which], costs, &replicates)
    }))
}

impl CostEstimates {
    fn new(fit: &LogitFit, costs: &Costs, replicates: &[FittedCosts]) -> Self {
        let estimates = fit.hidden_costs(costs);
        let interval = |of: fn(&FittedCosts) -> f64| {
            CostInterval::new(of(&estimates), replicates.iter().map(of).collect())
        };
        Self {
            threshold: fit.threshold,
            log_likelihood: Some(fit.log_likelihood),
            not_called: interval(|costs| costs.not_called),
            idle: interval(|costs| costs.idle),
            noise: interval(|costs| costs.noise),
        }
    }
}

/// How often each date comes up, in as many draws as there are dates.
pub fn resample(dates: usize, rng: &mut impl Rng) -> Vec<u32> {
    let mut counts = vec![0; dates];
    for _ in 0..dates {
        counts[rng.random_range(0..dates as u32) as usize] += 1;
    }
    counts
}
