//! The days whose final bookings are known, and that were looked at while they filled.

use super::FURTHEST_LEAD;
use crate::demand::evidence::Evidence;
use crate::demand::series::{Observation, mean_hours};
use crate::model::calendar::shifted;
use crate::model::{Date, DayKind, Days, NEAREST_LEAD, Snapshots};

/// Habits of booking change, so only this many days before the latest count.
const MEMORY_DAYS: i64 = 365;
/// The level around a day is that of this many days with bookings on each side.
const NEIGHBOURS: usize = 10;
/// The usual level weighs as much as this many of them.
const DAYS_AT_USUAL_LEVEL: f64 = 5.0;
/// A snapshot with more than this many times what its day had, or could expect, is a slip.
const SLIP: f64 = 3.0;

#[derive(Clone, Debug)]
pub struct PastDay {
    date: Date,
    pub kind: DayKind,
    /// What was booked in the end, in hours.
    pub booked: f64,
    /// What its kind and its neighbours would have said of that, had it any bookings. Only what
    /// lies beyond this is news to the monthly forecast.
    pub expected: f64,
    snapshots: Snapshots,
}

#[derive(Clone, Copy)]
pub struct Look {
    pub lead: i64,
    pub hours: f64,
}

impl PastDay {
    /// The furthest ahead first.
    pub fn looks(&self) -> impl Iterator<Item = Look> {
        self.looks_between(NEAREST_LEAD, FURTHEST_LEAD)
    }

    /// From so few to so many days ahead.
    pub fn looks_between(&self, nearest: i64, furthest: i64) -> impl Iterator<Item = Look> {
        let first = shifted(self.date, -furthest.min(FURTHEST_LEAD));
        let earlier = self.snapshots.partition_point(|one| one.as_of < first);
        let looks = self.snapshots[earlier..].iter().map(|snapshot| Look {
            lead: (self.date - snapshot.as_of).num_days(),
            hours: snapshot.booking.booked_hours,
        });
        looks
            .take_while(move |look| look.lead >= nearest.max(NEAREST_LEAD))
            .filter(|look| look.hours <= SLIP * self.booked.max(self.expected))
    }
}

/// Those of the wanted kinds, in order.
pub fn gather(
    evidence: &Evidence,
    snapshots: &Days<Snapshots>,
    is_wanted: &dyn Fn(DayKind) -> bool,
) -> Vec<PastDay> {
    let dates = evidence.series.iter().map(|seen| seen.day.date);
    let Some(latest) = dates.rev().find(|date| snapshots.contains_key(date)) else {
        return Vec::new();
    };
    let remembered = shifted(latest, -MEMORY_DAYS)..=latest;
    let counts =
        |seen: &&Observation| remembered.contains(&seen.day.date) && is_wanted(seen.day.kind());
    let booked: Vec<Observation> = evidence.booked.iter().filter(counts).copied().collect();
    let usual = mean_hours(&booked);
    let relative = |seen: &Observation| seen.hours / usual[seen.day.kind()].unwrap_or(seen.hours);

    let level_around = |date: Date| {
        let before = booked.partition_point(|seen| seen.day.date < date);
        let after = booked.partition_point(|seen| seen.day.date <= date);
        let earlier = booked[..before].iter().rev().take(NEIGHBOURS);
        let near = earlier.chain(booked[after..].iter().take(NEIGHBOURS));
        let sum: f64 = near.clone().map(relative).sum();
        (sum + DAYS_AT_USUAL_LEVEL) / (near.count() as f64 + DAYS_AT_USUAL_LEVEL)
    };
    let past_day = |seen: &Observation| {
        let date = seen.day.date;
        let kind = seen.day.kind();
        Some(PastDay {
            snapshots: snapshots.get(&date)?.clone(),
            date,
            kind,
            booked: seen.hours,
            expected: usual[kind]? * level_around(date),
        })
    };
    let days = evidence.series.iter().filter(counts);
    days.filter_map(past_day).collect()
}
