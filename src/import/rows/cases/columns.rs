//! A log's columns, and the case on each of its rows.

use std::num::NonZeroU64;

use super::LogIndex;
use super::bad_case::BadCase;
use super::case::{BadRowEffect, Case, CaseLength, is_small_number};
use super::rooms::{CasePeriod, Room, RoomNames};
use super::times::{CaseTimes, TimeColumns};
use crate::import::field::Field;
use crate::import::limits::{LONGEST_CASE_HOURS, LONGEST_LIKELY_NIGHT_HOURS};
use crate::import::message::{CellError, FileError, TableWarning};
use crate::import::rows::by_row::ByRow;
use crate::import::rows::dates::date_in;
use crate::import::rows::pool::{PooledDay, PooledService};
use crate::import::rows::reader::TableReader;
use crate::import::summary::RoomSource;
use crate::model::Date;

pub struct CaseColumns {
    services: Vec<Option<PooledService>>,
    times: TimeColumns,
    stated_booked: ByRow<f64>,
    stated_actual: ByRow<f64>,
    rooms: ByRow<Room>,
    urgent: Vec<bool>,
    cancelled: Vec<bool>,
    cancelled_on: ByRow<Date>,
    booked_on: ByRow<Date>,
}

pub struct ReadCase {
    pub case: Case,
    /// Whether it is long only because an end with no date was taken for the next day's.
    pub is_long_night: bool,
}

struct CaseRow<'a> {
    reader: &'a TableReader<'a>,
    date: Date,
    scheduled: CaseTimes,
    actual: CaseTimes,
    /// What the log's own columns of durations say.
    stated: Durations,
    is_cancelled: bool,
}

/// In hours.
#[derive(Clone, Copy)]
struct Durations {
    booked: Option<f64>,
    actual: Option<f64>,
}

impl CaseColumns {
    pub fn read(
        reader: &mut TableReader,
        services: Vec<Option<PooledService>>,
        rooms: &mut RoomNames,
    ) -> Result<Self, FileError> {
        // These come first, since they say which totals a bad row would have added to.
        let urgent = reader.urgent()?;
        let cancelled = reader.cancelled()?;
        let times = TimeColumns::read(reader)?;
        let booked_on = reader
            .whens_among_words(Field::BookedOn)
            .map(|when| when.date);
        Ok(Self {
            services,
            times,
            stated_booked: reader.hours(Field::Booked)?.into(),
            stated_actual: reader.hours(Field::Actual)?.into(),
            rooms: rooms.read(reader).into(),
            urgent,
            cancelled,
            cancelled_on: reader.dates_among_words(Field::Cancelled),
            booked_on,
        })
    }

    pub fn case(
        &self,
        row: usize,
        log: LogIndex,
        reader: &TableReader,
    ) -> Result<Option<ReadCase>, BadCase> {
        let Some((service, date)) = self.services[row].zip(self.times.dates[row]) else {
            return Ok(None);
        };
        let written = CaseRow {
            reader,
            date,
            scheduled: self.times.scheduled(row),
            actual: self.times.actual(row),
            stated: Durations {
                booked: self.stated_booked.get(row),
                actual: self.stated_actual.get(row),
            },
            is_cancelled: self.cancelled[row],
        };
        let hours = written.durations()?;
        let identifier = reader.table.cell(row, Field::Case).known();
        let case = Case {
            log,
            day: PooledDay { service, date },
            identifier: NonZeroU64::new(identifier.fingerprint())
                .filter(|_| !identifier.is_blank()),
            is_numbered: is_small_number(identifier),
            booked: hours.booked.map(CaseLength::of_hours),
            actual: hours.actual.map(CaseLength::of_hours),
            began: written.actual.start_clock(),
            room: self.rooms.get(row),
            period: written.period(hours),
            is_urgent: self.urgent[row],
            is_cancelled: self.cancelled[row],
            cancelled_on: self.cancelled_on.get(row),
            booked_on: self.booked_on.get(row),
        };
        Ok(Some(ReadCase {
            case,
            is_long_night: written.is_long_night(hours),
        }))
    }

    /// Of the bad rows. One without a date is of the day around it, where that is one day.
    pub fn gaps(&self, reader: &mut TableReader) -> Vec<BadRowEffect> {
        let dates = &self.times.dates;
        let around = |above: Option<usize>, below: usize| {
            let date = (*dates.get(above?)?)?;
            (dates.get(below) == Some(&Some(date))).then_some(date)
        };
        let mut gaps = Vec::new();
        for row in reader.bad_rows() {
            let date = dates[row].or(date_in(self.times.actual(row).end));
            gaps.push(
                date.or(around(row.checked_sub(1), row + 1))
                    .map(|date| BadRowEffect {
                        date,
                        service: self.services[row],
                        in_booked: !self.urgent[row],
                        in_actual: !self.cancelled[row],
                    }),
            );
        }
        for flawed in &reader.table.flawed_rows {
            let below = reader
                .table
                .lines
                .partition_point(|line| *line < flawed.line);
            gaps.push(
                around(below.checked_sub(1), below).map(|date| BadRowEffect {
                    date,
                    service: None,
                    in_booked: true,
                    in_actual: true,
                }),
            );
        }
        let rows = gaps.iter().filter(|gap| gap.is_none()).count();
        if rows > 0 {
            reader.report.warn(TableWarning::BadRowsUndated { rows });
        }
        gaps.into_iter().flatten().collect()
    }

    pub fn has_times_of_row_above(&self, row: usize) -> bool {
        let slot = |row: usize| {
            let CaseTimes { start, end } = self.times.actual(row);
            Some((
                self.services[row]?,
                self.times.dates[row]?,
                start?.clock?,
                end?.clock?,
            ))
        };
        slot(row).is_some() && slot(row) == slot(row - 1)
    }
}

impl CaseRow<'_> {
    /// As the log states them, or else by the clock.
    fn durations(&self) -> Result<Durations, BadCase> {
        let actual = match self.stated.actual {
            _ if self.is_cancelled => None,
            Some(hours) => self.within_limit(Some(hours), Field::Actual)?,
            None => self.within_limit(self.hours_by_the_clock()?, Field::End)?,
        };
        let booked = match (self.stated.booked, self.scheduled_hours()) {
            (Some(hours), _) => self.within_limit(Some(hours), Field::Booked)?,
            (None, Err(bad)) if self.reader.table.layout.rests_on_schedule() => return Err(bad),
            (None, hours) => hours.unwrap_or(None),
        };
        Ok(Durations { booked, actual })
    }

    fn is_long_night(&self, hours: Durations) -> bool {
        let is_long = |times: CaseTimes, stated: Option<f64>, hours: Option<f64>| {
            stated.is_none() && times.passes_midnight() && hours > Some(LONGEST_LIKELY_NIGHT_HOURS)
        };
        is_long(self.actual, self.stated.actual, hours.actual)
            || is_long(self.scheduled, self.stated.booked, hours.booked)
    }

    fn period(&self, hours: Durations) -> Option<CasePeriod> {
        let period = |times: CaseTimes, length: Option<f64>, source| {
            let start = times.start_clock()?;
            Some(CasePeriod {
                seconds: start..start + CaseLength::of_hours(length?).seconds(),
                source,
            })
        };
        let scheduled_length = self.scheduled_hours().unwrap_or(None).or(hours.booked);
        period(self.scheduled, scheduled_length, RoomSource::ScheduledTimes)
            .or_else(|| period(self.actual, hours.actual, RoomSource::ActualTimes))
            // A schedule may call its times plain starts.
            .or_else(|| period(self.actual, hours.booked, RoomSource::ScheduledTimes))
            .or_else(|| period(self.scheduled, hours.actual, RoomSource::ScheduledTimes))
    }

    fn scheduled_hours(&self) -> Result<Option<f64>, BadCase> {
        let hours = self
            .scheduled
            .hours(self.date, self.reader.report.timing.zone);
        let hours = hours.map_err(BadCase::in_the_schedule)?;
        let timed = hours.filter(|_| self.scheduled.start_clock().is_some());
        self.within_limit(timed, Field::ScheduledEnd)
    }

    fn hours_by_the_clock(&self) -> Result<Option<f64>, BadCase> {
        let CaseTimes { start, end } = self.actual;
        let timing = self.reader.report.timing;
        if start.is_none() && end.is_some() {
            return Err(BadCase::new(Field::Start, CellError::CaseWithoutStart));
        }
        let is_unfinished = end.is_none() && self.actual.start_clock().is_some();
        if is_unfinished && self.date < timing.as_of && self.reader.has(Field::End) {
            return Err(BadCase::new(Field::End, CellError::CaseWithoutEnd));
        }
        self.actual.hours(self.date, timing.zone)
    }

    /// Refuses `hours`, which `field` gave, if no case can be that long.
    fn within_limit(&self, hours: Option<f64>, field: Field) -> Result<Option<f64>, BadCase> {
        if hours > Some(LONGEST_CASE_HOURS) {
            let front_end = self.reader.front_end();
            return Err(BadCase::new(field, CellError::CaseTooLong { front_end }));
        }
        Ok(hours)
    }
}
