//! Who is off on a day, and could come in from outside a list.

use chrono::Datelike;
use serde::Serialize;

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
}

impl Names {
    /// The best first: those against whom nothing speaks, of the service itself, who have come in
    /// this way least, and who have the fewest days that month beyond what they owe.
    pub fn stand_ins(&self, records: &Records, service: &ServiceId, date: Date) -> Vec<StandIn> {
        let day = date.day0() as usize;
        let crews = records.crews.days(service);
        let earlier = Vec::from_iter(crews.flat_map(|(_, crew)| &crew.from_outside));
        let mut ranked = Vec::new();
        for lineup in &self.lineups {
            let Some(index) = lineup.team.service_named(service) else {
                continue;
            };
            for (who, rota) in lineup.team.everyone().zip(&lineup.rotas) {
                let member = who.member;
                let hers = &member.days[day];
                let is_free = rota.on(day).is_off()
                    && matches!(hers.absence, None | Some(Absence::NotHerDay));
                if !is_free || !hers.services.contains(&index) || member.name.is_unnamed() {
                    continue;
                }
                let objection = objection(who, rota, day, index);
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
                ranked.push((rank, StandIn { name, objection }));
            }
        }
        ranked.sort_by_key(|(rank, _)| *rank);
        ranked.into_iter().map(|(_, stand_in)| stand_in).collect()
    }
}

/// She is held to the same rules as if she had been listed.
fn objection(who: Who, rota: &Rota, day: usize, service: usize) -> Option<String> {
    let listed = rota.with(day, Post::new(service, Role::Call));
    let in_the_way = Tolerance::of(who).in_the_way(who, &listed, day);
    match in_the_way.first() {
        Some(&limit) => Some(Obstacle::of(limit, who, &listed, day).why),
        None if who.member.days[day].wish == Some(Wish::Off) => Some("wished to be off".to_owned()),
        None if who.member.pinned.contains(day) => Some("is pinned off".to_owned()),
        None => None,
    }
}
