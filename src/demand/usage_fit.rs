//! Maximum likelihood for [`Usage`].

use super::odd_days::{beyond_odd, drop_strays};
use super::{Unbooked, Usage};
use crate::model::ModelChoice;
use crate::numerics::stats;

/// With fewer days than this, the slope stays 1 and the spread leans on [`TYPICAL_SIGMA`].
pub(super) const ENOUGH_DAYS: usize = 15;
const TYPICAL_SIGMA: f64 = 0.15;
const SIGMA: (f64, f64) = (0.01, 1.5);
const SLOPE: (f64, f64) = (0.05, 2.0);
const MAX_SMALL_DAY: f64 = 1.5;

/// A day with both booked and actual hours above zero.
struct Point {
    log_booked: f64,
    log_actual: f64,
    /// 1 / (1 + B).
    smallness: f64,
}

/// The variance of log D is `base + small·smallness`.
#[derive(Clone, Copy)]
struct Variance {
    base: f64,
    small: f64,
}

/// Fits `(booked, actual)` hours. The paper's models take its equation 22, with no intercept and no
/// small-day term.
pub fn fit_usage(days: &[(f64, f64)], model: ModelChoice) -> Usage {
    let booked_days = days.iter().filter(|(booked, _)| *booked > 0.0);
    let point = |&(booked, actual): &(f64, f64)| Point {
        log_booked: booked.ln(),
        log_actual: actual.ln(),
        smallness: 1.0 / (1.0 + booked),
    };
    let mut points: Vec<Point> = booked_days
        .clone()
        .filter(|(_, actual)| *actual > 0.0)
        .map(point)
        .collect();
    let booked_days = booked_days.count();
    let cancelled = beyond_odd(booked_days - points.len());
    drop_strays(&mut points, |point| point.log_actual - point.log_booked);
    let usage = match model {
        _ if points.len() < ENOUGH_DAYS => thin(&points, model),
        ModelChoice::Auto => full(&points),
        ModelChoice::TwoPart | ModelChoice::Mixture => power_law(&points),
    };
    Usage {
        p_zero: cancelled as f64 / booked_days.max(ENOUGH_DAYS) as f64,
        unbooked: unbooked(days),
        ..usage
    }
}

fn thin(points: &[Point], model: ModelChoice) -> Usage {
    const PRIOR_DAYS: f64 = 3.0;
    let days = points.len() as f64 + PRIOR_DAYS;
    let ratios = || {
        points
            .iter()
            .map(|point| point.log_actual - point.log_booked)
    };
    let intercept = if model == ModelChoice::Auto {
        ratios().sum::<f64>() / days
    } else {
        0.0
    };
    let squares = ratios()
        .map(|ratio| (ratio - intercept).powi(2))
        .sum::<f64>()
        + PRIOR_DAYS * TYPICAL_SIGMA.powi(2);
    Usage {
        intercept,
        ..Usage::as_booked((squares / days).sqrt().min(SIGMA.1))
    }
}

/// Least squares through the origin: slope = Σ log B·log D / Σ (log B)².
fn power_law(points: &[Point]) -> Usage {
    let sum = |of: fn(&Point) -> f64| points.iter().map(of).sum::<f64>();
    let slope = stats::ratio(
        sum(|p| p.log_booked * p.log_actual),
        sum(|p| p.log_booked.powi(2)),
    );
    let slope = slope.unwrap_or(1.0).clamp(SLOPE.0, SLOPE.1);
    let sigma = stats::root_mean_square(
        points
            .iter()
            .map(|point| point.log_actual - slope * point.log_booked),
    );
    Usage {
        slope,
        ..Usage::as_booked(sigma.unwrap_or(TYPICAL_SIGMA).clamp(SIGMA.0, SIGMA.1))
    }
}

/// Alternates weighted least squares for the line with Fisher scoring for the variance.
fn full(points: &[Point]) -> Usage {
    let mut variance = Variance {
        base: TYPICAL_SIGMA.powi(2),
        small: 0.0,
    };
    let mut line = fit_line(points, variance);
    for round in 0..100 {
        let scored = score_variance(points, line, variance);
        // Scoring can swing between two points where the tails are heavy; shorter steps settle it.
        let step = if round < 10 { 1.0 } else { 0.5 };
        let base = step * (scored.base - variance.base);
        let small = step * (scored.small - variance.small);
        variance = Variance {
            base: variance.base + base,
            small: variance.small + small,
        };
        line = fit_line(points, variance);
        if base.abs() + small.abs() < 1e-8 {
            break;
        }
    }
    let sigma = variance.base.sqrt().clamp(SIGMA.0, SIGMA.1);
    let small_day = variance.small.max(0.0).sqrt().min(MAX_SMALL_DAY);
    Usage {
        intercept: line.0,
        slope: line.1,
        small_day,
        ..Usage::as_booked(sigma)
    }
}

/// Weighted sums for a straight line through `(x, y, weight)`.
#[derive(Default)]
struct Sums {
    weight: f64,
    x: f64,
    y: f64,
    xx: f64,
    xy: f64,
}

impl Sums {
    fn of(points: impl Iterator<Item = (f64, f64, f64)>) -> Self {
        points.fold(Self::default(), |sums, (x, y, weight)| Self {
            weight: sums.weight + weight,
            x: sums.x + weight * x,
            y: sums.y + weight * y,
            xx: sums.xx + weight * x * x,
            xy: sums.xy + weight * x * y,
        })
    }

    /// `None` where x does not vary.
    fn slope(&self) -> Option<f64> {
        let spread = self.xx - self.x * self.x / self.weight;
        (spread > 1e-9 * self.xx).then(|| (self.xy - self.x * self.y / self.weight) / spread)
    }

    fn intercept(&self, slope: f64) -> f64 {
        (self.y - slope * self.x) / self.weight
    }
}

fn fit_line(points: &[Point], variance: Variance) -> (f64, f64) {
    let weight = |point: &Point| 1.0 / (variance.base + variance.small * point.smallness);
    let sums = Sums::of(
        points
            .iter()
            .map(|point| (point.log_booked, point.log_actual, weight(point))),
    );
    let slope = sums.slope().unwrap_or(1.0).clamp(SLOPE.0, SLOPE.1);
    (sums.intercept(slope), slope)
}

/// One scoring step: squared residuals regressed on smallness with weights 1/variance², within the
/// bounds.
fn score_variance(
    points: &[Point],
    (intercept, slope): (f64, f64),
    variance: Variance,
) -> Variance {
    let sums = Sums::of(points.iter().map(|point| {
        let residual = point.log_actual - intercept - slope * point.log_booked;
        (
            point.smallness,
            residual.powi(2),
            (variance.base + variance.small * point.smallness).powi(-2),
        )
    }));
    let bounded = |small: f64| small.clamp(0.0, MAX_SMALL_DAY.powi(2));
    let small = bounded(sums.slope().unwrap_or(0.0));
    let free_base = sums.intercept(small);
    let base = free_base.clamp(SIGMA.0.powi(2), SIGMA.1.powi(2));
    Variance {
        base,
        small: if base == free_base {
            small
        } else {
            bounded((sums.xy - base * sums.x) / sums.xx)
        },
    }
}

fn unbooked(days: &[(f64, f64)]) -> Unbooked {
    let empty = days.iter().filter(|(booked, _)| *booked <= 0.0);
    let mut logs: Vec<f64> = empty
        .clone()
        .filter(|(_, actual)| *actual > 0.0)
        .map(|(_, actual)| actual.ln())
        .collect();
    let emergencies = logs.len() as f64;
    drop_strays(&mut logs, |log| *log);
    let default = Usage::as_booked(TYPICAL_SIGMA).unbooked;
    let Some(mu) = stats::mean(logs.iter().copied()) else {
        return default;
    };
    let sigma =
        stats::root_mean_square(logs.iter().map(|log| log - mu)).filter(|_| logs.len() >= 5);
    let sigma = sigma.unwrap_or(default.sigma).clamp(SIGMA.0, SIGMA.1);
    Unbooked {
        p_zero: 1.0 - emergencies / empty.count() as f64,
        mu,
        sigma,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::Forecast;
    use crate::numerics::seeded;

    #[test]
    fn recovers_a_known_law() {
        let unbooked = Unbooked {
            p_zero: 0.7,
            mu: 1.2,
            sigma: 0.5,
        };
        let truth = Usage {
            intercept: 0.4,
            slope: 0.9,
            sigma: 0.1,
            small_day: 0.6,
            p_zero: 0.03,
            unbooked,
        };
        let bookings = Forecast::lognormal(0.2, 2.5, 1.0);
        let mut rng = seeded(3, 0);
        let day = |_| {
            let booked = bookings.sample(&mut rng);
            (booked, truth.given(booked).sample(&mut rng))
        };
        let fit = fit_usage(&(0..20_000).map(day).collect::<Vec<_>>(), ModelChoice::Auto);
        let figures = |u: Usage| {
            [
                u.intercept,
                u.slope,
                u.sigma,
                u.small_day,
                u.p_zero,
                u.unbooked.p_zero,
                u.unbooked.mu,
            ]
        };
        for (fitted, known) in figures(fit).into_iter().zip(figures(truth)) {
            assert!((fitted - known).abs() < 0.03, "{fit:?}");
        }
    }

    #[test]
    fn odd_histories_give_a_valid_law() {
        let falling: Vec<_> = (1..40)
            .map(|day| (f64::from(day), 50.0 - f64::from(day)))
            .collect();
        for days in [
            vec![],
            vec![(8.0, 0.0)],
            vec![(8.0, 8.0); 50],
            vec![(1.0, 3.0); 50],
            vec![(0.0, 2.0); 9],
            falling,
        ] {
            for model in [ModelChoice::Auto, ModelChoice::TwoPart] {
                assert!(fit_usage(&days, model).is_valid(), "{days:?}");
            }
        }
    }
}
