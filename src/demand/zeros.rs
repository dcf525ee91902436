//! The chance that nothing is booked: a penalised logistic regression.

use super::series::{Day, Observation, by_month, season};
use crate::model::calendar::KINDS;
use crate::numerics::regression::{LeastSquares, predict};

/// Slight, but enough to keep the fit finite for a kind of day that is always or never empty.
const KIND_PENALTY: f64 = 0.05;
const PAPER_MONTH_PENALTY: f64 = 0.5;
const AUTO_MONTH_PENALTY: f64 = 1.0;
/// The latest months, which are held against the rest.
const RECENT_MONTHS: usize = 3;
/// The standard deviations by which their empty days must be off for the past to fade.
const CLEAR_CHANGE: f64 = 4.0;
/// The weight that a month then keeps for each month that it ages, and the month penalty on so little history.
const FADING: (f64, f64) = (0.6, 3.0);

/// logit P(B = 0) = kind of day + month of the year.
#[derive(Clone, Debug)]
pub struct Zeros(Vec<f64>);

#[derive(Clone, Copy, Default)]
struct Tally {
    days: f64,
    empty: f64,
}

impl Tally {
    fn add(&mut self, seen: &Observation, weight: f64) {
        self.days += weight;
        self.empty += weight * f64::from(seen.hours <= 0.0);
    }
}

impl Zeros {
    /// Every day counts alike, as in the paper's equations 15 to 17.
    pub fn paper(series: &[Observation]) -> Self {
        Self::fit(series, 1.0, PAPER_MONTH_PENALTY)
    }

    /// Month effects are shrunk, and old months fade once the latest are clearly unlike them.
    pub fn auto(series: &[Observation]) -> Self {
        let lasting = Self::fit(series, 1.0, AUTO_MONTH_PENALTY);
        let months: Vec<&[Observation]> = by_month(series).collect();
        let recent = || {
            months
                .iter()
                .rev()
                .take(RECENT_MONTHS)
                .flat_map(|month| month.iter())
        };
        let (mut excess, mut variance) = (0.0, 1.0);
        for seen in recent() {
            let chance = lasting.chance(seen.day);
            (excess, variance) = (
                excess + f64::from(seen.hours <= 0.0) - chance,
                variance + chance * (1.0 - chance),
            );
        }
        if excess * excess <= CLEAR_CHANGE.powi(2) * variance {
            lasting
        } else {
            Self::fit(series, FADING.0, FADING.1)
        }
    }

    pub fn chance(&self, day: Day) -> f64 {
        logistic(predict(&self.0, &covariates(day.kind(), season(day.month))))
    }

    /// Iteratively reweighted least squares, on days grouped by their covariates.
    fn fit(series: &[Observation], memory: f64, month_penalty: f64) -> Self {
        let (mut cells, mut weights) = ([[Tally::default(); 12]; KINDS], [1.0; KINDS]);
        // A kind of day ages only when it is seen, so that rare holidays are not forgotten.
        for month in by_month(series).collect::<Vec<_>>().into_iter().rev() {
            let mut seen_kinds = [false; KINDS];
            for seen in month {
                cells[seen.day.kind()][season(seen.day.month)].add(seen, weights[seen.day.kind()]);
                seen_kinds[seen.day.kind()] = true;
            }
            (0..KINDS)
                .filter(|&kind| seen_kinds[kind])
                .for_each(|kind| weights[kind] *= memory);
        }
        let penalties = [vec![KIND_PENALTY; KINDS], vec![month_penalty; 12]].concat();
        let mut coefficients = vec![0.0; penalties.len()];
        for _ in 0..30 {
            let mut step = LeastSquares::new(&penalties);
            for (kind, month) in (0..KINDS).flat_map(|kind| (0..12).map(move |month| (kind, month)))
            {
                let (tally, x) = (cells[kind][month], covariates(kind, month));
                let logit = predict(&coefficients, &x);
                let weight = tally.days * logistic(logit) * logistic(-logit);
                if weight > 1e-12 {
                    step.add(
                        &x,
                        logit + (tally.empty - tally.days * logistic(logit)) / weight,
                        weight,
                    );
                }
            }
            let previous = std::mem::replace(&mut coefficients, step.solve());
            if previous
                .iter()
                .zip(&coefficients)
                .all(|(old, new)| (old - new).abs() < 1e-4)
            {
                break;
            }
        }
        Self(coefficients)
    }
}

fn covariates(kind: usize, season: usize) -> [(usize, f64); 2] {
    [(kind, 1.0), (KINDS + season, 1.0)]
}

fn logistic(logit: f64) -> f64 {
    1.0 / (1.0 + (-logit).exp())
}
