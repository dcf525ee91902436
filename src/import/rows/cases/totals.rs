//! Cases summed to days, with the days between them on which there was none.

use std::collections::{BTreeMap, BTreeSet};

use super::case::{Case, Durations};
use super::rooms::{self, Placing};
use crate::import::choices::Unit;
use crate::import::field::Field;
use crate::import::message::{Doubt, Gap};
use crate::import::rows::day_row::{DayRow, StoredDay};
use crate::import::rows::reader::Reader;
use crate::model::calendar::{days_between, shifted};
use crate::model::{Date, DayRecord, MAX_ROOMS, Records, ServiceId};

/// More days than this with no case in any service are a gap in the data, and not days without
/// work.
const LONGEST_LULL_DAYS: usize = 14;
const MILLISECONDS_PER_HOUR: f64 = 3.6e6;

/// A day's figures so far; `None` once any part of them is unknown.
#[derive(Clone, Copy)]
struct Totals {
    booked: Option<f64>,
    actual: Option<f64>,
    rooms: Option<u32>,
}

pub struct DailyTotals<'a> {
    days: BTreeMap<StoredDay<'a>, Totals>,
    /// Of each day's booked cases.
    placings: BTreeMap<StoredDay<'a>, Vec<Placing>>,
    /// A day with no cases: zero of the figures that the log gives.
    no_cases: Totals,
    turnover_hours: f64,
    as_of: Date,
    /// The last day on which a case was timed. Later days have no actual hours yet.
    last_worked: Option<Date>,
}

impl<'a> DailyTotals<'a> {
    pub fn new(reader: &Reader) -> Self {
        let has_booked = reader.has(Field::Booked) || reader.has(Field::ScheduledEnd);
        let has_actual = reader.has(Field::Actual) || reader.has(Field::End);
        Self {
            days: BTreeMap::new(),
            placings: BTreeMap::new(),
            no_cases: Totals {
                booked: has_booked.then_some(0.0),
                actual: has_actual.then_some(0.0),
                rooms: None,
            },
            turnover_hours: reader.options.turnover / Unit::Minutes.per_hour(),
            as_of: reader.timing.as_of,
            last_worked: None,
        }
    }

    pub fn add(&mut self, case: &Case<'a>, hours: Durations, reader: &Reader) {
        let counts_as_booked = self.counts_as_booked(case, hours);
        let plus =
            |total: Option<f64>, hours: Option<f64>| Some(total? + hours? + self.turnover_hours);
        let totals = self.days.entry(case.day).or_insert(self.no_cases);
        if counts_as_booked {
            totals.booked = plus(totals.booked, hours.booked);
            let placing = case.placing(hours, reader);
            // One that was cancelled has no actual times, and leaves the others to say.
            let is_lost = case.is_cancelled && placing.period.is_none() && reader.has(Field::Start);
            if !is_lost {
                self.placings.entry(case.day).or_default().push(placing);
            }
        }
        if !case.is_cancelled {
            totals.actual = plus(totals.actual, hours.actual);
        }
        if hours.actual.is_some() {
            self.last_worked = self.last_worked.max(Some(case.day.date));
        }
    }

    /// Whether a case was on the list when its day's call was decided. One that was cancelled on
    /// its day was, and one that was cancelled earlier was not.
    fn counts_as_booked(&self, case: &Case, hours: Durations) -> bool {
        if case.is_urgent {
            return false;
        }
        if !case.is_cancelled {
            return true;
        }
        let cancelled_on = case.cancelled_on.unwrap_or(self.as_of);
        cancelled_on >= case.day.date && hours.booked.is_some()
    }

    pub fn warn_of_unknown_days(&self, reader: &mut Reader) {
        let mut unbooked = 0;
        let mut untimed = 0;
        for (day, totals) in &self.days {
            if self.no_cases.booked.is_some() && totals.booked.is_none() {
                unbooked += 1;
            }
            if self.no_cases.actual.is_some() && totals.actual.is_none() && day.date < self.as_of {
                untimed += 1;
            }
        }
        for (field, days) in [(Field::Booked, unbooked), (Field::Actual, untimed)] {
            if days > 0 {
                reader.warn(Doubt::HoursUnknown { field, days });
            }
        }
    }

    /// Once every case has been added.
    pub fn count_rooms(&mut self, reader: &mut Reader) {
        if reader.options.ignores(Field::Rooms) {
            return;
        }
        let mut unknown_days = 0;
        for (day, placings) in &self.placings {
            let Some(count) = rooms::count(placings) else {
                unknown_days += 1;
                continue;
            };
            reader.summary.rooms.counted_by.extend(count.sources);
            self.no_cases.rooms = Some(0);
            if let Some(totals) = self.days.get_mut(day) {
                totals.rooms = Some(count.rooms.min(MAX_ROOMS));
            }
        }
        if self.no_cases.rooms.is_none() {
            reader.summary.rooms.is_uncountable = unknown_days > 0;
            return;
        }
        for (day, totals) in &mut self.days {
            if !self.placings.contains_key(day) {
                totals.rooms = Some(0);
            }
        }
        if unknown_days > 0 {
            reader.warn(Doubt::RoomsUnknown { days: unknown_days });
        }
        if reader.has(Field::Room) && rooms::are_rooms_shared(self.placings.values()) {
            reader.warn(Doubt::RoomsShared {
                header: reader.table.header(Field::Room),
                front_end: reader.front_end(),
            });
        }
    }

    /// A row for each service on each day that the log covers.
    pub fn with_empty_days(self, reader: &mut Reader, records: &Records) -> Vec<DayRow<'a>> {
        let services: BTreeSet<&ServiceId> = self.days.keys().map(|day| day.service).collect();
        let dates = self.covered_dates(reader);
        let mut rows = Vec::new();
        for service in services {
            for &date in &dates {
                let day = StoredDay { service, date };
                rows.push(DayRow::new(day, self.record(day, records)));
            }
        }
        rows
    }

    /// From the first case to the last, but for gaps, which are warned of.
    fn covered_dates(&self, reader: &mut Reader) -> Vec<Date> {
        let busy: BTreeSet<Date> = self.days.keys().map(|day| day.date).collect();
        let mut dates = Vec::new();
        let mut gaps = Vec::new();
        for date in busy {
            if let Some(&before) = dates.last() {
                let lull: Vec<Date> = days_between(before, date).collect();
                if lull.len() > LONGEST_LULL_DAYS {
                    gaps.push(Gap {
                        before,
                        after: date,
                    });
                } else {
                    dates.extend(lull);
                }
            }
            dates.push(date);
        }
        if !gaps.is_empty() {
            reader.warn(Doubt::Gaps { gaps });
        }
        dates
    }

    fn record(&self, day: StoredDay, records: &Records) -> DayRecord {
        let totals = match self.days.get(&day) {
            Some(totals) => Totals {
                booked: totals.booked.map(to_the_millisecond),
                actual: totals.actual.map(to_the_millisecond),
                ..*totals
            },
            None => self.empty_day(day, records),
        };
        let has_been_worked = self.last_worked.is_some_and(|last| day.date <= last);
        let actual_hours = totals.actual.filter(|_| has_been_worked);
        // Without hours, nothing would mark the rooms of a coming day as still filling.
        let has_hours = totals.booked.or(actual_hours).is_some();
        DayRecord {
            booked_hours: totals.booked,
            actual_hours,
            rooms: totals.rooms.filter(|_| has_hours || day.date < self.as_of),
            ..DayRecord::default()
        }
    }

    /// Zero hours, unless the history has some: the log may hold only part of a service's work.
    fn empty_day(&self, day: StoredDay, records: &Records) -> Totals {
        let is_still_filling = day.date > shifted(self.as_of, 1);
        if is_still_filling {
            return self.no_cases;
        }
        let stored = records.day(day.service, day.date);
        let Totals {
            booked,
            actual,
            rooms,
        } = self.no_cases;
        Totals {
            booked: booked.map(|zero| stored.booked_hours.unwrap_or(zero)),
            actual: actual.map(|zero| stored.actual_hours.unwrap_or(zero)),
            rooms: rooms.filter(|_| !stored.had_work()),
        }
    }
}

/// Sums are rounded, so that the same cases in another order give the very same hours.
fn to_the_millisecond(hours: f64) -> f64 {
    (hours * MILLISECONDS_PER_HOUR).round() / MILLISECONDS_PER_HOUR
}
