//! A lasting change in the rooms that the same hours take, as when a hospital opens one more.

use super::rooms_by_kind::{RoomLaws, of_kind};
use super::rooms_fit::{RoomsDay, fit_rooms_near};
use super::shift::MIN_SHIFT_DAYS;
use crate::model::{Date, DayKind, ForecastWarning, ServiceId};
use crate::numerics::stats;

/// With this many days since a shift, they are fitted alone, and it is no longer announced.
const SETTLED_DAYS: usize = 65;
/// A shift is this many standard errors or more, which allows for trying every day as its first.
const MIN_T_VALUE: f64 = 5.0;
/// In log rooms: about one room in twelve.
const MIN_SHIFT: f64 = 0.08;
/// The share of the days since that must lie nearer the new level than the old.
const MIN_AGREEING_SHARE: f64 = 0.8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RoomsShift {
    pub since: Date,
    /// What the rooms have been multiplied by.
    pub factor: f64,
}

pub struct RoomsFit {
    pub laws: RoomLaws,
    pub shift: Option<RoomsShift>,
}

impl RoomsFit {
    pub fn changes(&self, service: &ServiceId) -> Option<ForecastWarning> {
        let RoomsShift { since, factor } = self.shift?;
        let service = service.clone();
        Some(ForecastWarning::RoomsShifted {
            service,
            factor,
            since,
        })
    }
}

/// The law that holds now, from `days` in date order. `None` without days.
pub fn fit_latest(days: &[RoomsDay]) -> Option<RoomsFit> {
    let mut laws = RoomLaws::fit(days)?;
    let Some(first) = first_day_of_shift(&residuals(days, &laws)) else {
        for kind in DayKind::WEEK {
            follow_shift_of(kind, days, &mut laws);
        }
        return Some(RoomsFit { laws, shift: None });
    };
    let (before, since) = days.split_at(first);
    if since.len() >= SETTLED_DAYS {
        return fit_latest(since);
    }
    // A few days can tell a level, but neither a slope nor a spread.
    let mut laws = fit_latest(before)?.laws;
    let change = stats::median(residuals(since, &laws))?;
    laws.shift(change);
    let shift = RoomsShift {
        since: since.first()?.date,
        factor: change.exp(),
    };
    Some(RoomsFit {
        laws,
        shift: Some(shift),
    })
}

/// Where one day of the week alone has changed, its law is that of the days since.
fn follow_shift_of(kind: DayKind, days: &[RoomsDay], laws: &mut RoomLaws) {
    let days = of_kind(days, kind);
    if let Some(first) = first_day_of_shift(&residuals(&days, laws))
        && let Some(common) = laws.common
        && let Some((law, _)) = fit_rooms_near(&days[first..], common)
    {
        laws.by_kind[kind] = Some(law);
    }
}

/// log R less its median, which is never under one room.
fn residuals(days: &[RoomsDay], laws: &RoomLaws) -> Vec<f64> {
    let residual = |day: &RoomsDay| {
        let median = laws
            .on(day.kind)
            .map_or(0.0, |law| law.log_median(day.log_hours));
        day.log_rooms() - median.max(0.0)
    };
    days.iter().map(residual).collect()
}

/// The index that best splits the `residuals` into two levels, if they clearly differ. With i days
/// before it, j from it on, and means that differ by Δ, it explains Δ²·i·j/(i + j) of their
/// squares.
fn first_day_of_shift(residuals: &[f64]) -> Option<usize> {
    let days = residuals.len();
    let mean = stats::mean(residuals.iter().copied())?;
    let mut sum_before = 0.0;
    let mut best = None;
    let mut most_explained = 0.0;
    for (first, residual) in residuals.iter().enumerate() {
        if first >= MIN_SHIFT_DAYS && days - first >= MIN_SHIFT_DAYS {
            let explained = sum_before * sum_before * days as f64 / (first * (days - first)) as f64;
            if explained > most_explained {
                most_explained = explained;
                best = Some(first);
            }
        }
        sum_before += residual - mean;
    }
    let squares: f64 = residuals
        .iter()
        .map(|residual| (residual - mean).powi(2))
        .sum();
    let variance = (squares - most_explained) / days as f64;
    let is_clear = most_explained > MIN_T_VALUE * MIN_T_VALUE * variance;
    best.filter(|&first| is_clear && days_agree(residuals, first))
}

fn days_agree(residuals: &[f64], first: usize) -> bool {
    let (before, since) = residuals.split_at(first);
    let level = |days: &[f64]| stats::median(days.iter().copied()).unwrap_or(0.0);
    let old = level(before);
    let new = level(since);
    let is_nearer = |residual: &&f64| (*residual - new).abs() < (*residual - old).abs();
    let agreeing = since.iter().filter(is_nearer).count();
    let needed = f64::max(
        MIN_AGREEING_SHARE * since.len() as f64,
        MIN_SHIFT_DAYS as f64,
    );
    (new - old).abs() >= MIN_SHIFT && agreeing as f64 >= needed
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::{Forecast, RoomLaw};
    use crate::model::date;
    use crate::numerics::seeded;

    /// 300 days of about 56 hours in 8 rooms, of which the last `days` have `factor` times as many.
    fn fit(seed: u64, days: usize, factor: f64) -> RoomsFit {
        let mut rng = seeded(seed, 0);
        let day = |(index, date): (usize, Date)| {
            let hours_per_room = if index + days < 300 {
                7.0
            } else {
                7.0 / factor
            };
            let booked_hours = Forecast::lognormal(0.0, f64::ln(56.0), 0.15).sample(&mut rng);
            let rooms = RoomLaw::in_proportion(hours_per_room, 0.06).sample(booked_hours, &mut rng);
            RoomsDay::new(date, DayKind::weekday_of(date), booked_hours, rooms)
        };
        let dates = date("2025-01-01").iter_days().take(300);
        fit_latest(&Vec::from_iter(dates.enumerate().map(day))).unwrap()
    }

    #[test]
    fn ten_days_that_agree_are_followed_and_fewer_are_not() {
        for seed in 0..20 {
            for (days, factor, rooms, is_shift) in [
                (0, 1.0, 8, false),
                (3, 1.5, 8, false),
                (12, 1.375, 11, true),
                (40, 0.75, 6, true),
                (150, 1.25, 10, false),
            ] {
                let RoomsFit { laws, shift } = fit(seed, days, factor);
                let law = laws.on(DayKind::Tuesday).unwrap();
                let miss = law.log_median(f64::ln(56.0)) - f64::ln(rooms.into());
                assert!(miss.abs() < 0.08, "{seed} {days} {law:?}");
                assert_eq!(shift.is_some(), is_shift, "{seed} {days}");
                assert!(law.sigma < 0.08, "{seed} {days} {law:?}");
            }
        }
    }
}
