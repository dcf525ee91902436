//! Who is off on a day, and could come in though not a backup.

use chrono::Datelike;
use serde::Serialize;

use super::describe::Obstacle;
use super::month_roster::MonthRoster;
use super::person_roster::{PersonRoster, Slot};
use super::rules::hard::KnownViolations;
use super::team::{Absence, MemberContext};
use super::team_solution::TeamSolution;
use crate::model::{Date, PersonId, Records, Role, ServiceId, Wish};

#[derive(Clone, Debug, Serialize)]
pub struct StandIn {
    pub name: PersonId,
    /// Why they should not be asked, in words that follow a name.
    pub objection: Option<String>,
    /// Whether that is a rest rule, and more than a wish.
    #[serde(skip)]
    pub breaks_a_rule: bool,
}

impl MonthRoster {
    pub fn stand_ins(
        &self,
        records: &Records,
        service: &ServiceId,
        date: Date,
        role: Role,
    ) -> Vec<StandIn> {
        let of_team = |solution: &TeamSolution| solution.stand_ins(records, service, date, role);
        self.solutions.iter().flat_map(of_team).collect()
    }
}

impl TeamSolution {
    /// Each is checked against the rules of that `role`. They are ranked by: no objection, same
    /// service, fewest earlier calls on a day off, and fewest days beyond contract.
    pub fn stand_ins(
        &self,
        records: &Records,
        service: &ServiceId,
        date: Date,
        role: Role,
    ) -> Vec<StandIn> {
        let Some(index) = self.team.service_named(service) else {
            return Vec::new();
        };
        let day = date.day0() as usize;
        let earlier = Vec::from_iter(records.crews.days(service).flat_map(|(_, crew)| {
            let covering = crew.short_notice_covers().filter(|cover| !cover.was_backup);
            crew.from_outside
                .iter()
                .chain(covering.map(|cover| &cover.name))
        }));
        let mut ranked = Vec::new();
        for (ctx, roster) in self.team.everyone().zip(&self.rosters) {
            let member = ctx.member;
            let that_day = &member.days[day];
            let is_free = roster.on(day).is_off()
                && matches!(that_day.absence, None | Some(Absence::NonWorkingDay));
            if !is_free || !that_day.services.contains(&index) || member.name.is_unnamed() {
                continue;
            }
            let broken = broken_rule(ctx, &roster.with(day, Slot::new(index, role)), day);
            let breaks_a_rule = broken.is_some();
            let objection = broken.or_else(|| preference(ctx, day));
            let times = earlier.iter().filter(|&&name| *name == member.name).count();
            let busy = member.working_days(roster.masks()).count();
            let load = i64::from(busy) - i64::from(member.contracted);
            let rank = (
                objection.is_some(),
                that_day.home_service != Some(index),
                times,
                load,
            );
            let name = member.name.clone();
            ranked.push((
                rank,
                StandIn {
                    name,
                    objection,
                    breaks_a_rule,
                },
            ));
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, stand_in)| stand_in).collect()
    }
}

fn broken_rule(ctx: MemberContext, roster: &PersonRoster, day: usize) -> Option<String> {
    let rule = *KnownViolations::of(ctx)
        .blocking(ctx, roster, day)
        .first()?;
    Some(Obstacle::of(rule, ctx, roster, day).why)
}

fn preference(ctx: MemberContext, day: usize) -> Option<String> {
    if ctx.member.days[day].wish == Some(Wish::Off) {
        return Some("wished to be off".to_owned());
    }
    ctx.member
        .pinned
        .contains(day)
        .then(|| "is pinned off".to_owned())
}
