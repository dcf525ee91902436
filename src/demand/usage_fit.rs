//! Maximum likelihood for [`Usage`].

use super::outliers::{drop_outliers, less_outliers};
use super::usage::MAX_SMALL_DAY;
use super::{Unbooked, Usage};
use crate::model::{DayHours, ModelChoice};
use crate::numerics::stats;

/// With fewer days than this, the slope stays 1 and the spread leans on [`TYPICAL_SIGMA`].
pub(super) const ENOUGH_DAYS: usize = 15;
/// The spread of log D that is assumed until the days show their own.
const TYPICAL_SIGMA: f64 = 0.15;

// The bounds on a fit, which keep its law valid whatever the history.
const MIN_SIGMA: f64 = 0.01;
const MAX_SIGMA: f64 = 1.5;
const MIN_SLOPE: f64 = 0.05;
const MAX_SLOPE: f64 = 2.0;

struct UsagePoint {
    log_booked: f64,
    log_actual: f64,
    /// 1 / (1 + B).
    smallness: f64,
}

impl UsagePoint {
    fn of(hours: &DayHours) -> Self {
        Self {
            log_booked: hours.booked.ln(),
            log_actual: hours.actual.ln(),
            smallness: 1.0 / (1.0 + hours.booked),
        }
    }

    /// log(D/B).
    fn log_ratio(&self) -> f64 {
        self.log_actual - self.log_booked
    }
}

/// The mean of log D is `intercept + slope·log B`.
#[derive(Clone, Copy)]
struct MeanLine {
    intercept: f64,
    slope: f64,
}

/// The variance of log D is `base + small·smallness`.
#[derive(Clone, Copy)]
struct VarianceLine {
    base: f64,
    small: f64,
}

impl VarianceLine {
    fn at(self, point: &UsagePoint) -> f64 {
        self.base + self.small * point.smallness
    }
}

/// The paper's models take its equation 22, with no intercept and no small-day term.
pub fn fit_usage(days: &[DayHours], model: ModelChoice) -> Usage {
    let mut booked_days = 0;
    let mut points = Vec::new();
    for hours in days.iter().filter(|hours| hours.booked > 0.0) {
        booked_days += 1;
        if hours.actual > 0.0 {
            points.push(UsagePoint::of(hours));
        }
    }
    let cancelled = less_outliers(booked_days - points.len());
    drop_outliers(&mut points, UsagePoint::log_ratio);
    let usage = match model {
        _ if points.len() < ENOUGH_DAYS => fit_few_days(&points, model),
        ModelChoice::Auto => fit_in_full(&points),
        ModelChoice::TwoPart | ModelChoice::Mixture => fit_power_law(&points),
    };
    Usage {
        p_zero: cancelled as f64 / booked_days.max(ENOUGH_DAYS) as f64,
        unbooked: fit_unbooked(days),
        ..usage
    }
}

/// The mean and spread of log(D/B), as if a few more days had run as booked with a typical spread.
fn fit_few_days(points: &[UsagePoint], model: ModelChoice) -> Usage {
    const PRIOR_DAYS: f64 = 3.0;
    let days = points.len() as f64 + PRIOR_DAYS;
    let ratios = || points.iter().map(UsagePoint::log_ratio);
    let intercept = if model == ModelChoice::Auto {
        ratios().sum::<f64>() / days
    } else {
        0.0
    };
    let seen_squares: f64 = ratios().map(|ratio| (ratio - intercept).powi(2)).sum();
    let squares = seen_squares + PRIOR_DAYS * TYPICAL_SIGMA.powi(2);
    let sigma = (squares / days).sqrt().min(MAX_SIGMA);
    Usage {
        intercept,
        ..Usage::as_booked(sigma)
    }
}

/// Least squares through the origin: slope = Σ log B·log D / Σ (log B)².
fn fit_power_law(points: &[UsagePoint]) -> Usage {
    let mut products = 0.0;
    let mut squares = 0.0;
    for point in points {
        products += point.log_booked * point.log_actual;
        squares += point.log_booked.powi(2);
    }
    let slope = bounded_slope(stats::ratio(products, squares));
    let residual = |point: &UsagePoint| point.log_actual - slope * point.log_booked;
    let sigma = stats::root_mean_square(points.iter().map(residual)).unwrap_or(TYPICAL_SIGMA);
    Usage {
        slope,
        ..Usage::as_booked(sigma.clamp(MIN_SIGMA, MAX_SIGMA))
    }
}

/// Alternates weighted least squares for the line with Fisher scoring for the variance.
fn fit_in_full(points: &[UsagePoint]) -> Usage {
    const MAX_ROUNDS: usize = 100;
    /// Scoring can swing between two points where the tails are heavy, so after this many rounds
    /// shorter steps settle it.
    const FULL_STEPS: usize = 10;
    const SHORT_STEP: f64 = 0.5;
    /// The fit has settled when the variance's two terms together move by less than this.
    const TOLERANCE: f64 = 1e-8;

    let mut variance = VarianceLine {
        base: TYPICAL_SIGMA.powi(2),
        small: 0.0,
    };
    let mut line = fit_line(points, variance);
    for round in 0..MAX_ROUNDS {
        let scored = score_variance(points, line, variance);
        let step = if round < FULL_STEPS { 1.0 } else { SHORT_STEP };
        let base_change = step * (scored.base - variance.base);
        let small_change = step * (scored.small - variance.small);
        variance.base += base_change;
        variance.small += small_change;
        line = fit_line(points, variance);
        if base_change.abs() + small_change.abs() < TOLERANCE {
            break;
        }
    }
    let sigma = variance.base.sqrt().clamp(MIN_SIGMA, MAX_SIGMA);
    let small_day = variance.small.max(0.0).sqrt().min(MAX_SMALL_DAY);
    Usage {
        intercept: line.intercept,
        slope: line.slope,
        small_day,
        ..Usage::as_booked(sigma)
    }
}

/// Where the slope cannot be told, actual hours are in proportion to booked hours.
fn bounded_slope(slope: Option<f64>) -> f64 {
    slope.unwrap_or(1.0).clamp(MIN_SLOPE, MAX_SLOPE)
}

#[derive(Default)]
struct LineSums {
    weight: f64,
    x: f64,
    y: f64,
    xx: f64,
    xy: f64,
}

impl LineSums {
    fn add(&mut self, x: f64, y: f64, weight: f64) {
        self.weight += weight;
        self.x += weight * x;
        self.y += weight * y;
        self.xx += weight * x * x;
        self.xy += weight * x * y;
    }

    /// `None` where x does not vary.
    fn slope(&self) -> Option<f64> {
        /// A variation below this share of Σx² is rounding.
        const ROUNDING: f64 = 1e-9;
        let variation = self.xx - self.x * self.x / self.weight;
        let covariation = self.xy - self.x * self.y / self.weight;
        (variation > ROUNDING * self.xx).then(|| covariation / variation)
    }

    fn intercept_given(&self, slope: f64) -> f64 {
        (self.y - slope * self.x) / self.weight
    }

    fn slope_given(&self, intercept: f64) -> f64 {
        (self.xy - intercept * self.x) / self.xx
    }
}

/// log D regressed on log B, with weights 1/variance.
fn fit_line(points: &[UsagePoint], variance: VarianceLine) -> MeanLine {
    let mut sums = LineSums::default();
    for point in points {
        sums.add(point.log_booked, point.log_actual, 1.0 / variance.at(point));
    }
    let slope = bounded_slope(sums.slope());
    MeanLine {
        intercept: sums.intercept_given(slope),
        slope,
    }
}

/// One scoring step: squared residuals regressed on smallness with weights 1/variance², within the
/// bounds.
fn score_variance(points: &[UsagePoint], line: MeanLine, variance: VarianceLine) -> VarianceLine {
    let mut sums = LineSums::default();
    for point in points {
        let residual = point.log_actual - line.intercept - line.slope * point.log_booked;
        let weight = variance.at(point).powi(-2);
        sums.add(point.smallness, residual.powi(2), weight);
    }
    let bounded = |small: f64| small.clamp(0.0, MAX_SMALL_DAY.powi(2));
    let mut small = bounded(sums.slope().unwrap_or(0.0));
    let free_base = sums.intercept_given(small);
    let base = free_base.clamp(MIN_SIGMA.powi(2), MAX_SIGMA.powi(2));
    if base != free_base {
        small = bounded(sums.slope_given(base));
    }
    VarianceLine { base, small }
}

/// The share of days with no bookings that had no work, and the mean and spread of log D on the
/// others.
fn fit_unbooked(days: &[DayHours]) -> Unbooked {
    const ENOUGH_EMERGENCIES: usize = 5;
    let mut unbooked_days = 0.0;
    let mut logs = Vec::new();
    for hours in days.iter().filter(|hours| hours.booked <= 0.0) {
        unbooked_days += 1.0;
        if hours.actual > 0.0 {
            logs.push(hours.actual.ln());
        }
    }
    let emergencies = logs.len() as f64;
    drop_outliers(&mut logs, |log| *log);
    let Some(mu) = stats::mean(logs.iter().copied()) else {
        return Unbooked::NEVER;
    };
    let sigma = match stats::root_mean_square(logs.iter().map(|log| log - mu)) {
        Some(sigma) if logs.len() >= ENOUGH_EMERGENCIES => sigma.clamp(MIN_SIGMA, MAX_SIGMA),
        _ => Unbooked::NEVER.sigma,
    };
    Unbooked {
        p_zero: 1.0 - emergencies / unbooked_days,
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
            let actual = truth.given(booked).sample(&mut rng);
            DayHours { booked, actual }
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
        let day = |booked: f64, actual: f64| DayHours { booked, actual };
        let falling: Vec<_> = (1..40)
            .map(|hours| day(f64::from(hours), 50.0 - f64::from(hours)))
            .collect();
        for days in [
            vec![],
            vec![day(8.0, 0.0)],
            vec![day(8.0, 8.0); 50],
            vec![day(1.0, 3.0); 50],
            vec![day(0.0, 2.0); 9],
            falling,
        ] {
            for model in [ModelChoice::Auto, ModelChoice::TwoPart] {
                assert!(fit_usage(&days, model).is_valid(), "{days:?}");
            }
        }
    }
}
