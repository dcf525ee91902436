//! The rules that a change by hand would break, and those that are broken already.

use std::collections::BTreeSet;

use chrono::Datelike;

use super::describe::Obstacle;
use super::gather::{RosterRequest, RosterScope};
use super::rules::hard::{KnownViolations, breaks_rest};
use super::team::{MemberContext, Team};
use crate::model::{Assignment, Date, Month, PersonId, PlanningContext};

#[derive(Clone, Debug)]
pub struct NewAssignment {
    pub name: PersonId,
    pub date: Date,
    pub assignment: Assignment,
}

impl NewAssignment {
    pub fn new(name: &PersonId, date: Date, assignment: Assignment) -> Self {
        let name = name.clone();
        Self {
            name,
            date,
            assignment,
        }
    }
}

/// What `changes` would break that is not broken already, each rule once for each person. In a
/// draft only the pinned days count, since the rest is solved again around them.
pub fn broken_by(ctx: PlanningContext, changes: &[NewAssignment]) -> Vec<Obstacle> {
    let month_of = |change: &NewAssignment| Month::of(change.date);
    let months: BTreeSet<Month> = changes.iter().map(month_of).collect();
    let mut broken: Vec<Obstacle> = Vec::new();
    for month in months {
        let teams = RosterRequest::new(ctx, month, RosterScope::Draft).teams();
        let changes: Vec<&NewAssignment> = changes
            .iter()
            .filter(|change| month_of(change) == month)
            .collect();
        for change in &changes {
            for obstacle in obstacles(&teams, change, &changes) {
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

pub fn rest_violators(ctx: PlanningContext, month: Month) -> Vec<PersonId> {
    let teams = RosterRequest::new(ctx, month, RosterScope::Draft).teams();
    let everyone = teams.iter().flat_map(Team::everyone);
    everyone
        .filter(|&ctx| breaks_rest(ctx, ctx.member.initial.masks()))
        .map(|ctx| ctx.member.name.clone())
        .collect()
}

fn obstacles(teams: &[Team], change: &NewAssignment, all: &[&NewAssignment]) -> Vec<Obstacle> {
    let NewAssignment {
        name,
        date,
        assignment,
    } = change;
    let Some(service) = assignment.service() else {
        return Vec::new();
    };
    let Some(ctx) = find(teams, name).filter(|ctx| ctx.team.slot(assignment).is_some()) else {
        return vec![Obstacle::outside(name, service)];
    };
    let mut roster = ctx.member.initial;
    for change in all.iter().filter(|change| change.name == *name) {
        let slot = ctx.team.slot(&change.assignment).unwrap_or_default();
        roster.set(change.date.day0() as usize, slot);
    }
    let day = date.day0() as usize;
    let limits = KnownViolations::of(ctx)
        .blocking(ctx, &roster, day)
        .into_iter();
    limits
        .map(|rule| Obstacle::of(rule, ctx, &roster, day))
        .collect()
}

fn find<'a>(teams: &'a [Team], name: &PersonId) -> Option<MemberContext<'a>> {
    let in_team = |team: &'a Team| Some(team.context(team.person_named(name)?));
    teams.iter().find_map(in_team)
}
