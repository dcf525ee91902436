//! The history summed by month and kind of day, which is the filters' input.

use super::outliers::less_outliers;
use super::scale::Scale;
use super::series::Observation;
use super::shift::{LevelShift, MIN_SHIFT_DAYS};
use crate::model::{ByKind, DayKind, Month};

/// A finished month needs this many days to show a surprise, which is more than a few outliers.
const MIN_DAYS: usize = 4;

/// One month, or its part before or after a shift.
pub struct MonthBlock<'a> {
    pub month: Month,
    /// At least one.
    pub days: &'a [Observation],
    /// The size of a shift with which it is known to begin, or 0.
    pub jump: f64,
    /// Whether it has enough days to show that the level or the season has changed.
    pub is_informative: bool,
    /// Its weight in the log score, from 0 to 1.
    pub weight: f64,
    pub stats: ByKind<KindStats>,
}

#[derive(Clone, Copy, Default)]
pub struct KindStats {
    pub days: f64,
    pub mean: f64,
    /// The sum of squares about the mean.
    pub squares: f64,
}

impl KindStats {
    /// Welford's update.
    fn add(&mut self, value: f64) {
        let step = value - self.mean;
        self.days += 1.0;
        self.mean += step / self.days;
        self.squares += step * (value - self.mean);
    }
}

/// Cuts `series` where each month begins, and where the `shift` does.
pub fn blocks<'a>(
    series: &'a [Observation],
    scale: &Scale,
    shift: Option<LevelShift>,
) -> Vec<MonthBlock<'a>> {
    let is_shifted = |obs: &Observation| shift.is_some_and(|shift| obs.day.date >= shift.since);
    let belong_together = |one: &Observation, next: &Observation| {
        one.day.month == next.day.month && is_shifted(one) == is_shifted(next)
    };
    let mut blocks: Vec<MonthBlock> = series
        .chunk_by(belong_together)
        .map(|days| MonthBlock::new(days, scale, shift))
        .collect();
    if let Some(latest) = blocks.last_mut() {
        latest.mark_unfinished(scale);
    }
    blocks
}

impl<'a> MonthBlock<'a> {
    fn new(days: &'a [Observation], scale: &Scale, shift: Option<LevelShift>) -> Self {
        let first = days[0].day;
        let jump = match shift {
            Some(shift) if shift.since == first.date => {
                scale.value_of_share(shift.factor) - scale.usual_value()
            }
            _ => 0.0,
        };
        let mut stats = ByKind::<KindStats>::default();
        for obs in days {
            stats[obs.day.kind()].add(scale.value(obs));
        }
        Self {
            month: first.month,
            days,
            jump,
            is_informative: days.len() >= MIN_DAYS,
            weight: 1.0,
            stats,
        }
    }

    /// A month's first few days may all be outliers, so the latest month gains weight day by day.
    fn mark_unfinished(&mut self, scale: &Scale) {
        let working = self.days.iter().filter(|obs| scale.is_working_day(obs));
        let working_days = working.count();
        let share_seen = less_outliers(working_days) as f64 / less_outliers(MIN_SHIFT_DAYS) as f64;
        self.is_informative = working_days >= MIN_SHIFT_DAYS;
        self.weight = share_seen.min(1.0);
    }

    pub fn observed_kinds(&self) -> impl Iterator<Item = (DayKind, &KindStats)> {
        self.stats.iter().filter(|(_, cell)| cell.days > 0.0)
    }
}
