//! One team's month, with a roster for each member.

use rayon::prelude::*;

use super::cells;
use super::gather::RosterRequest;
use super::lower_bound::LowerBound;
use super::person_roster::{PersonRoster, ServiceRole};
use super::solver::{self, ByCell, CostCell, Problem, head_counts};
use super::team::Team;
use crate::model::{ByServiceDay, Crew, PersonId, Records, Staffing};
use crate::progress::{Progress, Result};
use crate::solve::PricedService;

pub struct TeamSolution {
    pub team: Team,
    pub cells: ByCell<CostCell>,
    pub rosters: Vec<PersonRoster>,
    /// In money: the search may have missed the best by this much.
    pub gap: f64,
    /// `None` until it is solved, and without open days.
    pub proof: Option<LowerBound>,
}

impl TeamSolution {
    pub fn unsolved(request: RosterRequest, priced: &[PricedService]) -> Vec<Self> {
        let given = |team: Team| Self {
            cells: cells::of(request, &team, priced),
            rosters: team.initial(),
            gap: 0.0,
            proof: None,
            team,
        };
        request.teams().into_iter().map(given).collect()
    }

    /// Chooses the names of all open days, and the numbers of those that are `priced` and not set.
    pub fn solved(
        request: RosterRequest,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<Vec<Self>> {
        let mut solutions = Self::unsolved(request, priced);
        solutions
            .par_iter_mut()
            .try_for_each(|solution| solution.solve(request, priced, progress))?;
        Ok(solutions)
    }

    pub fn find<'a>(solutions: &'a [Self], name: &PersonId) -> Option<(&'a Self, usize)> {
        let with_person = |solution: &'a Self| Some((solution, solution.team.person_named(name)?));
        solutions.iter().find_map(with_person)
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(&self.team, self.cells.clone())
    }

    /// For each service and day, the assignments that are filled or must stay open.
    pub fn staffings(&self) -> ByCell<Staffing> {
        let mut staffings = head_counts(&self.team, &self.rosters);
        for (named, cell) in staffings
            .iter_mut()
            .flatten()
            .zip(self.cells.iter().flatten())
        {
            *named = named.at_least(cell.floor.staffing);
        }
        staffings
    }

    pub fn open_crews(&self, records: &Records) -> ByServiceDay<Crew> {
        crews_of(&self.team, &self.rosters, records)
    }

    fn solve(
        &mut self,
        request: RosterRequest,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<()> {
        if !self.team.has_open_days() {
            return Ok(());
        }
        let team = &self.team;
        let prove_apart = || LowerBound::apart(request, team, priced, progress);
        let (solved, apart) =
            rayon::join(|| solver::solve(team, &self.cells, progress), prove_apart);
        let (problem, solution) = solved?;
        let of_search = || LowerBound::of_search(&problem, self.cells.clone(), solution.bound);
        self.proof = Some(apart?.unwrap_or_else(of_search));
        self.gap = (problem.total(&solution.rosters) - solution.bound).max(0.0);
        self.rosters = solution.rosters;
        Ok(())
    }
}

/// The names that `rosters` give a team's open days, in place of those that are stored.
pub fn crews_of(team: &Team, rosters: &[PersonRoster], records: &Records) -> ByServiceDay<Crew> {
    let mut all = vec![vec![Crew::default(); team.days]; team.services.len()];
    for (member, roster) in team.members.iter().zip(rosters) {
        for day in roster.masks().busy().iter() {
            if let Some(ServiceRole { service, role }) = roster.on(day).position() {
                all[service][day]
                    .in_role_mut(role)
                    .push(member.name.clone());
            }
        }
    }
    let mut crews = ByServiceDay::default();
    for (service, mut days) in team.services.iter().zip(all) {
        for day in service.open.iter() {
            let date = team.date_of(day);
            let mut crew = std::mem::take(&mut days[day]);
            if let Some(old) = records.crews.get(&service.id, date) {
                crew = crew.replacing(old);
            }
            crews.set(&service.id, date, Some(crew));
        }
    }
    crews
}
