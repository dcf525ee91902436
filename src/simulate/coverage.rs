//! How often the estimator's 95% intervals hold the truth.

use rayon::prelude::*;
use serde::Serialize;

use super::{Planner, TODAY, department};
use crate::demand;
use crate::error::Result;
use crate::estimate::{Estimator, Interval, Options, estimate};
use crate::model::{Date, Rules, Settings};
use crate::numerics::stats;
use crate::progress::Progress;

/// Shares of simulated departments, for planners of one noise.
#[derive(Clone, Debug, Serialize)]
pub struct Coverage {
    pub planner_noise: f64,
    pub departments: usize,
    pub threshold_found: f64,
    pub not_called: f64,
    pub idle: f64,
    pub noise: f64,
    /// With the noise fixed at the call fee.
    pub paper_idle: f64,
}

/// Simulates and estimates that many departments each of steady, middling and erratic planners.
pub fn coverage(departments: usize, seed: u64, progress: &Progress) -> Result<Vec<Coverage>> {
    const NOISES: [f64; 3] = [400.0, 1000.0, 2500.0];
    progress.expect(NOISES.len() * departments);
    let settings = Settings::default();
    let of_noise = |noise: f64| {
        let planner = Planner {
            noise,
            ..Planner::default()
        };
        let trial = |index: usize| {
            let records = department(seed.wrapping_add(index as u64), planner);
            let rules = Rules {
                records: &records,
                settings: &settings,
                today: TODAY,
            };
            let report = estimate(
                rules,
                &demand::fit(rules, Date::MAX),
                &Options::default(),
                &Progress::default(),
            )?;
            progress.step().map(|()| (report.own, report.paper))
        };
        let trials: Vec<(Estimator, Estimator)> = (0..departments)
            .into_par_iter()
            .map(trial)
            .collect::<Result<_>>()?;
        let share = |hit: &dyn Fn(&(Estimator, Estimator)) -> bool| {
            stats::mean(trials.iter().map(|trial| hit(trial).into())).unwrap_or(0.0)
        };
        Ok(Coverage {
            planner_noise: noise,
            departments,
            threshold_found: share(&|(own, _)| own.threshold == planner.costs.threshold),
            not_called: share(&|(own, _)| holds(&own.not_called, planner.costs.not_called)),
            idle: share(&|(own, _)| holds(&own.idle, planner.costs.idle)),
            noise: share(&|(own, _)| holds(&own.noise, noise)),
            paper_idle: share(&|(_, paper)| holds(&paper.idle, planner.costs.idle)),
        })
    };
    NOISES.into_iter().map(of_noise).collect()
}

fn holds(interval: &Interval, truth: f64) -> bool {
    interval.low.is_some_and(|low| low <= truth) && interval.high.is_none_or(|high| truth <= high)
}
