//! Lists of leave, grids of it, and other people's schedules that have some.

mod reasons;
mod repeats;

use std::collections::{BTreeMap, BTreeSet};

use chrono::{Datelike, Weekday};

use super::leave_rows::LeaveRow;
use super::newer_lists::NewerLists;
use super::reader::TableReader;
use super::report::RowChange;
use super::wishes::Wishes;
use super::word_meanings::Glossary;
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{self, word_key, yes_or_no};
use crate::import::headers::{HeaderPhrase, Word};
use crate::import::message::{CellError, FileError, TableWarning};
use crate::import::staff_names::StaffNames;
use crate::model::calendar::add_days;
use crate::model::{DateRange, Edit, Fact, Leave, PersonId, Wish};
use reasons::LeaveReasons;

/// Less time away than this leaves most of a shift to work.
const MIN_HOURS_OF_A_DAY: f64 = 6.0;
/// What is asked about, for all the rows that have it.
const HALF_DAY: &str = "half day";
const FEWER_DAYS: &str = "far fewer days than its dates";
/// Someone who works two days a week is away for this share of a leave's dates.
const MIN_SHARE_OF_DAYS: f64 = 0.25;

pub fn read(
    reader: &mut TableReader,
    edit: &mut Edit,
    lists: &mut NewerLists,
) -> Result<(), FileError> {
    let staff = StaffNames::of(edit.records());
    // Rows that do not count go first, so that nothing in them is a fault or a question.
    reader.leave_out_cancelled()?;
    let approvals = reader.approvals()?;
    reader.leave_out_skipped(&approvals);
    let entries = LeaveReasons::read(reader, &staff)?;
    reader.leave_out_skipped(&entries.meanings);
    let mut leaves = reader.leave_rows()?;
    end_by_length(reader, &mut leaves);
    let half_days = half_days(reader, &leaves, &entries)?;
    reader.leave_out_skipped(&half_days);
    let repeats = repeats::read(reader, &leaves, &entries.reasons)?;

    let mut in_file: BTreeMap<PersonId, BTreeSet<Leave>> = BTreeMap::new();
    let mut wishes = Wishes::default();
    for row in reader.good_rows() {
        let name = entries.named[row]
            .clone()
            .or_else(|| reader.staff_member(row, &staff));
        let Some((name, leave)) = name.zip(leaves[row]) else {
            continue;
        };
        let whole = DateRange {
            from: leave.from,
            to: leave.to.unwrap_or(DateRange::NO_END),
        };
        if whole.to < whole.from {
            reader.reject(row, reader.end_field(), CellError::LeaveBackwards);
            continue;
        }
        let ranges = repeats[row].clone().unwrap_or_else(|| vec![whole]);
        let meanings = [entries.meanings[row], approvals[row], half_days[row]];
        let wish = meanings.into_iter().find_map(|meaning| match meaning? {
            WordMeaning::On => Some(Wish::On),
            WordMeaning::Off => Some(Wish::Off),
            _ => None,
        });
        match wish {
            Some(wish) => wishes.store(reader, row, &name, &ranges, wish, edit),
            None => {
                count_row(reader, &name, &ranges, edit);
                in_file.entry(name).or_default().extend(ranges);
            }
        }
    }
    store(reader, in_file, edit, lists);
    Ok(())
}

/// Leave is only ever added to, so no row counts as changed.
fn count_row(reader: &mut TableReader, name: &PersonId, ranges: &[DateRange], edit: &Edit) {
    let is_stored = |range: &DateRange| {
        let stored = edit.records().leave_on(name, range.from);
        stored.is_some_and(|stored| stored.covers(range.to))
    };
    reader.report.count_stored(RowChange {
        existed: false,
        differs: !ranges.iter().all(is_stored),
    });
    for range in ranges {
        reader.report.note_date(range.from);
        reader.report.note_date(range.end().unwrap_or(range.from));
    }
}

fn store(
    reader: &mut TableReader,
    in_file: BTreeMap<PersonId, BTreeSet<Leave>>,
    edit: &mut Edit,
    lists: &mut NewerLists,
) {
    let mut endless = Vec::new();
    lists.has_leave = true;
    for (name, leaves) in in_file {
        let mut leaves = DateRange::joined(Vec::from_iter(leaves));
        // A grid has a cell for each day of one leave.
        if reader.table.layout.grid.is_some() {
            leaves.dedup_by(|next, kept| {
                let follows = next.from == add_days(kept.to, 1);
                if follows {
                    kept.to = next.to;
                }
                follows
            });
        }
        let open = leaves.iter().filter(|leave| leave.end().is_none());
        endless.extend(open.map(|&leave| (name.clone(), leave)));
        let stored = edit.records().leave.get(&name).cloned().unwrap_or_default();
        let all = DateRange::joined([&stored[..], &leaves].concat());
        edit.set(Fact::Leave(name.clone(), Some(all)));
        lists.leave.entry(name).or_default().extend(leaves);
    }
    if !endless.is_empty() {
        reader
            .report
            .warn(TableWarning::LeaveWithoutEnd { leaves: endless });
    }
}

fn length_is_in_hours(reader: &TableReader) -> bool {
    HeaderPhrase::of(&reader.table.header(Field::Length)).has(Word::Hours)
}

/// A number of days ends the leave that has no last day, unless a weekend leaves that in doubt.
fn end_by_length(reader: &mut TableReader, leaves: &mut [Option<LeaveRow>]) {
    /// More than a year of days is a typo, and crosses a weekend anyway.
    const MAX_DAYS: f64 = 366.0;
    const LONGEST_DAY_HOURS: f64 = 12.0;
    let has_ends = reader.has(Field::End) || reader.has(Field::Return);
    let is_in_hours = length_is_in_hours(reader);
    for row in reader.good_rows() {
        let length = reader.table.cell(row, Field::Length).small_number();
        let Some((leave, length)) = leaves[row].as_mut().zip(length) else {
            continue;
        };
        if has_ends && leave.to.is_some() {
            continue;
        }
        let days = if is_in_hours {
            1.0
        } else {
            length.ceil().clamp(1.0, MAX_DAYS)
        };
        leave.to = Some(add_days(leave.from, days as i64 - 1));
        let has_weekend = leave
            .range()
            .days()
            .any(|day| matches!(day.weekday(), Weekday::Sat | Weekday::Sun));
        if (days > 1.0 && has_weekend) || (is_in_hours && length > LONGEST_DAY_HOURS) {
            reader.reject(row, Field::Length, CellError::LengthOverAWeekend);
        }
    }
}

/// By row, how to count leave for part of a day. A roster has whole days only.
fn half_days(
    reader: &mut TableReader,
    leaves: &[Option<LeaveRow>],
    entries: &LeaveReasons,
) -> Result<Vec<Option<WordMeaning>>, FileError> {
    let table = reader.table;
    let whole_day = if length_is_in_hours(reader) {
        MIN_HOURS_OF_A_DAY
    } else {
        1.0
    };
    let has_a_half = |days: f64| whole_day == 1.0 && days.fract() != 0.0;
    let is_half = |row: usize| {
        let marked = table.cell(row, Field::HalfDay);
        let length = table.cell(row, Field::Length).small_number();
        let hours = leaves[row].and_then(|leave| leave.hours);
        yes_or_no(marked) == Some(true)
            || glossary::is_part_of_a_day(&word_key(&marked.to_string()))
            || length
                .is_some_and(|length| length > 0.0 && (length < whole_day || has_a_half(length)))
            || hours.is_some_and(|hours| hours < MIN_HOURS_OF_A_DAY)
            || leaves[row].is_some_and(|leave| entries.is_for_part_of_a_day(row, leave))
    };
    let is_sparse = |row: usize| {
        let length = table.cell(row, Field::Length).small_number();
        let dates = leaves[row].and_then(|leave| Some((leave.to? - leave.from).num_days() as f64));
        let is_a_series = !table.cell(row, Field::Repeat).is_blank();
        length
            .zip(dates)
            .is_some_and(|(length, dates)| length < MIN_SHARE_OF_DAYS * dates && !is_a_series)
    };
    let is_away =
        |row: usize| entries.meanings[row].is_none_or(|meaning| meaning == WordMeaning::Away);
    let glossary = Glossary {
        field: Field::HalfDay,
        meanings: &[WordMeaning::Away, WordMeaning::Off, WordMeaning::Skip],
        known: &|_| None,
    };
    reader.meanings(&glossary, false, |row| {
        let word = is_half(row)
            .then_some(HALF_DAY)
            .or(is_sparse(row).then_some(FEWER_DAYS));
        word.filter(|_| is_away(row))
    })
}
