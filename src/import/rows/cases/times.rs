//! A log's columns of dates and times, and the hours between a start and its end.

use super::bad_case::BadCase;
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
use crate::import::rows::dates::{When, date_in};
use crate::import::rows::reader::Reader;
use crate::import::written_time::{SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE};
use crate::model::Date;

/// One case's start and end, as it was scheduled or as it went.
#[derive(Clone, Copy)]
pub struct Times {
    pub start: Option<When>,
    pub end: Option<When>,
}

/// Each by row.
pub struct TimeColumns {
    pub dates: Vec<Option<Date>>,
    starts: Vec<Option<When>>,
    ends: Vec<Option<When>>,
    scheduled_starts: Vec<Option<When>>,
    scheduled_ends: Vec<Option<When>>,
}

impl TimeColumns {
    pub fn read(reader: &mut Reader) -> Result<Self, Problem> {
        use Field::{Date, End, ScheduledEnd, ScheduledStart, Start};
        let columns = if reader.table.layout.rests_on_schedule() {
            reader.whens([Date, Start, End, ScheduledStart, ScheduledEnd])?
        } else {
            let [dates, starts, ends] = reader.whens([Date, Start, End])?;
            let scheduled_starts = reader.whens_among_words(ScheduledStart);
            let scheduled_ends = reader.whens_among_words(ScheduledEnd);
            [dates, starts, ends, scheduled_starts, scheduled_ends]
        };
        let [given_dates, starts, ends, scheduled_starts, scheduled_ends] = columns;
        Ok(Self {
            dates: case_dates(reader, given_dates, &starts, &scheduled_starts),
            starts,
            ends,
            scheduled_starts,
            scheduled_ends,
        })
    }

    pub fn actual(&self, row: usize) -> Times {
        Times {
            start: self.starts[row],
            end: self.ends[row],
        }
    }

    pub fn scheduled(&self, row: usize) -> Times {
        Times {
            start: self.scheduled_starts[row],
            end: self.scheduled_ends[row],
        }
    }
}

/// A case belongs to the day on which it started, whatever the date column says. With neither, it
/// belongs to the day for which it is scheduled.
fn case_dates(
    reader: &mut Reader,
    mut days: Vec<Option<When>>,
    starts: &[Option<When>],
    scheduled_starts: &[Option<When>],
) -> Vec<Option<Date>> {
    let date_field = [Field::Date, Field::Start]
        .into_iter()
        .find(|&field| reader.has(field))
        .unwrap_or(Field::ScheduledStart);
    let mut deciding_field = date_field;
    for (row, day) in days.iter_mut().enumerate() {
        if date_in(starts[row]).is_some() {
            *day = starts[row];
            deciding_field = Field::Start;
        } else if date_in(*day).is_none() {
            *day = scheduled_starts[row];
        }
    }
    let dates = reader.required_dates(date_field, days);
    reader.reject_far_dates(deciding_field, &dates);
    dates
}

impl Times {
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
    pub fn hours(self, date: Date) -> Result<Option<f64>, BadCase> {
        let Some((start, end)) = self.start.zip(self.end) else {
            return Ok(None);
        };
        let clock = |when: When, field| match when.clock {
            Some(seconds) => Ok(i64::from(seconds)),
            None => Err(BadCase::new(field, Fault::NoTimeOfDay)),
        };
        let mut seconds = clock(end, Field::End)? - clock(start, Field::Start)?;
        // The clocks may have changed for summer time meanwhile.
        if let Some((start_offset, end_offset)) = start.offset.zip(end.offset) {
            seconds -= i64::from(SECONDS_PER_MINUTE) * i64::from(end_offset - start_offset);
        }
        let day = i64::from(SECONDS_PER_DAY);
        let seconds = match end.date {
            Some(end_date) => seconds + day * (end_date - start.date.unwrap_or(date)).num_days(),
            None => seconds.rem_euclid(day),
        };
        if seconds < 0 {
            return Err(BadCase::new(Field::End, Fault::CaseBackwards));
        }
        Ok(Some(seconds as f64 / f64::from(SECONDS_PER_HOUR)))
    }
}
