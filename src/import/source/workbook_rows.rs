//! A workbook's values, which come one at a time, to rows of cells.

use std::ops::ControlFlow;

use calamine::{Data, ExcelDateTime};
use chrono::{NaiveDate, NaiveDateTime, NaiveTime, TimeDelta};

use super::extent::check_extent;
use super::row::{RawRow, Visit};
use crate::import::cell::Cell;
use crate::import::message::FileError;
use crate::import::written_time::{SECONDS_PER_DAY, SECONDS_PER_HOUR};

/// A date cell earlier than this many days is a duration: 10,000 hours are 417 days.
const LONGEST_DURATION_DAYS: f64 = 1000.0;
/// A date cell later than this many days is a number in the wrong format.
const LATEST_DATE_DAYS: f64 = 1e6;

#[derive(Clone)]
pub enum WorkbookValue {
    Stored(Data),
    Uncomputed,
}

pub struct RowBuilder<'a> {
    row: u32,
    values: Vec<WorkbookValue>,
    visit: Visit<'a>,
    flow: ControlFlow<()>,
}

impl<'a> RowBuilder<'a> {
    pub fn new(visit: Visit<'a>) -> Self {
        Self {
            row: 0,
            values: Vec::new(),
            visit,
            flow: ControlFlow::Continue(()),
        }
    }

    pub fn wants_more(&self) -> bool {
        self.flow.is_continue()
    }

    /// A value in a new row finishes the row before.
    pub fn add(&mut self, row: u32, column: u32, value: WorkbookValue) -> Result<(), FileError> {
        let value = match value {
            WorkbookValue::Stored(Data::Empty) => return Ok(()),
            // As text, `#DIV/0!` makes a bad row and not a silent blank.
            WorkbookValue::Stored(Data::Error(error)) => {
                WorkbookValue::Stored(Data::String(error.to_string()))
            }
            other => other,
        };
        check_extent(u64::from(row) + 1, u64::from(column) + 1)?;
        if row != self.row {
            self.finish_row();
            self.row = row;
        }
        let column = column as usize;
        if column >= self.values.len() {
            self.values
                .resize(column + 1, WorkbookValue::Stored(Data::Empty));
        }
        self.values[column] = value;
        Ok(())
    }

    pub fn finish_row(&mut self) {
        let values = std::mem::take(&mut self.values);
        let cells: Vec<Cell<&str>> = values.iter().map(cell).collect();
        if cells.iter().all(|cell| cell.is_blank()) {
            return;
        }
        self.flow = (self.visit)(RawRow {
            line: self.row + 1,
            cells: &cells,
            runs_on: false,
        });
    }
}

fn cell(value: &WorkbookValue) -> Cell<&str> {
    let WorkbookValue::Stored(value) = value else {
        return Cell::Uncomputed;
    };
    match value {
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::text(text),
        Data::Bool(true) => Cell::Text("true"),
        Data::Bool(false) => Cell::Text("false"),
        Data::DateTime(time) => time_cell(time),
        Data::Error(_) | Data::Empty => Cell::Blank,
    }
}

fn time_cell(time: &ExcelDateTime) -> Cell<&'static str> {
    let days = time.as_f64();
    if time.is_duration() || days < LONGEST_DURATION_DAYS {
        let seconds = (f64::from(SECONDS_PER_DAY) * days).round();
        Cell::Hours(seconds / f64::from(SECONDS_PER_HOUR))
    } else if days < LATEST_DATE_DAYS {
        to_nearest_second(time).map_or(Cell::Number(days), Cell::Moment)
    } else {
        Cell::Number(days)
    }
}

fn to_nearest_second(time: &ExcelDateTime) -> Option<NaiveDateTime> {
    let (year, month, day, hour, minute, second, millisecond) = time.to_ymd_hms_milli();
    let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())?;
    let rounded_second = i64::from(second) + i64::from(millisecond >= 500);
    let since_midnight = TimeDelta::hours(hour.into())
        + TimeDelta::minutes(minute.into())
        + TimeDelta::seconds(rounded_second);
    Some(date.and_time(NaiveTime::MIN) + since_midnight)
}
