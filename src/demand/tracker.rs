//! One shape of forecast, followed through the history by twelve filters that differ in how much
//! they let it move.

use super::kalman::{Block, Cell, Dynamics, Filter};
use super::odd_days::beyond_odd;
use super::paper::SPREAD;
use super::residuals::Residuals;
use super::series::{Day, Observation};
use super::shift::{Miss, Shift, WORKING_DAYS};
use super::{Component, Shape};
use crate::model::Month;
use crate::model::calendar::KINDS;
use crate::numerics::{normal, stats};

/// Month effects absent, shrunk or nearly free, each with the log score that it must gain to count.
/// Faint effects are easily noise, while a shutdown that is missed is dear.
const SEASONS: [(f64, f64); 3] = [(0.0, 0.0), (0.08, 1.0), (0.25, 0.0)];
/// The level's drift, trend and jumps, likewise: steady, jumping, drifting or growing.
const MOVEMENTS: [(f64, f64, bool, f64); 4] = [
    (0.0, 0.0, false, 0.0),
    (0.0, 0.0, true, 1.0),
    (0.015, 0.0, true, 2.0),
    (0.01, 0.02, true, 3.0),
];
/// The weight that residuals keep for each month that they age: a half-life of a year.
const SPREAD_MEMORY: f64 = 0.944;
/// A month has at least this many of each day of the week.
const WEEKS_IN_A_MONTH: f64 = 4.0;
/// A month that is over can be surprising with this many days, which is more than a few odd ones.
const TELLING_DAYS: usize = 4;
/// A shift is looked for day by day in this many of the latest months. Earlier ones are found month
/// by month.
const WATCHED_MONTHS: usize = 6;
/// A month of the year that was never seen could be anything, but may excuse only this variance of
/// a shift.
const MOST_SEASONAL_DOUBT: f64 = 0.04 * 0.04;
/// A run is a season, and no shift, if that month of the year strayed the same way before by this
/// share of it.
const SEASONAL_SHARE: f64 = 0.25;
/// No season lasts longer than this many days.
const LONGEST_SEASON: i64 = 62;

#[derive(Clone, Debug)]
pub struct Tracker {
    pub shape: Shape,
    /// Its pinball loss on months not yet seen, in hours, by which the shapes are compared.
    pub loss: f64,
    /// The mean hours of each kind of day, to which values are relative.
    usual: [f64; KINDS],
    /// The variance of one day of each kind.
    variances: [f64; KINDS],
    /// The likeliest first.
    candidates: Vec<Candidate>,
    /// The likeliest filter as it stood before each of the latest months.
    checkpoints: Vec<(Month, Filter)>,
}

#[derive(Clone, Debug)]
struct Candidate {
    dynamics: Dynamics,
    filter: Filter,
    /// The weights of all candidates add up to 1.
    weight: f64,
}

impl Tracker {
    /// Follows `series`, with the level free to jump where a `shift` began.
    pub fn fit(series: &[Observation], shape: Shape, shift: Option<Shift>) -> Self {
        let usual = std::array::from_fn(|kind| {
            let own = series.iter().filter(|seen| seen.day.kind() == kind);
            stats::mean(own.map(|seen| seen.hours)).unwrap_or(1.0)
        });
        let mut tracker = Self {
            shape,
            loss: 0.0,
            usual,
            variances: [0.0; KINDS],
            candidates: Vec::new(),
            checkpoints: Vec::new(),
        };
        let is_shifted =
            |seen: &Observation| shift.is_some_and(|shift| seen.day.date >= shift.since);
        let stretches: Vec<&[Observation]> = series
            .chunk_by(|one, next| {
                one.day.month == next.day.month && is_shifted(one) == is_shifted(next)
            })
            .collect();
        let blocks = tracker.blocks(&stretches, shift);

        let mut within = Residuals::default();
        for (kind, cell) in blocks
            .iter()
            .flat_map(|block| block.cells.iter().enumerate())
        {
            within.add(kind, (cell.days - 1.0).max(0.0), cell.squares);
        }
        let noise = within.variances();
        let centre = f64::from(shape == Shape::Normal);
        let start = |dynamics| Filter::new(dynamics, noise, centre, blocks[0].month);
        tracker.candidates = weigh_candidates(&blocks, start);
        tracker.replay(start(tracker.candidates[0].dynamics), &stretches, &blocks);
        tracker
    }

    /// The candidates' forecasts, averaged. Their disagreement adds to the spread.
    pub fn component(&self, day: Day) -> Component {
        let mut mean = 0.0;
        let mut mean_square = 0.0;
        for candidate in &self.candidates {
            let (own_mean, doubt) = candidate.filter.predict(day.kind(), day.month);
            mean += candidate.weight * own_mean;
            mean_square += candidate.weight * (doubt + own_mean.powi(2));
        }
        let doubt = (mean_square - mean.powi(2)).max(0.0);
        self.in_hours(day.kind(), mean, self.variances[day.kind()] + doubt)
    }

    /// Such as `by weekday and month, steady`.
    pub fn description(&self) -> String {
        let Candidate {
            dynamics, filter, ..
        } = &self.candidates[0];
        let seasons = if dynamics.season > 0.0 {
            "weekday and month"
        } else {
            "weekday"
        };
        let level = if dynamics.trend > 0.0 {
            "following a trend"
        } else if dynamics.drift > 0.0 {
            "recent months count more"
        } else {
            "steady"
        };
        let shift = filter
            .shifted
            .map(|month| format!(", shifted in {}", month.name()));
        format!("by {seasons}, {level}{}", shift.unwrap_or_default())
    }

    /// The clearest shift that began in the latest months and lasts to the end of `series`.
    pub fn latest_shift(&self, series: &[Observation]) -> Option<Shift> {
        let last = series.last()?.day.date;
        let mut shifts = Vec::new();
        for (month, filter) in &self.checkpoints {
            let first = series.partition_point(|seen| seen.day.month < *month);
            let misses: Vec<Miss> = series[first..]
                .iter()
                .map(|seen| self.miss(filter, first, seen))
                .collect();
            let is_season = |shift: &Shift| {
                let strayed_before =
                    filter.season_effect(*month) / shift.factor.ln() > SEASONAL_SHARE;
                strayed_before && (last - shift.since).num_days() < LONGEST_SEASON
            };
            let starts = (0..misses.len()).take_while(|&start| month.contains(misses[start].date));
            shifts.extend(
                starts
                    .filter_map(|start| Shift::over(&misses[start..]))
                    .filter(|shift| !is_season(shift)),
            );
        }
        let evidence = shifts.iter().map(|shift| shift.evidence).reduce(f64::max)?;
        let sharpest = shifts
            .into_iter()
            .max_by(|one, other| one.sharpness.total_cmp(&other.sharpness))?;
        Some(Shift {
            evidence,
            ..sharpest
        })
    }

    /// Against a `filter` that has taken in `days_before` days.
    fn miss(&self, filter: &Filter, days_before: usize, seen: &Observation) -> Miss {
        let (mean, doubt) = filter.predict(seen.day.kind(), seen.day.month);
        let noise = self.variances[seen.day.kind()];
        Miss {
            date: seen.day.date,
            size: self.value(seen) - mean,
            noise,
            doubt: doubt.min(MOST_SEASONAL_DOUBT + noise / days_before as f64),
            is_working_day: self.is_working_day(seen),
        }
    }

    /// Runs one filter through the history, for the spread about it and its loss on each next
    /// month.
    fn replay(&mut self, mut filter: Filter, stretches: &[&[Observation]], blocks: &[Block]) {
        let mut residuals = Residuals::default();
        for (index, block) in blocks.iter().enumerate() {
            if index > 0 {
                self.loss += self.pinball_loss(&filter, &residuals, stretches[index]);
            }
            if index > 0 && index + WATCHED_MONTHS >= blocks.len() {
                self.checkpoints.push((block.month, filter.clone()));
            }
            filter.absorb(block, blocks.get(index + 1));
            for (kind, cell) in block
                .cells
                .iter()
                .enumerate()
                .filter(|(_, cell)| cell.days > 0.0)
            {
                let (fitted, _) = filter.predict(kind, block.month);
                let squares = cell.squares + cell.days * (cell.mean - fitted).powi(2);
                // The first days of a kind spend one degree of freedom on their own mean.
                let free_days = if residuals.has_seen(kind) {
                    cell.days
                } else {
                    cell.days - 0.99
                };
                residuals.fade(
                    kind,
                    SPREAD_MEMORY.powf((cell.days / WEEKS_IN_A_MONTH).min(1.0)),
                );
                residuals.add(kind, free_days, squares);
            }
        }
        self.variances = residuals.variances();
    }

    /// Σ over days and five quantiles q at shares p of (B − q)·(p − \[B < q\]), in hours.
    fn pinball_loss(&self, filter: &Filter, residuals: &Residuals, days: &[Observation]) -> f64 {
        const SHARES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
        let deviations = SHARES.map(normal::quantile);
        let variances = residuals.variances();
        let quantiles: [_; KINDS] = std::array::from_fn(|kind| {
            let (mean, doubt) = filter.predict(kind, days[0].day.month);
            let component = self.in_hours(kind, mean, variances[kind] + doubt);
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
        days.iter()
            .filter(|seen| residuals.has_seen(seen.day.kind()))
            .map(loss)
            .sum()
    }

    /// Whether its kind of day usually has at least half the hours of the busiest kind.
    fn is_working_day(&self, seen: &Observation) -> bool {
        self.usual
            .iter()
            .all(|other| 2.0 * self.usual[seen.day.kind()] >= *other)
    }

    /// A day's hours as the filters see them: relative to its kind of day.
    fn value(&self, seen: &Observation) -> f64 {
        self.relative(seen.hours / self.usual[seen.day.kind()])
    }

    fn relative(&self, share: f64) -> f64 {
        match self.shape {
            Shape::Lognormal => share.ln(),
            Shape::Normal => share,
        }
    }

    fn in_hours(&self, kind: usize, mean: f64, variance: f64) -> Component {
        let spread = variance.sqrt().clamp(SPREAD.0, SPREAD.1);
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

    fn blocks(&self, stretches: &[&[Observation]], shift: Option<Shift>) -> Vec<Block> {
        let block = |(index, days): (usize, &&[Observation])| {
            let begun = shift.filter(|shift| shift.since == days[0].day.date);
            let is_latest = index + 1 == stretches.len();
            let working_days = days.iter().filter(|seen| self.is_working_day(seen)).count();
            let is_telling = if is_latest {
                working_days >= WORKING_DAYS
            } else {
                days.len() >= TELLING_DAYS
            };
            let share_of_telling =
                beyond_odd(working_days) as f64 / beyond_odd(WORKING_DAYS) as f64;
            Block {
                month: days[0].day.month,
                jump: begun.map_or(0.0, |shift| {
                    self.relative(shift.factor) - self.relative(1.0)
                }),
                is_telling,
                say: if is_latest {
                    share_of_telling.min(1.0)
                } else {
                    1.0
                },
                cells: self.cells(days),
            }
        };
        stretches.iter().enumerate().map(block).collect()
    }

    fn cells(&self, days: &[Observation]) -> [Cell; KINDS] {
        let mut cells = [Cell::default(); KINDS];
        for seen in days {
            let value = self.value(seen);
            let cell = &mut cells[seen.day.kind()];
            let step = value - cell.mean;
            cell.days += 1.0;
            cell.mean += step / cell.days;
            cell.squares += step * (value - cell.mean);
        }
        cells
    }
}

/// Runs every filter through `blocks`, and weighs each by exp(log score − its bar). Taking the best
/// alone would let one day switch between two that are nearly level.
fn weigh_candidates(blocks: &[Block], start: impl Fn(Dynamics) -> Filter) -> Vec<Candidate> {
    let mut scored = Vec::new();
    for (season, season_bar) in SEASONS {
        for (drift, trend, shifts, movement_bar) in MOVEMENTS {
            let dynamics = Dynamics {
                season,
                drift,
                trend,
                shifts,
            };
            let mut filter = start(dynamics);
            for (index, block) in blocks.iter().enumerate() {
                filter.absorb(block, blocks.get(index + 1));
            }
            scored.push((
                filter.log_score - season_bar - movement_bar,
                dynamics,
                filter,
            ));
        }
    }
    scored.sort_by(|(one, ..), (other, ..)| other.total_cmp(one));
    let (best, ..) = scored[0];
    let total: f64 = scored.iter().map(|(score, ..)| (score - best).exp()).sum();
    let weighed = scored
        .into_iter()
        .map(|(score, dynamics, filter)| Candidate {
            dynamics,
            filter,
            weight: (score - best).exp() / total,
        });
    weighed.collect()
}
