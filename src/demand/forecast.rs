//! The distribution of one day's booked hours.

use std::ops::RangeInclusive;

use rand::{Rng, RngExt};
use rand_distr::StandardNormal;
use serde::{Deserialize, Serialize};

use crate::numerics::{normal, root};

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

/// One bell of a [`Forecast`].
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
        let value = if self.kind == Shape::Lognormal {
            hours.ln()
        } else {
            hours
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

    /// E[(B − hours)⁺], in hours.
    pub(crate) fn excess(&self, hours: f64) -> f64 {
        match self.kind {
            Shape::Lognormal => {
                let d = (self.mu - hours.ln()) / self.sigma;
                (self.mu + self.sigma.powi(2) / 2.0).exp() * normal::cdf(d + self.sigma)
                    - hours * normal::cdf(d)
            }
            Shape::Normal => normal::excess(self.mu, self.sigma, hours),
        }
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
        self.expect(|part| part.excess(0.0))
    }

    /// P(B > `hours`), for `hours` ≥ 0.
    pub fn chance_above(&self, hours: f64) -> f64 {
        self.expect(|part| part.chance_above(hours))
    }

    /// The fewest hours that the bookings stay within on that `share` of days.
    pub fn quantile(&self, share: f64) -> f64 {
        if 1.0 - self.chance_above(0.0) >= share {
            return 0.0;
        }
        let z = normal::quantile((share - self.p_zero) / (1.0 - self.p_zero));
        // A mixture's quantile lies between those of its parts.
        let of_parts = self.components.iter().map(|part| part.hours_at(z));
        let (low, high) = of_parts.fold((f64::INFINITY, 0.0_f64), |(low, high), at| {
            (low.min(at), high.max(at))
        });
        if low >= high {
            high
        } else {
            root(low, high, 1e-9, |hours| {
                1.0 - self.chance_above(hours) - share
            })
        }
    }

    /// Whether there is under a 2% chance that anything is booked.
    pub(crate) fn is_nearly_empty(&self) -> bool {
        self.chance_above(0.0) < 0.02
    }

    /// The central range that should hold on 80% of days.
    pub(crate) fn likely(&self) -> RangeInclusive<f64> {
        self.quantile(0.1)..=self.quantile(0.9)
    }

    /// The mean of something that is 0 when nothing is booked, from its mean under each component.
    pub(crate) fn expect(&self, under: impl Fn(&Component) -> f64) -> f64 {
        (1.0 - self.p_zero)
            * self
                .components
                .iter()
                .map(|part| part.weight * under(part))
                .sum::<f64>()
    }

    pub(crate) fn sample(&self, rng: &mut impl Rng) -> f64 {
        let mut left = rng.random::<f64>() - self.p_zero;
        if left < 0.0 {
            return 0.0;
        }
        let drawn = self.components.iter().find(|part| {
            left -= (1.0 - self.p_zero) * part.weight;
            left < 0.0
        });
        drawn.map_or(0.0, |part| part.hours_at(rng.sample(StandardNormal)))
    }

    /// The same mean, with the spread of the days that have bookings multiplied by `factor`.
    pub(crate) fn with_spread(&self, factor: f64) -> Self {
        let centre: f64 = self
            .components
            .iter()
            .map(|part| part.weight * part.excess(0.0))
            .sum();
        let mut spread = self.clone();
        for part in &mut spread.components {
            let own_mean = part.excess(0.0);
            let mean = (centre + factor * (own_mean - centre))
                .max(0.01 * centre)
                .max(1e-6);
            match part.kind {
                Shape::Lognormal => {
                    let variance = (factor * own_mean / mean).powi(2) * part.sigma.powi(2).exp_m1();
                    part.sigma = variance.ln_1p().sqrt();
                    part.mu = mean.ln() - part.sigma.powi(2) / 2.0;
                }
                Shape::Normal => {
                    part.sigma *= factor;
                    part.mu = root(-8.0 * part.sigma, mean, 1e-10, |mu| {
                        normal::excess(mu, part.sigma, 0.0) - mean
                    });
                }
            }
        }
        spread
    }

    pub(crate) fn is_valid(&self) -> bool {
        let sane = |part: &Component| {
            let (widest, narrowest) = match part.kind {
                Shape::Lognormal => (3.0, 1e-4),
                Shape::Normal => (1e6, 1e-4 * part.mu.abs().max(1e-3)),
            };
            part.weight >= 0.0
                && (narrowest..=widest).contains(&part.sigma)
                && part.mu > -1e6
                && part.hours_at(0.0) < 1e6
        };
        let total: f64 = self.components.iter().map(|part| part.weight).sum();
        (0.0..=1.0).contains(&self.p_zero)
            && self.components.iter().all(sane)
            && (total - 1.0).abs() < 1e-6
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::{seeded, stats};

    fn two_bells() -> Forecast {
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
        let forecast = two_bells();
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
    fn changing_the_spread_keeps_the_mean() {
        let forecast = two_bells();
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
