//! The ways to fill one vacancy.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::model::Role;
use crate::roster::person_roster::Slot;
use crate::roster::solver::{DaySlot, SearchState};

/// Costs that differ by less than this are equal.
pub const CENT: f64 = 0.005;

/// Someone takes the slot. If they give one up for it, a second person takes that.
#[derive(Clone, Debug)]
pub struct CoverPlan {
    /// The first takes the vacancy.
    pub steps: Vec<PersonChange>,
    /// Whether a backup goes on duty, and is not replaced.
    pub drops_backup: bool,
}

#[derive(Clone, Debug)]
pub struct PersonChange {
    pub person: usize,
    pub changes: Vec<DaySlot>,
    /// In money, with the price of changing a published day.
    pub cost: f64,
    moved: i32,
    unfairness: f64,
}

impl PersonChange {
    /// `None` where it breaks a hard rule.
    pub fn new(state: &SearchState, person: usize, changes: &[DaySlot]) -> Option<Self> {
        let cost = state.rule_cost_of(person, changes);
        if cost.is_infinite() {
            return None;
        }
        let roster = &state.problem.team.members[person].initial;
        let mut moved = 0;
        for &DaySlot { day, slot } in changes {
            let initial = roster.on(day);
            moved += i32::from(slot != initial) - i32::from(state.slot(person, day) != initial);
        }
        Some(Self {
            person,
            changes: changes.to_vec(),
            cost,
            moved,
            unfairness: state.unfairness_of(person, changes),
        })
    }
}

impl CoverPlan {
    pub fn by(step: PersonChange) -> Self {
        Self {
            steps: vec![step],
            drops_backup: false,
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
            (cover.drops_backup, moved, cents)
        };
        let unfairness = |cover: &Self| cover.steps.iter().map(|step| step.unfairness).sum::<f64>();
        let by_fairness = unfairness(self).total_cmp(&unfairness(other));
        key(self).cmp(&key(other)).then(by_fairness)
    }

    pub fn apply(&self, state: &mut SearchState) {
        for step in &self.steps {
            state.apply(step.person, &step.changes);
        }
    }
}

pub struct CoverSearch<'a> {
    state: &'a SearchState<'a>,
    /// By day and slot, the best person who is off and could simply take it.
    off_duty: BTreeMap<(usize, Slot), Option<PersonChange>>,
}

impl<'a> CoverSearch<'a> {
    pub fn new(state: &'a SearchState) -> Self {
        Self {
            state,
            off_duty: BTreeMap::new(),
        }
    }

    pub fn best(&mut self, target: DaySlot) -> Option<CoverPlan> {
        let simple = self.best_off_duty(target).map(CoverPlan::by);
        simple.or_else(|| self.all(target).into_iter().next())
    }

    /// Each person's best way, the best of them first.
    pub fn all(&mut self, target: DaySlot) -> Vec<CoverPlan> {
        let people = 0..self.state.problem.people();
        let mut covers: Vec<CoverPlan> = people
            .filter_map(|person| self.by(person, target))
            .collect();
        covers.sort_by(CoverPlan::compare);
        covers
    }

    /// The best way for this person to take the slot. Nothing that is pinned moves.
    pub fn by(&mut self, person: usize, target: DaySlot) -> Option<CoverPlan> {
        let state = self.state;
        let movable = state.problem.movable_days(person);
        let had = state.slot(person, target.day);
        if !movable.contains(target.day) || had == target.slot {
            return None;
        }
        match PersonChange::new(state, person, &[target]) {
            Some(step) if had.is_off() => Some(CoverPlan::by(step)),
            Some(step) => self.by_moving(step, had, target),
            None if had.is_off() => {
                let busy_days = (movable & state.masks(person).busy()).iter();
                let ways = busy_days.filter_map(|day| self.by_giving_up(person, day, target));
                ways.min_by(CoverPlan::compare)
            }
            None => None,
        }
    }

    fn by_moving(&mut self, step: PersonChange, had: Slot, target: DaySlot) -> Option<CoverPlan> {
        let next = self.best_off_duty(DaySlot {
            slot: had,
            ..target
        });
        let steps_up = had.role() == Some(Role::Backup) && had.service() == target.slot.service();
        (next.is_some() || steps_up).then(|| CoverPlan {
            drops_backup: next.is_none(),
            steps: [step].into_iter().chain(next).collect(),
        })
    }

    /// The person gives up another `day`, so that a rest rule holds.
    fn by_giving_up(&mut self, person: usize, day: usize, target: DaySlot) -> Option<CoverPlan> {
        let slot = Slot::OFF;
        let step = PersonChange::new(self.state, person, &[target, DaySlot { day, slot }])?;
        let slot = self.state.slot(person, day);
        let next = self.best_off_duty(DaySlot { day, slot })?;
        Some(CoverPlan {
            steps: vec![step, next],
            drops_backup: false,
        })
    }

    fn best_off_duty(&mut self, target: DaySlot) -> Option<PersonChange> {
        let key = (target.day, target.slot);
        if !self.off_duty.contains_key(&key) {
            let state = self.state;
            let is_free = |&person: &usize| {
                let pinned = state.problem.team.members[person].pinned;
                state.slot(person, target.day).is_off() && !pinned.contains(target.day)
            };
            let free = (0..state.problem.people()).filter(is_free);
            let ways = free.filter_map(|person| PersonChange::new(state, person, &[target]));
            let best = ways.map(CoverPlan::by).min_by(CoverPlan::compare);
            self.off_duty
                .insert(key, best.and_then(|mut cover| cover.steps.pop()));
        }
        self.off_duty[&key].clone()
    }
}
