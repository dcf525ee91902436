//! Leave that comes back every week, or every few.

use chrono::{Datelike, Months, Weekday};

use crate::import::cell::Cell;
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{is_plainly_away, mentions, word_key, yes_or_no};
use crate::import::limits::LONGEST_SERIES_YEARS;
use crate::import::message::{CellError, FileError};
use crate::import::rows::dates::date_in;
use crate::import::rows::leave_rows::LeaveRow;
use crate::import::rows::reader::TableReader;
use crate::import::rows::word_meanings::Glossary;
use crate::model::calendar::add_days;
use crate::model::{Date, DateRange, Weekdays, format};

const WEEK: i64 = 7;
const ONCE: &str = "once|never|not|daily|every day|single|one off";
const WEEKLY: &str = "every|each|weekly|fortnightly|biweekly|alternate|alternating|recurring|\
    repeats|mondays|tuesdays|wednesdays|thursdays|fridays|saturdays|sundays";
const EVERY_OTHER: &str =
    "other|fortnight|fortnightly|biweekly|bi weekly|alternate|alternating|two";
/// "Every second Friday" is also read as the second of each month.
const NOT_BY_WEEKS: &str = "month|months|monthly|year|years|yearly|annually|quarter|quarterly|days|\
    first|second|third|fourth|last|1st|2nd|3rd|4th|three|four";

#[derive(Clone, Copy)]
struct WeeklyRepeat {
    every_weeks: i64,
    /// Without any, that of its first day.
    days: Option<Weekdays>,
}

/// By row, the spans of leave that repeats; `None` for leave that does not.
pub fn read(
    reader: &mut TableReader,
    leaves: &[Option<LeaveRow>],
    reasons: &[String],
) -> Result<Vec<Option<Vec<DateRange>>>, FileError> {
    let table = reader.table;
    let [untils] = reader.whens([Field::RepeatUntil])?;
    let lasts_for_weeks = |row: usize| {
        leaves[row].is_some_and(|leave| {
            leave
                .to
                .is_none_or(|to| (to - leave.from).num_days() >= WEEK)
        })
    };
    // Beside a long leave, a weekday may be that of its first day, or the only one that it means.
    let glossary = Glossary {
        field: Field::Weekday,
        meanings: &[WordMeaning::Weekly, WordMeaning::Away],
        known: &|_| None,
    };
    let lone_weekdays = reader.meanings(&glossary, false, |row| {
        let is_unexplained =
            table.cell(row, Field::Repeat).known().is_blank() && lasts_for_weeks(row);
        let leave = leaves[row].filter(|_| is_unexplained)?;
        let written = table.cell(row, Field::Weekday).as_text()?;
        let days: Weekdays = written.parse().ok()?;
        let is_only_its_first = days.count() == 1
            && days.includes(leave.from)
            && leave
                .to
                .is_some_and(|to| !days.includes(to) && (to - leave.from).num_days() < 4 * WEEK);
        (!is_only_its_first).then_some(written)
    })?;

    let mut all = vec![None; reader.len()];
    for row in reader.good_rows() {
        let Some(leave) = leaves[row] else {
            continue;
        };
        let days = table
            .cell(row, Field::Weekday)
            .as_text()
            .and_then(|text| text.parse().ok());
        let cell = table.cell(row, Field::Repeat).known();
        let (field, rule) = if !cell.is_blank() {
            (Field::Repeat, rule_in(cell, days))
        } else if lone_weekdays[row] == Some(WordMeaning::Weekly) {
            (
                Field::Weekday,
                Ok(Some(WeeklyRepeat {
                    every_weeks: 1,
                    days,
                })),
            )
        } else if lasts_for_weeks(row) && is_only_a_repeat(&reasons[row]) {
            (Field::Reason, rule_in(Cell::Text(&reasons[row]), days))
        } else {
            continue;
        };
        let until = date_in(untils.get(row));
        match rule.and_then(|rule| rule.map(|rule| rule.spans(leave, until)).transpose()) {
            Ok(ranges) => all[row] = ranges,
            Err(fault) => reader.reject(row, field, fault),
        }
    }
    let series = all.iter().flatten().count();
    if series > 0 {
        let rows = format::count(series, "row");
        reader
            .report
            .note_spelling(format!("{rows} of leave that repeats, stored day by day"));
    }
    Ok(all)
}

/// Such as "study leave every Friday", and not "Ben covers Fridays".
fn is_only_a_repeat(reason: &str) -> bool {
    let is_of_a_repeat = |word: &str| {
        let is_allowed = [WEEKLY, EVERY_OTHER, NOT_BY_WEEKS, "week|weeks|and"]
            .iter()
            .any(|list| mentions(word, list));
        is_allowed
            || is_plainly_away(word)
            || weekday_named(word).is_some()
            || word.parse::<u8>().is_ok()
    };
    mentions(reason, WEEKLY) && reason.split(' ').all(is_of_a_repeat)
}

/// `None` where it says that the leave does not repeat. `days` are those of the row's own column.
fn rule_in(cell: Cell<&str>, days: Option<Weekdays>) -> Result<Option<WeeklyRepeat>, CellError> {
    let key = word_key(&cell.to_string());
    if yes_or_no(cell) == Some(false) || mentions(&key, ONCE) {
        return Ok(None);
    }
    let named = Vec::from_iter(key.split(' ').filter_map(weekday_named));
    let days = if named.is_empty() {
        days
    } else {
        Some(named.into_iter().collect())
    };
    let is_weekly = mentions(&key, WEEKLY) || mentions(&key, "week|weeks") || days.is_some();
    let number = key.split(' ').find_map(|word| word.parse::<u8>().ok());
    let every_weeks = match number {
        _ if yes_or_no(cell) == Some(true) => 1,
        Some(weeks @ 1..) if mentions(&key, "week|weeks|weekly") => weeks.into(),
        Some(_) => return Err(CellError::NotARepeat),
        None if mentions(&key, EVERY_OTHER) => 2,
        None => 1,
    };
    if !is_weekly || mentions(&key, NOT_BY_WEEKS) {
        return Err(CellError::NotARepeat);
    }
    Ok(Some(WeeklyRepeat { every_weeks, days }))
}

/// In three letters or more, since "we" is a word too.
fn weekday_named(word: &str) -> Option<Weekday> {
    let singular = word.strip_suffix("days").map(|start| format!("{start}day"));
    Weekdays::parse_day(singular.as_deref().unwrap_or(word)).filter(|_| word.len() >= 3)
}

impl WeeklyRepeat {
    /// With an `until` of its own, `leave` is the first time. Otherwise it is the whole series.
    fn spans(self, leave: LeaveRow, until: Option<Date>) -> Result<Vec<DateRange>, CellError> {
        let from = leave.from;
        let last = until.or(leave.to).ok_or(CellError::RepeatWithoutEnd)?;
        if last < add_days(from, WEEK) || last > from + Months::new(12 * LONGEST_SERIES_YEARS) {
            return Err(CellError::RepeatWithoutEnd);
        }
        let is_first_time = until.is_some() && self.days.is_none();
        let further_days = if is_first_time {
            (leave.range().to - from).num_days().max(0)
        } else {
            0
        };
        let is_one = |date: &Date| {
            let is_its_week = (*date - from).num_days() / WEEK % self.every_weeks == 0;
            is_its_week
                && self.days.map_or(date.weekday() == from.weekday(), |days| {
                    days.includes(*date)
                })
        };
        let starts = DateRange { from, to: last }.days().filter(is_one);
        Ok(starts
            .map(|from| DateRange {
                from,
                to: add_days(from, further_days),
            })
            .collect())
    }
}
