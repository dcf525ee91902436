//! A month's teams, each with a roster.

use rayon::prelude::*;

use super::cells;
use super::gather::Brief;
use super::proof::Proof;
use super::schedule::{Rota, Seat};
use super::solver::{self, ByCell, Cell, Problem, head_counts};
use super::team::Team;
use crate::error::Result;
use crate::model::{ByServiceDay, Crew, PersonId, Records, Staffing};
use crate::progress::Progress;
use crate::solve::PricedService;

pub struct Lineup {
    pub team: Team,
    pub cells: ByCell<Cell>,
    /// One for each member.
    pub rotas: Vec<Rota>,
    /// In money: the search may have missed the best by this much.
    pub gap: f64,
    /// `None` until it is solved, and without open days.
    pub proof: Option<Proof>,
}

impl Lineup {
    /// Each team with what is stored and pinned, and nothing solved.
    pub fn as_given(brief: Brief, priced: &[PricedService]) -> Vec<Self> {
        let given = |team: Team| Self {
            cells: cells::of(brief, &team, priced),
            rotas: team.given(),
            gap: 0.0,
            proof: None,
            team,
        };
        brief.teams().into_iter().map(given).collect()
    }

    /// Chooses the names of all open days, and the numbers of those that are `priced` and not set.
    pub fn solved(
        brief: Brief,
        priced: &[PricedService],
        progress: &Progress,
    ) -> Result<Vec<Self>> {
        let mut lineups = Self::as_given(brief, priced);
        lineups
            .par_iter_mut()
            .try_for_each(|lineup| lineup.solve(brief, priced, progress))?;
        Ok(lineups)
    }

    /// The lineup that has `name`, and her place in it.
    pub fn find<'a>(lineups: &'a [Self], name: &PersonId) -> Option<(&'a Self, usize)> {
        let with_her = |lineup: &'a Self| Some((lineup, lineup.team.person_named(name)?));
        lineups.iter().find_map(with_her)
    }

    pub fn problem(&self) -> Problem<'_> {
        Problem::new(&self.team, self.cells.clone())
    }

    /// For each service and day, those who have a place, and the places that must stay open.
    pub fn staffings(&self) -> ByCell<Staffing> {
        let mut staffings = head_counts(&self.team, &self.rotas);
        for (named, cell) in staffings
            .iter_mut()
            .flatten()
            .zip(self.cells.iter().flatten())
        {
            *named = named.at_least(cell.floor.staffing);
        }
        staffings
    }

    /// The names of its open days.
    pub fn open_crews(&self, records: &Records) -> ByServiceDay<Crew> {
        crews_of(&self.team, &self.rotas, records)
    }

    fn solve(&mut self, brief: Brief, priced: &[PricedService], progress: &Progress) -> Result<()> {
        if !self.team.has_open_days() {
            return Ok(());
        }
        let team = &self.team;
        let prove_apart = || Proof::apart(brief, team, priced, progress);
        let (solved, apart) =
            rayon::join(|| solver::solve(team, &self.cells, progress), prove_apart);
        let (problem, solution) = solved?;
        let of_search = || Proof::of_search(&problem, self.cells.clone(), solution.bound);
        self.proof = Some(apart?.unwrap_or_else(of_search));
        self.gap = (problem.total(&solution.rotas) - solution.bound).max(0.0);
        self.rotas = solution.rotas;
        Ok(())
    }
}

/// The names that `rotas` give a team's open days, in place of those that are stored.
pub fn crews_of(team: &Team, rotas: &[Rota], records: &Records) -> ByServiceDay<Crew> {
    let mut all = vec![vec![Crew::default(); team.days]; team.services.len()];
    for (member, rota) in team.members.iter().zip(rotas) {
        for day in rota.schedule().busy().iter() {
            if let Some(Seat { service, role }) = rota.on(day).seat() {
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
