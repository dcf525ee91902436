//! Whether the estimated costs predict calls that they were not fitted on (the paper's section
//! 5.1).

use serde::Serialize;

use super::decisions::{PastCall, PastCalls};
use super::fit::LogitFit;
use super::logit::Logit;
use super::refit::Refitter;
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

const FOLDS: usize = 10;
/// The straight-line rule's coefficients: a constant, on duty, backups and booked hours.
const LINEAR_TERMS: usize = 4;
/// Just enough to solve for a covariate that never varies.
const LINEAR_PENALTY: f64 = 1e-6;

/// Ten-fold errors, in people unless named hours.
#[derive(Clone, Debug, Serialize)]
pub struct Validation {
    pub accuracy: f64,
    pub rmse: f64,
    pub linear_accuracy: f64,
    pub linear_rmse: f64,
    /// How far the predicted calls' overtime and idle hours are from those of the real calls.
    pub overtime_hours_rmse: Option<f64>,
    pub idle_hours_rmse: Option<f64>,
}

pub fn validate(decisions: &PastCalls, fit: &LogitFit) -> Validation {
    let predicted = held_out_calls(decisions, fit);
    let linear = held_out_linear(decisions);
    let overtime_hours = |excess: f64| excess.max(0.0);
    let idle_hours = |excess: f64| (-excess).max(0.0);
    Validation {
        accuracy: accuracy(decisions, &predicted),
        rmse: rmse(decisions, &predicted),
        linear_accuracy: accuracy(decisions, &linear),
        linear_rmse: rmse(decisions, &linear),
        overtime_hours_rmse: hours_rmse(decisions, &predicted, overtime_hours),
        idle_hours_rmse: hours_rmse(decisions, &predicted, idle_hours),
    }
}

fn accuracy(decisions: &PastCalls, calls: &[u32]) -> f64 {
    let both = decisions.rows.iter().zip(calls);
    let hits = both.map(|(row, &call)| f64::from(row.called == call));
    stats::mean(hits).unwrap_or(0.0)
}

/// In people.
pub fn rmse(decisions: &PastCalls, calls: &[u32]) -> f64 {
    let both = decisions.rows.iter().zip(calls);
    let errors = both.map(|(row, &call)| f64::from(call) - f64::from(row.called));
    stats::root_mean_square(errors).unwrap_or(0.0)
}

/// The same in some kind of hours, which `hours_of` takes from the excess D − h·(x + z). `None`
/// where no actual hours are known.
fn hours_rmse(decisions: &PastCalls, calls: &[u32], hours_of: fn(f64) -> f64) -> Option<f64> {
    let mut errors = Vec::new();
    for (row, &call) in decisions.rows.iter().zip(calls) {
        let Some(actual) = row.actual_hours else {
            continue;
        };
        let excess = |call: u32| actual - decisions.costs.capacity(row.staffing.regular + call);
        errors.push(hours_of(excess(call)) - hours_of(excess(row.called)));
    }
    stats::root_mean_square(errors)
}

/// Each decision's likeliest z, from a fit without its tenth of the dates.
pub fn held_out_calls(decisions: &PastCalls, fit: &LogitFit) -> Vec<u32> {
    let logit = Logit::new(decisions, fit.threshold);
    let refitter = Refitter::new(&logit, fit);
    let without = |left_out: usize| {
        let folds = (0..logit.dates()).map(fold_of);
        folds.map(|fold| u32::from(fold != left_out)).collect()
    };
    let fits = refitter.fits(&Vec::from_iter((0..FOLDS).map(without)));
    decisions
        .with_date_numbers()
        .map(|(date, row)| fits[fold_of(date)].predict(row, &decisions.costs))
        .collect()
}

/// Each decision's z by a straight-line rule, fitted without its tenth of the dates.
fn held_out_linear(decisions: &PastCalls) -> Vec<u32> {
    let rule_without = |left_out: usize| {
        let mut squares = LeastSquares::new(&[LINEAR_PENALTY; LINEAR_TERMS]);
        for (date, row) in decisions.with_date_numbers() {
            if fold_of(date) != left_out {
                squares.add(&covariates(row), row.called.into(), 1.0);
            }
        }
        squares.solve()
    };
    let rules: Vec<Vec<f64>> = (0..FOLDS).map(rule_without).collect();
    let mut calls = Vec::new();
    for (date, row) in decisions.with_date_numbers() {
        let call = predict(&rules[fold_of(date)], &covariates(row)).round() as u32;
        calls.push(call.min(row.staffing.on_call));
    }
    calls
}

fn covariates(row: &PastCall) -> [Term; LINEAR_TERMS] {
    [
        Term::one(0),
        Term::new(1, row.staffing.regular.into()),
        Term::new(2, row.staffing.on_call.into()),
        Term::new(3, row.booked_hours),
    ]
}

fn fold_of(date_number: usize) -> usize {
    date_number % FOLDS
}
