//! What each changed day costs, and which other changes it depends on.

use std::collections::{BTreeMap, BTreeSet};

use super::{Reassignment, RevisedRoster};
use crate::model::{Assignment, Key, PersonId, Records, Role, ServiceDay};
use crate::roster::describe::AddedCost;
use crate::roster::person_roster::PersonRoster;
use crate::roster::repair::cover::CENT;
use crate::roster::solver::{DaySlot, Problem, SearchState};
use crate::roster::team_solution::TeamSolution;

type Links = BTreeMap<ServiceDay, BTreeSet<ServiceDay>>;

/// One person's changes in one month, the days given up first.
struct ChangedMonth<'a> {
    /// As it was published.
    state: &'a SearchState<'a>,
    person: usize,
    steps: Vec<DayStep>,
}

struct DayStep {
    change: DaySlot,
    reassignment: Reassignment,
}

pub fn between(published: &[TeamSolution], revised: &Records) -> RevisedRoster {
    let problems: Vec<Problem> = published.iter().map(TeamSolution::problem).collect();
    let states = problems
        .iter()
        .map(|problem| SearchState::new(problem, problem.team.initial()));
    let states: Vec<SearchState> = states.collect();
    let mut people: BTreeMap<&PersonId, Vec<ChangedMonth>> = BTreeMap::new();
    for state in &states {
        let team = state.problem.team;
        for (person, roster) in team.rosters_in(&revised.crews).iter().enumerate() {
            let changed = ChangedMonth::of(state, person, roster);
            if !changed.steps.is_empty() {
                let name = &team.members[person].name;
                people.entry(name).or_default().push(changed);
            }
        }
    }

    let steps = people.values().flatten().flat_map(|changed| &changed.steps);
    let reassignments: Vec<Reassignment> = steps.map(|step| step.reassignment.clone()).collect();
    let mut links = Links::new();
    for step in &reassignments {
        // Someone who goes from one service to another changes both.
        link(&mut links, step.service_days(), step.service_days());
    }
    for months in people.values() {
        let all = || months.iter().flat_map(|changed| &changed.steps);
        for step in dependent(months) {
            link(&mut links, step.days(), all().flat_map(DayStep::days));
        }
    }
    link_back(&mut links, |day| keeps_its_numbers(day, &reassignments));
    let with_needs = |day: &ServiceDay| (day.clone(), reached_from(day, &links));
    RevisedRoster {
        needs: links.keys().map(with_needs).collect(),
        reassignments,
    }
}

/// A person's steps that cannot be taken without all their others. Any choice among the rest is
/// feasible, and costs no more than was quoted.
fn dependent<'a>(months: &'a [ChangedMonth]) -> impl Iterator<Item = &'a DayStep> {
    let takes_a_slot =
        |changed: &&ChangedMonth| changed.steps.iter().any(|step| !step.is_release());
    // Each month knows the other only as it was published.
    let is_in_one_month = months.iter().filter(takes_a_slot).count() <= 1;
    let are_all_free = is_in_one_month && months.iter().all(|changed| changed.can_do_any(|_| true));
    let are_releases_free = months
        .iter()
        .all(|changed| changed.can_do_any(DayStep::is_release));
    let steps = months.iter().flat_map(|changed| &changed.steps);
    steps.filter(move |step| !(are_all_free || (are_releases_free && step.is_release())))
}

fn link(
    links: &mut Links,
    from: impl Iterator<Item = ServiceDay>,
    to: impl Iterator<Item = ServiceDay>,
) {
    let to: Vec<ServiceDay> = to.collect();
    for day in from {
        links.entry(day).or_default().extend(to.iter().cloned());
    }
}

/// A day that only changes hands is no change of its own, and so goes with those that need it.
fn link_back(links: &mut Links, only_changes_hands: impl Fn(&ServiceDay) -> bool) {
    for (day, needed) in links.clone() {
        let served = needed.into_iter().filter(|other| only_changes_hands(other));
        link(links, served, [day].into_iter());
    }
}

fn keeps_its_numbers(day: &ServiceDay, reassignments: &[Reassignment]) -> bool {
    let on_the_day = || reassignments.iter().filter(|step| step.date == day.date);
    Role::BOTH.into_iter().all(|role| {
        let assignment = Assignment::new(&day.service, role);
        let leaving = on_the_day().filter(|step| step.from == assignment).count();
        leaving == on_the_day().filter(|step| step.to == assignment).count()
    })
}

fn reached_from(day: &ServiceDay, links: &Links) -> BTreeSet<ServiceDay> {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![day];
    while let Some(next) = waiting.pop() {
        if reached.insert(next.clone()) {
            waiting.extend(links.get(next).into_iter().flatten());
        }
    }
    reached
}

impl DayStep {
    fn days(&self) -> impl Iterator<Item = ServiceDay> {
        self.reassignment.service_days()
    }

    fn is_release(&self) -> bool {
        self.change.slot.is_off()
    }
}

impl<'a> ChangedMonth<'a> {
    fn of(state: &'a SearchState<'a>, person: usize, revised: &PersonRoster) -> Self {
        let team = state.problem.team;
        let ctx = team.context(person);
        let mut roster = state.rosters()[person];
        let is_changed =
            |&day: &usize| !ctx.member.fixed.contains(day) && revised.on(day) != roster.on(day);
        let mut days: Vec<usize> = (0..team.days).filter(is_changed).collect();
        let was_free = |&day: &usize| (roster.on(day).is_off(), !revised.on(day).is_off());
        days.sort_by_key(was_free);

        let mut steps = Vec::new();
        for day in days {
            let slot = revised.on(day);
            let after = roster.with(day, slot);
            let added = AddedCost::between([(ctx, &roster, &after)].into_iter());
            let reassignment = Reassignment {
                name: ctx.member.name.clone(),
                date: team.date_of(day),
                from: team.assignment(roster.on(day)),
                to: team.assignment(slot),
                cost: added.cost,
                cash: added.cost_of(Key::ExtraShift),
                adds: added.words_without(Key::Change),
            };
            let change = DaySlot { day, slot };
            steps.push(DayStep {
                change,
                reassignment,
            });
            roster = after;
        }
        Self {
            state,
            person,
            steps,
        }
    }

    fn can_do_any(&self, counts: impl Fn(&DayStep) -> bool) -> bool {
        /// More steps have too many choices to try, and are taken to depend on each other.
        const MAX_STEPS: usize = 10;
        let steps: Vec<&DayStep> = self.steps.iter().filter(|step| counts(step)).collect();
        let choice = |bits: usize| {
            let chosen = (0..steps.len()).filter(|index| bits >> index & 1 == 1);
            Vec::from_iter(chosen.map(|index| steps[index]))
        };
        steps.len() <= MAX_STEPS && (1..1 << steps.len()).all(|bits| self.can_do(&choice(bits)))
    }

    /// Whether these steps are feasible without the person's others, and cost no more than was
    /// quoted.
    fn can_do(&self, steps: &[&DayStep]) -> bool {
        /// The solver counts a little for what is free.
        const SLACK: f64 = 100.0 * CENT;
        let changes: Vec<DaySlot> = steps.iter().map(|step| step.change).collect();
        let quoted: f64 = steps.iter().map(|step| step.reassignment.cost).sum();
        self.state.rule_cost_of(self.person, &changes) <= quoted + SLACK
    }
}
