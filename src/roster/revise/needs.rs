//! What each changed day costs, and which others it cannot do without.

use std::collections::{BTreeMap, BTreeSet};

use super::{Reassignment, Revised};
use crate::model::{Assignment, Key, PersonId, Records, Role, ServiceDay};
use crate::roster::lineup::Lineup;
use crate::roster::repair::cover::CENT;
use crate::roster::schedule::Rota;
use crate::roster::solver::{Change, Draft, Problem};
use crate::roster::words::Added;

/// From each service-day to those that must change if it does.
type Links = BTreeMap<ServiceDay, BTreeSet<ServiceDay>>;

/// One person's changes in one month, with the days that she gives up first.
struct Changed<'a> {
    /// As it was published.
    draft: &'a Draft<'a>,
    person: usize,
    steps: Vec<Step>,
}

struct Step {
    change: Change,
    reassignment: Reassignment,
}

/// From the `published` names to those of the `revised` records.
pub fn between(published: &[Lineup], revised: &Records) -> Revised {
    let problems: Vec<Problem> = published.iter().map(Lineup::problem).collect();
    let drafts = problems
        .iter()
        .map(|problem| Draft::new(problem, problem.team.given()));
    let drafts: Vec<Draft> = drafts.collect();
    let mut people: BTreeMap<&PersonId, Vec<Changed>> = BTreeMap::new();
    for draft in &drafts {
        let team = draft.problem.team;
        for (person, rota) in team.rotas_in(&revised.crews).iter().enumerate() {
            let changed = Changed::of(draft, person, rota);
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
        for step in leaning(months) {
            link(&mut links, step.days(), all().flat_map(Step::days));
        }
    }
    link_back(&mut links, |day| keeps_its_numbers(day, &reassignments));
    let with_needs = |day: &ServiceDay| (day.clone(), reached_from(day, &links));
    Revised {
        needs: links.keys().map(with_needs).collect(),
        reassignments,
    }
}

/// Those of her steps that cannot be taken without all her others. Any choice among the rest is
/// lawful, and costs no more than was said.
fn leaning<'a>(months: &'a [Changed]) -> impl Iterator<Item = &'a Step> {
    let takes_a_place = |changed: &&Changed| changed.steps.iter().any(|step| !step.is_release());
    // Each month knows the other only as it was published.
    let is_in_one_month = months.iter().filter(takes_a_place).count() <= 1;
    let are_all_free = is_in_one_month && months.iter().all(|changed| changed.can_do_any(|_| true));
    let are_releases_free = months
        .iter()
        .all(|changed| changed.can_do_any(Step::is_release));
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
        let place = Assignment::new(&day.service, role);
        let leaving = on_the_day().filter(|step| step.from == place).count();
        leaving == on_the_day().filter(|step| step.to == place).count()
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

impl Step {
    fn days(&self) -> impl Iterator<Item = ServiceDay> {
        self.reassignment.service_days()
    }

    fn is_release(&self) -> bool {
        self.change.post.is_off()
    }
}

impl<'a> Changed<'a> {
    fn of(draft: &'a Draft<'a>, person: usize, revised: &Rota) -> Self {
        let team = draft.problem.team;
        let who = team.who(person);
        let mut rota = draft.rotas()[person];
        let is_changed =
            |&day: &usize| !who.member.fixed.contains(day) && revised.on(day) != rota.on(day);
        let mut days: Vec<usize> = (0..team.days).filter(is_changed).collect();
        let was_free = |&day: &usize| (rota.on(day).is_off(), !revised.on(day).is_off());
        days.sort_by_key(was_free);

        let mut steps = Vec::new();
        for day in days {
            let post = revised.on(day);
            let after = rota.with(day, post);
            let added = Added::between([(who, &rota, &after)].into_iter());
            let reassignment = Reassignment {
                name: who.member.name.clone(),
                date: team.date_of(day),
                from: team.place(rota.on(day)),
                to: team.place(post),
                cost: added.cost,
                cash: added.cost_of(Key::ExtraShift),
                adds: added.words_without(Key::Change),
            };
            let change = Change { day, post };
            steps.push(Step {
                change,
                reassignment,
            });
            rota = after;
        }
        Self {
            draft,
            person,
            steps,
        }
    }

    /// Whether she [can do](Self::can_do) every choice among the steps that `count`.
    fn can_do_any(&self, counts: impl Fn(&Step) -> bool) -> bool {
        /// More steps have too many choices to try, and are taken to lean on each other.
        const MOST_STEPS: usize = 10;
        let steps: Vec<&Step> = self.steps.iter().filter(|step| counts(step)).collect();
        let choice = |bits: usize| {
            let chosen = (0..steps.len()).filter(|index| bits >> index & 1 == 1);
            Vec::from_iter(chosen.map(|index| steps[index]))
        };
        steps.len() <= MOST_STEPS && (1..1 << steps.len()).all(|bits| self.can_do(&choice(bits)))
    }

    /// Whether these of her steps are lawful without the others, and cost no more than was said.
    fn can_do(&self, steps: &[&Step]) -> bool {
        /// The solver counts a little for what is free.
        const SLACK: f64 = 100.0 * CENT;
        let changes: Vec<Change> = steps.iter().map(|step| step.change).collect();
        let said: f64 = steps.iter().map(|step| step.reassignment.cost).sum();
        self.draft.own_cost_of(self.person, &changes) <= said + SLACK
    }
}
