//! The distribution of one day's booked hours.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

use crate::numerics::normal;
use crate::numerics::vector::rising_root;

/// The quantiles at the ends of the central range that should hold on 80% of days.
pub(super) const LIKELY_FROM: f64 = 0.1;
pub(super) const LIKELY_TO: f64 = 0.9;
/// A day is all but sure to be empty below this chance of any bookings.
const NEARLY_EMPTY: f64 = 0.02;
/// How closely a quantile is found, in hours.
const QUANTILE_TOLERANCE: f64 = 1e-9;

/// Booked hours B for one service and date: 0 with chance `p_zero`, otherwise a draw from the
/// weighted components.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Forecast {
    /// The chance that nothing is booked, apart from negative draws of a normal component.
    pub p_zero: f64,
    /// Their weights add up to 1.
    pub components: Vec<Component>,
}

/// One component of a [`Forecast`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Component {
    /// Whether `mu` and `sigma` describe hours or their logarithm.
    pub kind: Shape,
    /// Its share of the days that have bookings.
    pub weight: f64,
    /// The mean.
    pub mu: f64,
    /// The standard deviation.
    pub sigma: f64,
}

/// The family of a [`Component`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Shape {
    /// log B is normal.
    Lognormal,
    /// B is normal, and a negative draw counts as 0.
    Normal,
}

impl Component {
    pub(crate) fn whole(kind: Shape, mu: f64, sigma: f64) -> Self {
        Self {
            kind,
            weight: 1.0,
            mu,
            sigma,
        }
    }

    /// The hours that lie `z` standard deviations from the centre.
    pub(crate) fn hours_at(&self, z: f64) -> f64 {
        match self.kind {
            Shape::Lognormal => (self.mu + self.sigma * z).exp(),
            Shape::Normal => (self.mu + self.sigma * z).max(0.0),
        }
    }

    /// P(B > hours).
    pub(crate) fn chance_above(&self, hours: f64) -> f64 {
        let value = match self.kind {
            Shape::Lognormal => hours.ln(),
            Shape::Normal => hours,
        };
        normal::cdf((self.mu - value) / self.sigma)
    }

    /// The density of log B, at `hours` whose logarithm is `log_hours`.
    pub(crate) fn density_of_log(&self, hours: f64, log_hours: f64) -> f64 {
        match self.kind {
            Shape::Lognormal => normal::pdf((log_hours - self.mu) / self.sigma) / self.sigma,
            Shape::Normal => normal::pdf((hours - self.mu) / self.sigma) * hours / self.sigma,
        }
    }

    /// E[(B − hours)⁺], in hours. For a lognormal, with d = (μ − log hours)/σ, it is
    /// exp(μ + σ²/2)·Φ(d + σ) − hours·Φ(d).
    pub(crate) fn excess(&self, hours: f64) -> f64 {
        match self.kind {
            Shape::Lognormal => {
                let mean = (self.mu + self.sigma.powi(2) / 2.0).exp();
                let d = (self.mu - hours.ln()) / self.sigma;
                mean * normal::cdf(d + self.sigma) - hours * normal::cdf(d)
            }
            Shape::Normal => normal::excess(self.mu, self.sigma, hours),
        }
    }

    /// E\[B\], in hours.
    fn mean(&self) -> f64 {
        self.excess(0.0)
    }

    /// The component with that `mean`, in hours, and `factor` times this one's spread.
    fn reshaped(&self, mean: f64, factor: f64) -> Self {
        /// A normal component whose centre lies this many deviations below zero has next to no
        /// hours.
        const LOWEST_CENTRE: f64 = 8.0;
        /// How closely the centre is found, in hours.
        const TOLERANCE: f64 = 1e-10;
        match self.kind {
            Shape::Lognormal => {
                // A lognormal's variance over its squared mean is exp(σ²) − 1.
                let stretch = factor * self.mean() / mean;
                let relative_variance = stretch.powi(2) * self.sigma.powi(2).exp_m1();
                let sigma = relative_variance.ln_1p().sqrt();
                let mu = mean.ln() - sigma.powi(2) / 2.0;
                Self { mu, sigma, ..*self }
            }
            Shape::Normal => {
                // Negative draws count as 0, so μ lies below the mean.
                let sigma = self.sigma * factor;
                let miss = |mu: f64| normal::excess(mu, sigma, 0.0) - mean;
                let mu = rising_root(-LOWEST_CENTRE * sigma, mean, TOLERANCE, miss);
                Self { mu, sigma, ..*self }
            }
        }
    }

    fn is_valid(&self) -> bool {
        /// No centre, and no normal spread, is larger than this.
        const HUGE_HOURS: f64 = 1e6;
        /// The bounds on a spread, as a share of the hours.
        const MIN_SPREAD: f64 = 1e-4;
        const MAX_LOG_SPREAD: f64 = 3.0;
        /// A normal centre nearer zero counts as this, so that its least spread is not zero.
        const TINY_HOURS: f64 = 1e-3;
        let sigmas = match self.kind {
            Shape::Lognormal => MIN_SPREAD..=MAX_LOG_SPREAD,
            Shape::Normal => MIN_SPREAD * self.mu.abs().max(TINY_HOURS)..=HUGE_HOURS,
        };
        self.weight >= 0.0
            && sigmas.contains(&self.sigma)
            && self.mu > -HUGE_HOURS
            && self.hours_at(0.0) < HUGE_HOURS
    }
}

impl Forecast {
    /// Nothing booked with chance `p_zero`, and otherwise log B ~ Normal(`mu`, `sigma`²).
    pub fn lognormal(p_zero: f64, mu: f64, sigma: f64) -> Self {
        Self {
            p_zero,
            components: vec![Component::whole(Shape::Lognormal, mu, sigma)],
        }
    }

    /// E\[B\], in hours.
    pub fn mean(&self) -> f64 {
        self.expect(Component::mean)
    }

    /// P(B > `hours`), for `hours` ≥ 0.
    pub fn chance_above(&self, hours: f64) -> f64 {
        self.expect(|part| part.chance_above(hours))
    }

    /// The fewest hours that the bookings stay within on that `share` of days.
    pub fn quantile(&self, share: f64) -> f64 {
        if self.chance_of_none() >= share {
            return 0.0;
        }
        let z = normal::quantile((share - self.p_zero) / (1.0 - self.p_zero));
        // A mixture's quantile lies between those of its parts.
        let mut low = f64::INFINITY;
        let mut high = 0.0_f64;
        for part in &self.components {
            let hours = part.hours_at(z);
            low = low.min(hours);
            high = high.max(hours);
        }
        if low >= high {
            return high;
        }
        let miss = |hours: f64| 1.0 - self.chance_above(hours) - share;
        rising_root(low, high, QUANTILE_TOLERANCE, miss)
    }

    /// P(B = 0), with the negative draws of normal components.
    pub(crate) fn chance_of_none(&self) -> f64 {
        1.0 - self.chance_above(0.0)
    }

    /// The chance that a day is drawn from `part`.
    pub(crate) fn chance_of(&self, part: &Component) -> f64 {
        (1.0 - self.p_zero) * part.weight
    }

    /// Whether there is under a 2% chance that anything is booked.
    pub(crate) fn is_nearly_empty(&self) -> bool {
        self.chance_above(0.0) < NEARLY_EMPTY
    }

    /// The central range that should hold on 80% of days.
    pub(crate) fn likely(&self) -> RangeInclusive<f64> {
        self.quantile(LIKELY_FROM)..=self.quantile(LIKELY_TO)
    }

    /// The mean of something that is 0 when nothing is booked, from its mean under each component.
    pub(crate) fn expect(&self, under: impl Fn(&Component) -> f64) -> f64 {
        (1.0 - self.p_zero) * self.over_components(under)
    }

    /// Σ weight·under(component).
    pub(crate) fn over_components(&self, under: impl Fn(&Component) -> f64) -> f64 {
        let parts = self.components.iter();
        parts.map(|part| part.weight * under(part)).sum()
    }

    /// One day's booked hours.
    pub(crate) fn sample(&self, rng: &mut impl Rng) -> f64 {
        let mut left = rng.random::<f64>() - self.p_zero;
        if left < 0.0 {
            return 0.0;
        }
        for part in &self.components {
            left -= self.chance_of(part);
            if left < 0.0 {
                return part.hours_at(rng.sample(StandardNormal));
            }
        }
        0.0
    }

    /// The same mean, with the spread of the days that have bookings multiplied by `factor`.
    pub(crate) fn with_spread(&self, factor: f64) -> Self {
        /// A component's mean must stay positive, so it keeps this share of the whole mean, and
        /// these hours.
        const MIN_SHARE: f64 = 0.01;
        const MIN_HOURS: f64 = 1e-6;
        let centre = self.over_components(Component::mean);
        let spread_out = |part: &Component| {
            let moved = centre + factor * (part.mean() - centre);
            let mean = moved.max(MIN_SHARE * centre).max(MIN_HOURS);
            part.reshaped(mean, factor)
        };
        Self {
            p_zero: self.p_zero,
            components: self.components.iter().map(spread_out).collect(),
        }
    }

    pub(crate) fn is_valid(&self) -> bool {
        /// How far from 1 the weights may add up.
        const ROUNDING: f64 = 1e-6;
        let total: f64 = self.components.iter().map(|part| part.weight).sum();
        (0.0..=1.0).contains(&self.p_zero)
            && self.components.iter().all(Component::is_valid)
            && (total - 1.0).abs() < ROUNDING
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::{seeded, stats};

    fn two_components() -> Forecast {
        let low = Component {
            kind: Shape::Normal,
            weight: 0.3,
            mu: 10.0,
            sigma: 8.0,
        };
        let high = Component {
            kind: Shape::Lognormal,
            weight: 0.7,
            mu: 4.0,
            sigma: 0.2,
        };
        Forecast {
            p_zero: 0.1,
            components: vec![low, high],
        }
    }

    #[test]
    fn mean_and_quantiles_agree_with_draws() {
        let forecast = two_components();
        let mut rng = seeded(1, 0);
        let mut draws: Vec<f64> = (0..100_000).map(|_| forecast.sample(&mut rng)).collect();
        assert!((stats::mean(draws.iter().copied()).unwrap() - forecast.mean()).abs() < 0.3);
        for share in [0.05, 0.2, 0.5, 0.9] {
            assert!(
                (stats::percentile(&mut draws, share).unwrap() - forecast.quantile(share)).abs()
                    < 0.4,
                "{share}"
            );
        }
    }

    #[test]
    fn a_quantile_is_found_across_a_flat_gap_between_narrow_components() {
        let mut forecast = two_components();
        (forecast.components[0].sigma, forecast.components[1].sigma) = (0.01, 0.001);
        for share in (11..100).map(|percent| f64::from(percent) / 100.0) {
            let below = 1.0 - forecast.chance_above(forecast.quantile(share));
            assert!((below - share).abs() < 1e-7, "{share}: {below}");
        }
    }

    #[test]
    fn changing_the_spread_keeps_the_mean() {
        let forecast = two_components();
        let narrow = forecast.with_spread(0.5);
        let wide = forecast.with_spread(1.2);
        assert!(
            (narrow.mean() - forecast.mean()).abs() < 1e-6
                && (wide.mean() - forecast.mean()).abs() < 1e-6
        );
        assert!(
            narrow.quantile(0.9) < forecast.quantile(0.9)
                && forecast.quantile(0.9) < wide.quantile(0.9)
        );
    }
}
