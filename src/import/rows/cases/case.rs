//! One case of a log: how long it was booked for, how long it took, and where and when.

use super::bad_case::BadCase;
use super::rooms::{Period, Placing, Room, read_rooms};
use super::times::{TimeColumns, Times};
use crate::import::field::Field;
use crate::import::limits::{LONGEST_CASE_HOURS, LONGEST_LIKELY_NIGHT_HOURS};
use crate::import::message::{Fault, Problem};
use crate::import::rows::dates::date_in;
use crate::import::rows::day_row::StoredDay;
use crate::import::rows::names::{NamedService, Services};
use crate::import::rows::reader::Reader;
use crate::import::summary::RoomSource;
use crate::import::written_time::SECONDS_PER_HOUR;
use crate::model::Date;

/// A log's columns, each by row.
pub struct CaseColumns<'a> {
    services: &'a Services,
    times: TimeColumns,
    stated_booked: Vec<Option<f64>>,
    stated_actual: Vec<Option<f64>>,
    rooms: Vec<Option<Room>>,
    urgent: Vec<bool>,
    cancelled: Vec<bool>,
    cancelled_on: Vec<Option<Date>>,
    /// Empty where the log has no such column.
    booked_on: Vec<Option<Date>>,
}

pub struct Case<'a> {
    pub day: StoredDay<'a>,
    scheduled: Times,
    actual: Times,
    /// What the log's own columns of durations say.
    stated: Durations,
    room: Option<Room>,
    pub is_urgent: bool,
    pub is_cancelled: bool,
    pub cancelled_on: Option<Date>,
    pub booked_on: Option<Date>,
}

/// In hours.
#[derive(Clone, Copy)]
pub struct Durations {
    pub booked: Option<f64>,
    /// `None` if it did not take place, or has not been timed.
    pub actual: Option<f64>,
}

/// Where and when a case took place.
#[derive(PartialEq)]
pub struct Slot {
    service: NamedService,
    date: Date,
    room: Option<Room>,
    start: u32,
    end: u32,
}

impl<'a> CaseColumns<'a> {
    pub fn read(reader: &mut Reader, services: &'a Services) -> Result<Self, Problem> {
        let times = TimeColumns::read(reader)?;
        let booked_on = booking_dates(reader);
        Ok(Self {
            services,
            times,
            stated_booked: reader.hours(Field::Booked)?,
            stated_actual: reader.hours(Field::Actual)?,
            rooms: read_rooms(reader),
            urgent: reader.urgent(),
            cancelled: reader.cancelled(),
            cancelled_on: reader.dates_among_words(Field::Cancelled),
            booked_on,
        })
    }

    pub fn case(&self, row: usize) -> Option<Case<'a>> {
        let day = StoredDay {
            service: self.services.stored(self.services.of_row[row]?),
            date: self.times.dates[row]?,
        };
        Some(Case {
            day,
            scheduled: self.times.scheduled(row),
            actual: self.times.actual(row),
            stated: Durations {
                booked: self.stated_booked[row],
                actual: self.stated_actual[row],
            },
            room: self.rooms[row],
            is_urgent: self.urgent[row],
            is_cancelled: self.cancelled[row],
            cancelled_on: self.cancelled_on[row],
            booked_on: self.booked_on.get(row).copied().flatten(),
        })
    }

    pub fn slot(&self, row: usize) -> Option<Slot> {
        let Times { start, end } = self.times.actual(row);
        Some(Slot {
            service: self.services.of_row[row]?,
            date: self.times.dates[row]?,
            room: self.rooms[row],
            start: start?.clock?,
            end: end?.clock?,
        })
    }
}

fn booking_dates(reader: &Reader) -> Vec<Option<Date>> {
    if !reader.has(Field::BookedOn) {
        return Vec::new();
    }
    let whens = reader.whens_among_words(Field::BookedOn);
    whens.iter().copied().map(date_in).collect()
}

impl Case<'_> {
    /// As the log states them, or else by the clock.
    pub fn durations(&self, reader: &Reader) -> Result<Durations, BadCase> {
        let actual = match self.stated.actual {
            _ if self.is_cancelled => None,
            Some(hours) => within_limit(Some(hours), Field::Actual, reader)?,
            None => within_limit(self.hours_by_the_clock(reader)?, Field::End, reader)?,
        };
        let booked = match self.stated.booked {
            Some(hours) => within_limit(Some(hours), Field::Booked, reader)?,
            None if reader.table.layout.rests_on_schedule() => self.scheduled_hours(reader)?,
            None => self.scheduled_hours(reader).unwrap_or(None),
        };
        Ok(Durations { booked, actual })
    }

    /// Whether it is long only because an end with no date was taken for the next day's.
    pub fn is_long_night(&self, hours: Durations) -> bool {
        let is_long = |times: Times, stated: Option<f64>, hours: Option<f64>| {
            stated.is_none() && times.passes_midnight() && hours > Some(LONGEST_LIKELY_NIGHT_HOURS)
        };
        is_long(self.actual, self.stated.actual, hours.actual)
            || is_long(self.scheduled, self.stated.booked, hours.booked)
    }

    /// By its scheduled times where it has them, and else by its actual ones.
    pub fn placing(&self, hours: Durations, reader: &Reader) -> Placing {
        let period = |times: Times, length: Option<f64>, source| {
            let start = times.start_clock()?;
            let seconds = (length? * f64::from(SECONDS_PER_HOUR)).round() as u32;
            Some(Period {
                seconds: start..start + seconds,
                source,
            })
        };
        let to_its_end = self.scheduled_hours(reader).unwrap_or(None);
        let scheduled_length = to_its_end.or(hours.booked);
        let period = period(self.scheduled, scheduled_length, RoomSource::ScheduledTimes)
            .or_else(|| period(self.actual, hours.actual, RoomSource::ActualTimes))
            // A schedule may call its times plain starts.
            .or_else(|| period(self.actual, hours.booked, RoomSource::ScheduledTimes))
            .or_else(|| period(self.scheduled, hours.actual, RoomSource::ScheduledTimes));
        Placing {
            room: self.room,
            period,
        }
    }

    fn scheduled_hours(&self, reader: &Reader) -> Result<Option<f64>, BadCase> {
        let hours = self.scheduled.hours(self.day.date);
        let hours = hours.map_err(BadCase::in_the_schedule)?;
        let timed = hours.filter(|_| self.scheduled.start_clock().is_some());
        within_limit(timed, Field::ScheduledEnd, reader)
    }

    fn hours_by_the_clock(&self, reader: &Reader) -> Result<Option<f64>, BadCase> {
        let Times { start, end } = self.actual;
        if start.is_none() && end.is_some() {
            return Err(BadCase::new(Field::Start, Fault::CaseWithoutStart));
        }
        let is_unfinished = end.is_none() && self.actual.start_clock().is_some();
        let is_past = self.day.date < reader.timing.as_of;
        if is_unfinished && is_past && reader.has(Field::End) {
            return Err(BadCase::new(Field::End, Fault::CaseWithoutEnd));
        }
        self.actual.hours(self.day.date)
    }
}

/// Refuses `hours`, which `field` gave, if no case can be that long.
fn within_limit(hours: Option<f64>, field: Field, reader: &Reader) -> Result<Option<f64>, BadCase> {
    if hours > Some(LONGEST_CASE_HOURS) {
        let front_end = reader.front_end();
        return Err(BadCase::new(field, Fault::CaseTooLong { front_end }));
    }
    Ok(hours)
}
