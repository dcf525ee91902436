//! The `auto` model of days with bookings: candidates chosen and weighted by how they did on months not yet seen.

use super::kalman::{Block, Cell, Dynamics, Filter};
use super::paper::SPREAD;
use super::series::{Day, Observation, by_month};
use super::{Component, Shape};
use crate::model::Month;
use crate::model::calendar::KINDS;
use crate::numerics::{normal, stats};

/// Month effects absent, shrunk or nearly free, each with the log score that it must gain to be chosen. Faint effects
/// are easily noise, while a shutdown that is missed is dear.
const SEASONS: [(f64, f64); 3] = [(0.0, 0.0), (0.08, 1.0), (0.25, 0.0)];
/// The level's drift, trend and jumps, likewise: steady, jumping, drifting or growing.
const MOVEMENTS: [(f64, f64, bool, f64); 4] = [
    (0.0, 0.0, false, 0.0),
    (0.0, 0.0, true, 1.0),
    (0.015, 0.0, true, 2.0),
    (0.01, 0.02, true, 3.0),
];
/// A shape whose pinball loss is lower by this share is used alone.
const CLEAR_LEAD: f64 = 0.1;
/// The weight that a month's residuals keep for each month that they age: a half-life of a year.
const SPREAD_MEMORY: f64 = 0.944;
/// Each kind of day borrows this many days' worth of spread from the others.
const BORROWED_DAYS: f64 = 8.0;
const TYPICAL_SPREAD: f64 = 0.3;

#[derive(Clone, Debug)]
struct Tracker {
    shape: Shape,
    dynamics: Dynamics,
    /// The mean hours of each kind of day, to which values are relative.
    usual: [f64; KINDS],
    filter: Filter,
    residuals: Residuals,
}

/// Degrees of freedom and sums of squares, by kind of day.
#[derive(Clone, Debug, Default)]
struct Residuals([(f64, f64); KINDS]);

impl Residuals {
    fn add(&mut self, kind: usize, days: f64, squares: f64) {
        self.0[kind] = (self.0[kind].0 + days, self.0[kind].1 + squares);
    }

    fn variance(&self, kind: usize) -> f64 {
        let start = (1.0, TYPICAL_SPREAD.powi(2));
        let (all_days, all_squares) = self
            .0
            .iter()
            .fold(start, |sum, own| (sum.0 + own.0, sum.1 + own.1));
        let pooled = all_squares / all_days;
        // A few wild holidays would swell the pooled variance, so a steady kind borrows the geometric mean instead.
        let own = |&(days, squares): &(f64, f64)| (squares + pooled) / (days + 1.0);
        let logs: f64 = self.0.iter().map(|kind| kind.0 * own(kind).ln()).sum();
        let typical = ((logs + start.1.ln()) / all_days).exp();
        let (days, squares) = self.0[kind];
        let borrowed = pooled.min(typical.max(own(&self.0[kind])));
        ((squares + BORROWED_DAYS * borrowed) / (days + BORROWED_DAYS)).max(SPREAD.0.powi(2))
    }
}

/// A lognormal and a normal forecast, weighted by how well each did.
#[derive(Clone, Debug)]
pub struct Blend(Vec<(f64, Tracker)>);

impl Blend {
    /// `series` holds days with bookings, in order, and at least one.
    pub fn fit(series: &[Observation]) -> Self {
        let (lognormal, lognormal_loss) = Tracker::fit(series, Shape::Lognormal);
        let (normal, normal_loss) = Tracker::fit(series, Shape::Normal);
        let lead = stats::ratio(
            normal_loss - lognormal_loss,
            normal_loss.min(lognormal_loss),
        )
        .unwrap_or(0.0);
        let weight = (0.5 + 0.5 * lead / CLEAR_LEAD).clamp(0.0, 1.0);
        let mut parts = vec![(weight, lognormal), (1.0 - weight, normal)];
        parts.retain(|(weight, _)| *weight > 0.0);
        parts.sort_by(|one, other| other.0.total_cmp(&one.0));
        Self(parts)
    }

    pub fn components(&self, day: Day) -> Vec<Component> {
        self.0
            .iter()
            .map(|(weight, tracker)| Component {
                weight: *weight,
                ..tracker.component_of(day.kind(), day.month)
            })
            .collect()
    }

    pub fn description(&self) -> String {
        let shape = match &self.0[..] {
            [(_, only)] if only.shape == Shape::Normal => "normal",
            [_] => "lognormal",
            _ => "lognormal and normal",
        };
        format!("{shape} {}", self.0[0].1.description())
    }
}

impl Tracker {
    /// Such as `by weekday and month, steady`.
    fn description(&self) -> String {
        let seasons = if self.dynamics.season > 0.0 {
            "weekday and month"
        } else {
            "weekday"
        };
        let level = match self.dynamics {
            Dynamics { trend, .. } if trend > 0.0 => "following a trend",
            Dynamics { drift, .. } if drift > 0.0 => "recent months count more",
            _ => "steady",
        };
        let shift = self
            .filter
            .shifted
            .map(|month| format!(", shifted in {}", month.name()))
            .unwrap_or_default();
        format!("by {seasons}, {level}{shift}")
    }

    /// The best dynamics for one shape by log score, and its pinball loss, by which the shapes are compared.
    fn fit(series: &[Observation], shape: Shape) -> (Self, f64) {
        let usual = std::array::from_fn(|kind| {
            stats::mean(
                series
                    .iter()
                    .filter(|seen| seen.day.kind() == kind)
                    .map(|seen| seen.hours),
            )
            .unwrap_or(1.0)
        });
        let blocks: Vec<Block> = by_month(series)
            .map(|month| summarise(month, shape, &usual))
            .collect();
        let mut within = Residuals::default();
        for (kind, cell) in blocks
            .iter()
            .flat_map(|block| block.cells.iter().enumerate())
        {
            within.add(kind, (cell.days - 1.0).max(0.0), cell.squares);
        }
        let noise = std::array::from_fn(|kind| within.variance(kind));
        let start = |dynamics| {
            Filter::new(
                dynamics,
                noise,
                f64::from(shape == Shape::Normal),
                blocks[0].month,
            )
        };
        let dynamics = choose_dynamics(&blocks, start);

        let mut tracker = Self {
            shape,
            dynamics,
            usual,
            filter: start(dynamics),
            residuals: Residuals::default(),
        };
        let mut loss = 0.0;
        for (index, month) in by_month(series).enumerate() {
            if index > 0 {
                loss += tracker.pinball_loss(month);
            }
            tracker.absorb(&blocks[index], blocks.get(index + 1));
        }
        (tracker, loss)
    }

    fn absorb(&mut self, block: &Block, next: Option<&Block>) {
        self.filter.absorb(block, next);
        for (kind, cell) in block
            .cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| cell.days > 0.0)
        {
            let (days, squares) = self.residuals.0[kind];
            let (fitted, _) = self.filter.predict(kind, block.month);
            let own_squares = cell.squares + cell.days * (cell.mean - fitted).powi(2);
            self.residuals.0[kind] = (SPREAD_MEMORY * days, SPREAD_MEMORY * squares);
            // The first days of a kind spend one degree of freedom on their own mean.
            let free_days = if days > 0.0 {
                cell.days
            } else {
                cell.days - 0.99
            };
            self.residuals.add(kind, free_days, own_squares);
        }
    }

    fn component_of(&self, kind: usize, month: Month) -> Component {
        let (mean, doubt) = self.filter.predict(kind, month);
        let spread = (self.residuals.variance(kind) + doubt)
            .sqrt()
            .clamp(SPREAD.0, SPREAD.1);
        let usual = self.usual[kind];
        match self.shape {
            Shape::Lognormal => {
                Component::whole(self.shape, usual.ln() + mean.clamp(-5.0, 2.5), spread)
            }
            Shape::Normal => {
                Component::whole(self.shape, usual * mean.clamp(0.02, 12.0), usual * spread)
            }
        }
    }

    /// Σ over days and five quantiles q at shares p of (B − q)·(p − \[B < q\]), in hours.
    fn pinball_loss(&self, month: &[Observation]) -> f64 {
        const SHARES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
        let deviations = SHARES.map(normal::quantile);
        let quantiles: [_; KINDS] = std::array::from_fn(|kind| {
            let component = self.component_of(kind, month[0].day.month);
            deviations.map(|z| component.hours_at(z))
        });
        let loss = |seen: &Observation| -> f64 {
            let pairs = quantiles[seen.day.kind()].into_iter().zip(SHARES);
            pairs
                .map(|(quantile, share)| {
                    (seen.hours - quantile) * (share - f64::from(seen.hours < quantile))
                })
                .sum()
        };
        month
            .iter()
            .filter(|seen| self.residuals.0[seen.day.kind()].0 > 0.0)
            .map(loss)
            .sum()
    }
}

fn choose_dynamics(blocks: &[Block], start: impl Fn(Dynamics) -> Filter) -> Dynamics {
    let scored = |(season, season_bar), (drift, trend, shifts, movement_bar)| {
        let dynamics = Dynamics {
            season,
            drift,
            trend,
            shifts,
        };
        let mut filter = start(dynamics);
        (0..blocks.len()).for_each(|index| filter.absorb(&blocks[index], blocks.get(index + 1)));
        (dynamics, filter.log_score - season_bar - movement_bar)
    };
    let candidates = SEASONS
        .into_iter()
        .flat_map(|season| MOVEMENTS.map(|movement| scored(season, movement)));
    candidates
        .reduce(|best, next| if next.1 > best.1 { next } else { best })
        .unwrap_or_default()
        .0
}

fn summarise(month: &[Observation], shape: Shape, usual: &[f64; KINDS]) -> Block {
    let mut cells = [Cell::default(); KINDS];
    for seen in month {
        let share = seen.hours / usual[seen.day.kind()];
        let value = if shape == Shape::Lognormal {
            share.ln()
        } else {
            share
        };
        let cell = &mut cells[seen.day.kind()];
        let step = value - cell.mean;
        cell.days += 1.0;
        cell.mean += step / cell.days;
        cell.squares += step * (value - cell.mean);
    }
    Block {
        month: month[0].day.month,
        cells,
    }
}
