//! Describes what a change would cost, and what blocks it.

use derive_more::Display;
use serde::Serialize;

use super::month_roster::rule_costs;
use super::person_roster::{PersonRoster, Slot};
use super::rules::hard::HardRule;
use super::rules::soft;
use super::solver::{DaySlot, SearchState};
use super::team::{MemberContext, Team};
use crate::model::{Key, PersonId, ServiceId};

/// Why someone cannot have an assignment. It is written `Ann is on leave`.
#[derive(Clone, Debug, PartialEq, Display, Serialize)]
#[display("{name} {why}")]
pub struct Obstacle {
    pub name: PersonId,
    pub why: String,
    /// The rest rule, where it is one. The planner can make an exception to those.
    #[serde(skip)]
    pub rule: Option<Key>,
}

impl Obstacle {
    pub fn of(rule: &dyn HardRule, ctx: MemberContext, roster: &PersonRoster, day: usize) -> Self {
        Self {
            name: ctx.member.name.clone(),
            why: rule.refusal(ctx, roster, day),
            rule: rule.setting(),
        }
    }

    pub fn outside(name: &PersonId, service: &ServiceId) -> Self {
        Self {
            name: name.clone(),
            why: format!("does not work in {service}"),
            rule: None,
        }
    }
}

/// The first hard rule that keeps the person from a slot, or else what they have instead.
pub fn obstacle(state: &SearchState, person: usize, target: DaySlot) -> Obstacle {
    let DaySlot { day, slot } = target;
    let ctx = state.problem.team.context(person);
    let roster = state.rosters()[person].with(day, slot);
    if let Some(&rule) = state.problem.blocking(person, &roster, day).first() {
        return Obstacle::of(rule, ctx, &roster, day);
    }
    let had = describe_slot(ctx, day, state.slot(person, day));
    let why = if ctx.member.pinned.contains(day) {
        format!("is pinned {had} that day, or has been called in")
    } else if state.slot(person, day) == slot {
        format!("is {had} that day already")
    } else {
        format!("is {had} that day, and cannot be spared")
    };
    Obstacle {
        name: ctx.member.name.clone(),
        why,
        rule: None,
    }
}

pub fn blocked_by_rest(state: &SearchState, target: DaySlot) -> Vec<Obstacle> {
    let people = 0..state.problem.people();
    let off = people.filter(|&person| state.slot(person, target.day).is_off());
    let obstacles = off.map(|person| obstacle(state, person, target));
    obstacles
        .filter(|obstacle| obstacle.rule.is_some())
        .collect()
}

pub struct AddedCost {
    /// In money.
    pub cost: f64,
    parts: Vec<(Key, f64)>,
    paid: Vec<(Key, String)>,
}

impl AddedCost {
    pub fn between<'a>(
        months: impl Iterator<Item = (MemberContext<'a>, &'a PersonRoster, &'a PersonRoster)> + Clone,
    ) -> Self {
        let before = rule_costs(months.clone().map(|(ctx, before, _)| (ctx, before)));
        let after = rule_costs(months.map(|(ctx, _, after)| (ctx, after)));
        let mut added = Self {
            cost: 0.0,
            parts: Vec::new(),
            paid: Vec::new(),
        };
        for ((old, new), rule) in before.iter().zip(after).zip(soft::ALL) {
            added.cost += new.cost - old.cost;
            added.parts.push((rule.setting(), new.cost - old.cost));
            if new.cost > old.cost {
                added
                    .paid
                    .push((rule.setting(), rule.describe(new.count - old.count)));
            }
        }
        added
    }

    /// In money.
    pub fn cost_of(&self, price: Key) -> f64 {
        let of_rule = self.parts.iter().filter(|(key, _)| *key == price);
        of_rule.map(|(_, cost)| cost).sum()
    }

    pub fn words(&self) -> Vec<String> {
        self.paid.iter().map(|(_, words)| words.clone()).collect()
    }

    pub fn words_without(&self, left_out: Key) -> Vec<String> {
        let others = self.paid.iter().filter(|(price, _)| *price != left_out);
        others.map(|(_, words)| words.clone()).collect()
    }
}

pub fn added(
    team: &Team,
    people: impl Iterator<Item = usize> + Clone,
    before: &[PersonRoster],
    after: &[PersonRoster],
) -> AddedCost {
    AddedCost::between(people.map(|person| (team.context(person), &before[person], &after[person])))
}

/// `on duty`, `on call in Neuro` or `off`.
pub fn describe_slot(ctx: MemberContext, day: usize, slot: Slot) -> String {
    let home = ctx.member.days[day].home_service;
    let home = home.map(|service| &ctx.team.services[service].id);
    ctx.team.assignment(slot).describe_for(home)
}

pub fn name_and_slot(ctx: MemberContext, day: usize, slot: Slot) -> String {
    format!("{} {}", ctx.member.name, describe_slot(ctx, day, slot))
}
