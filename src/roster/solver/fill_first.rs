//! Filling comes before money, whatever the prices are.
//!
//! The search gives each required slot a large price, which a long enough chain of costly moves can
//! outbid. So where slots stay open, the month is solved with nothing else at stake. If that fills
//! more, the price is raised until the search does too.

use super::{ByCell, CostCell, Problem, Solution, estimate, solve_from};
use crate::progress::{Progress, Result};
use crate::roster::person_roster::PersonRoster;
use crate::roster::team::Team;

/// The solution, and the problem that it and its bound are of.
pub fn solve<'a>(
    team: &'a Team,
    cells: &ByCell<CostCell>,
    progress: &Progress,
) -> Result<(Problem<'a>, Solution)> {
    let mut problem = Problem::new(team, cells.clone());
    let mut solution = solve_from(&problem, None, progress)?;
    let Some(fuller) = fuller_than(&solution.rosters, team, cells, progress)? else {
        return Ok((problem, solution));
    };
    while problem.shortfall(&solution.rosters) > problem.shortfall(&fuller) {
        let price = problem.money(&fuller) - problem.money(&solution.rosters);
        problem = Problem::with_penalty(team, cells.clone(), 2.0 * price.max(problem.penalty));
        solution = solve_from(&problem, Some(fuller.clone()), progress)?;
    }
    Ok((problem, solution))
}

fn fuller_than(
    rosters: &[PersonRoster],
    team: &Team,
    cells: &ByCell<CostCell>,
    progress: &Progress,
) -> Result<Option<Vec<PersonRoster>>> {
    let free = team.without_prices();
    let cells = cells
        .iter()
        .map(|days| days.each_ref().map(CostCell::without_costs));
    let problem = Problem::new(&free, cells.collect());
    let shortfall = problem.shortfall(rosters);
    if shortfall == 0 {
        return Ok(None);
    }
    // A shortfall is a whole number, so a bound above the next one down settles it.
    let wanted = problem.penalty * (f64::from(shortfall) - 0.99);
    let found = estimate(&problem, wanted, progress)?;
    Ok(found.filter(|found| problem.shortfall(found) < shortfall))
}
