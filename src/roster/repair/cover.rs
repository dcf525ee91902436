//! The ways to fill one open place.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::model::Role;
use crate::roster::schedule::Post;
use crate::roster::solver::{Change, Draft};

/// Money within this of other money is the same.
pub const CENT: f64 = 0.005;

/// Someone takes the place. Where she gives one up for it, someone else takes that.
#[derive(Clone, Debug)]
pub struct Cover {
    /// Hers first.
    pub steps: Vec<Step>,
    /// Whether she comes from the list, and nobody takes her place there.
    pub shortens_the_list: bool,
}

/// What changes for one person.
#[derive(Clone, Debug)]
pub struct Step {
    pub person: usize,
    pub changes: Vec<Change>,
    /// In money, with the price of telling her.
    pub cost: f64,
    /// The days that newly differ from what she was told.
    moved: i32,
    unfairness: f64,
}

impl Step {
    /// `None` where it is not lawful.
    pub fn new(draft: &Draft, person: usize, changes: &[Change]) -> Option<Self> {
        let cost = draft.own_cost_of(person, changes);
        if cost.is_infinite() {
            return None;
        }
        let given = &draft.problem.team.members[person].given;
        let mut moved = 0;
        for &Change { day, post } in changes {
            let told = given.on(day);
            moved += i32::from(post != told) - i32::from(draft.post(person, day) != told);
        }
        Some(Self {
            person,
            changes: changes.to_vec(),
            cost,
            moved,
            unfairness: draft.unfairness_of(person, changes),
        })
    }
}

impl Cover {
    pub fn by(step: Step) -> Self {
        Self {
            steps: vec![step],
            shortens_the_list: false,
        }
    }

    pub fn cost(&self) -> f64 {
        self.steps.iter().map(|step| step.cost).sum()
    }

    /// The better fills more, then changes fewer days, then costs less, and then is fairer.
    pub fn compare(&self, other: &Self) -> Ordering {
        let key = |cover: &Self| {
            let moved: i32 = cover.steps.iter().map(|step| step.moved).sum();
            let cents = (cover.cost() / CENT).round() as i64;
            (cover.shortens_the_list, moved, cents)
        };
        let unfairness = |cover: &Self| cover.steps.iter().map(|step| step.unfairness).sum::<f64>();
        let by_fairness = unfairness(self).total_cmp(&unfairness(other));
        key(self).cmp(&key(other)).then(by_fairness)
    }

    pub fn apply(&self, draft: &mut Draft) {
        for step in &self.steps {
            draft.apply(step.person, &step.changes);
        }
    }
}

pub struct Search<'a> {
    draft: &'a Draft<'a>,
    /// By day and post, the best of those who are off and could simply take it.
    takers: BTreeMap<(usize, Post), Option<Step>>,
}

impl<'a> Search<'a> {
    pub fn new(draft: &'a Draft) -> Self {
        Self {
            draft,
            takers: BTreeMap::new(),
        }
    }

    pub fn best(&mut self, place: Change) -> Option<Cover> {
        let simple = self.taker(place).map(Cover::by);
        simple.or_else(|| self.all(place).into_iter().next())
    }

    /// Each person's best way, the best of them first.
    pub fn all(&mut self, place: Change) -> Vec<Cover> {
        let people = 0..self.draft.problem.people();
        let mut covers: Vec<Cover> = people.filter_map(|person| self.by(person, place)).collect();
        covers.sort_by(Cover::compare);
        covers
    }

    /// Her best way. Nothing that is pinned moves.
    pub fn by(&mut self, person: usize, place: Change) -> Option<Cover> {
        let draft = self.draft;
        let movable = draft.problem.movable_days(person);
        let had = draft.post(person, place.day);
        if !movable.contains(place.day) || had == place.post {
            return None;
        }
        match Step::new(draft, person, &[place]) {
            Some(step) if had.is_off() => Some(Cover::by(step)),
            Some(step) => self.moving(step, had, place),
            None if had.is_off() => {
                let own_days = (movable & draft.schedule(person).busy()).iter();
                let ways = own_days.filter_map(|day| self.giving_up(person, day, place));
                ways.min_by(Cover::compare)
            }
            None => None,
        }
    }

    /// She leaves the post that she `had` on the same day.
    fn moving(&mut self, step: Step, had: Post, place: Change) -> Option<Cover> {
        let next = self.taker(Change { post: had, ..place });
        let steps_up = had.role() == Some(Role::Backup) && had.service() == place.post.service();
        (next.is_some() || steps_up).then(|| Cover {
            shortens_the_list: next.is_none(),
            steps: [step].into_iter().chain(next).collect(),
        })
    }

    /// She gives up another `day`, so that a rest rule holds.
    fn giving_up(&mut self, person: usize, day: usize, place: Change) -> Option<Cover> {
        let post = Post::OFF;
        let step = Step::new(self.draft, person, &[place, Change { day, post }])?;
        let post = self.draft.post(person, day);
        let next = self.taker(Change { day, post })?;
        Some(Cover {
            steps: vec![step, next],
            shortens_the_list: false,
        })
    }

    fn taker(&mut self, place: Change) -> Option<Step> {
        let key = (place.day, place.post);
        if !self.takers.contains_key(&key) {
            let draft = self.draft;
            let is_free = |&person: &usize| {
                let pinned = draft.problem.team.members[person].pinned;
                draft.post(person, place.day).is_off() && !pinned.contains(place.day)
            };
            let free = (0..draft.problem.people()).filter(is_free);
            let ways = free.filter_map(|person| Step::new(draft, person, &[place]));
            let best = ways.map(Cover::by).min_by(Cover::compare);
            self.takers
                .insert(key, best.and_then(|mut cover| cover.steps.pop()));
        }
        self.takers[&key].clone()
    }
}
