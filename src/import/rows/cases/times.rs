//! A log's columns of dates and times, and the hours between a start and its end.

use chrono::{NaiveTime, TimeDelta};

use super::bad_case::BadCase;
use crate::import::field::Field;
use crate::import::message::{CellError, FileError};
use crate::import::rows::by_row::ByRow;
use crate::import::rows::dates::{DateAndTime, date_in};
use crate::import::rows::reader::TableReader;
use crate::import::written_time::{SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE};
use crate::model::{Date, TimeZone};

/// Clocks change at night. Asking the zone is slow, so cases within these hours of one day do not.
const QUIET_HOURS: std::ops::Range<u32> = 4..22;

#[derive(Clone, Copy)]
pub struct CaseTimes {
    pub start: Option<DateAndTime>,
    pub end: Option<DateAndTime>,
}

pub struct TimeColumns {
    pub dates: Vec<Option<Date>>,
    starts: ByRow<DateAndTime>,
    ends: ByRow<DateAndTime>,
    scheduled_starts: ByRow<DateAndTime>,
    scheduled_ends: ByRow<DateAndTime>,
}

impl TimeColumns {
    pub fn read(reader: &mut TableReader) -> Result<Self, FileError> {
        use Field::{Date, End, EndDate, ScheduledEnd, ScheduledStart, Start, StartDate};
        let [
            dates,
            start_dates,
            starts,
            end_dates,
            ends,
            scheduled_starts,
            scheduled_ends,
        ] = if reader.table.layout.rests_on_schedule() {
            reader.whens([
                Date,
                StartDate,
                Start,
                EndDate,
                End,
                ScheduledStart,
                ScheduledEnd,
            ])?
        } else {
            let [dates, start_dates, starts, end_dates, ends] =
                reader.whens([Date, StartDate, Start, EndDate, End])?;
            let scheduled_starts = reader.whens_among_words(ScheduledStart);
            let scheduled_ends = reader.whens_among_words(ScheduledEnd);
            [
                dates,
                start_dates,
                starts,
                end_dates,
                ends,
                scheduled_starts,
                scheduled_ends,
            ]
        };
        let zone = reader.report.timing.zone;
        if [&starts, &scheduled_starts]
            .iter()
            .any(|column| column.values().any(|when| when.moves_to(zone)))
        {
            reader.report.note_spelling(match zone {
                TimeZone::System => {
                    "times moved to this computer's zone, as time_zone is not set".to_owned()
                }
                TimeZone::Named(_) => format!("times moved to {zone}"),
            });
        }
        let local = |times: ByRow<DateAndTime>| times.map(|when| Some(when.in_zone(zone)));
        let mut columns = Self {
            dates: Vec::new(),
            starts: local(starts),
            ends: local(ends),
            scheduled_starts: local(scheduled_starts),
            scheduled_ends: local(scheduled_ends),
        };
        for (times, dates) in [
            (&mut columns.starts, &start_dates),
            (&mut columns.ends, &end_dates),
        ] {
            for (row, when) in times.rows_mut() {
                when.date = when.date.or(date_in(dates.get(row)));
            }
        }
        columns.dates = columns.case_dates(reader, &dates, &start_dates);
        Ok(columns)
    }

    pub fn actual(&self, row: usize) -> CaseTimes {
        CaseTimes {
            start: self.starts.get(row),
            end: self.ends.get(row),
        }
    }

    pub fn scheduled(&self, row: usize) -> CaseTimes {
        CaseTimes {
            start: self.scheduled_starts.get(row),
            end: self.scheduled_ends.get(row),
        }
    }

    /// A case belongs to the day on which it started. Only beside a stamp with an offset, which may
    /// be of another zone, does the date column win. With neither, it belongs to the day for which
    /// it is scheduled.
    fn case_dates(
        &self,
        reader: &mut TableReader,
        given: &ByRow<DateAndTime>,
        start_dates: &ByRow<DateAndTime>,
    ) -> Vec<Option<Date>> {
        let date_field = [Field::Date, Field::StartDate, Field::Start]
            .into_iter()
            .find(|&field| reader.has(field))
            .unwrap_or(Field::ScheduledStart);
        let mut deciding_field = date_field;
        let mut dates = Vec::with_capacity(reader.len());
        for row in 0..reader.len() {
            let given = date_in(start_dates.get(row)).or(date_in(given.get(row)));
            let is_trusted = |start: &DateAndTime| given.is_none() || !start.has_stated_offset();
            let started = date_in(self.starts.get(row).filter(is_trusted));
            if started.is_some() && !reader.has(Field::StartDate) {
                deciding_field = Field::Start;
            }
            dates.push(
                started
                    .or(given)
                    .or(date_in(self.scheduled_starts.get(row))),
            );
        }
        reader.require_dates(date_field, &dates);
        reader.reject_far_dates(deciding_field, &dates);
        dates
    }
}

impl CaseTimes {
    /// In seconds after midnight. Midnight itself is a date with no time, unless the end has one.
    pub fn start_clock(self) -> Option<u32> {
        let end_has_time = self.end.is_some_and(|end| end.clock > Some(0));
        self.start?.clock.filter(|&clock| clock > 0 || end_has_time)
    }

    /// Whether its end, which has no date, is taken for the next day's.
    pub fn passes_midnight(self) -> bool {
        let both = self.start.zip(self.end);
        both.is_some_and(|(start, end)| end.date.is_none() && end.clock < start.clock)
    }

    /// From the start, on `date` unless it has its own. An end with no date is the next time that
    /// the clock shows it. `None` without both. A fault is in `Field::Start` or `Field::End`.
    pub fn hours(self, date: Date, zone: TimeZone) -> Result<Option<f64>, BadCase> {
        let Some((start, end)) = self.start.zip(self.end) else {
            return Ok(None);
        };
        let clock = |when: DateAndTime, field| {
            when.clock
                .ok_or(BadCase::new(field, CellError::NoTimeOfDay))
        };
        let start_clock = clock(start, Field::Start)?;
        let end_clock = clock(end, Field::End)?;
        let start_date = start.date.unwrap_or(date);
        let day = i64::from(SECONDS_PER_DAY);
        let mut seconds = i64::from(end_clock) - i64::from(start_clock);
        let offsets = start.offset.zip(end.offset);
        if let Some((start_offset, end_offset)) = offsets {
            seconds -= i64::from(SECONDS_PER_MINUTE) * i64::from(end_offset - start_offset);
        }
        seconds = match end.date {
            Some(end_date) => seconds + day * (end_date - start_date).num_days(),
            None => seconds.rem_euclid(day),
        };
        let is_quiet = |clock: u32| QUIET_HOURS.contains(&(clock / SECONDS_PER_HOUR));
        let is_by_day =
            is_quiet(start_clock) && is_quiet(end_clock) && i64::from(start_clock) + seconds < day;
        // A name such as EST on both ends may be written all year, and says nothing.
        let is_true = offsets.is_some_and(|(one, other)| one != other || start.has_stated_offset());
        if !is_by_day && !is_true {
            let began =
                start_date.and_time(NaiveTime::MIN) + TimeDelta::seconds(start_clock.into());
            seconds = zone
                .elapsed(began, began + TimeDelta::seconds(seconds))
                .num_seconds();
        }
        if seconds < 0 {
            return Err(BadCase::new(Field::End, CellError::CaseBackwards));
        }
        Ok(Some(seconds as f64 / f64::from(SECONDS_PER_HOUR)))
    }
}
