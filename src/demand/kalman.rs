//! A Kalman filter that follows a service's workload from month to month.
//!
//! A day's value is `kind + season + level + noise`. From one month to the next the level gains the
//! trend, and both may drift. All values are relative: logarithms, or shares of the usual hours of
//! that kind of day.

use arrayvec::ArrayVec;
use enum_map::{Enum, enum_len};

use super::blocks::{KindStats, MonthBlock};
use super::gaussian::{Gaussian, Measurement, Normal};
use super::series::{SEASONS, season};
use crate::model::{ByKind, DayKind, Month};
use crate::numerics::regression::Term;

// The states are the kinds of day, the months of the year, the level and the trend.
const FIRST_SEASON: usize = enum_len::<DayKind>();
const LEVEL: usize = FIRST_SEASON + SEASONS;
const TREND: usize = LEVEL + 1;
const STATES: usize = TREND + 1;

/// The variance of a kind of day's value before any is seen: far wider than a day's noise.
const KIND_PRIOR_VARIANCE: f64 = 1.0;
/// The standard deviation of the trend's monthly step, as a share of [`Dynamics::trend`].
const TREND_DRIFT: f64 = 0.15;
/// A month this many standard errors from its forecast needs explaining.
const SURPRISE_Z: f64 = 4.0;
/// The log prior odds against such a month.
const SURPRISE_COST: f64 = 6.0;
/// Trends are followed, and gaps in the data counted, for at most this many months.
const HORIZON: i32 = 3;

fn kind_state(kind: DayKind) -> usize {
    kind.into_usize()
}

fn season_state(month: Month) -> usize {
    FIRST_SEASON + season(month)
}

/// How much the workload may move, as standard deviations.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dynamics {
    /// Of the twelve month effects.
    pub season: f64,
    /// Of the level's monthly step.
    pub drift: f64,
    /// Of the monthly growth.
    pub trend: f64,
    /// Whether the level may also jump.
    pub may_jump: bool,
}

#[derive(Clone, Debug)]
pub struct Filter {
    pub dynamics: Dynamics,
    /// The variance of one day's noise.
    noise: ByKind<f64>,
    month: Month,
    belief: Gaussian<STATES>,
    seen_seasons: [bool; SEASONS],
    /// The log density of each month given those before it, summed, up to a constant.
    pub log_score: f64,
    /// The latest month in which the level jumped.
    pub shifted: Option<Month>,
}

impl Filter {
    /// `centre` is the value of a usual day.
    pub fn new(dynamics: Dynamics, noise: ByKind<f64>, centre: f64, month: Month) -> Self {
        let prior = |state: usize| {
            let (mean, variance) = match state {
                ..FIRST_SEASON => (centre, KIND_PRIOR_VARIANCE),
                FIRST_SEASON..LEVEL => (0.0, dynamics.season.powi(2)),
                LEVEL => (0.0, 0.0),
                TREND.. => (0.0, dynamics.trend.powi(2)),
            };
            Normal { mean, variance }
        };
        Self {
            dynamics,
            noise,
            month,
            belief: Gaussian::independent(prior),
            seen_seasons: [false; SEASONS],
            log_score: 0.0,
            shifted: None,
        }
    }

    /// A day's value without its noise: kind + season + level + months ahead·trend.
    pub fn predict(&self, kind: DayKind, month: Month) -> Normal {
        let ahead = f64::from(month.since(self.month).clamp(0, HORIZON));
        let mut value = self.belief.weighted_sum(&[
            Term::one(kind_state(kind)),
            Term::one(season_state(month)),
            Term::one(LEVEL),
            Term::new(TREND, ahead),
        ]);
        value.variance += ahead * self.dynamics.drift.powi(2);
        value
    }

    pub fn season_effect(&self, month: Month) -> f64 {
        self.belief.mean_of(season_state(month))
    }

    /// Takes in a month. A surprising one is a level shift if the `next` agrees, and otherwise a
    /// one-off.
    pub fn absorb(&mut self, block: &MonthBlock, next: Option<&MonthBlock>) {
        self.advance(block);
        let miss = self.innovation(block);
        let squared_miss = miss.mean * miss.mean;
        if !block.is_informative || squared_miss <= SURPRISE_Z.powi(2) * miss.variance {
            self.update(block);
            return;
        }
        self.log_score -= SURPRISE_COST;
        let one_off = self.after_one_off(block, squared_miss);
        let Some(next) = next.filter(|next| next.is_informative && self.dynamics.may_jump) else {
            *self = one_off;
            return;
        };
        let shift = self.after_shift(block, squared_miss);
        let is_one_off = one_off.log_score_with(next) > shift.log_score_with(next);
        *self = if is_one_off { one_off } else { shift };
    }

    fn log_score_with(&self, next: &MonthBlock) -> f64 {
        let mut filter = self.clone();
        filter.advance(next);
        filter.update(next);
        filter.log_score
    }

    /// The filter if the level explains a surprising month.
    fn after_shift(&self, block: &MonthBlock, squared_miss: f64) -> Self {
        let mut filter = self.clone();
        filter.shifted = Some(block.month);
        filter.belief.add_variance(LEVEL, squared_miss);
        filter.update(block);
        filter
    }

    /// A month of the year that is unusual the first time is taken for a season; later, for a one-off.
    fn after_one_off(&self, block: &MonthBlock, squared_miss: f64) -> Self {
        let mut as_season = self.clone();
        as_season
            .belief
            .add_variance(season_state(block.month), squared_miss);
        as_season.update(block);
        if !self.seen_seasons[season(block.month)] {
            return as_season;
        }
        Self {
            log_score: as_season.log_score,
            ..self.clone()
        }
    }

    /// Moves on to the block's month. With F adding the trend to the level, and Q the variances of
    /// their steps, each month gives mean ← F·mean and P ← F·P·Fᵀ + Q.
    fn advance(&mut self, block: &MonthBlock) {
        let months = block.month.since(self.month).min(HORIZON);
        for _ in 0..months {
            if self.dynamics.trend > 0.0 {
                self.belief.add_state(TREND, LEVEL);
            }
            self.belief.add_variance(LEVEL, self.dynamics.drift.powi(2));
            self.belief
                .add_variance(TREND, (TREND_DRIFT * self.dynamics.trend).powi(2));
        }
        if block.jump != 0.0 {
            self.belief.add_variance(LEVEL, block.jump.powi(2));
            self.shifted = Some(block.month);
        }
        self.month = block.month;
    }

    /// The month's mean less its forecast, with each kind of day weighted by days/noise.
    fn innovation(&self, block: &MonthBlock) -> Normal {
        let precisions = ByKind::from_fn(|kind| block.stats[kind].days / self.noise[kind]);
        let total_precision: f64 = precisions.values().sum();
        let mut seen = 0.0;
        let mut terms = ArrayVec::<Term, STATES>::new();
        for (kind, precision) in precisions {
            let share = precision / total_precision;
            seen += share * block.stats[kind].mean;
            terms.push(Term::new(kind_state(kind), share));
        }
        terms.push(Term::one(season_state(block.month)));
        terms.push(Term::one(LEVEL));
        let expected = self.belief.weighted_sum(&terms);
        Normal {
            mean: seen - expected.mean,
            variance: expected.variance + 1.0 / total_precision,
        }
    }

    /// Takes in the mean of each kind's days, whose variance is noise/days.
    fn update(&mut self, block: &MonthBlock) {
        let seasonal = season_state(block.month);
        let measurement = |(kind, cell): (DayKind, &KindStats)| Measurement {
            states: [kind_state(kind), seasonal, LEVEL],
            value: Normal {
                mean: cell.mean,
                variance: self.noise[kind] / cell.days,
            },
        };
        let measurements = block.observed_kinds().map(measurement).collect();
        self.log_score += block.weight * self.belief.observe(&measurements);
        self.seen_seasons[season(block.month)] = true;
    }
}
