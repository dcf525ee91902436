//! What a change would add, and what stands in its way, as the planner is told.

use derive_more::Display;
use serde::Serialize;

use super::names::rule_costs;
use super::rules::limits::Limit;
use super::rules::prices;
use super::schedule::{Post, Rota};
use super::solver::{Change, Draft};
use super::team::{Team, Who};
use crate::model::{Key, PersonId, ServiceId};

/// Why someone cannot have a place. It is written `Ann is on leave`.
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
    /// `limit` stands in the way of `rota` on `day`.
    pub fn of(limit: &dyn Limit, who: Who, rota: &Rota, day: usize) -> Self {
        Self {
            name: who.member.name.clone(),
            why: limit.would_be(who, rota, day),
            rule: limit.setting(),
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

/// The first limit that keeps her from a place, or else what she has instead.
pub fn obstacle(draft: &Draft, person: usize, place: Change) -> Obstacle {
    let Change { day, post } = place;
    let who = draft.problem.team.who(person);
    let rota = draft.rotas()[person].with(day, post);
    if let Some(&limit) = draft.problem.in_the_way(person, &rota, day).first() {
        return Obstacle::of(limit, who, &rota, day);
    }
    let had = post_in_words(who, day, draft.post(person, day));
    let why = if who.member.pinned.contains(day) {
        format!("is pinned {had} that day, or has been called in")
    } else if draft.post(person, day) == post {
        format!("is {had} that day already")
    } else {
        format!("is {had} that day, and cannot be spared")
    };
    Obstacle {
        name: who.member.name.clone(),
        why,
        rule: None,
    }
}

/// Those who are off that day, and whom only rest rules keep from a place.
pub fn kept_by_rest(draft: &Draft, place: Change) -> Vec<Obstacle> {
    let people = 0..draft.problem.people();
    let off = people.filter(|&person| draft.post(person, place.day).is_off());
    let obstacles = off.map(|person| obstacle(draft, person, place));
    obstacles
        .filter(|obstacle| obstacle.rule.is_some())
        .collect()
}

/// What the rules charge more for some people's months after a change.
pub struct Added {
    /// In money.
    pub cost: f64,
    /// The part of that which each price makes.
    parts: Vec<(Key, f64)>,
    /// Each price that is paid more often, and that in words.
    paid: Vec<(Key, String)>,
}

impl Added {
    /// Of each person's month, before and after.
    pub fn between<'a>(
        months: impl Iterator<Item = (Who<'a>, &'a Rota, &'a Rota)> + Clone,
    ) -> Self {
        let before = rule_costs(months.clone().map(|(who, before, _)| (who, before)));
        let after = rule_costs(months.map(|(who, _, after)| (who, after)));
        let mut added = Self {
            cost: 0.0,
            parts: Vec::new(),
            paid: Vec::new(),
        };
        for ((old, new), price) in before.iter().zip(after).zip(prices::ALL) {
            added.cost += new.cost - old.cost;
            added.parts.push((price.setting(), new.cost - old.cost));
            if new.cost > old.cost {
                added
                    .paid
                    .push((price.setting(), price.words(new.count - old.count)));
            }
        }
        added
    }

    /// In money.
    pub fn cost_of(&self, price: Key) -> f64 {
        let own = self.parts.iter().filter(|(key, _)| *key == price);
        own.map(|(_, cost)| cost).sum()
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
    before: &[Rota],
    after: &[Rota],
) -> Added {
    Added::between(people.map(|person| (team.who(person), &before[person], &after[person])))
}

/// `on duty`, `on call in Neuro` or `off`.
pub fn post_in_words(who: Who, day: usize, post: Post) -> String {
    let own = who.member.days[day].own_service;
    let own = own.map(|service| &who.team.services[service].id);
    who.team.place(post).describe_for(own)
}

pub fn name_and_post(who: Who, day: usize, post: Post) -> String {
    format!("{} {}", who.member.name, post_in_words(who, day, post))
}
