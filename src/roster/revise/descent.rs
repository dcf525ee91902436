//! The move that saves most, again and again, until none saves anything.
//!
//! A day's cost, with the price of its changes, is discretely convex in the duty places and in all
//! places. So single people, joining, leaving or changing role, reach its best numbers wherever
//! there are people to spare. The two other kinds of move are for where there are not.

use std::collections::BTreeMap;

use chrono::Datelike;

use crate::model::ServiceDay;
use crate::roster::day_set::DaySet;
use crate::roster::repair::cover::{CENT, Search};
use crate::roster::schedule::{Post, Seat};
use crate::roster::solver::{Change, Draft};

/// One person's changes, to different days.
#[derive(Clone)]
struct Part {
    person: usize,
    changes: Vec<Change>,
}

struct Move {
    parts: Vec<Part>,
    /// In money; negative where it saves.
    cost: f64,
}

/// One person's change to one day.
#[derive(Clone, Copy)]
struct Single {
    person: usize,
    change: Change,
    /// In money. The first is infinite where it is not lawful.
    own_cost: f64,
    cost_to_services: f64,
}

/// Only the numbers of the `revised` days may move.
pub fn descend(draft: &mut Draft, revised: &[ServiceDay]) {
    let team = draft.problem.team;
    let in_month = revised.iter().filter(|day| team.month.contains(day.date));
    let own = in_month.filter(|day| team.service_named(&day.service).is_some());
    let days: DaySet = own.map(|day| day.date.day0() as usize).collect();
    loop {
        let singles = singles(draft, days);
        let mut moves = Vec::from_iter(singles.iter().map(Single::alone));
        moves.extend(shifted_days(draft, days, &singles));
        let Some(best) = best(draft, moves).or_else(|| best(draft, chains(draft, days))) else {
            return;
        };
        for part in &best.parts {
            draft.apply(part.person, &part.changes);
        }
    }
}

/// All that would make their day cheaper, whatever they cost her.
fn singles(draft: &Draft, days: DaySet) -> Vec<Single> {
    let mut singles = Vec::new();
    for person in 0..draft.problem.people() {
        for day in (days & draft.problem.movable_days(person)).iter() {
            for post in draft.problem.choices(person, day) {
                let change = Change { day, post };
                let cost_to_services = draft.cost_to_services(person, change);
                if cost_to_services < -CENT {
                    singles.push(Single {
                        person,
                        change,
                        own_cost: draft.own_cost_of(person, &[change]),
                        cost_to_services,
                    });
                }
            }
        }
    }
    singles
}

/// Someone gives up a place on one day to take one on another, where that is cheaper than anyone's
/// simply taking it: she needs no extra shift, and keeps her rest.
fn shifted_days(draft: &Draft, days: DaySet, singles: &[Single]) -> Vec<Move> {
    let mut cheapest: BTreeMap<(usize, Post), f64> = BTreeMap::new();
    for single in singles {
        let place = (single.change.day, single.change.post);
        let least = cheapest.entry(place).or_insert(f64::INFINITY);
        *least = least.min(single.own_cost);
    }
    let plain_change = draft.problem.team.settings.change;
    let mut moves = Vec::new();
    for &Single { person, change, .. } in singles {
        let otherwise = cheapest[&(change.day, change.post)];
        if change.post.is_off() || otherwise < plain_change + CENT {
            continue;
        }
        let busy = days & draft.problem.movable_days(person) & draft.schedule(person).busy();
        for day in busy.iter().filter(|&day| day != change.day) {
            let post = Post::OFF;
            let both = [Change { day, post }, change];
            let of_taking =
                draft.own_cost_of(person, &both) - draft.own_cost_of(person, &both[..1]);
            if of_taking < otherwise - CENT {
                moves.push(Move::by(person, &both, draft.cost_of(person, &both)));
            }
        }
    }
    moves
}

/// For each place that is worth having, the way that would cover it if someone had fallen sick.
fn chains(draft: &Draft, days: DaySet) -> Vec<Move> {
    let mut search = Search::new(draft);
    let mut moves = Vec::new();
    for day in days.iter() {
        let is_wanted = |Seat { service, role }| {
            let cell = &draft.problem.cells[service][day];
            let gain = -cell.cost_of_one_more(draft.staffing(service, day), role);
            gain > 2.0 * draft.problem.team.settings.change + CENT
        };
        let posts = draft.problem.team.posts();
        for post in posts.filter(|post| post.seat().is_some_and(is_wanted)) {
            let steps = search.all(Change { day, post }).into_iter();
            let chains = steps.filter(|cover| cover.steps.len() > 1);
            moves.extend(chains.map(|cover| {
                let parts = cover.steps.into_iter().map(|step| Part {
                    person: step.person,
                    changes: step.changes,
                });
                Move::in_turn(draft, parts.collect())
            }));
        }
    }
    moves
}

/// Of those that save most, the fairest.
fn best(draft: &Draft, mut moves: Vec<Move>) -> Option<Move> {
    let least = moves
        .iter()
        .map(|one| one.cost)
        .fold(f64::INFINITY, f64::min);
    moves.retain(|one| one.cost < -CENT && one.cost < least + CENT);
    let judged = moves.into_iter().map(|one| (one.unfairness(draft), one));
    let fairest = judged.min_by(|(one, _), (other, _)| one.total_cmp(other));
    fairest.map(|(_, fairest)| fairest)
}

impl Single {
    fn alone(&self) -> Move {
        Move::by(
            self.person,
            &[self.change],
            self.own_cost + self.cost_to_services,
        )
    }
}

impl Move {
    fn by(person: usize, changes: &[Change], cost: f64) -> Self {
        let changes = changes.to_vec();
        let parts = vec![Part { person, changes }];
        Self { parts, cost }
    }

    fn in_turn(draft: &Draft, parts: Vec<Part>) -> Self {
        let mut after = draft.clone();
        let mut cost = 0.0;
        for Part { person, changes } in &parts {
            cost += after.cost_of(*person, changes);
            if cost.is_finite() {
                after.apply(*person, changes);
            }
        }
        Self { parts, cost }
    }

    fn unfairness(&self, draft: &Draft) -> f64 {
        let of_part = |part: &Part| draft.unfairness_of(part.person, &part.changes);
        self.parts.iter().map(of_part).sum()
    }
}
