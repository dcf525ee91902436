//! Logs of single cases, summed to days. Nothing of any one case is kept.

mod bad_case;
mod case;
mod columns;
mod duplicates;
mod log;
mod rooms;
mod snapshots;
mod times;
mod totals;

use std::collections::HashSet;

use rayon::prelude::*;

pub use log::CaseLog;
pub use totals::CasePool;

use super::pool::ServicePool;
use super::reader::TableReader;
use crate::import::field::Field;
use crate::import::message::{FileError, TableWarning};
use crate::model::Records;
use bad_case::BadCase;
use case::LogColumns;
use columns::CaseColumns;

pub type LogIndex = u32;

const ROWS_AT_ONCE: usize = 8000;
/// Two rooms may now and then keep the same times, but not in more than one row of this many.
const ROWS_PER_CHANCE_REPEAT: usize = 20;

pub fn read(
    reader: &mut TableReader,
    records: &Records,
    pool: &mut ServicePool,
    all: &mut CasePool,
) -> Result<CaseLog, FileError> {
    let services = reader.services(records)?;
    let services = pool.enter(&services, reader.front_end())?.by_row(&services);
    let provides = LogColumns::of(reader);
    let index = all.add_log(provides);
    let columns = CaseColumns::read(reader, services, &mut all.rooms)?;
    let mut days = HashSet::new();
    let mut long_nights = Vec::new();
    all.cases.reserve(reader.len());
    // In parts, so that no second copy of the cases is held.
    for first in (0..reader.len()).step_by(ROWS_AT_ONCE) {
        let part = first..reader.len().min(first + ROWS_AT_ONCE);
        let rows = Vec::from_iter(part.filter(|&row| reader.is_good(row)));
        let in_parallel = rows.par_iter().with_min_len(ROWS_AT_ONCE / 4);
        let cases: Vec<_> = in_parallel
            .map(|&row| columns.case(row, index, reader))
            .collect();
        for (&row, case) in rows.iter().zip(cases) {
            match case {
                Ok(Some(read)) => {
                    long_nights.extend(read.is_long_night.then(|| reader.line(row)));
                    days.insert(read.case.day);
                    all.cases.push(read.case);
                }
                Ok(None) => {}
                Err(BadCase { field, fault }) => reader.reject(row, field, fault),
            }
        }
    }
    if !long_nights.is_empty() {
        reader
            .report
            .warn(TableWarning::LongNights { lines: long_nights });
    }
    let gaps = columns.gaps(reader);
    days.extend(gaps.iter().filter_map(|gap| gap.day()));
    all.gaps.extend(gaps);
    warn_of_repeated_times(reader, &columns);
    Ok(CaseLog::new(
        index,
        provides,
        days.into_iter().collect(),
        reader,
    ))
}

/// Where nothing tells one case on two rows from two cases.
fn warn_of_repeated_times(reader: &mut TableReader, columns: &CaseColumns) {
    if reader.has(Field::Case) || reader.has(Field::Room) {
        return;
    }
    let repeats = (1..reader.len()).filter(|&row| columns.has_times_of_row_above(row));
    let lines = Vec::from_iter(repeats.map(|row| reader.line(row)));
    if ROWS_PER_CHANCE_REPEAT * lines.len() > reader.len() {
        reader.report.warn(TableWarning::TimesRepeated { lines });
    }
}
