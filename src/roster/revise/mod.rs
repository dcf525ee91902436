//! Published names under sharper forecasts: whose days are worth changing.
//!
//! Solving the month again would find the same savings among changes that nobody could take one at
//! a time. So this goes down from the published roster by small moves, each of which pays for
//! itself, and then says which of them depend on each other.

mod dependencies;
mod descent;

use std::collections::{BTreeMap, BTreeSet};

use super::gather::{RosterRequest, RosterScope};
use super::solver::SearchState;
use super::team_solution::TeamSolution;
use crate::model::{Assignment, Date, Edit, Month, PersonId, PlanningContext, ServiceDay};
use crate::solve::PricedService;

/// A change at a month's end can free someone in the next month, and the other way round.
const MAX_PASSES: usize = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Reassignment {
    pub name: PersonId,
    pub date: Date,
    pub from: Assignment,
    pub to: Assignment,
    /// What the rules charge for it in money, with `change`.
    pub cost: f64,
    /// The part of that which is paid out.
    pub cash: f64,
    pub adds: Vec<String>,
}

#[derive(Default)]
pub struct RevisedRoster {
    pub reassignments: Vec<Reassignment>,
    /// For each service-day that they touch, all that must change if it does, itself among them.
    pub needs: BTreeMap<ServiceDay, BTreeSet<ServiceDay>>,
}

impl Reassignment {
    /// The service-day joined, and then the one left.
    pub fn service_days(&self) -> impl Iterator<Item = ServiceDay> {
        let services = [&self.to, &self.from]
            .into_iter()
            .filter_map(Assignment::service);
        services.map(|service| ServiceDay::new(service, self.date))
    }
}

/// The numbers of the `days` may change, and no others. `priced` has their months.
pub fn revise(
    ctx: PlanningContext,
    days: &[ServiceDay],
    priced: &BTreeMap<Month, Vec<PricedService>>,
) -> RevisedRoster {
    let solutions = |ctx: PlanningContext, month: Month| {
        TeamSolution::unsolved(
            RosterRequest::new(ctx, month, RosterScope::Revise(days)),
            &priced[&month],
        )
    };
    let mut edit = Edit::new(ctx.records);
    for _ in 0..MAX_PASSES {
        let facts_before = edit.facts().len();
        for &month in priced.keys() {
            for solution in solutions(ctx.with_records(edit.records()), month) {
                improve(&solution, days, &mut edit);
            }
        }
        if edit.facts().len() == facts_before {
            break;
        }
    }
    if edit.facts().is_empty() {
        return RevisedRoster::default();
    }
    let published = priced.keys().flat_map(|&month| solutions(ctx, month));
    dependencies::between(&Vec::from_iter(published), edit.records())
}

fn improve(solution: &TeamSolution, days: &[ServiceDay], edit: &mut Edit) {
    let team = &solution.team;
    let problem = solution.problem();
    let start = problem.start();
    let mut state = SearchState::new(&problem, start.clone());
    descent::descend(&mut state, days);
    for (person, member) in team.members.iter().enumerate() {
        for day in 0..team.days {
            let slot = state.slot(person, day);
            if slot != start[person].on(day) {
                edit.assign(&member.name, team.date_of(day), &team.assignment(slot));
            }
        }
    }
}
