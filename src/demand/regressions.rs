//! The paper's two regressions for the days that have bookings.

use enum_map::Enum;

use super::open_days::FOUR_WEEKS;
use super::scale::{MAX_SPREAD, MIN_SPREAD, TYPICAL_SPREAD};
use super::series::{DayFeatures, Observation, SEASONS, busiest, season};
use super::shift::MIN_SHIFT_DAYS;
use super::{Component, Shape};
use crate::model::DayKind;
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

// The indices of the coefficients.
const INTERCEPT: usize = 0;
const HOLIDAY_EFFECT: usize = 1;
const FIRST_WEEKDAY: usize = 2;
const FIRST_SEASON: usize = FIRST_WEEKDAY + DayKind::WEEK.len();

/// No centre lies above this many times the busiest day, since effects seen apart on thin data can
/// add up to nonsense.
const CEILING: f64 = 2.0;

#[derive(Clone, Debug)]
pub struct Regressions {
    shape: Shape,
    parts: Vec<Regression>,
    /// The highest centre allowed, in the units of the shape.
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
        let logs: Vec<f64> = series.iter().map(|obs| obs.hours.ln()).collect();
        let mut part = Regression::fit(series, &logs, |_| 1.0);
        let sigma = with_prior(part.sigma, TYPICAL_SPREAD, series.len());
        part.sigma = sigma.clamp(MIN_SPREAD, MAX_SPREAD);
        Self {
            shape: Shape::Lognormal,
            parts: vec![part],
            ceiling: (CEILING * busiest(series)).ln(),
        }
    }

    /// Equation 21: B ~ Σ π·Normal(x·β, σ²) with two parts, in hours.
    pub fn mixture(series: &[Observation]) -> Self {
        const ENOUGH_DAYS: usize = 90;
        /// Neither part's spread falls below this share of a single regression's.
        const NARROWEST_PART: f64 = 0.1;
        let hours: Vec<f64> = series.iter().map(|obs| obs.hours).collect();
        let mean = stats::mean(hours.iter().copied()).unwrap_or(1.0);
        let mut single = Regression::fit(series, &hours, |_| 1.0);
        let sigma = with_prior(single.sigma, TYPICAL_SPREAD * mean, series.len());
        single.sigma = sigma.max(MIN_SPREAD * mean);
        let parts = if series.len() < ENOUGH_DAYS {
            vec![single]
        } else {
            let least_sigma = (NARROWEST_PART * single.sigma).max(MIN_SPREAD * mean);
            split_in_two(series, &hours, &single, least_sigma)
        };
        Self {
            shape: Shape::Normal,
            parts,
            ceiling: CEILING * busiest(series),
        }
    }

    pub fn components(&self, day: DayFeatures) -> Vec<Component> {
        let component = |part: &Regression| Component {
            kind: self.shape,
            weight: part.weight,
            mu: part.centre(day).min(self.ceiling),
            sigma: part.sigma,
        };
        self.parts.iter().map(component).collect()
    }
}

/// A low and a high regression by EM, starting from the days below and above the `single` one.
fn split_in_two(
    series: &[Observation],
    hours: &[f64],
    single: &Regression,
    least_sigma: f64,
) -> Vec<Regression> {
    /// The share of a day that the low part starts with.
    const START_IF_BELOW: f64 = 0.9;
    const START_IF_ABOVE: f64 = 0.1;
    /// Each part keeps this share of every day, so that neither is ever left with no days.
    const MIN_SHARE: f64 = 1e-6;
    /// The fit has settled when a day's share moves by less than this, on average.
    const TOLERANCE: f64 = 1e-4;
    const MAX_ROUNDS: usize = 200;

    let starting_share = |obs: &Observation| {
        let is_below = obs.hours < single.centre(obs.day);
        if is_below {
            START_IF_BELOW
        } else {
            START_IF_ABOVE
        }
    };
    let mut low_shares: Vec<f64> = series.iter().map(starting_share).collect();
    let mut parts = Vec::new();
    for _ in 0..MAX_ROUNDS {
        let mut low = Regression::fit(series, hours, |row| low_shares[row]);
        let mut high = Regression::fit(series, hours, |row| 1.0 - low_shares[row]);
        low.sigma = low.sigma.max(least_sigma);
        high.sigma = high.sigma.max(least_sigma);

        let mut moved = 0.0;
        for (share, obs) in low_shares.iter_mut().zip(series) {
            let odds_of_high = (high.log_likelihood(obs) - low.log_likelihood(obs)).exp();
            let updated = (1.0 / (1.0 + odds_of_high)).clamp(MIN_SHARE, 1.0 - MIN_SHARE);
            moved += (updated - *share).abs();
            *share = updated;
        }
        parts = vec![low, high];
        if moved < TOLERANCE * series.len() as f64 {
            break;
        }
    }
    parts
}

impl Regression {
    /// Weighted least squares, with one of `values` and one `weight` for each row of `series`.
    fn fit(series: &[Observation], values: &[f64], weight: impl Fn(usize) -> f64) -> Self {
        let mut squares = LeastSquares::new(&penalties(series));
        for (row, obs) in series.iter().enumerate() {
            squares.add(&covariates(obs.day), values[row], weight(row));
        }
        let coefficients = squares.solve();

        let mut sum_of_squares = 0.0;
        let mut days = 0.0;
        for (row, obs) in series.iter().enumerate() {
            let residual = values[row] - predict(&coefficients, &covariates(obs.day));
            sum_of_squares += weight(row) * residual.powi(2);
            days += weight(row);
        }
        Self {
            weight: days / series.len() as f64,
            coefficients,
            sigma: (sum_of_squares / days).sqrt(),
        }
    }

    /// x·β.
    fn centre(&self, day: DayFeatures) -> f64 {
        predict(&self.coefficients, &covariates(day))
    }

    /// log(π/σ) − z²/2, which leaves out a constant.
    fn log_likelihood(&self, obs: &Observation) -> f64 {
        let z = (obs.hours - self.centre(obs.day)) / self.sigma;
        (self.weight / self.sigma).ln() - z.powi(2) / 2.0
    }
}

/// Slight, so that the fit is the paper's; but a month of the year has no effect until enough of
/// its days agree on one.
fn penalties(series: &[Observation]) -> Vec<f64> {
    const ON_INTERCEPT: f64 = 1e-9;
    const ON_KIND_OF_DAY: f64 = 1e-3;
    const ON_SEASON: f64 = 0.05;
    const ON_THIN_SEASON: f64 = 1e6;
    let mut days_by_season = [0; SEASONS];
    for obs in series {
        days_by_season[season(obs.day.month)] += 1;
    }
    let mut penalties = vec![ON_KIND_OF_DAY; FIRST_SEASON];
    penalties[INTERCEPT] = ON_INTERCEPT;
    for days in days_by_season {
        let is_thin = days < MIN_SHIFT_DAYS;
        penalties.push(if is_thin { ON_THIN_SEASON } else { ON_SEASON });
    }
    penalties
}

/// A regression fits a single week perfectly, so a short history's spread is drawn towards a
/// typical one: √(trust·σ² + (1 − trust)·typical²), with full trust from four weeks.
fn with_prior(sigma: f64, typical: f64, days: usize) -> f64 {
    let trust = (days as f64 / FOUR_WEEKS as f64).min(1.0);
    (trust * sigma.powi(2) + (1.0 - trust) * typical.powi(2)).sqrt()
}

fn covariates(day: DayFeatures) -> [Term; 4] {
    [
        Term::one(INTERCEPT),
        Term::new(HOLIDAY_EFFECT, day.is_holiday.into()),
        Term::one(FIRST_WEEKDAY + day.weekday.into_usize()),
        Term::one(FIRST_SEASON + season(day.month)),
    ]
}
