//! The hours that a day really takes, given the hours booked.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

use crate::model::Imbalance;
use crate::numerics::normal;

// What a valid law may hold.
const CHANCES: RangeInclusive<f64> = 0.0..=1.0;
const SLOPES: RangeInclusive<f64> = 0.01..=3.0;
const SIGMAS: RangeInclusive<f64> = 0.01..=3.0;
const LOG_HOURS: RangeInclusive<f64> = -40.0..=40.0;
pub(super) const MAX_SMALL_DAY: f64 = 1.5;

/// Actual hours D given booked hours B > 0: 0 with chance `p_zero`, and otherwise
///
/// log D ~ Normal(intercept + slope·log B, sigma² + small_day² / (1 + B)).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Usage {
    /// The logarithm of the typical actual hours when one hour is booked.
    pub intercept: f64,
    /// How actual hours grow with booked hours; 1 is in proportion.
    pub slope: f64,
    /// The spread of log D on a busy day.
    pub sigma: f64,
    /// The further spread of a day with few bookings.
    pub small_day: f64,
    /// The chance that everything booked is cancelled.
    pub p_zero: f64,
    /// The law of a day with nothing booked.
    pub unbooked: Unbooked,
}

/// Actual hours when nothing is booked: 0 with chance `p_zero`, and otherwise log D ~ Normal(mu,
/// sigma²).
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Unbooked {
    /// The chance of no emergency.
    pub p_zero: f64,
    /// The mean of log D.
    pub mu: f64,
    /// The standard deviation of log D.
    pub sigma: f64,
}

impl Unbooked {
    /// No emergencies. The lognormal is never drawn from, but must be valid.
    pub(super) const NEVER: Self = Self {
        p_zero: 1.0,
        mu: 0.0,
        sigma: 0.5,
    };
}

impl Usage {
    /// Days that typically take just as long as booked, with log D spread by `sigma`, and no
    /// emergencies.
    pub fn as_booked(sigma: f64) -> Self {
        Self {
            intercept: 0.0,
            slope: 1.0,
            sigma,
            small_day: 0.0,
            p_zero: 0.0,
            unbooked: Unbooked::NEVER,
        }
    }

    /// The law of the actual hours on a day with those bookings.
    pub(crate) fn given(&self, booked_hours: f64) -> ActualHours {
        if booked_hours > 0.0 {
            let mu = self.intercept + self.slope * booked_hours.ln();
            ActualHours::new(self.p_zero, mu, self.spread(booked_hours))
        } else {
            let Unbooked { p_zero, mu, sigma } = self.unbooked;
            ActualHours::new(p_zero, mu, sigma)
        }
    }

    /// The law of D / `divisor`.
    pub(crate) fn divided_by(mut self, divisor: f64) -> Self {
        let shift = divisor.ln();
        self.intercept -= shift;
        self.unbooked.mu -= shift;
        self
    }

    /// The standard deviation of log D: √(sigma² + small_day² / (1 + B)).
    pub(crate) fn spread(&self, booked_hours: f64) -> f64 {
        (self.sigma.powi(2) + self.small_day.powi(2) / (1.0 + booked_hours)).sqrt()
    }

    pub(crate) fn is_valid(&self) -> bool {
        LOG_HOURS.contains(&self.intercept)
            && SLOPES.contains(&self.slope)
            && SIGMAS.contains(&self.sigma)
            && (0.0..=MAX_SMALL_DAY).contains(&self.small_day)
            && CHANCES.contains(&self.p_zero)
            && CHANCES.contains(&self.unbooked.p_zero)
            && LOG_HOURS.contains(&self.unbooked.mu)
            && SIGMAS.contains(&self.unbooked.sigma)
    }
}

/// The law of one day's actual hours D: lognormal with chance `p_work`, and otherwise 0.
#[derive(Clone, Copy, Debug)]
pub struct ActualHours {
    p_work: f64,
    mu: f64,
    sigma: f64,
    /// E\[D\], in hours.
    pub mean: f64,
}

impl ActualHours {
    fn new(p_zero: f64, mu: f64, sigma: f64) -> Self {
        let p_work = 1.0 - p_zero;
        Self {
            p_work,
            mu,
            sigma,
            mean: p_work * (mu + sigma * sigma / 2.0).exp(),
        }
    }

    /// Expected overtime hours, with a `capacity` of c hours:
    ///
    /// ```text
    /// E[(D − c)⁺] = E[D]·Φ(d + σ) − p_work·c·Φ(d),  d = (μ − log c)/σ
    /// ```
    pub fn overtime(&self, capacity: f64) -> f64 {
        self.overtime_with_log(capacity, capacity.ln())
    }

    pub fn overtime_with_log(&self, capacity: f64, log_capacity: f64) -> f64 {
        let d = (self.mu - log_capacity) / self.sigma;
        self.mean * normal::cdf(d + self.sigma) - self.p_work * capacity * normal::cdf(d)
    }

    /// Expected overtime and idle hours, the second from E[(c − D)⁺] = E[(D − c)⁺] + c − E\[D\].
    pub fn imbalance(&self, capacity: f64) -> Imbalance {
        let overtime_hours = self.overtime(capacity).max(0.0);
        Imbalance {
            overtime_hours,
            idle_hours: (overtime_hours + capacity - self.mean).max(0.0),
        }
    }

    /// P(D > hours).
    pub fn chance_above(&self, hours: f64) -> f64 {
        self.p_work * normal::cdf((self.mu - hours.ln()) / self.sigma)
    }

    /// The fewest hours that D exceeds with at most that chance; infinite if the chance is not
    /// positive.
    pub fn exceeded_with(&self, chance: f64) -> f64 {
        if chance >= self.p_work {
            return 0.0;
        }
        (self.mu - self.sigma * normal::quantile(chance / self.p_work)).exp()
    }

    pub fn sample(&self, rng: &mut impl Rng) -> f64 {
        let z: f64 = rng.sample(StandardNormal);
        if rng.random::<f64>() < self.p_work {
            (self.mu + self.sigma * z).exp()
        } else {
            0.0
        }
    }
}
