//! 95% intervals by the percentile bootstrap over whole dates.

use rand::{Rng, RngExt};
use rayon::prelude::*;

use super::Options;
use super::decisions::Decisions;
use super::estimator::{Estimator, Interval};
use super::fit::{Fit, HiddenCosts};
use super::logit::Logit;
use super::refit::Refitter;
use crate::error::Result;
use crate::numerics::{seeded, stats};
use crate::progress::Progress;

/// The percentiles at the ends of a 95% interval.
const LOW_END: f64 = 0.025;
const HIGH_END: f64 = 0.975;

impl Interval {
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

    /// The estimate, where its interval has both ends.
    pub fn trusted(&self) -> Option<f64> {
        self.estimate.filter(|_| self.high.is_some())
    }
}

/// Refits on resampled dates, with the threshold and usage held fixed. Each replicate is one step
/// of `progress`.
pub fn intervals(
    decisions: &Decisions,
    fit: &Fit,
    options: &Options,
    progress: &Progress,
) -> Result<Estimator> {
    let logit = Logit::new(decisions, fit.threshold);
    let refitter = Refitter::new(&logit, fit);
    let replicate = |index: usize| {
        progress.step()?;
        let counts = resample(logit.dates(), &mut seeded(options.seed, index));
        Ok(refitter.fit(&counts).hidden_costs(&decisions.costs))
    };
    let estimates = fit.hidden_costs(&decisions.costs);
    let has_estimate = estimates.not_called.is_finite() || estimates.idle.is_finite();
    let wanted = if has_estimate { options.replicates } else { 0 };
    let replicates: Vec<HiddenCosts> = (0..wanted)
        .into_par_iter()
        .map(replicate)
        .collect::<Result<_>>()?;
    let interval = |of: fn(&HiddenCosts) -> f64| {
        Interval::new(of(&estimates), replicates.iter().map(of).collect())
    };
    Ok(Estimator {
        threshold: fit.threshold,
        log_likelihood: Some(fit.log_likelihood),
        not_called: interval(|costs| costs.not_called),
        idle: interval(|costs| costs.idle),
        noise: interval(|costs| costs.noise),
    })
}

/// How often each date comes up, in as many draws as there are dates.
fn resample(dates: usize, rng: &mut impl Rng) -> Vec<u32> {
    let mut counts = vec![0; dates];
    for _ in 0..dates {
        counts[rng.random_range(0..dates)] += 1;
    }
    counts
}
