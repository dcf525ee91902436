//! Whether a column's `03/04/25` has the day, the month or the year first.

use std::collections::BTreeSet;

use chrono::{Datelike, Weekday};
use rayon::prelude::*;

use super::reader::{ROWS_PER_THREAD, TableReader};
use crate::import::answers::Answer;
use crate::import::choices::{DateOrder, FileKind};
use crate::import::field::Field;
use crate::import::headers::HeaderPhrase;
use crate::import::message::{AnswerChoice, CellError, FileError, QuestionKind};
use crate::import::written_time::{Day, WrittenTime};
use crate::model::{Date, Weekdays, YEARS, format};

const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];
/// In a run of days, nearly every date follows the last within a week. Read in the wrong order,
/// they are months apart.
const LONGEST_STEP_DAYS: i64 = 7;
const PERCENT_OF_SHORT_STEPS: usize = 80;

pub struct TimeColumn {
    pub field: Field,
    pub times: Vec<Option<WrittenTime>>,
    /// Any will do until one is settled, and for a column that needs none.
    pub order: DateOrder,
    /// The orders under which the fewest dates are impossible. Empty if no date needs one.
    possible: Vec<DateOrder>,
}

impl TimeColumn {
    pub fn read(reader: &mut TableReader, field: Field) -> Self {
        let mut times = reader.written_times(field);
        for (row, written) in times.iter().enumerate() {
            if written.is_none() && !reader.table.cell(row, field).known().is_blank() {
                reader.reject(row, field, CellError::NotADateOrTime);
            }
        }
        if matches!(field, Field::End | Field::Ends | Field::EndDate) {
            for written in &mut times {
                written.take_if(|written| written.stands_for_never());
            }
        }
        let mut column = Self {
            field,
            times,
            order: DateOrder::Dmy,
            possible: Vec::new(),
        };
        if column.unordered().next().is_some() {
            column.possible = match reader.report.options.date_order {
                Some(order) => vec![order],
                None => column.best_fitting_orders(reader),
            };
        }
        column
    }

    pub fn allows(&self, order: DateOrder) -> bool {
        self.possible.contains(&order)
    }

    fn unordered(&self) -> impl Iterator<Item = (usize, WrittenTime)> {
        self.times.iter().enumerate().filter_map(|(row, written)| {
            let written = (*written)?;
            written.is_unordered().then_some((row, written))
        })
    }

    fn best_fitting_orders(&self, reader: &TableReader) -> Vec<DateOrder> {
        let mut best = Vec::new();
        let mut fewest = usize::MAX;
        for order in ORDERS {
            let misfits = self.misfits(reader, order);
            if misfits < fewest {
                fewest = misfits;
                best.clear();
            }
            if misfits == fewest {
                best.push(order);
            }
        }
        best
    }

    /// How many dates do not exist in that order, or fall on another weekday than their row names.
    fn misfits(&self, reader: &TableReader, order: DateOrder) -> usize {
        let fits = |row: usize, written: WrittenTime| {
            let Some(date) = written.date(order) else {
                return false;
            };
            YEARS.contains(&date.year())
                && named_weekday(reader, row).is_none_or(|named| named == date.weekday())
        };
        let rows = self
            .times
            .par_iter()
            .with_min_len(ROWS_PER_THREAD)
            .enumerate();
        rows.filter(|&(row, written)| {
            written.is_some_and(|date| date.is_unordered() && !fits(row, date))
        })
        .count()
    }

    fn only_order(&self, holds: impl Fn(DateOrder) -> bool) -> Option<DateOrder> {
        let mut holding = self.possible.iter().copied().filter(|order| holds(*order));
        let first = holding.next()?;
        holding.next().is_none().then_some(first)
    }

    /// Whether most of its dates, in that order, equal a date in their row that needs no order.
    fn agrees_with(&self, columns: &[Self], order: DateOrder) -> bool {
        let mut agreeing = 0;
        for (row, written) in self.unordered() {
            let is_same_day = |other: WrittenTime| {
                matches!(other.day, Day::Exact(_)) && other.date(order) == written.date(order)
            };
            if columns.iter().any(|column| {
                column
                    .times
                    .get(row)
                    .copied()
                    .flatten()
                    .is_some_and(is_same_day)
            }) {
                agreeing += 1;
            }
        }
        2 * agreeing > self.unordered().count()
    }

    fn is_run_of_days(&self, order: DateOrder) -> bool {
        let times = self.times.iter().flatten();
        let dates: BTreeSet<Date> = times.filter_map(|written| written.date(order)).collect();
        let steps = || dates.iter().zip(dates.iter().skip(1));
        let short_steps = steps()
            .filter(|&(&one, &next)| (next - one).num_days() <= LONGEST_STEP_DAYS)
            .count();
        short_steps > 0 && 100 * short_steps >= PERCENT_OF_SHORT_STEPS * steps().count()
    }

    /// The first usual order, if any other gives the same dates.
    fn harmless_order(&self) -> Option<DateOrder> {
        // A two-digit year comes first so rarely that only evidence makes it do so.
        let mut usual = self
            .possible
            .iter()
            .copied()
            .filter(|order| *order != DateOrder::Ymd);
        let first = usual.next()?;
        let is_harmless = usual.all(|other| self.first_difference(first, other).is_none());
        is_harmless.then_some(first)
    }

    fn first_difference(&self, one: DateOrder, other: DateOrder) -> Option<(usize, WrittenTime)> {
        self.unordered()
            .find(|(_, written)| written.date(one) != written.date(other))
    }

    /// Shows the doubt by a row that the first two possible orders read differently.
    fn ambiguity(&self, reader: &TableReader) -> FileError {
        let orders = match self.possible[..] {
            [first, second, ..] => [first, second],
            _ => [DateOrder::Dmy, DateOrder::Mdy],
        };
        let example = self.first_difference(orders[0], orders[1]);
        let cell = reader.quote(example.map_or(0, |(row, _)| row), self.field);
        let date_in = |order| example?.1.date(order);
        let choice = |order| match date_in(order) {
            Some(date) => AnswerChoice::new(
                format!("{order}: {}", format::date(date)),
                Answer::DateOrder(order),
            ),
            None => AnswerChoice::new(order, Answer::DateOrder(order)),
        };
        let asked = if orders.into_iter().all(|order| date_in(order).is_some()) {
            QuestionKind::DateOrder { cell }
        } else {
            QuestionKind::MixedDateOrders { cell }
        };
        reader.ask(asked, orders.map(choice).into(), &[self.field])
    }
}

/// The order of one of a table's `columns`, by the surest sign that there is. `None` if it needs
/// no order.
pub fn settle(
    reader: &TableReader,
    column: &TimeColumn,
    columns: &[TimeColumn],
) -> Result<Option<DateOrder>, FileError> {
    if column.possible.is_empty() {
        return Ok(None);
    }
    // A column that allows just one order, be it this or another, settles it.
    for other in columns {
        if let [order] = other.possible[..]
            && column.possible.contains(&order)
        {
            return Ok(Some(order));
        }
    }
    let is_daily = matches!(
        reader.kind(),
        FileKind::History | FileKind::Cases | FileKind::Availability
    );
    let headed = HeaderPhrase::of(&reader.table.header(column.field)).date_order;
    let order = column
        .only_order(|order| headed == Some(order))
        .or_else(|| column.only_order(|order| column.agrees_with(columns, order)))
        .or_else(|| column.only_order(|order| is_daily && column.is_run_of_days(order)))
        .or_else(|| column.harmless_order());
    match order {
        Some(order) => Ok(Some(order)),
        None => Err(column.ambiguity(reader)),
    }
}

/// In a list of leave it is the day on which the leave repeats, and checks no date.
fn named_weekday(reader: &TableReader, row: usize) -> Option<Weekday> {
    if reader.kind() == FileKind::Leave {
        return None;
    }
    let name = reader.table.cell(row, Field::Weekday).as_text()?;
    Weekdays::parse_day(name)
}
