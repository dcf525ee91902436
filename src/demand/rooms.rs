//! The rooms that a day's bookings keep running at once, given their hours.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

use super::Forecast;
use super::forecast::{LIKELY_FROM, LIKELY_TO};
use crate::model::MAX_ROOMS;
use crate::numerics::normal;

// What a valid law may hold.
pub(super) const INTERCEPTS: RangeInclusive<f64> = -40.0..=40.0;
pub(super) const SLOPES: RangeInclusive<f64> = 0.0..=1.5;
pub(super) const SIGMAS: RangeInclusive<f64> = 0.02..=1.0;

/// Rooms R given booked hours B. R is 0 when B is, and otherwise from 1 to 1,000, with
///
/// P(R > r) = Φ((intercept + slope·log B − log(r + ½)) / sigma), for r = 1, 2, …
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RoomLaw {
    /// The logarithm of the typical rooms when one hour is booked.
    pub intercept: f64,
    /// How rooms grow with booked hours: 1 is in proportion, and 0 is not at all.
    pub slope: f64,
    /// The spread of log R, before it is rounded.
    pub sigma: f64,
}

impl RoomLaw {
    /// A room for every `hours_per_room` that are booked, with log R spread by `sigma`.
    pub fn in_proportion(hours_per_room: f64, sigma: f64) -> Self {
        Self {
            intercept: -hours_per_room.ln(),
            slope: 1.0,
            sigma,
        }
    }

    /// Just so many `rooms`, whatever the hours: one more or fewer is eight deviations away.
    pub(crate) fn fixed(rooms: u32) -> Self {
        Self {
            intercept: f64::from(rooms).ln(),
            slope: 0.0,
            sigma: (0.5 / f64::from(rooms)).ln_1p() / 8.0,
        }
    }

    /// P(R > `rooms` | B), as a function of log B, for B > 0.
    pub(crate) fn chance_above(&self, rooms: u32) -> impl Fn(f64) -> f64 {
        let edge = log_edge_above(rooms);
        move |log_hours| normal::cdf((self.log_median(log_hours) - edge) / self.sigma)
    }

    /// Of R before it is rounded: intercept + slope·log B.
    pub(crate) fn log_median(&self, log_hours: f64) -> f64 {
        self.intercept + self.slope * log_hours
    }

    /// The median of R.
    pub(crate) fn typical(&self, booked_hours: f64) -> u32 {
        self.rooms_at(booked_hours, 0.0)
    }

    pub(crate) fn sample(&self, booked_hours: f64, rng: &mut impl Rng) -> u32 {
        self.rooms_at(booked_hours, rng.sample(StandardNormal))
    }

    /// The central range of R that should hold on 80% of days. It is for showing, and takes each
    /// component of the forecast as so many equally likely days.
    pub(crate) fn likely(&self, forecast: &Forecast) -> RangeInclusive<u32> {
        const DAYS: u32 = 200;
        let share_below = |day: u32| (f64::from(day) + 0.5) / f64::from(DAYS);
        let deviations: Vec<f64> = (0..DAYS).map(share_below).map(normal::quantile).collect();
        let chance_above = |rooms: u32| {
            let given_log_hours = self.chance_above(rooms);
            forecast.expect(|part| {
                let hours = deviations.iter().map(|&z| part.hours_at(z));
                let booked = hours.filter(|&hours| hours > 0.0);
                booked.map(f64::ln).map(&given_log_hours).sum::<f64>() / f64::from(DAYS)
            })
        };
        let counts = Vec::from_iter(0..MAX_ROOMS);
        let quantile = |share| counts.partition_point(|&rooms| chance_above(rooms) > 1.0 - share);
        quantile(LIKELY_FROM) as u32..=quantile(LIKELY_TO) as u32
    }

    pub(crate) fn is_valid(&self) -> bool {
        // Without a slope there is no step in the hours to resolve, however narrow the spread.
        let is_fixed = self.slope == 0.0 && 0.0 < self.sigma && self.sigma < *SIGMAS.start();
        INTERCEPTS.contains(&self.intercept)
            && SLOPES.contains(&self.slope)
            && (SIGMAS.contains(&self.sigma) || is_fixed)
    }

    /// The rooms that lie `z` standard deviations from the median.
    fn rooms_at(&self, booked_hours: f64, z: f64) -> u32 {
        if booked_hours <= 0.0 {
            return 0;
        }
        let unrounded = (self.log_median(booked_hours.ln()) + self.sigma * z).exp();
        (unrounded.round() as u32).clamp(1, MAX_ROOMS)
    }
}

/// log(r + ½), above which R is rounded to more than r. With bookings, R is always above 0 and
/// never above the limit.
pub fn log_edge_above(rooms: u32) -> f64 {
    match rooms {
        0 => f64::NEG_INFINITY,
        MAX_ROOMS.. => f64::INFINITY,
        _ => (f64::from(rooms) + 0.5).ln(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::{seeded, stats};

    #[test]
    fn chances_and_the_likely_range_agree_with_draws() {
        let law = RoomLaw::in_proportion(7.0, 0.2);
        let forecast = Forecast::lognormal(0.05, 4.0, 0.25);
        let mut rng = seeded(1, 0);
        let above = (0..50_000).map(|_| f64::from(law.sample(56.0, &mut rng) > 8));
        assert!((stats::mean(above).unwrap() - law.chance_above(8)(f64::ln(56.0))).abs() < 0.01);

        let mut draws: Vec<f64> = (0..50_000)
            .map(|_| law.sample(forecast.sample(&mut rng), &mut rng).into())
            .collect();
        let [low, high] = [0.1, 0.9].map(|share| stats::percentile(&mut draws, share).unwrap());
        assert_eq!(law.likely(&forecast), low as u32..=high as u32);
    }
}
