//! Stored names that no longer fit their numbers or their people, repaired with the fewest changes.

pub(super) mod cover;
mod vacancy;

pub use vacancy::{CoverChoice, VacancyOptions, cover, vacancy_options};

use super::gather::{RosterRequest, RosterScope};
use super::person_roster::{ServiceRole, Slot};
use super::solver::{DaySlot, SearchState};
use super::team_solution::{TeamSolution, crews_of};
use crate::model::{ByServiceDay, Crew, Month, PlanningContext, Role, ServiceDay, ServiceId};
use cover::{CoverPlan, CoverSearch, PersonChange};

/// The names of the coming named days, and of the `corrected` past ones, in each team that has one
/// of the `touched` services.
pub fn repair(
    ctx: PlanningContext,
    month: Month,
    touched: impl Fn(&ServiceId) -> bool,
    corrected: &[ServiceDay],
) -> ByServiceDay<Crew> {
    let request = RosterRequest::new(ctx, month, RosterScope::Repair(corrected));
    let mut crews = ByServiceDay::default();
    for solution in TeamSolution::unsolved(request, &[]) {
        let team = &solution.team;
        if !team.services.iter().any(|service| touched(&service.id)) {
            continue;
        }
        let problem = solution.problem();
        let mut state = SearchState::new(&problem, problem.start());
        let targets = all_slots(&state);
        for &target in &targets {
            while missing(&state, target) < 0 && release(&mut state, target) {}
        }
        for &target in &targets {
            while missing(&state, target) > 0 && fill(&mut state, target) {}
        }
        crews.extend(crews_of(team, state.rosters(), ctx.records));
    }
    crews
}

fn all_slots(state: &SearchState) -> Vec<DaySlot> {
    let mut targets = Vec::new();
    for role in Role::BOTH {
        for (index, service) in state.problem.team.services.iter().enumerate() {
            let slot = Slot::new(index, role);
            targets.extend(service.open.iter().map(|day| DaySlot { day, slot }));
        }
    }
    targets
}

/// Negative where there are too many.
fn missing(state: &SearchState, target: DaySlot) -> i64 {
    target
        .slot
        .position()
        .map_or(0, |ServiceRole { service, role }| {
            let wanted = state.problem.cells[service][target.day].floor.staffing;
            let named = state.staffing(service, target.day);
            i64::from(wanted.in_role(role)) - i64::from(named.in_role(role))
        })
}

/// Takes one person out of a slot, and into an unfilled one of that day if possible. Returns
/// whether anyone could be moved.
fn release(state: &mut SearchState, target: DaySlot) -> bool {
    let team = state.problem.team;
    let day = target.day;
    let instead = team.slots().map(|slot| DaySlot { day, slot });
    let instead = instead.filter(|&other| other.slot.is_off() || missing(state, other) > 0);
    let mut ways = Vec::new();
    for person in (0..team.members.len()).filter(|&person| state.slot(person, day) == target.slot) {
        let is_pinned = team.members[person].pinned.contains(day);
        for change in instead.clone() {
            let step = PersonChange::new(state, person, &[change]);
            ways.extend(step.map(|step| ((is_pinned, change.slot.is_off()), CoverPlan::by(step))));
        }
    }
    let best = ways
        .into_iter()
        .min_by(|(rank, cover), (other_rank, other)| {
            rank.cmp(other_rank).then(cover.compare(other))
        });
    best.map(|(_, cover)| cover.apply(state)).is_some()
}

/// Returns whether anyone could take the slot.
fn fill(state: &mut SearchState, target: DaySlot) -> bool {
    let best = CoverSearch::new(state).best(target);
    let best = best.filter(|cover| cover.drops_backup || has_room(state, target));
    best.map(|cover| cover.apply(state)).is_some()
}

/// A date's own availability may keep a slot open.
fn has_room(state: &SearchState, target: DaySlot) -> bool {
    target
        .slot
        .position()
        .is_some_and(|ServiceRole { service, role }| {
            let cell = &state.problem.cells[service][target.day];
            cell.has_room(state.staffing(service, target.day), role)
        })
}
