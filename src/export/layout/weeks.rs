//! A month as a block for each week, with a column for each day.

use std::iter;

use super::{CellStyle, PrintBlock, PrintCell, PrintRow};
use crate::export::printouts::holiday_mark;
use crate::model::{Date, DateRange, Month, PlanningContext};

pub const DAYS: usize = 7;

pub struct WeekBlock<'a> {
    ctx: PlanningContext<'a>,
    /// `None` for the days of other months.
    dates: [Option<Date>; DAYS],
    pub days: DateRange,
}

impl<'a> WeekBlock<'a> {
    pub fn all(ctx: PlanningContext<'a>, month: Month) -> Vec<Self> {
        let week = |dates: [Option<Date>; DAYS]| {
            let from = *dates.iter().flatten().next()?;
            let to = *dates.iter().flatten().next_back()?;
            let days = DateRange { from, to };
            Some(Self { ctx, dates, days })
        };
        let weeks = month.weeks(ctx.settings.week_start);
        weeks.into_iter().filter_map(week).collect()
    }

    pub fn row(&self, label: Option<PrintCell>, cell: impl Fn(Date) -> PrintCell) -> PrintRow {
        let day = |date: Option<Date>| match date {
            Some(date) => shaded_if_free(cell(date), self.ctx, date),
            None => PrintCell::plain(""),
        };
        label.into_iter().chain(self.dates.map(day)).collect()
    }

    /// Its rows below their dates. The dates are the last columns.
    pub fn block(&self, columns: usize, rows: Vec<PrintRow>, notes: Vec<String>) -> PrintBlock {
        let heading = |words| PrintCell::new(words, CellStyle::Heading).centred();
        let dated = |date: Date| {
            let mark = holiday_mark(self.ctx, date);
            format!("{}{mark}", date.format("%a %-d"))
        };
        let dates = self.dates.map(|date| date.map(dated).unwrap_or_default());
        let corner = iter::repeat_n(String::new(), columns - DAYS);
        PrintBlock {
            days: Some(self.days),
            head: vec![corner.chain(dates).map(heading).collect()],
            rows,
            notes,
        }
    }
}

pub fn shaded_if_free(cell: PrintCell, ctx: PlanningContext, date: Date) -> PrintCell {
    if cell.style == CellStyle::Plain && ctx.is_weekend_or_holiday(date) {
        return PrintCell {
            style: CellStyle::Shaded,
            ..cell
        };
    }
    cell
}
