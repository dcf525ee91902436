//! The days whose final bookings are known, and that were looked at while they filled.

use chrono::Datelike;

use super::FURTHEST_LEAD;
use crate::demand::evidence::Evidence;
use crate::demand::series::{Observation, mean_hours};
use crate::model::calendar::add_days;
use crate::model::{BookingSnapshot, BookingSnapshots, ByDate, Date, DayKind, MIN_LEAD_DAYS};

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
    pub kind: DayKind,
    /// What was booked in the end, in hours.
    pub booked: f64,
    /// What its kind and its neighbours would have said of that, had it any bookings. Only what
    /// lies beyond this is news to the monthly forecast.
    pub expected: f64,
    /// Its hours so far, by the days ahead, where it was looked at.
    so_far: Vec<Option<f64>>,
}

#[derive(Clone, Copy)]
pub struct Look {
    pub lead: usize,
    pub hours: f64,
}

impl PastDay {
    fn new(seen: &Observation, expected: f64, snapshots: &BookingSnapshots) -> Self {
        let day_number = seen.day.date.num_days_from_ce();
        let mut so_far = Vec::new();
        for BookingSnapshot { as_of, booking } in snapshots.iter() {
            let lead = i64::from(day_number - as_of.num_days_from_ce());
            let is_slip = booking.booked_hours > SLIP * seen.hours.max(expected);
            if (MIN_LEAD_DAYS..=FURTHEST_LEAD as i64).contains(&lead) && !is_slip {
                let lead = lead as usize;
                so_far.resize(so_far.len().max(lead + 1), None);
                so_far[lead] = Some(booking.booked_hours);
            }
        }
        Self {
            kind: seen.day.kind(),
            booked: seen.hours,
            expected,
            so_far,
        }
    }

    pub fn looks(&self) -> impl Iterator<Item = Look> {
        (0..self.so_far.len()).filter_map(|lead| self.look_at(lead))
    }

    /// Within so many days' `reach` of `lead`. Of two that are as near, the earlier.
    pub fn nearest_look(&self, lead: usize, reach: usize) -> Option<Look> {
        let either = |apart: usize| {
            self.look_at(lead + apart)
                .or_else(|| self.look_at(lead.checked_sub(apart)?))
        };
        (0..=reach).find_map(either)
    }

    fn look_at(&self, lead: usize) -> Option<Look> {
        let hours = (*self.so_far.get(lead)?)?;
        Some(Look { lead, hours })
    }
}

/// Those of the wanted kinds and of at most so many hours, in order. Tomorrow is not among them:
/// its hours come from the same file as the newest snapshots, and would vouch for any slip in it.
pub fn gather(
    evidence: &Evidence,
    snapshots: &ByDate<BookingSnapshots>,
    today: Date,
    most_hours: f64,
    is_wanted: &dyn Fn(DayKind) -> bool,
) -> Vec<PastDay> {
    let dates = evidence.series.iter().map(|seen| seen.day.date);
    let Some(latest) = dates
        .rev()
        .find(|date| *date <= today && snapshots.contains_key(date))
    else {
        return Vec::new();
    };
    let remembered = add_days(latest, -MEMORY_DAYS)..=latest;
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
        let snapshots = snapshots.get(&date)?;
        let expected = usual[seen.day.kind()]? * level_around(date);
        Some(PastDay::new(seen, expected, snapshots))
    };
    let days = evidence
        .series
        .iter()
        .filter(counts)
        .filter(|seen| seen.hours <= most_hours);
    days.filter_map(past_day).collect()
}
