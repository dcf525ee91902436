//! Whether the planner's calls lean from the best number towards just covering the expected hours.

use serde::Serialize;

use super::decisions::PastCalls;
use super::fit::LogitFit;
use crate::numerics::regression::Slope;
use crate::numerics::stats;

/// The regression of (z − z_best) on (z_mean − z_best), where z_mean just covers the expected
/// hours.
#[derive(Clone, Debug, Serialize)]
pub struct Anchoring {
    /// 0 is no pull towards covering the mean, and 1 is all the way.
    pub slope: f64,
    pub standard_error: f64,
    /// The slope to expect with no pull at all, since calls that stray from the best often stray
    /// that way.
    pub slope_from_noise: f64,
}

impl Anchoring {
    /// The [`Slope`] of those two differences, each less its mean. Calls among many backups err
    /// more than among few, which its standard error allows for.
    ///
    /// `None` where covering the mean and the best call never differ.
    pub(super) fn of(decisions: &PastCalls, fit: &LogitFit) -> Option<Self> {
        let costs = &decisions.costs;
        let mut covering = Vec::new();
        let mut called = Vec::new();
        // The mean call of a planner who follows the fit.
        let mut expected = Vec::new();
        for row in &decisions.rows {
            let best = f64::from(fit.predict(row, costs));
            let needed = (row.expected_hours / costs.shift_hours).ceil();
            let lacking = needed - f64::from(row.staffing.regular);
            covering.push(lacking.clamp(0.0, row.staffing.on_call.into()) - best);
            called.push(f64::from(row.called) - best);
            expected.push(fit.mean_call(row, costs) - best);
        }
        centre(&mut covering);
        centre(&mut called);
        centre(&mut expected);

        let seen = Slope::through_origin(&covering, &called)?;
        let from_noise = Slope::through_origin(&covering, &expected)?;
        Some(Self {
            slope: seen.estimate,
            standard_error: seen.standard_error,
            slope_from_noise: from_noise.estimate,
        })
    }
}

fn centre(values: &mut [f64]) {
    let mean = stats::mean(values.iter().copied()).unwrap_or(0.0);
    for value in values {
        *value -= mean;
    }
}
