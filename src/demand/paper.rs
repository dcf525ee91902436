//! The paper's two regressions for the days that have bookings.

use super::series::{Day, Observation, season};
use super::shift::WORKING_DAYS;
use super::{Component, Shape};
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

const INTERCEPT: usize = 0;
const HOLIDAY: usize = 1;
const WEEKDAYS: usize = 2;
const MONTHS: usize = WEEKDAYS + 7;
/// The bounds on a spread, as a share of the hours.
pub(super) const SPREAD: (f64, f64) = (0.02, 1.5);

/// A mixture of regressions on weekday, month and holiday.
#[derive(Clone, Debug)]
pub struct Regressions {
    shape: Shape,
    parts: Vec<Regression>,
    /// The highest centre allowed, since effects seen apart on thin data can add up to nonsense.
    ceiling: f64,
}

#[derive(Clone, Debug)]
struct Regression {
    weight: f64,
    coefficients: Vec<f64>,
    sigma: f64,
}

impl Regressions {
    /// Equations 18 to 20: log B = x·β + ε, with ε ~ Normal(0, σ²).
    pub fn lognormal(series: &[Observation]) -> Self {
        let logs: Vec<f64> = series.iter().map(|seen| seen.hours.ln()).collect();
        let mut part = Regression::fit(series, &logs, |_| 1.0);
        part.sigma = with_prior(part.sigma, 0.3, series.len()).clamp(SPREAD.0, SPREAD.1);
        Self {
            shape: Shape::Lognormal,
            parts: vec![part],
            ceiling: (2.0 * busiest(series)).ln(),
        }
    }

    /// Equation 21: B ~ Σ π·Normal(x·β, σ²) with two parts, by EM from the low and the high
    /// residuals.
    pub fn mixture(series: &[Observation]) -> Self {
        /// Two regressions need about this many days.
        const ENOUGH_DAYS: usize = 90;
        let hours: Vec<f64> = series.iter().map(|seen| seen.hours).collect();
        let mean = stats::mean(hours.iter().copied()).unwrap_or(1.0);
        let mut single = Regression::fit(series, &hours, |_| 1.0);
        single.sigma = with_prior(single.sigma, 0.3 * mean, series.len()).max(SPREAD.0 * mean);
        let parts = if series.len() < ENOUGH_DAYS {
            vec![single]
        } else {
            split(series, &hours, &single, mean)
        };
        Self {
            shape: Shape::Normal,
            parts,
            ceiling: 2.0 * busiest(series),
        }
    }

    pub fn components(&self, day: Day) -> Vec<Component> {
        let component = |part: &Regression| {
            let mu = part.centre(day).min(self.ceiling);
            Component {
                kind: self.shape,
                weight: part.weight,
                mu,
                sigma: part.sigma,
            }
        };
        self.parts.iter().map(component).collect()
    }
}

fn split(series: &[Observation], hours: &[f64], single: &Regression, mean: f64) -> Vec<Regression> {
    let floor = (0.1 * single.sigma).max(SPREAD.0 * mean);
    let starting_share = |seen: &Observation| {
        if seen.hours < single.centre(seen.day) {
            0.9
        } else {
            0.1
        }
    };
    let mut low_shares: Vec<f64> = series.iter().map(starting_share).collect();
    let mut parts = Vec::new();
    for _ in 0..200 {
        let low = Regression::fit(series, hours, |row| low_shares[row]);
        let high = Regression::fit(series, hours, |row| 1.0 - low_shares[row]);
        parts = vec![low, high];
        parts
            .iter_mut()
            .for_each(|part| part.sigma = part.sigma.max(floor));
        let mut moved = 0.0;
        for (share, seen) in low_shares.iter_mut().zip(series) {
            let updated =
                1.0 / (1.0 + (parts[1].log_likelihood(seen) - parts[0].log_likelihood(seen)).exp());
            let updated = updated.clamp(1e-6, 1.0 - 1e-6);
            moved += (updated - std::mem::replace(share, updated)).abs();
        }
        if moved < 1e-4 * series.len() as f64 {
            break;
        }
    }
    parts
}

impl Regression {
    /// Weighted least squares.
    fn fit(series: &[Observation], values: &[f64], weight: impl Fn(usize) -> f64) -> Self {
        let mut squares = LeastSquares::new(&penalties(series));
        let rows = || {
            series
                .iter()
                .zip(values)
                .enumerate()
                .map(|(row, (seen, &value))| (seen.day, value, weight(row)))
        };
        rows().for_each(|(day, value, weight)| squares.add(&covariates(day), value, weight));
        let coefficients = squares.solve();
        let residual = |day, value: f64| value - predict(&coefficients, &covariates(day));
        let sum_of_squares: f64 = rows()
            .map(|(day, value, weight)| weight * residual(day, value).powi(2))
            .sum();
        let days: f64 = rows().map(|(.., weight)| weight).sum();
        Self {
            weight: days / series.len() as f64,
            coefficients,
            sigma: (sum_of_squares / days).sqrt(),
        }
    }

    fn centre(&self, day: Day) -> f64 {
        predict(&self.coefficients, &covariates(day))
    }

    fn log_likelihood(&self, seen: &Observation) -> f64 {
        (self.weight / self.sigma).ln()
            - ((seen.hours - self.centre(seen.day)) / self.sigma).powi(2) / 2.0
    }
}

/// Slight, so that the fit is the paper's; but a month of the year has no effect until enough of
/// its days agree on one.
fn penalties(series: &[Observation]) -> Vec<f64> {
    let mut days = [0; 12];
    for seen in series {
        days[season(seen.day.month)] += 1;
    }
    let of_months = days.map(|days| if days < WORKING_DAYS { 1e6 } else { 0.05 });
    [&[1e-9][..], &[1e-3; MONTHS - 1], &of_months].concat()
}

/// A regression fits a single week perfectly, so a short history's spread is drawn towards a
/// typical one.
fn with_prior(sigma: f64, typical: f64, days: usize) -> f64 {
    let trust = (days as f64 / 28.0).min(1.0);
    (trust * sigma.powi(2) + (1.0 - trust) * typical.powi(2)).sqrt()
}

fn busiest(series: &[Observation]) -> f64 {
    series.iter().map(|seen| seen.hours).fold(0.0, f64::max)
}

fn covariates(day: Day) -> [Term; 4] {
    [
        Term::one(INTERCEPT),
        Term::new(HOLIDAY, day.holiday.into()),
        Term::one(WEEKDAYS + day.weekday),
        Term::one(MONTHS + season(day.month)),
    ]
}
