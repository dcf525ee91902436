//! Looks for a shift from each day of the latest months, against the forecast made before them.

use super::series::Observation;
use super::shift::{LevelShift, Residual};
use super::tracker::{Checkpoint, FilterBank};
use crate::model::Date;

/// A month of the year that was never seen could be anything, but may excuse only this variance of
/// a shift.
const MAX_SEASONAL_DOUBT: f64 = 0.04 * 0.04;
/// A run is a season, and no shift, if that month of the year strayed the same way before by this
/// share of it.
const SEASONAL_SHARE: f64 = 0.25;
/// No season lasts longer than this many days.
const LONGEST_SEASON: i64 = 62;

/// The clearest shift that began in the latest months and lasts to the end of `series`. It begins
/// on the sharpest day, and has the best evidence of any.
///
/// `tracker` is the lognormal one that was fitted on `series`.
pub fn latest_shift(tracker: &FilterBank, series: &[Observation]) -> Option<LevelShift> {
    let last_day = series.last()?.day.date;
    let mut shifts = Vec::new();
    for checkpoint in &tracker.checkpoints {
        let residuals = residuals_since(checkpoint, tracker, series);
        for (start, residual) in residuals.iter().enumerate() {
            if !checkpoint.month.contains(residual.date) {
                break;
            }
            if let Some(shift) = LevelShift::over(&residuals[start..])
                && !is_season(&shift, checkpoint, last_day)
            {
                shifts.push(shift);
            }
        }
    }
    let evidence = shifts.iter().map(|shift| shift.evidence).reduce(f64::max)?;
    let sharpest = shifts
        .into_iter()
        .max_by(|one, other| one.sharpness.total_cmp(&other.sharpness))?;
    Some(LevelShift {
        evidence,
        ..sharpest
    })
}

/// Each day from the checkpoint's month on, beside the forecast of its filter.
fn residuals_since(
    checkpoint: &Checkpoint,
    tracker: &FilterBank,
    series: &[Observation],
) -> Vec<Residual> {
    let days_before = series.partition_point(|obs| obs.day.month < checkpoint.month);
    let residual = |obs: &Observation| {
        let expected = checkpoint.filter.predict(obs.day.kind(), obs.day.month);
        let noise = tracker.variances[obs.day.kind()];
        let most_doubt = MAX_SEASONAL_DOUBT + noise / days_before as f64;
        Residual {
            date: obs.day.date,
            value: tracker.scale.value(obs) - expected.mean,
            noise,
            bias_variance: expected.variance.min(most_doubt),
            is_working_day: tracker.scale.is_working_day(obs),
        }
    };
    series[days_before..].iter().map(residual).collect()
}

fn is_season(shift: &LevelShift, checkpoint: &Checkpoint, last_day: Date) -> bool {
    let usual_effect = checkpoint.filter.season_effect(checkpoint.month);
    let strayed_before = usual_effect / shift.factor.ln() > SEASONAL_SHARE;
    let days_lasted = (last_day - shift.since).num_days();
    strayed_before && days_lasted < LONGEST_SEASON
}
