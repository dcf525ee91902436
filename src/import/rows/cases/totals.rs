//! The cases of all the logs of one import, summed to days.

use std::collections::{BTreeMap, BTreeSet};

use super::LogIndex;
use super::case::{BadRowEffect, Case, CaseLength, LogColumns, in_hours};
use super::duplicates::{self, Repeats};
use super::rooms::{self, Crowding, RoomCount, RoomNames};
use super::snapshots::BookingCurve;
use crate::import::choices::Unit;
use crate::import::rows::pool::PooledDay;
use crate::model::Date;

#[derive(Default)]
pub struct CasePool {
    logs: Vec<LogColumns>,
    pub(super) cases: Vec<Case>,
    pub(super) gaps: Vec<BadRowEffect>,
    pub(super) rooms: RoomNames,
}

#[derive(Default)]
pub struct CaseTotals {
    pub(super) days: BTreeMap<PooledDay, DayTotals>,
    pub(super) repeats: Vec<Repeats>,
    pub(super) log_hours: Vec<LogHours>,
    /// The dates on which a bad row may be of any service.
    pub(super) dates_with_gaps: BTreeSet<Date>,
    /// The last day on which a case was timed. Later days have no actual hours yet.
    pub(super) last_worked: Option<Date>,
    /// Whether some log gives booked hours, and some log actual ones.
    pub(super) has_booked: bool,
    pub(super) has_actual: bool,
}

/// Each is `None` where any part of it is unknown.
#[derive(Default)]
pub(super) struct DayTotals {
    pub booked: Option<f64>,
    pub actual: Option<f64>,
    pub rooms: Option<RoomCount>,
    pub crowding: Crowding,
    /// Where any log says when its cases were booked.
    pub filled: Option<Box<BookingCurve>>,
    pub has_gap: bool,
}

/// What one log's cases add, in milliseconds.
#[derive(Clone, Copy, Default)]
pub(super) struct LogHours {
    pub booked: u64,
    pub actual: u64,
}

struct DayAggregator<'a> {
    logs: &'a [LogColumns],
    /// Whether one log has the bookings and another what happened, so that each speaks for all.
    are_halves: bool,
    turnover: CaseLength,
    as_of: Date,
}

impl CasePool {
    pub(super) fn add_log(&mut self, provides: LogColumns) -> LogIndex {
        self.logs.push(provides);
        (self.logs.len() - 1) as LogIndex
    }

    pub fn sum_up(mut self, turnover_minutes: f64, as_of: Date) -> CaseTotals {
        let logs = &self.logs;
        let mut totals = CaseTotals {
            repeats: duplicates::count_once(&mut self.cases, logs),
            log_hours: vec![LogHours::default(); logs.len()],
            has_booked: logs.iter().any(|log| log.booked),
            has_actual: logs.iter().any(|log| log.actual),
            ..CaseTotals::default()
        };
        let summing = DayAggregator {
            logs,
            are_halves: !logs.iter().any(|log| log.booked && log.actual),
            turnover: CaseLength::of_hours(turnover_minutes / Unit::Minutes.per_hour()),
            as_of,
        };
        for of_one_date in self
            .cases
            .chunk_by_mut(|one, next| one.day.date == next.day.date)
        {
            of_one_date.sort_by_key(|case| case.day.service);
            for cases in of_one_date.chunk_by(|one, next| one.day == next.day) {
                let day = summing.day(cases, &mut totals.log_hours);
                if cases.iter().any(|case| case.actual.is_some()) {
                    totals.last_worked = Some(cases[0].day.date);
                }
                totals.days.insert(cases[0].day, day);
            }
        }
        for gap in &self.gaps {
            totals.leave_unknown(gap);
        }
        totals
    }
}

impl CaseTotals {
    fn leave_unknown(&mut self, gap: &BadRowEffect) {
        let Some(day) = gap.day() else {
            self.dates_with_gaps.insert(gap.date);
            return;
        };
        let totals = self.days.entry(day).or_default();
        totals.has_gap = true;
        if gap.in_booked {
            totals.booked = None;
            totals.rooms = None;
        }
        if gap.in_actual {
            totals.actual = None;
        }
    }
}

impl DayAggregator<'_> {
    fn day(&self, cases: &[Case], log_hours: &mut [LogHours]) -> DayTotals {
        let provides = |case: &Case| self.logs[case.log as usize];
        let speaks_of_booked =
            |case: &&Case| !self.are_halves || provides(case).booked || case.booked.is_some();
        let speaks_of_actual =
            |case: &&Case| !self.are_halves || provides(case).actual || case.actual.is_some();
        let with_turnover =
            |length: Option<CaseLength>| Some(u64::from(length?.0) + u64::from(self.turnover.0));
        let mut booked = cases
            .iter()
            .any(|case| provides(case).booked || case.booked.is_some())
            .then_some(0);
        let mut actual = cases
            .iter()
            .any(|case| provides(case).actual || case.actual.is_some())
            .then_some(0);
        let has_bookings = booked.is_some();
        let mut placings = Vec::new();
        for case in cases {
            let of_log = &mut log_hours[case.log as usize];
            if case.counts_as_booked(self.as_of) && (speaks_of_booked(&case) || !has_bookings) {
                let length = with_turnover(case.booked);
                booked = booked.zip(length).map(|(sum, length)| sum + length);
                of_log.booked += length.unwrap_or(0);
                // One that was cancelled has no actual times, and leaves the others to say.
                if !(case.is_cancelled && case.period.is_none() && provides(case).starts) {
                    placings.push(case.placing());
                }
            }
            if !case.is_cancelled && speaks_of_actual(&case) {
                let length = with_turnover(case.actual);
                actual = actual.zip(length).map(|(sum, length)| sum + length);
                of_log.actual += length.unwrap_or(0);
            }
        }
        let has_booking_dates = self.logs.iter().any(|log| log.booking_dates);
        DayTotals {
            booked: booked.map(in_hours),
            actual: actual.map(in_hours),
            rooms: rooms::count(&placings),
            crowding: Crowding::of(&placings),
            filled: has_booking_dates
                .then(|| Box::new(BookingCurve::by(cases, self.turnover, self.as_of))),
            has_gap: false,
        }
    }
}
