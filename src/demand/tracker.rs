//! One shape of forecast, followed through the history by the weighted filters.

use std::sync::LazyLock;

use super::blocks::{MonthBlock, blocks};
use super::candidates::{WeightedFilter, weigh_candidates};
use super::kalman::Filter;
use super::residuals::ResidualSpread;
use super::scale::Scale;
use super::series::{DayFeatures, Observation};
use super::shift::LevelShift;
use super::{Component, Shape};
use crate::model::{ByKind, Month};
use crate::numerics::normal;

/// The weight that residuals keep for each month that they age: a half-life of a year.
const SPREAD_MEMORY: f64 = 0.944;
const WEEKS_IN_A_MONTH: f64 = 4.0;
/// The degrees of freedom that a kind's first days spend on their own mean. It is just under 1, so
/// that a kind with a single day still counts as seen.
const SPENT_ON_THE_MEAN: f64 = 0.99;
/// A shift is looked for day by day in this many of the latest months. Earlier ones are found month
/// by month.
const WATCHED_MONTHS: usize = 6;
const SCORED_SHARES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
static SCORED_DEVIATIONS: LazyLock<[f64; 5]> =
    LazyLock::new(|| SCORED_SHARES.map(normal::quantile));

#[derive(Clone, Debug)]
pub struct FilterBank {
    pub scale: Scale,
    /// Its pinball loss on months not yet seen, in hours, by which the shapes are compared.
    pub loss: f64,
    pub variances: ByKind<f64>,
    /// One for each of the [`WATCHED_MONTHS`].
    pub checkpoints: Vec<Checkpoint>,
    candidates: Vec<WeightedFilter>,
}

/// The likeliest filter as it stood before a month.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    pub month: Month,
    pub filter: Filter,
}

impl FilterBank {
    /// Follows `series`, with the level free to jump where a `shift` began.
    pub fn fit(series: &[Observation], shape: Shape, shift: Option<LevelShift>) -> Self {
        let scale = Scale::of(series, shape);
        let blocks = blocks(series, &scale, shift);
        let noise = variances_within(&blocks);
        let centre = scale.usual_value();
        let start = |dynamics| Filter::new(dynamics, noise, centre, blocks[0].month);
        let mut tracker = Self {
            scale,
            loss: 0.0,
            variances: ByKind::default(),
            checkpoints: Vec::new(),
            candidates: weigh_candidates(&blocks, start),
        };
        tracker.replay(start(tracker.likeliest().dynamics), &blocks);
        tracker
    }

    pub fn shape(&self) -> Shape {
        self.scale.shape
    }

    /// The candidates' forecasts, averaged. Their disagreement adds to the spread.
    pub fn component(&self, day: DayFeatures) -> Component {
        let kind = day.kind();
        let mut mean = 0.0;
        let mut mean_square = 0.0;
        for WeightedFilter { filter, weight } in &self.candidates {
            let predicted = filter.predict(kind, day.month);
            mean += weight * predicted.mean;
            mean_square += weight * (predicted.variance + predicted.mean.powi(2));
        }
        let variance = (mean_square - mean.powi(2)).max(0.0);
        self.scale
            .in_hours(kind, mean, self.variances[kind] + variance)
    }

    pub fn description(&self) -> String {
        let filter = self.likeliest();
        let seasons = if filter.dynamics.season > 0.0 {
            "weekday and month"
        } else {
            "weekday"
        };
        let level = if filter.dynamics.trend > 0.0 {
            "following a trend"
        } else if filter.dynamics.drift > 0.0 {
            "recent months count more"
        } else {
            "steady"
        };
        match filter.shifted {
            Some(month) => format!("by {seasons}, {level}, shifted in {}", month.name()),
            None => format!("by {seasons}, {level}"),
        }
    }

    fn likeliest(&self) -> &Filter {
        &self.candidates[0].filter
    }

    /// Runs one filter through the history, for the spread about it, its loss on each next month,
    /// and the checkpoints.
    fn replay(&mut self, mut filter: Filter, blocks: &[MonthBlock]) {
        let mut residuals = ResidualSpread::default();
        for (index, block) in blocks.iter().enumerate() {
            let has_forecast = index > 0;
            let is_watched = index + WATCHED_MONTHS >= blocks.len();
            if has_forecast {
                self.loss += self.pinball_loss(&filter, &residuals, block);
            }
            if has_forecast && is_watched {
                self.checkpoints.push(Checkpoint {
                    month: block.month,
                    filter: filter.clone(),
                });
            }
            filter.absorb(block, blocks.get(index + 1));
            add_residuals(&mut residuals, &filter, block);
        }
        self.variances = residuals.variances();
    }

    /// Σ over days and five quantiles q at shares p of (B − q)·(p − \[B < q\]), in hours.
    fn pinball_loss(&self, filter: &Filter, residuals: &ResidualSpread, block: &MonthBlock) -> f64 {
        let deviations = *SCORED_DEVIATIONS;
        let variances = residuals.variances();
        let quantiles = ByKind::from_fn(|kind| {
            let value = filter.predict(kind, block.month);
            let variance = variances[kind] + value.variance;
            let part = self.scale.in_hours(kind, value.mean, variance);
            deviations.map(|z| part.hours_at(z))
        });
        let mut loss = 0.0;
        for obs in block.days {
            let kind = obs.day.kind();
            if !residuals.has_seen(kind) {
                continue;
            }
            let mut day_loss = 0.0;
            for (quantile, share) in quantiles[kind].into_iter().zip(SCORED_SHARES) {
                day_loss += (obs.hours - quantile) * (share - f64::from(obs.hours < quantile));
            }
            loss += day_loss;
        }
        loss
    }
}

/// The variance of each kind's days about the mean of their own month, which needs no filter.
fn variances_within(blocks: &[MonthBlock]) -> ByKind<f64> {
    let mut residuals = ResidualSpread::default();
    for block in blocks {
        for (kind, cell) in block.observed_kinds() {
            residuals.add(kind, cell.days - 1.0, cell.squares);
        }
    }
    residuals.variances()
}

/// Adds the block's days about a `filter` that has taken them in, and lets older days fade.
fn add_residuals(residuals: &mut ResidualSpread, filter: &Filter, block: &MonthBlock) {
    for (kind, cell) in block.observed_kinds() {
        let fitted = filter.predict(kind, block.month).mean;
        let squares = cell.squares + cell.days * (cell.mean - fitted).powi(2);
        let free_days = if residuals.has_seen(kind) {
            cell.days
        } else {
            cell.days - SPENT_ON_THE_MEAN
        };
        let kept = if cell.days < WEEKS_IN_A_MONTH {
            SPREAD_MEMORY.powf(cell.days / WEEKS_IN_A_MONTH)
        } else {
            SPREAD_MEMORY
        };
        residuals.fade(kind, kept);
        residuals.add(kind, free_days, squares);
    }
}
