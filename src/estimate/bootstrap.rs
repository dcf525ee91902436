//! 95% intervals by the percentile bootstrap over whole dates.

use rand::RngExt;
use rayon::prelude::*;
use serde::Serialize;

use super::decisions::Decisions;
use super::fit::Fit;
use super::logit::Logit;
use super::{Estimator, Options};
use crate::error::Result;
use crate::numerics::{seeded, stats};

/// A cost in money. Any of its three numbers is `None` where the data set no bound.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Interval {
    pub estimate: Option<f64>,
    pub low: Option<f64>,
    pub high: Option<f64>,
    /// The finite replicates.
    #[serde(skip)]
    pub replicates: Vec<f64>,
}

impl Interval {
    fn new(estimate: f64, mut replicates: Vec<f64>) -> Self {
        if !estimate.is_finite() {
            return Self::default();
        }
        let [low, high] = [0.025, 0.975]
            .map(|share| stats::percentile(&mut replicates, share).filter(|end| end.is_finite()));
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

/// Refits on resampled dates, with the threshold and usage held fixed. `tick` is called after each
/// replicate.
pub fn intervals(
    decisions: &Decisions,
    fit: &Fit,
    options: &Options,
    tick: impl Fn() -> Result<()> + Sync,
) -> Result<Estimator> {
    let logit = Logit::new(decisions, fit.threshold);
    let estimates = fit.money(&decisions.costs);
    let refit = logit.refitter(fit);
    let replicate = |index: usize| {
        let mut rng = seeded(options.seed, index);
        let mut counts = vec![0; logit.dates()];
        (0..logit.dates()).for_each(|_| counts[rng.random_range(0..logit.dates())] += 1);
        tick().map(|()| refit(&counts).money(&decisions.costs))
    };
    let wanted = if estimates[..2].iter().any(|cost| cost.is_finite()) {
        options.replicates
    } else {
        0
    };
    let replicates: Vec<[f64; 3]> = (0..wanted)
        .into_par_iter()
        .map(replicate)
        .collect::<Result<_>>()?;
    let [not_called, idle, noise] = std::array::from_fn(|index| {
        Interval::new(
            estimates[index],
            replicates.iter().map(|costs| costs[index]).collect(),
        )
    });
    Ok(Estimator {
        threshold: fit.threshold,
        log_likelihood: Some(fit.log_likelihood),
        not_called,
        idle,
        noise,
    })
}
