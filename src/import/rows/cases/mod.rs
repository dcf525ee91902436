//! A log of single cases, summed to days. Nothing of any one case is kept.

mod bad_case;
mod case;
mod rooms;
mod snapshots;
mod times;
mod totals;

use std::collections::HashSet;

pub use snapshots::Rebuilt;

use super::history::store_history;
use super::reader::Reader;
use crate::import::choices::Unit;
use crate::import::field::Field;
use crate::import::meaning;
use crate::import::message::{Doubt, Problem};
use crate::import::table::Table;
use crate::model::Edit;
use bad_case::BadCase;
use case::CaseColumns;
use snapshots::Rebuilding;
use totals::DailyTotals;

/// Enough rows to tell cases from days.
const ROWS_TO_JUDGE_BY: usize = 20_000;
/// Daily history has one row for each day, but for a few slips.
const FEWEST_CASES_PER_DAY: f64 = 1.25;
/// Two rooms may now and then keep the same times, but not in more than one row of this many.
const ROWS_PER_CHANCE_REPEAT: usize = 20;
const TELL_CASES_APART: [Field; 7] = [
    Field::Date,
    Field::Service,
    Field::Booked,
    Field::Actual,
    Field::Room,
    Field::ScheduledStart,
    Field::BookedOn,
];

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let services = reader.services(edit.records())?;
    let columns = CaseColumns::read(reader, &services)?;
    let mut totals = DailyTotals::new(reader);
    let mut rebuilding = Rebuilding::of(reader);
    let mut long_nights = Vec::new();
    for row in reader.good_rows() {
        let Some(case) = columns.case(row) else {
            continue;
        };
        match case.durations(reader) {
            Ok(hours) => {
                if case.is_long_night(hours) {
                    long_nights.push(reader.line(row));
                }
                totals.add(&case, hours, reader);
                if let Some(rebuilding) = &mut rebuilding {
                    rebuilding.add(&case, hours);
                }
            }
            Err(BadCase { field, fault }) => reader.reject(row, field, fault),
        }
    }
    if !long_nights.is_empty() {
        reader.warn(Doubt::LongNights { lines: long_nights });
    }
    warn_of_repeated_times(reader, &columns);
    // A large log's columns would otherwise be held beside the change that is made from them.
    drop(columns);
    totals.warn_of_unknown_days(reader);
    totals.count_rooms(reader);
    let days = totals.with_empty_days(reader, edit.records());
    if let Some(rebuilding) = rebuilding {
        reader.rebuilt = rebuilding.finish(&days, edit.records(), reader);
    }
    store_history(reader, edit, days)
}

fn warn_of_repeated_times(reader: &mut Reader, columns: &CaseColumns) {
    let mut lines = Vec::new();
    for row in 1..reader.len() {
        let slot = columns.slot(row);
        if slot.is_some() && slot == columns.slot(row - 1) {
            lines.push(reader.line(row));
        }
    }
    if ROWS_PER_CHANCE_REPEAT * lines.len() > reader.len() {
        reader.warn(Doubt::TimesRepeated { lines });
    }
}

/// Whether a table with nothing but dates, services, durations and what places a case has many rows
/// for each day.
pub fn looks_like_cases(table: &Table) -> bool {
    let mut fields = table.columns.keys();
    let places_cases = fields.any(|field| field.places_a_case());
    let belongs_to_days = |&field: &Field| match field {
        Field::Booked | Field::Actual => {
            !places_cases && meaning::unit(&table.header(field)) == Some(Unit::Hours)
        }
        Field::Date | Field::Service | Field::Weekday | Field::Rooms => false,
        _ => !field.places_a_case(),
    };
    if table.columns.keys().any(belongs_to_days) {
        return false;
    }
    let days = distinct_rows(table, &[Field::Date, Field::Service]);
    let cases = distinct_rows(table, &TELL_CASES_APART);
    cases as f64 >= FEWEST_CASES_PER_DAY * days as f64
}

/// How many of the first rows differ in those fields.
fn distinct_rows(table: &Table, fields: &[Field]) -> usize {
    let mut seen = HashSet::new();
    for row in 0..table.lines.len().min(ROWS_TO_JUDGE_BY) {
        let cells = fields
            .iter()
            .map(|&field| table.cell(row, field).to_string());
        seen.insert(cells.collect::<Vec<_>>());
    }
    seen.len()
}
