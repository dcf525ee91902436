//! A Kalman filter that follows a service's workload from month to month.
//!
//! A day's value is `kind + season + level + noise`. From one month to the next the level gains the
//! trend, and both may drift. All values are relative: logarithms, or shares of the usual hours of
//! that kind of day.

use nalgebra::{SMatrix, SVector};

use super::series::season;
use crate::model::Month;
use crate::model::calendar::KINDS;

const SEASONS: usize = KINDS;
const LEVEL: usize = SEASONS + 12;
const TREND: usize = LEVEL + 1;
const STATES: usize = TREND + 1;
/// A month this many standard errors from its forecast needs explaining.
const SURPRISING: f64 = 4.0;
/// The log prior odds against such a month.
const SURPRISE_COST: f64 = 6.0;
/// Trends are followed, and gaps in the data counted, for at most this many months.
const HORIZON: i32 = 3;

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
    pub shifts: bool,
}

/// The values of one month, or of its part before or after a shift, by kind of day.
pub struct Block {
    pub month: Month,
    /// The size of a shift with which it is known to begin, or 0.
    pub jump: f64,
    /// Whether it has the days to show that the level or the season is not as believed.
    pub is_telling: bool,
    /// From 0 to 1: how much it counts in the log score. A month's first few days may all be odd
    /// ones.
    pub say: f64,
    pub cells: [Cell; KINDS],
}

#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub days: f64,
    pub mean: f64,
    /// The sum of squares about the mean.
    pub squares: f64,
}

/// What is believed after some months.
#[derive(Clone, Debug)]
pub struct Filter {
    dynamics: Dynamics,
    /// The variance of one day's noise.
    noise: [f64; KINDS],
    month: Month,
    mean: SVector<f64, STATES>,
    covariance: SMatrix<f64, STATES, STATES>,
    seen_seasons: [bool; 12],
    /// The log density of each month given those before it, summed, up to a constant.
    pub log_score: f64,
    /// The latest month in which the level jumped.
    pub shifted: Option<Month>,
}

impl Filter {
    /// `centre` is the value of a usual day.
    pub fn new(dynamics: Dynamics, noise: [f64; KINDS], centre: f64, month: Month) -> Self {
        let variance = |state| match state {
            ..SEASONS => 1.0,
            LEVEL => 0.0,
            TREND => dynamics.trend.powi(2),
            _ => dynamics.season.powi(2),
        };
        Self {
            dynamics,
            noise,
            month,
            mean: SVector::from_fn(|state, _| if state < SEASONS { centre } else { 0.0 }),
            covariance: SMatrix::from_diagonal(&SVector::from_fn(|state, _| variance(state))),
            seen_seasons: [false; 12],
            log_score: 0.0,
            shifted: None,
        }
    }

    /// The mean of a day's value, and the variance of that mean.
    pub fn predict(&self, kind: usize, month: Month) -> (f64, f64) {
        let ahead = f64::from(month.since(self.month).clamp(0, HORIZON));
        let (mean, variance) = self.project(&[
            (kind, 1.0),
            (SEASONS + season(month), 1.0),
            (LEVEL, 1.0),
            (TREND, ahead),
        ]);
        (mean, variance + ahead * self.dynamics.drift.powi(2))
    }

    /// What this month of the year is believed to add.
    pub fn season_effect(&self, month: Month) -> f64 {
        self.mean[SEASONS + season(month)]
    }

    /// Takes in a month. A surprising one shifted the level if the `next` agrees, and otherwise
    /// passed.
    pub fn absorb(&mut self, block: &Block, next: Option<&Block>) {
        self.advance(block);
        let (miss, variance) = self.miss(block);
        if !block.is_telling || miss * miss <= SURPRISING.powi(2) * variance {
            return self.update(block);
        }
        self.log_score -= SURPRISE_COST;
        let passing = self.after_passing(block, miss);
        let Some(next) = next.filter(|next| next.is_telling && self.dynamics.shifts) else {
            *self = passing;
            return;
        };
        let score_with_next = |filter: &Self| {
            let mut filter = filter.clone();
            filter.advance(next);
            filter.update(next);
            filter.log_score
        };
        let shift = self.after_shift(block, miss);
        let has_passed = score_with_next(&passing) > score_with_next(&shift);
        *self = if has_passed { passing } else { shift };
    }

    fn after_shift(&self, block: &Block, miss: f64) -> Self {
        let mut filter = Self {
            shifted: Some(block.month),
            ..self.clone()
        };
        filter.covariance[(LEVEL, LEVEL)] += miss * miss;
        filter.update(block);
        filter
    }

    /// A month of the year that is odd the first time is taken for a season; later, for a one-off.
    fn after_passing(&self, block: &Block, miss: f64) -> Self {
        let mut filter = self.clone();
        let state = SEASONS + season(block.month);
        filter.covariance[(state, state)] += miss * miss;
        filter.update(block);
        if self.seen_seasons[season(block.month)] {
            Self {
                log_score: filter.log_score,
                ..self.clone()
            }
        } else {
            filter
        }
    }

    fn advance(&mut self, block: &Block) {
        for _ in 0..block.month.since(self.month).min(HORIZON) {
            self.mean[LEVEL] += self.mean[TREND];
            let column = self.covariance.column(LEVEL) + self.covariance.column(TREND);
            self.covariance.set_column(LEVEL, &column);
            let row = self.covariance.row(LEVEL) + self.covariance.row(TREND);
            self.covariance.set_row(LEVEL, &row);
            self.covariance[(LEVEL, LEVEL)] += self.dynamics.drift.powi(2);
            self.covariance[(TREND, TREND)] += (0.15 * self.dynamics.trend).powi(2);
        }
        if block.jump != 0.0 {
            self.covariance[(LEVEL, LEVEL)] += block.jump.powi(2);
            self.shifted = Some(block.month);
        }
        self.month = block.month;
    }

    /// How far the month's weighted mean lies from its forecast, and the variance of that distance.
    fn miss(&self, block: &Block) -> (f64, f64) {
        let precision = |kind: usize| block.cells[kind].days / self.noise[kind];
        let total: f64 = (0..KINDS).map(precision).sum();
        let mut loadings: Vec<(usize, f64)> = (0..KINDS)
            .map(|kind| (kind, precision(kind) / total))
            .collect();
        let seen: f64 = loadings
            .iter()
            .map(|&(kind, share)| share * block.cells[kind].mean)
            .sum();
        loadings.extend([(SEASONS + season(block.month), 1.0), (LEVEL, 1.0)]);
        let (expected, variance) = self.project(&loadings);
        (seen - expected, variance + 1.0 / total)
    }

    fn update(&mut self, block: &Block) {
        let season = season(block.month);
        for (kind, cell) in block
            .cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.days > 0.0)
        {
            let read = |states: &SVector<f64, STATES>| {
                states[kind] + states[SEASONS + season] + states[LEVEL]
            };
            let [own, seasonal, level] =
                [kind, SEASONS + season, LEVEL].map(|state| &self.covariance.data.0[state]);
            let gain = SVector::from(std::array::from_fn(|state| {
                own[state] + seasonal[state] + level[state]
            }));
            let variance = read(&gain) + self.noise[kind] / cell.days;
            let innovation = cell.mean - read(&self.mean);
            self.log_score -=
                block.say * (variance.ln() + innovation * innovation / variance) / 2.0;
            self.mean += gain * (innovation / variance);
            for (column, entry) in self.covariance.data.0.iter_mut().zip(gain.as_slice()) {
                let share = entry / variance;
                column
                    .iter_mut()
                    .zip(gain.as_slice())
                    .for_each(|(entry, gain)| *entry -= share * gain);
            }
        }
        self.seen_seasons[season] = true;
    }

    /// The mean and variance of a weighted sum of states.
    fn project(&self, loadings: &[(usize, f64)]) -> (f64, f64) {
        let mean = loadings
            .iter()
            .map(|&(state, share)| share * self.mean[state])
            .sum();
        let row = |from: usize| {
            loadings
                .iter()
                .map(|&(to, share)| share * self.covariance[(from, to)])
                .sum::<f64>()
        };
        (
            mean,
            loadings
                .iter()
                .map(|&(state, share)| share * row(state))
                .sum::<f64>()
                .max(0.0),
        )
    }
}
