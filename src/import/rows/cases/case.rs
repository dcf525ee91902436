//! One case of a log, and how long it took.

use crate::import::field::Field;
use crate::import::limits::{LONGEST_CASE_HOURS, LONGEST_LIKELY_NIGHT_HOURS};
use crate::import::message::{Fault, Problem};
use crate::import::rows::dates::{When, date_in};
use crate::import::rows::day_row::StoredDay;
use crate::import::rows::names::{NamedService, Services};
use crate::import::rows::reader::Reader;
use crate::import::written_time::{SECONDS_PER_DAY, SECONDS_PER_HOUR, SECONDS_PER_MINUTE};
use crate::model::{Date, Records};

/// A log's columns, each by row.
pub struct CaseColumns {
    services: Services,
    dates: Vec<Option<Date>>,
    starts: Vec<Option<When>>,
    ends: Vec<Option<When>>,
    booked_hours: Vec<Option<f64>>,
    stated_hours: Vec<Option<f64>>,
    urgent: Vec<bool>,
    cancelled: Vec<bool>,
    cancelled_on: Vec<Option<Date>>,
}

pub struct Case<'a> {
    pub day: StoredDay<'a>,
    start: Option<When>,
    end: Option<When>,
    pub booked_hours: Option<f64>,
    /// Its actual duration, where the log has a column for that.
    stated_hours: Option<f64>,
    pub is_urgent: bool,
    pub is_cancelled: bool,
    pub cancelled_on: Option<Date>,
}

/// Where and when a case took place.
#[derive(PartialEq)]
pub struct Slot {
    service: NamedService,
    date: Date,
    start: u32,
    end: u32,
}

/// What is wrong with a case, and in which of its cells.
pub struct BadCase {
    pub field: Field,
    pub fault: Fault,
}

impl BadCase {
    fn new(field: Field, fault: Fault) -> Self {
        Self { field, fault }
    }
}

impl CaseColumns {
    pub fn read(reader: &mut Reader, records: &Records) -> Result<Self, Problem> {
        let services = reader.services(records)?;
        let [given_dates, starts, ends] = reader.whens([Field::Date, Field::Start, Field::End])?;
        let dates = case_dates(reader, given_dates, &starts);
        Ok(Self {
            services,
            dates,
            starts,
            ends,
            booked_hours: reader.hours(Field::Booked)?,
            stated_hours: reader.hours(Field::Actual)?,
            urgent: reader.urgent(),
            cancelled: reader.cancelled(),
            cancelled_on: reader.dates_among_words(Field::Cancelled),
        })
    }

    pub fn case(&self, row: usize) -> Option<Case<'_>> {
        let day = StoredDay {
            service: self.services.stored(self.services.of_row[row]?),
            date: self.dates[row]?,
        };
        Some(Case {
            day,
            start: self.starts[row],
            end: self.ends[row],
            booked_hours: self.booked_hours[row],
            stated_hours: self.stated_hours[row],
            is_urgent: self.urgent[row],
            is_cancelled: self.cancelled[row],
            cancelled_on: self.cancelled_on[row],
        })
    }

    pub fn slot(&self, row: usize) -> Option<Slot> {
        Some(Slot {
            service: self.services.of_row[row]?,
            date: self.dates[row]?,
            start: self.starts[row]?.clock?,
            end: self.ends[row]?.clock?,
        })
    }
}

/// A case belongs to the day on which it started, whatever the date column says.
fn case_dates(
    reader: &mut Reader,
    mut days: Vec<Option<When>>,
    starts: &[Option<When>],
) -> Vec<Option<Date>> {
    let date_field = if reader.has(Field::Date) {
        Field::Date
    } else {
        Field::Start
    };
    let mut deciding_field = date_field;
    for (day, &start) in days.iter_mut().zip(starts) {
        if date_in(start).is_some() {
            *day = start;
            deciding_field = Field::Start;
        }
    }
    let dates = reader.required_dates(date_field, days);
    reader.reject_far_dates(deciding_field, &dates);
    dates
}

impl Case<'_> {
    /// `None` if it did not take place, or has not been timed.
    pub fn actual_hours(&self, reader: &Reader) -> Result<Option<f64>, BadCase> {
        let hours = if self.is_cancelled {
            None
        } else if self.stated_hours.is_some() {
            self.stated_hours
        } else {
            self.hours_by_the_clock(reader)?
        };
        if let Some(field) = self.overlong_field(hours) {
            let front_end = reader.front_end();
            return Err(BadCase::new(field, Fault::CaseTooLong { front_end }));
        }
        Ok(hours)
    }

    /// Whether it is long only because its end, which has no date, was taken for the next day's.
    pub fn is_long_night(&self, actual_hours: Option<f64>) -> bool {
        let Some((start, end)) = self.start.zip(self.end) else {
            return false;
        };
        let passes_midnight = end.date.is_none() && end.clock < start.clock;
        let is_long = actual_hours.is_some_and(|hours| hours > LONGEST_LIKELY_NIGHT_HOURS);
        passes_midnight && is_long && self.stated_hours.is_none()
    }

    fn hours_by_the_clock(&self, reader: &Reader) -> Result<Option<f64>, BadCase> {
        match (self.start, self.end) {
            (Some(start), Some(end)) => hours_between(self.day.date, start, end).map(Some),
            (None, Some(_)) => Err(BadCase::new(Field::Start, Fault::CaseWithoutStart)),
            (Some(start), None) => {
                // A start at midnight is a date with no time.
                let has_started = start.clock.is_some_and(|clock| clock > 0);
                let is_past = self.day.date < reader.timing.as_of;
                if has_started && is_past && reader.has(Field::End) {
                    return Err(BadCase::new(Field::End, Fault::CaseWithoutEnd));
                }
                Ok(None)
            }
            (None, None) => Ok(None),
        }
    }

    /// The field that makes it longer than any case can be.
    fn overlong_field(&self, actual_hours: Option<f64>) -> Option<Field> {
        let is_too_long =
            |hours: Option<f64>| hours.is_some_and(|hours| hours > LONGEST_CASE_HOURS);
        if is_too_long(self.booked_hours) {
            Some(Field::Booked)
        } else if !is_too_long(actual_hours) {
            None
        } else if self.stated_hours.is_some() {
            Some(Field::Actual)
        } else {
            Some(Field::End)
        }
    }
}

/// From `start` on `date`. An end with no date is the next time that the clock shows it.
fn hours_between(date: Date, start: When, end: When) -> Result<f64, BadCase> {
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
        Some(end_date) => seconds + day * (end_date - date).num_days(),
        None => seconds.rem_euclid(day),
    };
    if seconds < 0 {
        return Err(BadCase::new(Field::End, Fault::CaseBackwards));
    }
    Ok(seconds as f64 / f64::from(SECONDS_PER_HOUR))
}
