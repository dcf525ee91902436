//! What each changed day costs, and which others it cannot do without.

use std::collections::{BTreeMap, BTreeSet};

use super::{Reassignment, Revised};
use crate::model::{Key, PersonId, Records, ServiceDay};
use crate::roster::lineup::Lineup;
use crate::roster::repair::cover::CENT;
use crate::roster::schedule::Rota;
use crate::roster::solver::{Change, Draft, Problem};
use crate::roster::words::Added;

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
    let touched = BTreeSet::from_iter(reassignments.iter().flat_map(Reassignment::service_days));
    let with_needs = |day: ServiceDay| {
        let mut needed = BTreeSet::from([day.clone()]);
        while let Some(lacking) = people.values().find_map(|hers| lacking(hers, &needed)) {
            needed.insert(lacking);
        }
        (day, needed)
    };
    Revised {
        needs: touched.into_iter().map(with_needs).collect(),
        reassignments,
    }
}

/// One more service-day that has to change for someone's sake, if only the `chosen` ones do.
fn lacking(months: &[Changed], chosen: &BTreeSet<ServiceDay>) -> Option<ServiceDay> {
    let is_chosen = |step: &&Step| step.days().any(|day| chosen.contains(&day));
    let first_lacking = |steps: &mut dyn Iterator<Item = &Step>| {
        steps.flat_map(Step::days).find(|day| !chosen.contains(day))
    };
    let all = || months.iter().flat_map(|changed| &changed.steps);
    // Someone who goes from one service to another changes both.
    if let Some(other_end) = first_lacking(&mut all().filter(is_chosen)) {
        return Some(other_end);
    }
    let mut months_touched = 0;
    for changed in months {
        let taken: Vec<&Step> = changed.steps.iter().filter(is_chosen).collect();
        months_touched += usize::from(!taken.is_empty());
        if !changed.can_do(&taken) {
            let mends = |step: &&Step| changed.can_do(&[&taken[..], &[*step]].concat());
            let others = changed.steps.iter().filter(|step| !is_chosen(step));
            return first_lacking(&mut others.filter(mends).chain(all()));
        }
    }
    // Each month knows the other only as it was published.
    first_lacking(&mut all().filter(|_| months_touched > 1))
}

impl Step {
    fn days(&self) -> impl Iterator<Item = ServiceDay> {
        self.reassignment.service_days()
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

    /// Whether these of her steps are lawful without the others, and cost no more than was said.
    fn can_do(&self, steps: &[&Step]) -> bool {
        /// The solver counts a little for what is free.
        const SLACK: f64 = 100.0 * CENT;
        let changes: Vec<Change> = steps.iter().map(|step| step.change).collect();
        let said: f64 = steps.iter().map(|step| step.reassignment.cost).sum();
        steps.is_empty() || self.draft.own_cost_of(self.person, &changes) <= said + SLACK
    }
}
