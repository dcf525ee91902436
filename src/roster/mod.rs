//! Names on the plan: who is on duty, who is on call, and in which order to call them.

mod assign;
mod calling;
mod polish;
mod report;
mod team;

use std::collections::BTreeMap;

pub use calling::CallTallies;
pub use report::{News, PersonMonth, Roster, changed_days};

use crate::model::{Crew, Date, Days, Month, Records, Rules, Staffing};
use team::{Role, Team};

/// Fills one service's month, changing as few as it can of the names in `existing`.
/// Days before `today` stay as they were while their numbers do.
pub fn fill(
    rules: Rules,
    service: &str,
    month: Month,
    plan: &Days<Staffing>,
    existing: &Days<Crew>,
    today: Date,
) -> Days<Crew> {
    let team = Team::new(rules, service, month);
    let wanted: Vec<Staffing> = month
        .days()
        .map(|date| plan.get(&date).copied().unwrap_or_default())
        .collect();
    let is_settled =
        |(date, crew): &(&Date, &Crew)| **date < today && plan.get(date) == Some(&crew.staffing());
    let settled: BTreeMap<&Date, &Crew> = existing.iter().filter(is_settled).collect();
    let frozen = team.mask(|date| settled.contains_key(&date));

    let mut shifts = assign::assign(&team, &wanted, &team.shifts_in(existing), frozen);
    polish::polish(
        &team,
        &mut shifts,
        team.mask(|date| !existing.contains_key(&date)),
    );
    let crew = |day: usize, date: Date| {
        let names = |role: Role| -> Vec<String> {
            let members = team.members.iter().zip(&shifts);
            members
                .filter(|(_, shifts)| shifts.has(role, day))
                .map(|(member, _)| member.name.clone())
                .collect()
        };
        let mut crew = Crew {
            regular: names(Role::Duty),
            on_call: names(Role::Call),
            came: None,
        };
        if let Some(old) = existing.get(&date) {
            crew.regular.sort_by_key(|name| {
                old.regular
                    .iter()
                    .position(|kept| kept == name)
                    .unwrap_or(usize::MAX)
            });
            crew.on_call.sort_by_key(|name| {
                old.on_call
                    .iter()
                    .position(|kept| kept == name)
                    .unwrap_or(usize::MAX)
            });
            crew.came = old.came.clone().map(|came| {
                came.into_iter()
                    .filter(|name| crew.on_call.contains(name))
                    .collect()
            });
        }
        crew
    };
    let days = month.days().enumerate();
    days.map(|(day, date)| {
        (
            date,
            settled
                .get(&date)
                .map_or_else(|| crew(day, date), |&old| old.clone()),
        )
    })
    .collect()
}

/// The stored names of one service's month.
pub fn stored(records: &Records, service: &str, month: Month) -> Days<Crew> {
    month
        .days()
        .filter_map(|date| Some((date, records.crews.get(service, date)?.clone())))
        .collect()
}

#[cfg(test)]
mod tests;
