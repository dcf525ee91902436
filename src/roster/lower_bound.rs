//! A lower bound on a month's total.
//!
//! The search pays for changed days, gives a quiet day no backups, and leaves a day with a vacancy
//! alone. None of that is a rule, so the bound is for the month without it.

use chrono::Datelike;

use super::cells;
use super::day_set::DaySet;
use super::gather::RosterRequest;
use super::person_roster::PersonRoster;
use super::solver::{self, ByCell, CostCell, Problem};
use super::team::Team;
use crate::model::{Date, ServiceId, Staffing};
use crate::progress::{Progress, Result};
use crate::solve::{NoBound, PricedService};

/// No feasible roster of the `team` has a [`Problem::total`] below the `bound`.
pub struct LowerBound {
    team: Team,
    cells: ByCell<CostCell>,
    penalty: f64,
    bound: f64,
}

impl LowerBound {
    pub fn of_search(problem: &Problem, cells: ByCell<CostCell>, bound: f64) -> Self {
        Self {
            team: problem.team.clone(),
            cells,
            penalty: problem.penalty,
            bound,
        }
    }

    /// A bound from a separate solve. `None` where the search was held to the rules alone, so that
    /// its own bound will do, and where names are only filled in for published numbers.
    pub fn apart(
        request: RosterRequest,
        searched: &Team,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<Option<Self>> {
        if priced.is_empty() {
            return Ok(None);
        }
        let request = RosterRequest {
            fills_vacancies: true,
            ..request
        };
        let opened = with_vacancies(request, searched);
        let team = opened.as_ref().unwrap_or(searched);
        let cells = match cells::with_quiet_backups(request, team, priced) {
            Some(cells) => cells,
            None if opened.is_some() || team.pays_for_changes() => cells::of(request, team, priced),
            None => return Ok(None),
        };
        let mut team = team.clone();
        team.kept_days = DaySet::EMPTY;
        team.settings.change = 0.0;
        let problem = Problem::new(&team, cells.clone());
        let bound = solver::prove(&problem, progress)?;
        Ok(Some(Self::of_search(&problem, cells, bound)))
    }

    /// Whether the bound allows for filling a vacancy on this day. A required assignment has no
    /// price in money, so it does not.
    pub fn allows_for_cover(&self, service: &ServiceId, date: Date, named: Staffing) -> bool {
        let day = date.day0() as usize;
        self.team.service_named(service).is_some_and(|service| {
            self.team.services[service].open.contains(day)
                && self.cells[service][day].floor.shortfall(named) == 0
        })
    }

    /// The most, in money, that a feasible roster could save over `rosters` without leaving more of
    /// the required slots open. The `best` fill as many of those as the search could.
    pub fn gap(&self, rosters: &[PersonRoster], best: &[PersonRoster]) -> Result<f64, NoBound> {
        let problem = Problem::with_penalty(&self.team, self.cells.clone(), self.penalty);
        let total = problem.total(rosters);
        if total.is_infinite() || !problem.has_only_choices(rosters) {
            Err(NoBound::Infeasible)
        } else if problem.shortfall(rosters) > problem.shortfall(best) {
            Err(NoBound::BelowMinimum)
        } else {
            Ok(total - self.bound)
        }
    }
}

/// The `searched` team as `request` builds it, if it has a vacancy.
fn with_vacancies(request: RosterRequest, searched: &Team) -> Option<Team> {
    let crews = &request.ctx.records.crews;
    let services = searched.services.iter();
    let mut days = services.flat_map(|service| crews.within(&service.id, request.month));
    days.find(|(_, crew)| !crew.left_open.is_empty())?;
    let is_same = |team: &Team| team.services[0].id == searched.services[0].id;
    request.teams().into_iter().find(is_same)
}
