//! What is proved of a month's total.
//!
//! The search pays for changed days, and gives no list to a quiet day. Neither is a rule, so the
//! bound is for the month without them.

use super::day_set::DaySet;
use super::schedule::Rota;
use super::solver::{self, ByCell, Cell, Problem};
use super::team::Team;
use crate::error::Result;
use crate::progress::Progress;
use crate::solve::Unproven;

/// No lawful roster of the `team` has a [`Problem::total`] below the `bound`.
pub struct Proof {
    team: Team,
    cells: ByCell<Cell>,
    penalty: f64,
    bound: f64,
}

impl Proof {
    /// From the search's own `bound`, for a `problem` that is made of these `cells`.
    pub fn of_search(problem: &Problem, cells: ByCell<Cell>, bound: f64) -> Self {
        Self {
            team: problem.team.clone(),
            cells,
            penalty: problem.penalty,
            bound,
        }
    }

    /// With every change free.
    pub fn find(team: &Team, cells: ByCell<Cell>, progress: &Progress) -> Result<Self> {
        let mut team = team.clone();
        team.kept_days = DaySet::EMPTY;
        team.settings.change = 0.0;
        let problem = Problem::new(&team, cells.clone());
        let bound = solver::prove(&problem, progress)?;
        Ok(Self::of_search(&problem, cells, bound))
    }

    /// The most, in money, that a lawful roster could save over `rotas` without leaving more of the
    /// required places open. The `best` fill as many of those as the search could.
    pub fn gap(&self, rotas: &[Rota], best: &[Rota]) -> Result<f64, Unproven> {
        let problem = Problem::with_penalty(&self.team, self.cells.clone(), self.penalty);
        let total = problem.total(rotas);
        if total.is_infinite() || !problem.has_only_choices(rotas) {
            Err(Unproven::Unlawful)
        } else if problem.shortfall(rotas) > problem.shortfall(best) {
            Err(Unproven::BelowMinimum)
        } else {
            Ok(total - self.bound)
        }
    }
}
