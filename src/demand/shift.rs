//! A lasting change in a service's level of work, found day by day so that it may begin anywhere in
//! a month.

use serde::Serialize;

use super::outliers::MAX_OUTLIERS;
use crate::model::{Date, ForecastWarning, ServiceId, ShiftResponse};
use crate::numerics::stats;

pub const MIN_SHIFT_DAYS: usize = 10;
/// In the count of agreement, no day weighs more than this many standard deviations.
const CLIP: f64 = 1.5;
/// The standard deviation of a standard normal value that is cut off at ±[`CLIP`].
const CLIPPED_DEVIATION: f64 = 0.882;
/// What the days that are left out of that count are given back, as a z-score.
const ALLOWANCE: f64 = 0.5;
/// A shift is ignored below the first of these z-scores, and certain from the second.
const DOUBTFUL_Z: f64 = 3.5;
const CERTAIN_Z: f64 = 4.5;
/// A shift has ended when the median of at least this many latest working days is nearer the old
/// level.
const LATEST_DAYS: usize = 15;
/// A day that shows more than this share of a shift is nearer the new level than the old.
const HALFWAY: f64 = 0.5;
const ANNOUNCE_DAYS: i64 = 92;
pub const ANNOUNCE_BELIEF: f64 = 0.2;

/// A day's error against the forecast made before the shift could have begun, in log hours.
#[derive(Clone, Copy, Debug)]
pub struct Residual {
    pub date: Date,
    /// The day less its forecast.
    pub value: f64,
    /// The variance of one such day.
    pub noise: f64,
    /// The variance of the forecast's own mean, which more days do not average away.
    pub bias_variance: f64,
    pub is_working_day: bool,
}

impl Residual {
    fn deviations(&self) -> f64 {
        self.value / self.noise.sqrt()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct LevelShift {
    pub since: Date,
    /// The new hours over the old.
    pub factor: f64,
    /// The lesser of the z-scores of its agreement and its size.
    #[serde(skip)]
    pub evidence: f64,
    /// Its z-score against the days' noise alone, which peaks on the day that it began.
    #[serde(skip)]
    pub sharpness: f64,
}

impl LevelShift {
    /// The shift that `misses` show from their first day to their last, if they show one. With
    /// weights w = 1/noise and residuals r, in log hours:
    ///
    /// ```text
    /// size = Σ w·r / Σ w,  its variance = 1/Σ w + bias_variance
    /// ```
    pub fn over(residuals: &[Residual]) -> Option<Self> {
        let mut precision = 0.0;
        let mut weighted_size = 0.0;
        let mut weighted_bias = 0.0;
        for residual in residuals {
            precision += 1.0 / residual.noise;
            weighted_size += residual.value / residual.noise;
            weighted_bias += residual.bias_variance / residual.noise;
        }
        let size = weighted_size / precision;
        let bias_variance = weighted_bias / precision;
        let size_score = size.abs() / (1.0 / precision + bias_variance).sqrt();
        if size_score <= DOUBTFUL_Z {
            return None;
        }

        let shift = Self {
            since: residuals.first()?.date,
            factor: size.exp(),
            evidence: size_score.min(agreement(residuals, size.signum())),
            sharpness: size.abs() * precision.sqrt(),
        };
        (shift.belief() > 0.0 && still_holds(residuals, size)).then_some(shift)
    }

    pub fn is_recent_on(&self, date: Date) -> bool {
        self.belief() >= ANNOUNCE_BELIEF && (date - self.since).num_days() <= ANNOUNCE_DAYS
    }

    /// `+48% since 3 Nov`.
    pub fn describe(&self) -> String {
        let percent = 100.0 * (self.factor - 1.0);
        let since = self.since.format("%-d %b");
        format!("{percent:+.0}% since {since}")
    }

    pub fn warning(&self, service: &ServiceId, is_followed: bool) -> ForecastWarning {
        let following = if !is_followed {
            ShiftResponse::NotAtAll
        } else if self.belief() < 1.0 {
            ShiftResponse::InPart
        } else {
            ShiftResponse::Fully
        };
        ForecastWarning::Shifted {
            service: service.clone(),
            factor: self.factor,
            since: self.since,
            following,
        }
    }

    /// From 0 to 1, rising with the evidence, so that a doubtful shift is followed only in part.
    pub fn belief(&self) -> f64 {
        stats::ramp(self.evidence, DOUBTFUL_Z..CERTAIN_Z)
    }
}

/// The z-score of the days' agreement on a `direction` of ±1, without the [`MAX_OUTLIERS`] days that
/// speak most for it, so that outliers cannot make a shift of a run of luck. With ψ cutting off at
/// ±[`CLIP`]:
///
/// ```text
/// z = Σ √w·ψ(√w·r) / √(Σ w) / CLIPPED_DEVIATION + ALLOWANCE
/// ```
fn agreement(residuals: &[Residual], direction: f64) -> f64 {
    let support = |residual: &Residual| direction * residual.deviations();
    let mut ranked = residuals.to_vec();
    ranked.sort_by(|one, other| support(other).total_cmp(&support(one)));
    let mut votes = 0.0;
    let mut precision = 0.0_f64;
    for residual in ranked.iter().skip(MAX_OUTLIERS) {
        votes += support(residual).clamp(-CLIP, CLIP) / residual.noise.sqrt();
        precision += 1.0 / residual.noise;
    }
    let score = stats::ratio(votes, precision.sqrt()).unwrap_or(0.0);
    score / CLIPPED_DEVIATION + ALLOWANCE
}

/// Whether there are enough working days, and most of the later ones are nearer the new level than
/// the old.
fn still_holds(residuals: &[Residual], size: f64) -> bool {
    let working: Vec<&Residual> = residuals
        .iter()
        .filter(|residual| residual.is_working_day)
        .collect();
    let later_days = LATEST_DAYS.max(working.len() / 2);
    let later = &working[working.len().saturating_sub(later_days)..];
    let nearer_new = later
        .iter()
        .filter(|residual| residual.value / size > HALFWAY);
    working.len() >= MIN_SHIFT_DAYS && 2 * nearer_new.count() >= later.len()
}
