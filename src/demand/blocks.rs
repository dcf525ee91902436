//! The history cut into months and summed up by kind of day, which is how the filters take it in.

use super::odd_days::beyond_odd;
use super::scale::Scale;
use super::series::Observation;
use super::shift::{Shift, WORKING_DAYS};
use crate::model::{ByKind, DayKind, Month};

/// A month that is over can be surprising with this many days, which is more than a few odd ones.
const TELLING_DAYS: usize = 4;

/// One month, or its part before or after a shift.
pub struct Block<'a> {
    pub month: Month,
    /// At least one.
    pub days: &'a [Observation],
    /// The size of a shift with which it is known to begin, or 0.
    pub jump: f64,
    /// Whether it has the days to show that the level or the season is not as believed.
    pub is_telling: bool,
    /// From 0 to 1: how much it counts in the log score.
    pub say: f64,
    pub cells: ByKind<Cell>,
}

/// The values of one kind of day in a block.
#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub days: f64,
    pub mean: f64,
    /// The sum of squares about the mean.
    pub squares: f64,
}

impl Cell {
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
    shift: Option<Shift>,
) -> Vec<Block<'a>> {
    let is_shifted = |seen: &Observation| shift.is_some_and(|shift| seen.day.date >= shift.since);
    let belong_together = |one: &Observation, next: &Observation| {
        one.day.month == next.day.month && is_shifted(one) == is_shifted(next)
    };
    let mut blocks: Vec<Block> = series
        .chunk_by(belong_together)
        .map(|days| Block::new(days, scale, shift))
        .collect();
    if let Some(latest) = blocks.last_mut() {
        latest.mark_unfinished(scale);
    }
    blocks
}

impl<'a> Block<'a> {
    fn new(days: &'a [Observation], scale: &Scale, shift: Option<Shift>) -> Self {
        let first = days[0].day;
        let jump = match shift {
            Some(shift) if shift.since == first.date => {
                scale.value_of_share(shift.factor) - scale.usual_value()
            }
            _ => 0.0,
        };
        let mut cells = ByKind::<Cell>::default();
        for seen in days {
            cells[seen.day.kind()].add(scale.value(seen));
        }
        Self {
            month: first.month,
            days,
            jump,
            is_telling: days.len() >= TELLING_DAYS,
            say: 1.0,
            cells,
        }
    }

    /// A month's first few days may all be odd ones, so the latest gains its say day by day.
    fn mark_unfinished(&mut self, scale: &Scale) {
        let working = self.days.iter().filter(|seen| scale.is_working_day(seen));
        let working_days = working.count();
        let share_seen = beyond_odd(working_days) as f64 / beyond_odd(WORKING_DAYS) as f64;
        self.is_telling = working_days >= WORKING_DAYS;
        self.say = share_seen.min(1.0);
    }

    /// The kinds of day that it holds.
    pub fn seen_cells(&self) -> impl Iterator<Item = (DayKind, &Cell)> {
        self.cells.iter().filter(|(_, cell)| cell.days > 0.0)
    }
}
