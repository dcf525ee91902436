//! What is proved of a month's total.
//!
//! The search pays for changed days, gives no list to a quiet day, and leaves alone a day with an
//! open place. None of that is a rule, so the bound is for the month without it.

use chrono::Datelike;

use super::cells;
use super::day_set::DaySet;
use super::gather::Brief;
use super::schedule::Rota;
use super::solver::{self, ByCell, Cell, Problem};
use super::team::Team;
use crate::error::Result;
use crate::model::{Date, ServiceId, Staffing};
use crate::progress::Progress;
use crate::solve::{NoBound, PricedService};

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

    /// `None` where the search of this team is held to the rules alone, so that its own bound will
    /// do, and where names for published numbers come with no claim.
    pub fn apart(
        brief: Brief,
        searched: &Team,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<Option<Self>> {
        if priced.is_empty() {
            return Ok(None);
        }
        let brief = Brief {
            covers_open_places: true,
            ..brief
        };
        let opened = with_open_places(brief, searched);
        let team = opened.as_ref().unwrap_or(searched);
        let cells = match cells::with_lists_on_quiet_days(brief, team, priced) {
            Some(cells) => cells,
            None if opened.is_some() || team.pays_for_changes() => cells::of(brief, team, priced),
            None => return Ok(None),
        };
        let mut team = team.clone();
        team.kept_days = DaySet::EMPTY;
        team.settings.change = 0.0;
        let problem = Problem::new(&team, cells.clone());
        let bound = solver::prove(&problem, progress)?;
        Ok(Some(Self::of_search(&problem, cells, bound)))
    }

    /// Whether the bound allows for covering a place that is open on this day. A place that is
    /// required has no price in money, so it does not.
    pub fn allows_for_cover(&self, service: &ServiceId, date: Date, named: Staffing) -> bool {
        let day = date.day0() as usize;
        self.team.service_named(service).is_some_and(|service| {
            self.team.services[service].open.contains(day)
                && self.cells[service][day].floor.shortfall(named) == 0
        })
    }

    /// The most, in money, that a lawful roster could save over `rotas` without leaving more of the
    /// required places open. The `best` fill as many of those as the search could.
    pub fn gap(&self, rotas: &[Rota], best: &[Rota]) -> Result<f64, NoBound> {
        let problem = Problem::with_penalty(&self.team, self.cells.clone(), self.penalty);
        let total = problem.total(rotas);
        if total.is_infinite() || !problem.has_only_choices(rotas) {
            Err(NoBound::Infeasible)
        } else if problem.shortfall(rotas) > problem.shortfall(best) {
            Err(NoBound::BelowMinimum)
        } else {
            Ok(total - self.bound)
        }
    }
}

/// The `searched` team as the `brief` gathers it, if it has a place left open.
fn with_open_places(brief: Brief, searched: &Team) -> Option<Team> {
    let crews = &brief.rules.records.crews;
    let services = searched.services.iter();
    let mut days = services.flat_map(|service| crews.within(&service.id, brief.month));
    days.find(|(_, crew)| !crew.left_open.is_empty())?;
    let is_same = |team: &Team| team.services[0].id == searched.services[0].id;
    brief.teams().into_iter().find(is_same)
}
