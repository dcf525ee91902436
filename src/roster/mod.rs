//! Names on the plan: who is on duty, who is on call, and in which order to call them.

mod assign;
mod calling;
mod polish;
mod report;
mod team;

use chrono::Datelike;

pub use calling::CallTallies;
pub use report::{PersonMonth, Roster};

use crate::model::{Crew, Date, Days, Month, PersonId, Records, Rules, ServiceId, Staffing};
use team::{Role, Team};

/// Fills the days of `plan`, changing as few as it can of the names in `existing`. Its other days
/// stay as they are, and count towards each person's load.
pub fn fill(
    rules: Rules,
    service: &ServiceId,
    month: Month,
    plan: &Days<Staffing>,
    existing: &Days<Crew>,
) -> Days<Crew> {
    let team = Team::new(rules, service, month);
    let wanted = |date| {
        plan.get(&date)
            .copied()
            .or(existing.get(&date).map(Crew::staffing))
    };
    let wanted: Vec<Staffing> = month
        .days()
        .map(|date| wanted(date).unwrap_or_default())
        .collect();
    let frozen = team.mask(|date| date < rules.today || !plan.contains_key(&date));

    let mut shifts = assign::assign(&team, &wanted, &team.shifts_in(existing), frozen);
    polish::polish(
        &team,
        &mut shifts,
        team.mask(|date| !existing.contains_key(&date)),
    );
    let crew = |date: Date| {
        let names = |role: Role| -> Vec<PersonId> {
            let members = team.members.iter().zip(&shifts);
            let placed = members.filter(|(_, shifts)| shifts.has(role, date.day0() as usize));
            placed.map(|(member, _)| member.name.clone()).collect()
        };
        let crew = Crew {
            regular: names(Role::Duty),
            on_call: names(Role::Call),
            came: None,
        };
        match existing.get(&date) {
            Some(old) => succeeding(old, crew),
            None => crew,
        }
    };
    plan.keys().map(|&date| (date, crew(date))).collect()
}

/// Those who stay keep their order, and those still on the list their call.
fn succeeding(old: &Crew, mut crew: Crew) -> Crew {
    let place_in = |names: &[PersonId], name: &PersonId| {
        names
            .iter()
            .position(|kept| kept == name)
            .unwrap_or(usize::MAX)
    };
    crew.regular
        .sort_by_key(|name| place_in(&old.regular, name));
    crew.on_call
        .sort_by_key(|name| place_in(&old.on_call, name));
    crew.came = old.came.clone();
    if let Some(came) = &mut crew.came {
        came.retain(|name| crew.on_call.contains(name));
    }
    crew
}

/// The stored names of one service's month.
pub fn stored(records: &Records, service: &ServiceId, month: Month) -> Days<Crew> {
    month
        .days()
        .filter_map(|date| Some((date, records.crews.get(service, date)?.clone())))
        .collect()
}

#[cfg(test)]
mod tests;
