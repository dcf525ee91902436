//! Where people run out: the unfilled slots, the binding rule, and what relaxing it would do.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::gather::{RosterRequest, RosterScope};
use super::person_roster::{PersonRoster, ServiceRole, Slot};
use super::rules::hard::{self, HardRule};
use super::solver::{self, DaySlot, Problem, SearchState};
use super::team_solution::TeamSolution;
use crate::model::format::Currency;
use crate::model::{Key, Role, RosterWarning};
use crate::progress::{Progress, Result};

/// A rule that leaves nothing unfilled is named once it costs this share of the month.
const NOTABLE_COST: f64 = 0.01;

/// For the days that were `drafted`, and for the coming ones whose names are stored.
pub fn warnings(
    request: RosterRequest,
    drafted: &[TeamSolution],
    progress: &Progress,
) -> Result<Vec<RosterWarning>> {
    let mut stored = Vec::new();
    if has_unfilled_stored_day(request) {
        let scope = RosterScope::Repair(&[]);
        stored = TeamSolution::unsolved(RosterRequest { scope, ..request }, &[]);
    }
    let mut warnings = Vec::new();
    for solution in stored
        .iter()
        .chain(drafted)
        .filter(|solution| solution.team.has_open_days())
    {
        let problem = solution.problem();
        let state = SearchState::new(&problem, solution.rosters.clone());
        warnings.extend(vacancies(&state));
        let currency = &request.ctx.settings.currency;
        let relaxed = costly_rules(&state).into_par_iter();
        let relaxed = relaxed.map(|rule| relaxing(rule, solution, &problem, currency, progress));
        warnings.extend(relaxed.collect::<Result<Vec<_>>>()?.into_iter().flatten());
    }
    Ok(warnings)
}

fn has_unfilled_stored_day(request: RosterRequest) -> bool {
    let RosterRequest { ctx, month, .. } = request;
    let crews = ctx.records.crews.of_month(month);
    let mut coming = crews.iter().filter(|(_, date, _)| *date >= ctx.today);
    coming.any(|(service, date, crew)| {
        let set = ctx.fixed_staffing(service, date).unwrap_or_default();
        crew.names().count() + (crew.reserved_gaps() as usize) < set.people() as usize
    })
}

fn vacancies(state: &SearchState) -> Vec<RosterWarning> {
    let team = state.problem.team;
    let mut warnings = Vec::new();
    for (service, details) in team.services.iter().enumerate() {
        let mut dates = BTreeSet::new();
        let mut count = 0;
        let mut rules = BTreeSet::new();
        for (day, role) in details
            .open
            .iter()
            .flat_map(|day| Role::BOTH.map(|role| (day, role)))
        {
            let floor = state.problem.cells[service][day].floor.staffing;
            let named = state.staffing(service, day);
            if floor.in_role(role) > named.in_role(role) {
                dates.insert(team.date_of(day));
                count += floor.in_role(role) - named.in_role(role);
                let slot = Slot::new(service, role);
                rules.extend(blocking(state, DaySlot { day, slot }));
            }
        }
        if count > 0 {
            warnings.push(RosterWarning::Unfilled {
                service: details.id.clone(),
                dates: Vec::from_iter(dates),
                vacancies: count,
                rules: Vec::from_iter(rules),
            });
        }
    }
    warnings
}

fn blocking(state: &SearchState, target: DaySlot) -> BTreeSet<Key> {
    let DaySlot { day, slot } = target;
    let mut rules = BTreeSet::new();
    for (person, roster) in state.rosters().iter().enumerate() {
        if roster.on(day).is_off() {
            let limits = state.problem.blocking(person, &roster.with(day, slot), day);
            // Relaxing a rule is no use to someone who is away.
            let keys: Option<Vec<Key>> = limits.iter().map(|rule| rule.setting()).collect();
            rules.extend(keys.unwrap_or_default());
        }
    }
    rules
}

/// The rules worth relaxing: those that block slots whose filling would together save a notable
/// share of the month, as any required slot does.
fn costly_rules(state: &SearchState) -> Vec<&'static dyn HardRule> {
    let problem = state.problem;
    let team = problem.team;
    let mut gains: BTreeMap<Key, f64> = BTreeMap::new();
    for slot in team.slots() {
        let Some(ServiceRole { service, role }) = slot.position() else {
            continue;
        };
        let pay = if role == Role::Duty {
            team.extra_shift
        } else {
            0.0
        };
        for day in team.services[service].open.iter() {
            let cell = &problem.cells[service][day];
            let gain = -cell.cost_of_one_more(state.staffing(service, day), role) - pay;
            if gain > 0.0 {
                for rule in blocking(state, DaySlot { day, slot }) {
                    *gains.entry(rule).or_default() += gain;
                }
            }
        }
    }
    let notable = notable_cost(problem, state.rosters());
    let is_costly = |rule: &&dyn HardRule| {
        let gain = rule.setting().and_then(|rule| gains.get(&rule));
        gain.is_some_and(|&gain| gain > notable)
    };
    hard::ALL.into_iter().filter(is_costly).collect()
}

/// In money. Filling any required slot gains more, since its penalty goes.
fn notable_cost(problem: &Problem, rosters: &[PersonRoster]) -> f64 {
    (NOTABLE_COST * problem.money(rosters)).min(problem.penalty / 2.0)
}

/// The month solved again with `rule` one looser for everyone, unless that makes little difference.
fn relaxing(
    rule: &dyn HardRule,
    solution: &TeamSolution,
    problem: &Problem,
    currency: &Currency,
    progress: &Progress,
) -> Result<Option<RosterWarning>> {
    let mut team = solution.team.clone();
    for member in &mut team.members {
        rule.loosen(&mut member.limits);
    }
    let looser = Problem::new(&team, solution.cells.clone());
    let before = &solution.rosters;
    let notable = notable_cost(problem, before);
    let wanted = problem.total(before) - notable;
    let after = solver::estimate(&looser, wanted, progress)?;
    let Some(after) = after.filter(|after| looser.total(after) < wanted) else {
        return Ok(None);
    };
    let saving = problem.money(before) - looser.money(&after);
    Ok(rule.setting().map(|rule| RosterWarning::BindingRule {
        rule,
        fills: problem
            .vacancies(before)
            .saturating_sub(looser.vacancies(&after)),
        services: team
            .services
            .iter()
            .map(|service| service.id.clone())
            .collect(),
        saves: saving > 0.0,
        amount: currency.amount(saving.abs()),
    }))
}
