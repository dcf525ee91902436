//! Names on the plan: who is on duty, who is on call, and in which order to call them.

mod assign;
mod calling;
mod day_set;
mod flow;
mod gather;
mod report;
mod rules;
mod schedule;
mod team;
mod trade;

use chrono::Datelike;

pub use calling::CallTallies;
pub use report::{PersonMonth, Roster};

use crate::model::{Crew, Date, Days, Month, PersonId, Records, Rules, ServiceId, Staffing};
use day_set::DaySet;
use schedule::{Role, Schedule};
use team::Team;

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
    let wanted_on = |date: Date| {
        let planned = plan.get(&date).copied();
        let as_it_is = existing.get(&date).map(Crew::staffing);
        planned.or(as_it_is).unwrap_or_default()
    };
    let wanted: Vec<Staffing> = month.days().map(wanted_on).collect();
    let frozen = DaySet::from_fn(month, |date| {
        date < rules.today || !plan.contains_key(&date)
    });
    let unnamed = DaySet::from_fn(month, |date| !existing.contains_key(&date));

    let mut schedules = assign::assign(&team, &wanted, &team.schedules_in(existing), frozen);
    trade::trade_days(&team, &mut schedules, unnamed);

    let mut crews = Days::new();
    for &date in plan.keys() {
        let mut crew = crew_on(date, &team, &schedules);
        if let Some(old) = existing.get(&date) {
            carry_over(old, &mut crew);
        }
        crews.insert(date, crew);
    }
    crews
}

fn crew_on(date: Date, team: &Team, schedules: &[Schedule]) -> Crew {
    let mut crew = Crew::default();
    for (member, schedule) in team.members.iter().zip(schedules) {
        match schedule.role_on(date.day0() as usize) {
            Some(Role::Duty) => crew.regular.push(member.name.clone()),
            Some(Role::Call) => crew.on_call.push(member.name.clone()),
            None => {}
        }
    }
    crew
}

/// Those who stay keep their order, and those still on the list their call.
fn carry_over(old: &Crew, crew: &mut Crew) {
    keep_order(&old.regular, &mut crew.regular);
    keep_order(&old.on_call, &mut crew.on_call);
    crew.came = old.came.clone();
    if let Some(came) = &mut crew.came {
        came.retain(|name| crew.on_call.contains(name));
    }
}

/// New names go last.
fn keep_order(old: &[PersonId], names: &mut [PersonId]) {
    names.sort_by_key(|name| {
        let old_place = old.iter().position(|kept| kept == name);
        old_place.unwrap_or(old.len())
    });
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
