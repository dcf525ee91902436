//! What each day held some days ahead, rebuilt from when its cases were booked and cancelled.

use std::collections::BTreeMap;

use super::case::{Case, Durations};
use super::totals::to_the_millisecond;
use crate::import::choices::Unit;
use crate::import::field::Field;
use crate::import::message::Doubt;
use crate::import::rows::day_row::{DayRow, StoredDay};
use crate::import::rows::reader::Reader;
use crate::model::calendar::shifted;
use crate::model::{BookedSoFar, Booking, Date, Edit, Fact, MAX_HOURS, Records, Snapshots};

/// The days ahead that are rebuilt. Further out, one day is much like the next.
const LEADS: [i64; 17] = [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 21, 28, 42, 56];
/// With more of its hours undated than this share, it is not known how a day filled.
const MOST_UNDATED: f64 = 0.1;

/// One day, in hours.
#[derive(Clone, Copy, Default)]
struct Filled {
    by_lead: [f64; LEADS.len()],
    undated: f64,
}

pub struct Rebuilding<'a> {
    days: BTreeMap<StoredDay<'a>, Filled>,
    turnover_hours: f64,
    as_of: Date,
    has_dates: bool,
}

/// One day's snapshots, ready to store.
pub struct Rebuilt<'a> {
    day: StoredDay<'a>,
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
        let hours = hours + self.turnover_hours;
        let filled = self.days.entry(case.day).or_default();
        let Some(booked_on) = case.booked_on else {
            filled.undated += hours;
            return;
        };
        self.has_dates = true;
        let cancelled_on = case.cancelled_on.unwrap_or(self.as_of);
        let days_ahead = |date: Date| (case.day.date - date).num_days();
        let booked_at = days_ahead(booked_on);
        let cancelled_at = case.is_cancelled.then(|| days_ahead(cancelled_on));
        for (lead, so_far) in LEADS.into_iter().zip(&mut filled.by_lead) {
            if lead <= booked_at && cancelled_at.is_none_or(|at| at < lead) {
                *so_far += hours;
            }
        }
    }

    /// For each of the log's `days` that is known well enough, before they are stored in `records`.
    pub fn finish(
        self,
        days: &[DayRow<'a>],
        records: &Records,
        reader: &mut Reader,
    ) -> Vec<Rebuilt<'a>> {
        let mut rebuilt = Vec::new();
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
            if filled.undated > MOST_UNDATED * booked_hours {
                unknown += 1;
                continue;
            }
            let stored = records.day(row.service, row.date).hours();
            rebuilt.push(Rebuilt {
                day,
                filled,
                is_correction: stored.is_some_and(|stored| stored.booked != booked_hours),
            });
        }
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

impl Rebuilt<'_> {
    /// A snapshot that was really taken is kept, since a log may lack the cases that were
    /// cancelled later. Only a correction replaces it.
    pub fn store(self, reader: &mut Reader, edit: &mut Edit) {
        let StoredDay { service, date } = self.day;
        let snapshot = |(lead, hours): (i64, f64)| BookedSoFar {
            as_of: shifted(date, -lead),
            booking: Booking::of_hours(to_the_millisecond(hours).min(MAX_HOURS)),
        };
        let rebuilt = LEADS.into_iter().zip(self.filled.by_lead).map(snapshot);
        let rebuilt = rebuilt.filter(|snapshot| snapshot.as_of < reader.timing.as_of);
        let stored = edit.records().bookings.get(service, date);
        let stored = stored.into_iter().flat_map(|stored| stored.iter().copied());
        let all: Snapshots = if self.is_correction {
            rebuilt.chain(stored).collect()
        } else {
            stored.chain(rebuilt).collect()
        };
        reader.summary.days_rebuilt += usize::from(!all.is_empty());
        edit.set(Fact::Snapshots(service.clone(), date, all.if_any()));
    }
}
