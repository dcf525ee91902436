//! The runs of days in a list of leave, wishes or holidays.

use super::dates::{DateAndTime, date_in};
use super::reader::TableReader;
use crate::import::answers::Answer;
use crate::import::cell::Cell;
use crate::import::field::Field;
use crate::import::glossary::yes_or_no;
use crate::import::layout::letters;
use crate::import::message::{AnswerChoice, FileError, QuestionKind};
use crate::import::written_time::{SECONDS_PER_DAY, SECONDS_PER_HOUR};
use crate::model::calendar::add_days;
use crate::model::{Date, DateRange};

#[derive(Clone, Copy)]
pub struct LeaveRow {
    pub from: Date,
    /// The last day. `None` where the table has a column for it, and the row leaves it blank.
    pub to: Option<Date>,
    /// Where it has times, and is within one day.
    pub hours: Option<f64>,
}

impl LeaveRow {
    /// Without an end it is the one day.
    pub fn range(self) -> DateRange {
        DateRange {
            from: self.from,
            to: self.to.unwrap_or(self.from),
        }
    }
}

impl TableReader<'_> {
    pub fn end_field(&self) -> Field {
        let ends = [Field::EndDate, Field::End, Field::Return, Field::Start];
        ends.into_iter()
            .find(|&field| self.has(field))
            .unwrap_or(Field::Date)
    }

    /// By row: from a start or a date, to an end where the table has one.
    pub fn leave_rows(&mut self) -> Result<Vec<Option<LeaveRow>>, FileError> {
        use Field::*;
        let [dates, start_dates, starts, end_dates, ends, returns] =
            self.whens([Date, StartDate, Start, EndDate, End, Return])?;
        let zone = self.report.timing.zone;
        // A stamp at midnight is a date in disguise, which no zone may move.
        let in_local_zone = |when: DateAndTime| {
            if when.clock > Some(0) {
                when.in_zone(zone)
            } else {
                when
            }
        };
        let starts = Vec::from_iter((0..self.len()).map(|row| {
            let date = date_in(start_dates.get(row)).or(date_in(dates.get(row)));
            DateAndTime::joined(date, starts.get(row)).map(in_local_zone)
        }));
        let ends = Vec::from_iter((0..self.len()).map(|row| {
            DateAndTime::joined(date_in(end_dates.get(row)), ends.get(row)).map(in_local_zone)
        }));
        let start_field = [StartDate, Date].into_iter().find(|&field| self.has(field));
        let firsts = Vec::from_iter(starts.iter().copied().map(date_in));
        self.require_dates(start_field.unwrap_or(Start), &firsts);
        let ends_on_day_after = self.all_day_ends_on_day_after(&starts, &ends)?;
        let has_ends = self.has(End) || self.has(Return);

        let mut leaves = vec![None; self.len()];
        for row in self.good_rows() {
            let Some(from) = firsts[row] else {
                continue;
            };
            let start_clock = starts[row].and_then(|start| start.clock);
            let end_clock = ends[row].and_then(|end| end.clock);
            // An end that is only a time is on the first day.
            let last = ends[row].map(|end| end.date.unwrap_or(from));
            let is_day_after = end_clock == Some(0)
                && last > Some(from)
                && if self.is_all_day(row) {
                    ends_on_day_after
                } else {
                    start_clock > Some(0) || self.table.is_calendar
                };
            let day_after = date_in(returns.get(row)).or(last.filter(|_| is_day_after));
            let to = day_after.map(|date| add_days(date, -1)).or(last);
            let times = start_clock
                .zip(end_clock)
                .filter(|(start, end)| start != end);
            let seconds =
                times.map(|(start, end)| (end + SECONDS_PER_DAY - start) % SECONDS_PER_DAY);
            let is_timed = to == Some(from) && !self.is_all_day(row);
            leaves[row] = Some(LeaveRow {
                from,
                to: if has_ends { to } else { Some(from) },
                hours: seconds
                    .filter(|_| is_timed)
                    .map(|seconds| f64::from(seconds) / f64::from(SECONDS_PER_HOUR)),
            });
        }
        Ok(leaves)
    }

    fn is_all_day(&self, row: usize) -> bool {
        yes_or_no(self.table.cell(row, Field::AllDay)) == Some(true)
    }

    /// Calendars end an all-day entry at the next midnight. A workbook has a midnight on every
    /// date, so there it is asked.
    fn all_day_ends_on_day_after(
        &mut self,
        starts: &[Option<DateAndTime>],
        ends: &[Option<DateAndTime>],
    ) -> Result<bool, FileError> {
        let all_day = Vec::from_iter(
            self.good_rows()
                .into_iter()
                .filter(|&row| self.is_all_day(row)),
        );
        let ends_on_its_start = |&row: &usize| date_in(starts[row]) == date_in(ends[row]);
        let column = self.table.layout.columns.get(&Field::End).copied();
        let Some(column) = column.filter(|_| !all_day.iter().any(ends_on_its_start)) else {
            return Ok(false);
        };
        let shows_no_time = |&row: &usize| {
            let is_typed = matches!(
                self.table.cell(row, Field::End),
                Cell::Moment(_) | Cell::Number(_)
            );
            is_typed
                && !self.has(Field::EndDate)
                && ends[row].is_some_and(|end| end.clock == Some(0))
        };
        let is_in_doubt = all_day.iter().any(shows_no_time);
        if self.table.layout.mapped.contains(&Field::End) && is_in_doubt {
            self.memory
                .note_given(Answer::Column(Field::End, letters(column)));
            return Ok(false);
        }
        if !is_in_doubt {
            return Ok(true);
        }
        let recalled = self.memory.recall(|answer| match answer {
            Answer::Column(field @ (Field::End | Field::Return), _) => {
                Some(*field == Field::Return)
            }
            _ => None,
        });
        recalled.ok_or_else(|| {
            let choices = vec![
                AnswerChoice::new(
                    "the day after",
                    Answer::Column(Field::Return, letters(column)),
                ),
                AnswerChoice::new(
                    "her last day away",
                    Answer::Column(Field::End, letters(column)),
                ),
            ];
            let header = self.table.header(Field::End);
            self.ask(
                QuestionKind::MidnightEnd { header },
                choices,
                &[Field::Start, Field::End],
            )
        })
    }
}
