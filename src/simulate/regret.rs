//! How far the plans from each choice of hidden costs are from the best, for planners whose true
//! costs are not the defaults.

use rand::RngExt;
use rayon::prelude::*;
use serde::Serialize;

use super::{SimulatedPlanner, TODAY, department};
use crate::demand::{self, Demand};
use crate::estimate::{EstimateOptions, estimate};
use crate::model::{
    Costs, DayRecord, HiddenCosts, Month, PlanningContext, Records, Settings, calendar,
};
use crate::numerics::{seeded, stats};
use crate::progress::{Progress, Result};
use crate::solve::{PlannedDay, plan_month};

const DAYS: [i64; 2] = [180, 730];
/// The true costs are their defaults times 2 to a power that is even over these ranges.
const IDLE_DOUBLINGS: std::ops::Range<f64> = -1.5..1.5;
const NOT_CALLED_DOUBLINGS: std::ops::Range<f64> = -2.5..1.0;
/// The default first.
pub const THRESHOLDS: [u32; 3] = [1, 0, 2];

#[derive(Clone, Debug, Serialize)]
pub struct Regrets {
    pub true_threshold: u32,
    pub departments: usize,
    /// On the costs that `--adopt` stores.
    pub adopted: Regret,
    pub defaults: Regret,
    /// On the likeliest costs, where they are finite.
    pub likeliest: Regret,
}

/// Next month's expected cost at the true costs, over that of the best plan, less 1.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Regret {
    pub mean: f64,
    pub worst: f64,
}

/// The departments take the `noises` and the lengths of history in turn.
pub fn regrets(
    true_threshold: u32,
    noises: &[f64],
    departments: usize,
    seed: u64,
    progress: &Progress,
) -> Result<Regrets> {
    let trial = |index: usize| {
        // Beyond the streams that a simulated department draws from.
        let mut rng = seeded(seed, 1000 + index);
        let usual = SimulatedPlanner::default().costs;
        let planner = SimulatedPlanner {
            costs: Costs {
                idle: usual.idle * rng.random_range(IDLE_DOUBLINGS).exp2(),
                not_called: usual.not_called * rng.random_range(NOT_CALLED_DOUBLINGS).exp2(),
                threshold: true_threshold,
                ..usual
            },
            noise: noises[index / DAYS.len() % noises.len()],
        };
        let records = latest(department(rng.random(), planner), DAYS[index % DAYS.len()]);
        progress.step()?;
        of_each_choice(&records, planner.costs)
    };
    let trials: Vec<[f64; 3]> = (0..departments)
        .into_par_iter()
        .map(trial)
        .collect::<Result<_>>()?;
    let [adopted, defaults, likeliest] = std::array::from_fn(|choice| {
        let regrets = trials.iter().map(|trial| trial[choice]);
        Regret {
            mean: stats::mean(regrets.clone()).unwrap_or(0.0),
            worst: regrets.fold(0.0, f64::max),
        }
    });
    Ok(Regrets {
        true_threshold,
        departments,
        adopted,
        defaults,
        likeliest,
    })
}

fn latest(simulated: Records, days: i64) -> Records {
    let mut records = Records::default();
    let first = calendar::add_days(TODAY, -days);
    for (service, date, day) in simulated
        .history
        .iter()
        .filter(|(_, date, _)| *date >= first)
    {
        records.history.set(
            service,
            date,
            Some(DayRecord {
                rooms: None,
                ..*day
            }),
        );
    }
    records
}

/// Adopting, keeping the defaults, and taking the likeliest.
fn of_each_choice(records: &Records, truth: Costs) -> Result<[f64; 3]> {
    let mut settings = Settings::default();
    settings.costs = SimulatedPlanner::default().costs;
    let ctx = PlanningContext {
        records,
        settings: &settings,
        today: TODAY,
    };
    let demand = demand::fit(ctx);
    let options = EstimateOptions {
        replicates: 0,
        ..EstimateOptions::default()
    };
    let found = estimate(ctx, &demand, &options, &Progress::default())?;
    let defaults = HiddenCosts::from(&settings.costs);
    let likeliest = HiddenCosts {
        not_called: found
            .main
            .not_called
            .estimate
            .unwrap_or(defaults.not_called),
        idle: found.main.idle.estimate.unwrap_or(defaults.idle),
        threshold: found.main.threshold,
    };
    let adopted = found.advised.map_or(defaults, |advice| advice.costs);
    let cost = |believed| true_cost(ctx, &demand, believed, &truth);
    let best = cost(HiddenCosts::from(&truth));
    Ok([adopted, defaults, likeliest].map(|believed| cost(believed) / best - 1.0))
}

/// Of next month, when both its plan and its calls follow the `believed` costs, in money.
fn true_cost(ctx: PlanningContext, demand: &Demand, believed: HiddenCosts, truth: &Costs) -> f64 {
    let mut settings = ctx.settings.clone();
    settings.costs.not_called = believed.not_called;
    settings.costs.idle = believed.idle;
    settings.costs.threshold = believed.threshold;
    let ctx = PlanningContext {
        settings: &settings,
        ..ctx
    };
    let of_day = |day: &PlannedDay| {
        let beyond_the_free = day.staffing.on_call.saturating_sub(truth.threshold);
        let uncalled = |(called, chance): (u32, &f64)| {
            chance * f64::from(beyond_the_free.saturating_sub(called))
        };
        let uncalled: f64 = (0..).zip(&day.call_chances).map(uncalled).sum();
        day.cost_split.explicit()
            + truth.idle * day.cost_split.idle_hours
            + truth.not_called * uncalled
    };
    plan_month(ctx, demand, Month::of(TODAY).plus(1))
        .days
        .iter()
        .map(of_day)
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn adopted_costs_plan_better_than_the_defaults_and_the_likeliest() {
        let found = regrets(1, &[400.0, 1000.0, 2500.0], 24, 1, &Progress::default()).unwrap();
        assert!(
            found.adopted.mean < 0.045 && found.adopted.worst < 0.3,
            "{found:?}"
        );
        assert!(
            found.adopted.mean < found.defaults.mean.min(found.likeliest.mean),
            "{found:?}"
        );
    }
}
