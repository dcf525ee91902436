//! Annealing on fairness, by trades that cost no money.

use super::sampler::{Acceptance, MoveSampler, geometric};
use super::state::{SearchState, Trade};
use crate::progress::{Progress, Result};
use crate::roster::rules::tie_breaks;

/// In points.
const HOTTEST: f64 = 2.0;
const COLDEST: f64 = 0.2;
const STAGES: usize = 8;
const SWEEPS: usize = 80;
/// Money below this is rounding.
const ROUNDING: f64 = 1e-6;

pub fn even_out(state: &mut SearchState, progress: &Progress) -> Result<()> {
    let problem = state.problem;
    let mut rng = MoveSampler::new(0);
    let mut points: Vec<f64> = (0..problem.people())
        .map(|person| tie_breaks::points(problem.team.context(person), state.masks(person)))
        .collect();
    for temperature in geometric(HOTTEST, COLDEST, STAGES) {
        progress.check()?;
        let accept = Acceptance::at(temperature);
        for _ in 0..SWEEPS * problem.sweep() / STAGES {
            let Some(trade) = rng.trade(state) else {
                continue;
            };
            let Trade { one, other, .. } = trade;
            let [own, others] = state.traded(trade);
            let own = tie_breaks::points(problem.team.context(one), own);
            let others = tie_breaks::points(problem.team.context(other), others);
            let rise = own + others - points[one] - points[other];
            if accept.accepts(rise, &mut rng) && state.cost_of_trade(trade) <= ROUNDING {
                state.trade(trade);
                points[one] = own;
                points[other] = others;
            }
        }
    }
    Ok(())
}
