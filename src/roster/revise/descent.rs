//! The move that saves most, again and again, until none saves anything.
//!
//! A day's cost, with the price of its changes, is discretely convex in the people on duty and in
//! all people. So single people, joining, leaving or changing role, reach its best numbers wherever
//! there are people to spare. The two other kinds of move are for where there are not.

use std::collections::BTreeMap;

use chrono::Datelike;

use crate::model::ServiceDay;
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{ServiceRole, Slot};
use crate::roster::repair::cover::{CENT, CoverSearch};
use crate::roster::solver::{DaySlot, SearchState};

#[derive(Clone)]
struct PersonMove {
    person: usize,
    changes: Vec<DaySlot>,
}

struct CompoundMove {
    parts: Vec<PersonMove>,
    /// In money; negative where it saves.
    cost: f64,
}

#[derive(Clone, Copy)]
struct SingleMove {
    person: usize,
    change: DaySlot,
    /// In money. The first is infinite where it breaks a hard rule.
    cost_alone: f64,
    cost_to_services: f64,
}

/// Only the numbers of the `revised` days may move.
pub fn descend(state: &mut SearchState, revised: &[ServiceDay]) {
    let team = state.problem.team;
    let in_month = revised.iter().filter(|day| team.month.contains(day.date));
    let of_team = in_month.filter(|day| team.service_named(&day.service).is_some());
    let days: DaySet = of_team.map(|day| day.date.day0() as usize).collect();
    loop {
        let singles = singles(state, days);
        let mut moves = Vec::from_iter(singles.iter().map(SingleMove::alone));
        moves.extend(shifted_days(state, days, &singles));
        let Some(best) = best(state, moves).or_else(|| best(state, chains(state, days))) else {
            return;
        };
        for part in &best.parts {
            state.apply(part.person, &part.changes);
        }
    }
}

/// Every change that makes its service-day cheaper, whatever the person's rules charge.
fn singles(state: &SearchState, days: DaySet) -> Vec<SingleMove> {
    let mut singles = Vec::new();
    for person in 0..state.problem.people() {
        for day in (days & state.problem.movable_days(person)).iter() {
            for slot in state.problem.choices(person, day) {
                let change = DaySlot { day, slot };
                let cost_to_services = state.cost_to_services(person, change);
                if cost_to_services < -CENT {
                    singles.push(SingleMove {
                        person,
                        change,
                        cost_alone: state.rule_cost_of(person, &[change]),
                        cost_to_services,
                    });
                }
            }
        }
    }
    singles
}

/// Someone gives up one day to take another, where that is cheaper than anyone simply taking it,
/// because it needs no extra shift and keeps their rest.
fn shifted_days(state: &SearchState, days: DaySet, singles: &[SingleMove]) -> Vec<CompoundMove> {
    let mut cheapest: BTreeMap<(usize, Slot), f64> = BTreeMap::new();
    for single in singles {
        let key = (single.change.day, single.change.slot);
        let least = cheapest.entry(key).or_insert(f64::INFINITY);
        *least = least.min(single.cost_alone);
    }
    let plain_change = state.problem.team.settings.change;
    let mut moves = Vec::new();
    for &SingleMove { person, change, .. } in singles {
        let otherwise = cheapest[&(change.day, change.slot)];
        if change.slot.is_off() || otherwise < plain_change + CENT {
            continue;
        }
        let busy = days & state.problem.movable_days(person) & state.masks(person).busy();
        for day in busy.iter().filter(|&day| day != change.day) {
            let slot = Slot::OFF;
            let both = [DaySlot { day, slot }, change];
            let of_taking =
                state.rule_cost_of(person, &both) - state.rule_cost_of(person, &both[..1]);
            if of_taking < otherwise - CENT {
                moves.push(CompoundMove::by(
                    person,
                    &both,
                    state.cost_of(person, &both),
                ));
            }
        }
    }
    moves
}

/// For each slot worth adding, the chains of moves that would cover it if someone had fallen sick.
fn chains(state: &SearchState, days: DaySet) -> Vec<CompoundMove> {
    let mut search = CoverSearch::new(state);
    let mut moves = Vec::new();
    for day in days.iter() {
        let is_wanted = |ServiceRole { service, role }| {
            let cell = &state.problem.cells[service][day];
            let gain = -cell.cost_of_one_more(state.staffing(service, day), role);
            gain > 2.0 * state.problem.team.settings.change + CENT
        };
        let slots = state.problem.team.slots();
        for slot in slots.filter(|slot| slot.position().is_some_and(is_wanted)) {
            let steps = search.all(DaySlot { day, slot }).into_iter();
            let chains = steps.filter(|cover| cover.steps.len() > 1);
            moves.extend(chains.map(|cover| {
                let parts = cover.steps.into_iter().map(|step| PersonMove {
                    person: step.person,
                    changes: step.changes,
                });
                CompoundMove::in_turn(state, parts.collect())
            }));
        }
    }
    moves
}

/// Of those that save most, the fairest.
fn best(state: &SearchState, mut moves: Vec<CompoundMove>) -> Option<CompoundMove> {
    let least = moves
        .iter()
        .map(|one| one.cost)
        .fold(f64::INFINITY, f64::min);
    moves.retain(|one| one.cost < -CENT && one.cost < least + CENT);
    let judged = moves.into_iter().map(|one| (one.unfairness(state), one));
    let fairest = judged.min_by(|(one, _), (other, _)| one.total_cmp(other));
    fairest.map(|(_, fairest)| fairest)
}

impl SingleMove {
    fn alone(&self) -> CompoundMove {
        CompoundMove::by(
            self.person,
            &[self.change],
            self.cost_alone + self.cost_to_services,
        )
    }
}

impl CompoundMove {
    fn by(person: usize, changes: &[DaySlot], cost: f64) -> Self {
        let changes = changes.to_vec();
        let parts = vec![PersonMove { person, changes }];
        Self { parts, cost }
    }

    fn in_turn(state: &SearchState, parts: Vec<PersonMove>) -> Self {
        let mut after = state.clone();
        let mut cost = 0.0;
        for PersonMove { person, changes } in &parts {
            cost += after.cost_of(*person, changes);
            if cost.is_finite() {
                after.apply(*person, changes);
            }
        }
        Self { parts, cost }
    }

    fn unfairness(&self, state: &SearchState) -> f64 {
        let of_part = |part: &PersonMove| state.unfairness_of(part.person, &part.changes);
        self.parts.iter().map(of_part).sum()
    }
}
