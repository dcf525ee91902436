//! Past days that have both final bookings and snapshots.

use chrono::Datelike;

use super::MAX_LEAD;
use crate::demand::series::{Observation, mean_hours};
use crate::demand::training::TrainingData;
use crate::model::calendar::add_days;
use crate::model::{BookingSnapshot, BookingSnapshots, ByDate, Date, DayKind, MIN_LEAD_DAYS};

/// Habits of booking change, so only this many days before the latest count.
const MEMORY_DAYS: i64 = 365;
/// The level around a day is that of this many days with bookings on each side.
const NEIGHBOURS: usize = 10;
/// The usual level weighs as much as this many of them.
const DAYS_AT_USUAL_LEVEL: f64 = 5.0;
/// A snapshot with more than this many times what its day had, or could expect, is a typo.
const TYPO_FACTOR: f64 = 3.0;

#[derive(Clone, Debug)]
pub struct PastDay {
    pub kind: DayKind,
    /// What was booked in the end, in hours.
    pub booked: f64,
    /// The hours predicted from its kind of day and its neighbors. Only the difference from this is
    /// new to the monthly forecast.
    pub expected: f64,
    /// Its hours so far, indexed by lead, where there is a snapshot.
    so_far: Vec<Option<f64>>,
}

#[derive(Clone, Copy)]
pub struct LeadHours {
    pub lead: usize,
    pub hours: f64,
}

impl PastDay {
    fn new(obs: &Observation, expected: f64, snapshots: &BookingSnapshots) -> Self {
        let day_number = obs.day.date.num_days_from_ce();
        let mut so_far = Vec::new();
        for BookingSnapshot { as_of, booking } in snapshots.iter() {
            let lead = i64::from(day_number - as_of.num_days_from_ce());
            let is_typo = booking.booked_hours > TYPO_FACTOR * obs.hours.max(expected);
            if (MIN_LEAD_DAYS..=MAX_LEAD as i64).contains(&lead) && !is_typo {
                let lead = lead as usize;
                so_far.resize(so_far.len().max(lead + 1), None);
                so_far[lead] = Some(booking.booked_hours);
            }
        }
        Self {
            kind: obs.day.kind(),
            booked: obs.hours,
            expected,
            so_far,
        }
    }

    pub fn leads(&self) -> impl Iterator<Item = LeadHours> {
        (0..self.so_far.len()).filter_map(|lead| self.at_lead(lead))
    }

    /// Within `window` days of `lead`. The earlier one wins a tie.
    pub fn nearest_lead(&self, lead: usize, window: usize) -> Option<LeadHours> {
        let either = |apart: usize| {
            self.at_lead(lead + apart)
                .or_else(|| self.at_lead(lead.checked_sub(apart)?))
        };
        (0..=window).find_map(either)
    }

    fn at_lead(&self, lead: usize) -> Option<LeadHours> {
        let hours = (*self.so_far.get(lead)?)?;
        Some(LeadHours { lead, hours })
    }
}

/// The past days of the wanted kinds with at most `most_hours`, in order. Tomorrow is left out: its
/// hours come from the same file as the newest snapshots, and would confirm any typo in it.
pub fn gather(
    data: &TrainingData,
    snapshots: &ByDate<BookingSnapshots>,
    today: Date,
    most_hours: f64,
    is_wanted: &dyn Fn(DayKind) -> bool,
) -> Vec<PastDay> {
    let dates = data.series.iter().map(|obs| obs.day.date);
    let Some(latest) = dates
        .rev()
        .find(|date| *date <= today && snapshots.contains_key(date))
    else {
        return Vec::new();
    };
    let remembered = add_days(latest, -MEMORY_DAYS)..=latest;
    let counts =
        |obs: &&Observation| remembered.contains(&obs.day.date) && is_wanted(obs.day.kind());
    let booked: Vec<Observation> = data.booked.iter().filter(counts).copied().collect();
    let usual = mean_hours(&booked);
    let relative = |obs: &Observation| obs.hours / usual[obs.day.kind()].unwrap_or(obs.hours);

    let level_around = |date: Date| {
        let before = booked.partition_point(|obs| obs.day.date < date);
        let after = booked.partition_point(|obs| obs.day.date <= date);
        let earlier = booked[..before].iter().rev().take(NEIGHBOURS);
        let near = earlier.chain(booked[after..].iter().take(NEIGHBOURS));
        let sum: f64 = near.clone().map(relative).sum();
        (sum + DAYS_AT_USUAL_LEVEL) / (near.count() as f64 + DAYS_AT_USUAL_LEVEL)
    };
    let past_day = |obs: &Observation| {
        let date = obs.day.date;
        let snapshots = snapshots.get(&date)?;
        let expected = usual[obs.day.kind()]? * level_around(date);
        Some(PastDay::new(obs, expected, snapshots))
    };
    let days = data
        .series
        .iter()
        .filter(counts)
        .filter(|obs| obs.hours <= most_hours);
    days.filter_map(past_day).collect()
}
