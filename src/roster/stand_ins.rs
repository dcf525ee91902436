//! Who is off on a day, and could come in from outside a list.

use chrono::Datelike;
use serde::Serialize;

use super::lineup::Lineup;
use super::names::Names;
use super::rules::limits::Tolerance;
use super::schedule::{Post, Rota};
use super::team::{Absence, Who};
use super::words::Obstacle;
use crate::model::{Date, PersonId, Records, Role, ServiceId, Wish};

#[derive(Clone, Debug, Serialize)]
pub struct StandIn {
    pub name: PersonId,
    /// Why she should not be asked, to follow her name.
    pub objection: Option<String>,
    /// Whether that is a rest rule, and more than a wish.
    #[serde(skip)]
    pub breaks_a_rule: bool,
}

impl Names {
    /// See [`Lineup::stand_ins`].
    pub fn stand_ins(
        &self,
        records: &Records,
        service: &ServiceId,
        date: Date,
        role: Role,
    ) -> Vec<StandIn> {
        let of_team = |lineup: &Lineup| lineup.stand_ins(records, service, date, role);
        self.lineups.iter().flat_map(of_team).collect()
    }
}

impl Lineup {
    /// Each is held to the rules of a place in that `role`. The best first: those against whom
    /// nothing speaks, of the service itself, who have come in this way least, and who have the
    /// fewest days that month beyond what they owe.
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
        for (who, rota) in self.team.everyone().zip(&self.rotas) {
            let member = who.member;
            let hers = &member.days[day];
            let is_free =
                rota.on(day).is_off() && matches!(hers.absence, None | Some(Absence::NotHerDay));
            if !is_free || !hers.services.contains(&index) || member.name.is_unnamed() {
                continue;
            }
            let broken = broken_rule(who, &rota.with(day, Post::new(index, role)), day);
            let breaks_a_rule = broken.is_some();
            let objection = broken.or_else(|| preference(who, day));
            let times = earlier.iter().filter(|&&name| *name == member.name).count();
            let busy = member.unrested_days(rota.schedule()).count();
            let load = i64::from(busy) - i64::from(member.owed);
            let rank = (
                objection.is_some(),
                hers.own_service != Some(index),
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

fn broken_rule(who: Who, rota: &Rota, day: usize) -> Option<String> {
    let limit = *Tolerance::of(who).in_the_way(who, rota, day).first()?;
    Some(Obstacle::of(limit, who, rota, day).why)
}

fn preference(who: Who, day: usize) -> Option<String> {
    if who.member.days[day].wish == Some(Wish::Off) {
        return Some("wished to be off".to_owned());
    }
    who.member
        .pinned
        .contains(day)
        .then(|| "is pinned off".to_owned())
}
