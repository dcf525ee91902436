//! Annealing on fairness, by trades that cost no money.

use super::dice::{Dice, Leeway, geometric};
use super::draft::{Draft, Trade};
use crate::error::Result;
use crate::progress::Progress;
use crate::roster::rules::aims;

/// In points.
const HOTTEST: f64 = 2.0;
const COLDEST: f64 = 0.2;
const STAGES: usize = 8;
const SWEEPS: usize = 80;
/// Money below this is rounding.
const ROUNDING: f64 = 1e-6;

pub fn even_out(draft: &mut Draft, progress: &Progress) -> Result<()> {
    let problem = draft.problem;
    let mut dice = Dice::new(0);
    let mut points: Vec<f64> = (0..problem.people())
        .map(|person| aims::points(problem.team.who(person), draft.schedule(person)))
        .collect();
    for temperature in geometric(HOTTEST, COLDEST, STAGES) {
        progress.check()?;
        let leeway = Leeway::at(temperature);
        for _ in 0..SWEEPS * problem.sweep() / STAGES {
            let Some(trade) = dice.trade(draft) else {
                continue;
            };
            let Trade { one, other, .. } = trade;
            let [own, others] = draft.traded(trade);
            let own = aims::points(problem.team.who(one), own);
            let others = aims::points(problem.team.who(other), others);
            let rise = own + others - points[one] - points[other];
            if leeway.accepts(rise, &mut dice) && draft.cost_of_trade(trade) <= ROUNDING {
                draft.trade(trade);
                points[one] = own;
                points[other] = others;
            }
        }
    }
    Ok(())
}
