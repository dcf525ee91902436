//! Whether the estimated costs predict calls that they were not fitted on (the paper's section
//! 5.1).

use serde::Serialize;

use super::decisions::{Decision, Decisions};
use super::fit::Fit;
use super::logit::Logit;
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

const FOLDS: usize = 10;

/// Ten-fold errors, in people unless named hours.
#[derive(Clone, Debug, Serialize)]
pub struct Validation {
    /// The share of calls predicted exactly.
    pub accuracy: f64,
    pub rmse: f64,
    /// The same for a straight-line rule in on duty, on call and booked hours.
    pub linear_accuracy: f64,
    pub linear_rmse: f64,
    /// How far the predicted calls' overtime and idle hours are from those of the real calls.
    pub overtime_hours_rmse: Option<f64>,
    pub idle_hours_rmse: Option<f64>,
}

/// The regression of (z − z_best) on (z_mean − z_best), where z_mean just covers the expected
/// hours.
#[derive(Clone, Debug, Serialize)]
pub struct Anchoring {
    /// 0 is no pull towards covering the mean, and 1 is all the way.
    pub slope: f64,
    pub standard_error: f64,
    /// The slope to expect with no pull at all, since calls that stray from the best often stray
    /// that way.
    pub slope_from_noise: f64,
}

pub fn validate(decisions: &Decisions, fit: &Fit) -> Validation {
    let predicted = held_out_calls(decisions, fit);
    let linear = held_out_linear(decisions);
    let accuracy = |calls: &[u32]| {
        stats::mean(
            decisions
                .rows
                .iter()
                .zip(calls)
                .map(|(row, call)| f64::from(row.called == *call)),
        )
    };
    let hours_rmse =
        |sign: f64| {
            stats::root_mean_square(decisions.rows.iter().zip(&predicted).filter_map(
                |(row, &call)| {
                    let actual = row.actual_hours?;
                    let hours = |call| {
                        (sign * (actual - decisions.costs.capacity(row.staffing.regular + call)))
                            .max(0.0)
                    };
                    Some(hours(call) - hours(row.called))
                },
            ))
        };
    Validation {
        accuracy: accuracy(&predicted).unwrap_or(0.0),
        rmse: rmse(decisions, &predicted),
        linear_accuracy: accuracy(&linear).unwrap_or(0.0),
        linear_rmse: rmse(decisions, &linear),
        overtime_hours_rmse: hours_rmse(1.0),
        idle_hours_rmse: hours_rmse(-1.0),
    }
}

pub fn rmse(decisions: &Decisions, calls: &[u32]) -> f64 {
    let errors = decisions
        .rows
        .iter()
        .zip(calls)
        .map(|(row, &call)| f64::from(call) - f64::from(row.called));
    stats::root_mean_square(errors).unwrap_or(0.0)
}

/// Each decision's likeliest z, from a fit without its tenth of the dates.
pub fn held_out_calls(decisions: &Decisions, fit: &Fit) -> Vec<u32> {
    let logit = Logit::new(decisions, fit.threshold);
    let refit = logit.refitter(fit);
    let without = |fold: usize| {
        let counts: Vec<u32> = (0..logit.dates())
            .map(|date| u32::from(date % FOLDS != fold))
            .collect();
        refit(&counts)
    };
    let fits: Vec<Fit> = (0..FOLDS).map(without).collect();
    in_folds(decisions)
        .map(|(fold, row)| fits[fold].predict(row, &decisions.costs))
        .collect()
}

fn held_out_linear(decisions: &Decisions) -> Vec<u32> {
    let x = |row: &Decision| {
        [
            Term::new(0, 1.0),
            Term::new(1, row.staffing.regular.into()),
            Term::new(2, row.staffing.on_call.into()),
            Term::new(3, row.booked_hours),
        ]
    };
    let without = |left_out: usize| {
        let mut squares = LeastSquares::new(&[1e-6; 4]);
        let rows = in_folds(decisions).filter(|(fold, _)| *fold != left_out);
        rows.for_each(|(_, row)| squares.add(&x(row), row.called.into(), 1.0));
        squares.solve()
    };
    let rules: Vec<Vec<f64>> = (0..FOLDS).map(without).collect();
    in_folds(decisions)
        .map(|(fold, row)| {
            (predict(&rules[fold], &x(row)).round() as u32).min(row.staffing.on_call)
        })
        .collect()
}

fn in_folds(decisions: &Decisions) -> impl Iterator<Item = (usize, &Decision)> {
    decisions
        .by_date()
        .enumerate()
        .flat_map(|(date, rows)| rows.iter().map(move |row| (date % FOLDS, row)))
}

/// One decision's numbers of calls, each less the best number.
struct Leaning {
    covering: f64,
    called: f64,
    /// The mean call of a planner who follows the fit.
    expected: f64,
}

/// `None` where covering the mean and the best call never differ.
pub fn anchoring(decisions: &Decisions, fit: &Fit) -> Option<Anchoring> {
    let costs = &decisions.costs;
    let leaning = |row: &Decision| {
        let best = f64::from(fit.predict(row, costs));
        let covering =
            (row.expected_hours / costs.shift_hours).ceil() - f64::from(row.staffing.regular);
        Leaning {
            covering: covering.clamp(0.0, row.staffing.on_call.into()) - best,
            called: f64::from(row.called) - best,
            expected: fit.mean_call(row, costs) - best,
        }
    };
    let days: Vec<Leaning> = decisions.rows.iter().map(leaning).collect();
    let centred = |of: fn(&Leaning) -> f64| {
        let mean = stats::mean(days.iter().map(of)).unwrap_or(0.0);
        days.iter().map(move |day| of(day) - mean)
    };
    let against_covering = |of: fn(&Leaning) -> f64| centred(|day| day.covering).zip(centred(of));
    let spread: f64 = centred(|day| day.covering).map(|x| x * x).sum();
    let slope_of = |of| stats::ratio(against_covering(of).map(|(x, y)| x * y).sum(), spread);
    let slope = slope_of(|day| day.called)?;
    // White's standard error, since long lists miss by more than short ones.
    let squares = against_covering(|day| day.called).map(|(x, y)| (x * (y - slope * x)).powi(2));
    Some(Anchoring {
        slope,
        standard_error: squares.sum::<f64>().sqrt() / spread,
        slope_from_noise: slope_of(|day| day.expected)?,
    })
}
