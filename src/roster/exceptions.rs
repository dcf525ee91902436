//! The rules that a change by hand would break, and those that are broken already.

use std::collections::BTreeSet;

use chrono::Datelike;

use super::gather::{Brief, Scope};
use super::rules::limits::{Tolerance, is_unrested};
use super::team::{Team, Who};
use super::words::Obstacle;
use crate::model::{Assignment, Date, Month, PersonId, PlanningContext};

/// One person's new place on one date.
#[derive(Clone, Debug)]
pub struct Posting {
    pub name: PersonId,
    pub date: Date,
    pub place: Assignment,
}

impl Posting {
    pub fn new(name: &PersonId, date: Date, place: Assignment) -> Self {
        let name = name.clone();
        Self { name, date, place }
    }
}

/// What `postings` would break that is not broken already, each rule once for each person. Of a
/// draft only the pinned days count, since the rest is solved again around them.
pub fn broken_by(rules: PlanningContext, postings: &[Posting]) -> Vec<Obstacle> {
    let month_of = |posting: &Posting| Month::of(posting.date);
    let months: BTreeSet<Month> = postings.iter().map(month_of).collect();
    let mut broken: Vec<Obstacle> = Vec::new();
    for month in months {
        let teams = Brief::new(rules, month, Scope::Draft).teams();
        let postings: Vec<&Posting> = postings
            .iter()
            .filter(|own| month_of(own) == month)
            .collect();
        for posting in &postings {
            for obstacle in obstacles(&teams, posting, &postings) {
                let is_told =
                    |told: &Obstacle| told.name == obstacle.name && told.rule == obstacle.rule;
                if !broken.iter().any(is_told) {
                    broken.push(obstacle);
                }
            }
        }
    }
    broken
}

/// Those whose stored and pinned days of the month break a rest rule.
pub fn unrested(rules: PlanningContext, month: Month) -> Vec<PersonId> {
    let teams = Brief::new(rules, month, Scope::Draft).teams();
    let everyone = teams.iter().flat_map(Team::everyone);
    everyone
        .filter(|&who| is_unrested(who, who.member.given.schedule()))
        .map(|who| who.member.name.clone())
        .collect()
}

/// To one `posting`, once `all` of the month's are made.
fn obstacles(teams: &[Team], posting: &Posting, all: &[&Posting]) -> Vec<Obstacle> {
    let Posting { name, date, place } = posting;
    let Some(service) = place.service() else {
        return Vec::new();
    };
    let Some(who) = find(teams, name).filter(|who| who.team.post(place).is_some()) else {
        return vec![Obstacle::outside(name, service)];
    };
    let mut rota = who.member.given;
    for own in all.iter().filter(|own| own.name == *name) {
        let post = who.team.post(&own.place).unwrap_or_default();
        rota.set(own.date.day0() as usize, post);
    }
    let day = date.day0() as usize;
    let limits = Tolerance::of(who).in_the_way(who, &rota, day).into_iter();
    limits
        .map(|limit| Obstacle::of(limit, who, &rota, day))
        .collect()
}

fn find<'a>(teams: &'a [Team], name: &PersonId) -> Option<Who<'a>> {
    let in_team = |team: &'a Team| Some(team.who(team.person_named(name)?));
    teams.iter().find_map(in_team)
}
