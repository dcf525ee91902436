//! What each day held some days ahead, rebuilt from when its cases were booked and cancelled.

use super::case::{Case, CaseLength};
use crate::import::message::TableWarning;
use crate::import::rows::day_row::DayRow;
use crate::import::rows::report::TableReport;
use crate::import::written_time::SECONDS_PER_HOUR;
use crate::model::calendar::add_days;
use crate::model::{
    Booking, BookingSnapshot, BookingSnapshots, Date, Edit, Fact, MAX_HOURS, Records, ServiceDay,
};

/// The days ahead that are rebuilt. Further out, one day is much like the next.
const LEADS: [i64; 17] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 21, 28, 42, 56];
/// With more of its hours undated than this share, it is not known how a day filled.
const MAX_UNDATED: f64 = 0.1;

/// One day, in whole seconds, so that the same cases in another order give the very same hours.
#[derive(Clone, Copy)]
pub struct BookingCurve {
    by_lead: [u32; LEADS.len()],
    undated: u32,
    has_dates: bool,
}

pub struct RebuiltSnapshots<'a> {
    day: ServiceDay,
    filled: &'a BookingCurve,
    /// Whether the log changes the booked hours of a day that is over.
    is_correction: bool,
}

static EMPTY: BookingCurve = BookingCurve {
    by_lead: [0; LEADS.len()],
    undated: 0,
    has_dates: false,
};

impl BookingCurve {
    pub fn by(cases: &[Case], turnover: CaseLength, as_of: Date) -> Self {
        let mut filled = EMPTY;
        for case in cases {
            let Some(length) = case.booked.filter(|_| !case.is_urgent) else {
                continue;
            };
            let seconds = length.seconds() + turnover.seconds();
            let Some(booked_on) = case.booked_on else {
                filled.undated = filled.undated.saturating_add(seconds);
                continue;
            };
            filled.has_dates = true;
            let days_ahead = |date: Date| (case.day.date - date).num_days();
            let booked_at = days_ahead(booked_on);
            let cancelled_at = case.cancelled_on(as_of).map(days_ahead);
            for (lead, so_far) in LEADS.into_iter().zip(&mut filled.by_lead) {
                if lead <= booked_at && cancelled_at.is_none_or(|at| at < lead) {
                    *so_far = so_far.saturating_add(seconds);
                }
            }
        }
        filled
    }
}

/// For each of a log's `days` that is known well enough, before they are stored in `records`.
pub fn rebuild<'r, 'a>(
    days: impl Iterator<Item = (&'r DayRow<'r>, Option<&'a BookingCurve>)> + Clone,
    header: &str,
    records: &Records,
    report: &mut TableReport,
) -> Vec<RebuiltSnapshots<'a>> {
    let has_dates = days
        .clone()
        .any(|(_, filled)| filled.is_some_and(|curve| curve.has_dates));
    let mut rebuilt = Vec::new();
    let mut unknown = 0;
    for (row, filled) in days {
        let Some(booked_hours) = row.record.booked_hours else {
            continue;
        };
        // An empty day may have its hours from elsewhere, and today's list may be what is left.
        let empty = (booked_hours == 0.0 && has_dates).then_some(&EMPTY);
        let is_under_way = row.date == report.timing.as_of && row.open_hours().is_some();
        let filled = filled
            .filter(|curve| curve.has_dates || curve.undated > 0)
            .or(empty);
        let Some(filled) = filled.filter(|_| !is_under_way) else {
            continue;
        };
        if in_hours(filled.undated) > MAX_UNDATED * booked_hours {
            unknown += 1;
            continue;
        }
        let stored = records.day(row.service, row.date).hours();
        rebuilt.push(RebuiltSnapshots {
            day: row.service_day(),
            filled,
            is_correction: stored.is_some_and(|stored| stored.booked != booked_hours),
        });
    }
    report.summary.days_rebuilt = rebuilt.len();
    if unknown > 0 {
        report.warn(TableWarning::BookingDatesUnknown {
            header: header.to_owned(),
            days: unknown,
        });
    }
    rebuilt
}

impl RebuiltSnapshots<'_> {
    /// A snapshot that was really taken is kept, since a log may lack the cases that were
    /// cancelled later. Only a correction replaces it.
    pub fn store(self, imported_as_of: Date, edit: &mut Edit) {
        let ServiceDay { service, date } = self.day;
        let snapshot = |(lead, seconds): (i64, u32)| BookingSnapshot {
            as_of: add_days(date, -lead),
            booking: Booking::of_hours(in_hours(seconds).min(MAX_HOURS)),
        };
        let rebuilt = LEADS.into_iter().zip(self.filled.by_lead).map(snapshot);
        let rebuilt = rebuilt.filter(|snapshot| snapshot.as_of < imported_as_of);
        let stored = edit.records().bookings.get(&service, date);
        let stored = stored.into_iter().flat_map(|stored| stored.iter().copied());
        let all: BookingSnapshots = if self.is_correction {
            rebuilt.chain(stored).collect()
        } else {
            stored.chain(rebuilt).collect()
        };
        edit.set(Fact::Snapshots(service, date, all.non_empty()));
    }
}

fn in_hours(seconds: u32) -> f64 {
    f64::from(seconds) / f64::from(SECONDS_PER_HOUR)
}
