//! What each day held some days ahead, rebuilt from when its cases were booked and cancelled.

use std::collections::BTreeMap;

use super::case::{Case, Durations};
use crate::import::choices::Unit;
use crate::import::field::Field;
use crate::import::message::Doubt;
use crate::import::rows::day_row::{DayRow, StoredDay};
use crate::import::rows::reader::Reader;
use crate::import::written_time::SECONDS_PER_HOUR;
use crate::model::calendar::shifted;
use crate::model::{
    BookedSoFar, Booking, Date, Edit, Fact, MAX_HOURS, Records, ServiceDay, Snapshots,
};

/// The days ahead that are rebuilt. Further out, one day is much like the next.
const LEADS: [i64; 17] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 21, 28, 42, 56];
/// With more of its hours undated than this share, it is not known how a day filled.
const MOST_UNDATED: f64 = 0.1;

/// One day, in whole seconds, so that the same cases in another order give the very same hours.
#[derive(Clone, Copy, Default)]
struct Filled {
    by_lead: [u32; LEADS.len()],
    undated: u32,
}

pub struct Rebuilding<'a> {
    days: BTreeMap<StoredDay<'a>, Filled>,
    turnover_hours: f64,
    as_of: Date,
    has_dates: bool,
}

/// One day's snapshots, ready to store.
pub struct Rebuilt {
    day: ServiceDay,
    filled: Filled,
    /// Whether the log changes the booked hours of a day that is over.
    is_correction: bool,
}

impl<'a> Rebuilding<'a> {
    /// `None` where the log does not say when its cases were booked.
    pub fn of(reader: &Reader) -> Option<Self> {
        reader.has(Field::BookedOn).then(|| Self {
            days: BTreeMap::new(),
            turnover_hours: reader.options.turnover / Unit::Minutes.per_hour(),
            as_of: reader.timing.as_of,
            has_dates: false,
        })
    }

    pub fn add(&mut self, case: &Case<'a>, hours: Durations) {
        let Some(hours) = hours.booked.filter(|_| !case.is_urgent) else {
            return;
        };
        let seconds = (f64::from(SECONDS_PER_HOUR) * (hours + self.turnover_hours)).round() as u32;
        let filled = self.days.entry(case.day).or_default();
        let Some(booked_on) = case.booked_on else {
            filled.undated = filled.undated.saturating_add(seconds);
            return;
        };
        self.has_dates = true;
        let cancelled_on = case.cancelled_on.unwrap_or(self.as_of);
        let days_ahead = |date: Date| (case.day.date - date).num_days();
        let booked_at = days_ahead(booked_on);
        let cancelled_at = case.is_cancelled.then(|| days_ahead(cancelled_on));
        for (lead, so_far) in LEADS.into_iter().zip(&mut filled.by_lead) {
            if lead <= booked_at && cancelled_at.is_none_or(|at| at < lead) {
                *so_far = so_far.saturating_add(seconds);
            }
        }
    }

    /// For each of the log's `days` that is known well enough, before they are stored in `records`.
    pub fn finish(
        self,
        days: &[DayRow<'a>],
        records: &Records,
        reader: &mut Reader,
    ) -> Vec<Rebuilt> {
        let mut rebuilt = Vec::with_capacity(days.len());
        let mut unknown = 0;
        for row in days {
            let Some(booked_hours) = row.record.booked_hours else {
                continue;
            };
            let day = StoredDay {
                service: row.service,
                date: row.date,
            };
            // An empty day may have its hours from elsewhere, and today's list may be what is left.
            let empty = (booked_hours == 0.0 && self.has_dates).then(Filled::default);
            let is_under_way = row.date == self.as_of && row.open_hours().is_some();
            let filled = self.days.get(&day).copied().or(empty);
            let Some(filled) = filled.filter(|_| !is_under_way) else {
                continue;
            };
            if in_hours(filled.undated) > MOST_UNDATED * booked_hours {
                unknown += 1;
                continue;
            }
            let stored = records.day(row.service, row.date).hours();
            rebuilt.push(Rebuilt {
                day: row.service_day(),
                filled,
                is_correction: stored.is_some_and(|stored| stored.booked != booked_hours),
            });
        }
        reader.summary.days_rebuilt = rebuilt.len();
        if unknown > 0 {
            let header = reader.table.header(Field::BookedOn);
            reader.warn(Doubt::BookingDatesUnknown {
                header,
                days: unknown,
            });
        }
        rebuilt
    }
}

impl Rebuilt {
    /// A snapshot that was really taken is kept, since a log may lack the cases that were
    /// cancelled later. Only a correction replaces it.
    pub fn store(self, imported_as_of: Date, edit: &mut Edit) {
        let ServiceDay { service, date } = self.day;
        let snapshot = |(lead, seconds): (i64, u32)| BookedSoFar {
            as_of: shifted(date, -lead),
            booking: Booking::of_hours(in_hours(seconds).min(MAX_HOURS)),
        };
        let rebuilt = LEADS.into_iter().zip(self.filled.by_lead).map(snapshot);
        let rebuilt = rebuilt.filter(|snapshot| snapshot.as_of < imported_as_of);
        let stored = edit.records().bookings.get(&service, date);
        let stored = stored.into_iter().flat_map(|stored| stored.iter().copied());
        let all: Snapshots = if self.is_correction {
            rebuilt.chain(stored).collect()
        } else {
            stored.chain(rebuilt).collect()
        };
        edit.set(Fact::Snapshots(service, date, all.if_any()));
    }
}

fn in_hours(seconds: u32) -> f64 {
    f64::from(seconds) / f64::from(SECONDS_PER_HOUR)
}
