//! How often the estimator's 95% intervals hold the truth, and how well its advice plans.

use rayon::prelude::*;
use serde::Serialize;

use super::regret::{Regrets, THRESHOLDS, regrets};
use super::{SimulatedPlanner, TODAY, department};
use crate::demand;
use crate::estimate::{CostInterval, Estimate, EstimateOptions, estimate};
use crate::model::{PlanningContext, Settings};
use crate::numerics::stats;
use crate::progress::{Progress, Result};

/// The noise of a steady, a middling and an erratic planner, in money.
const NOISES: [f64; 3] = [400.0, 1000.0, 2500.0];

/// Shares of simulated departments, for planners of one noise.
#[derive(Clone, Debug, Serialize)]
pub struct IntervalCoverage {
    pub planner_noise: f64,
    pub departments: usize,
    pub threshold_found: f64,
    pub not_called: f64,
    pub idle: f64,
    pub noise: f64,
    /// With the noise fixed at the call fee.
    pub paper_idle: f64,
}

#[derive(Clone, Debug, Serialize)]
pub struct CoverageReport {
    pub planners: Vec<IntervalCoverage>,
    pub regret: Vec<Regrets>,
}

/// Simulates that many departments for each kind of planner, and for each true threshold.
pub fn coverage(departments: usize, seed: u64, progress: &Progress) -> Result<CoverageReport> {
    progress.add_steps((NOISES.len() + THRESHOLDS.len()) * departments);
    let mut coverages = Vec::new();
    for noise in NOISES {
        let planner = SimulatedPlanner {
            noise,
            ..SimulatedPlanner::default()
        };
        let trial = |index: usize| {
            let estimate = estimate_simulated(seed.wrapping_add(index as u64), planner)?;
            progress.step()?;
            Ok(estimate)
        };
        let trials = (0..departments).into_par_iter().map(trial);
        let estimates: Vec<Estimate> = trials.collect::<Result<_>>()?;
        coverages.push(IntervalCoverage::of(&estimates, planner));
    }
    let regret =
        THRESHOLDS.map(|threshold| regrets(threshold, &NOISES, departments, seed, progress));
    Ok(CoverageReport {
        planners: coverages,
        regret: regret.into_iter().collect::<Result<_>>()?,
    })
}

fn estimate_simulated(seed: u64, planner: SimulatedPlanner) -> Result<Estimate> {
    let ctx = PlanningContext {
        records: &department(seed, planner),
        settings: &Settings::default(),
        today: TODAY,
    };
    let demand = demand::fit(ctx);
    estimate(
        ctx,
        &demand,
        &EstimateOptions::default(),
        &Progress::default(),
    )
}

impl IntervalCoverage {
    fn of(estimates: &[Estimate], planner: SimulatedPlanner) -> Self {
        let truth = planner.costs;
        let share = |is_hit: &dyn Fn(&Estimate) -> bool| {
            let hits = estimates.iter().map(|found| f64::from(is_hit(found)));
            stats::mean(hits).unwrap_or(0.0)
        };
        Self {
            planner_noise: planner.noise,
            departments: estimates.len(),
            threshold_found: share(&|found| found.main.threshold == truth.threshold),
            not_called: share(&|found| holds(&found.main.not_called, truth.not_called)),
            idle: share(&|found| holds(&found.main.idle, truth.idle)),
            noise: share(&|found| holds(&found.main.noise, planner.noise)),
            paper_idle: share(&|found| holds(&found.paper.idle, truth.idle)),
        }
    }
}

fn holds(interval: &CostInterval, truth: f64) -> bool {
    interval.low.is_some_and(|low| low <= truth) && interval.high.is_none_or(|high| truth <= high)
}
