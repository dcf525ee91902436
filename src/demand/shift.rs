//! A lasting change in a service's level of work, found day by day so that it may begin anywhere in
//! a month.

use serde::Serialize;

use super::odd_days::MOST_ODD;
use crate::model::{Date, ForecastWarning, ServiceId, ShiftResponse};
use crate::numerics::stats;

/// A shift needs this many working days that agree.
pub const WORKING_DAYS: usize = 10;
/// In the count of agreement, no day weighs more than this many standard deviations.
const LOUDEST_DAY: f64 = 1.5;
/// The standard deviation of a standard normal value that is cut off at ±[`LOUDEST_DAY`].
const CLIPPED_DEVIATION: f64 = 0.882;
/// What the days that are left out of that count are given back, as a z-score.
const ALLOWANCE: f64 = 0.5;
/// A shift is doubted below the first of these z-scores, and certain from the second.
const DOUBTED: f64 = 3.5;
const CERTAIN: f64 = 4.5;
/// A shift has ended when the median of at least this many latest working days is nearer the old
/// level.
const LATEST_DAYS: usize = 15;
/// A day that shows more than this share of a shift is nearer the new level than the old.
const HALFWAY: f64 = 0.5;
/// A shift is announced for this many days: three months.
const DAYS_OF_NEWS: i64 = 92;
/// A change is announced from this much belief.
pub const WORTH_TELLING: f64 = 0.2;

/// A day beside the forecast that was made before the shift could have begun. Values are in log
/// hours.
#[derive(Clone, Copy, Debug)]
pub struct Miss {
    pub date: Date,
    /// The day less its forecast.
    pub size: f64,
    /// The variance of one such day.
    pub noise: f64,
    /// The variance of the forecast's own mean, which more days do not average away.
    pub doubt: f64,
    pub is_working_day: bool,
}

impl Miss {
    /// Its size, in standard deviations of one day.
    fn deviations(&self) -> f64 {
        self.size / self.noise.sqrt()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Shift {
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

impl Shift {
    /// The shift that `misses` show from their first day to their last, if they show one. With
    /// weights w = 1/noise and misses r, in log hours:
    ///
    /// ```text
    /// size = Σ w·r / Σ w,  its variance = 1/Σ w + doubt
    /// ```
    pub fn over(misses: &[Miss]) -> Option<Self> {
        let mut precision = 0.0;
        let mut weighted_size = 0.0;
        let mut weighted_doubt = 0.0;
        for miss in misses {
            precision += 1.0 / miss.noise;
            weighted_size += miss.size / miss.noise;
            weighted_doubt += miss.doubt / miss.noise;
        }
        let size = weighted_size / precision;
        let doubt = weighted_doubt / precision;
        let size_score = size.abs() / (1.0 / precision + doubt).sqrt();
        if size_score <= DOUBTED {
            return None;
        }

        let shift = Self {
            since: misses.first()?.date,
            factor: size.exp(),
            evidence: size_score.min(agreement(misses, size.signum())),
            sharpness: size.abs() * precision.sqrt(),
        };
        (shift.belief() > 0.0 && still_holds(misses, size)).then_some(shift)
    }

    pub fn is_news_on(&self, date: Date) -> bool {
        self.belief() >= WORTH_TELLING && (date - self.since).num_days() <= DAYS_OF_NEWS
    }

    /// `+48% since 3 Nov`.
    pub fn in_brief(&self) -> String {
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
        stats::ramp(self.evidence, DOUBTED..CERTAIN)
    }
}

/// The z-score of the days' agreement on a `direction` of ±1, without the [`MOST_ODD`] days that
/// speak most for it, so that odd days cannot make a shift of a run of luck. With ψ cutting off at
/// ±[`LOUDEST_DAY`]:
///
/// ```text
/// z = Σ √w·ψ(√w·r) / √(Σ w) / CLIPPED_DEVIATION + ALLOWANCE
/// ```
fn agreement(misses: &[Miss], direction: f64) -> f64 {
    let support = |miss: &Miss| direction * miss.deviations();
    let mut ranked = misses.to_vec();
    ranked.sort_by(|one, other| support(other).total_cmp(&support(one)));
    let mut votes = 0.0;
    let mut precision = 0.0_f64;
    for miss in ranked.iter().skip(MOST_ODD) {
        votes += support(miss).clamp(-LOUDEST_DAY, LOUDEST_DAY) / miss.noise.sqrt();
        precision += 1.0 / miss.noise;
    }
    let score = stats::ratio(votes, precision.sqrt()).unwrap_or(0.0);
    score / CLIPPED_DEVIATION + ALLOWANCE
}

/// Whether there are enough working days, and most of the later ones are nearer the new level than
/// the old.
fn still_holds(misses: &[Miss], size: f64) -> bool {
    let working: Vec<&Miss> = misses.iter().filter(|miss| miss.is_working_day).collect();
    let later_days = LATEST_DAYS.max(working.len() / 2);
    let later = &working[working.len().saturating_sub(later_days)..];
    let nearer_new = later.iter().filter(|miss| miss.size / size > HALFWAY);
    working.len() >= WORKING_DAYS && 2 * nearer_new.count() >= later.len()
}
