//! What the months around this one mean for it: rest across its two ends, and who has had more than
//! a fair share.

use std::collections::HashMap;

use enum_map::EnumMap;

use super::RosterRequest;
use crate::model::{ByServiceDay, Crew, Person, PersonId, Role};
use crate::roster::contracted;
use crate::roster::person_roster::masks_in;
use crate::roster::team::{MonthEdge, Team};
use crate::roster::workload::{SpecialDays, Workload};

const REMEMBERED_MONTHS: i32 = 12;

pub fn add(request: RosterRequest, team: &mut Team, entries: &HashMap<&PersonId, &Person>) {
    let stored = &request.ctx.records.crews;
    let before = edges(request, team, request.draft_before.unwrap_or(stored), -1);
    let after = edges(request, team, stored, 1);
    let surplus = surplus(request, team, entries);
    for (person, member) in team.members.iter_mut().enumerate() {
        member.before = before[person];
        member.after = after[person];
        member.surplus = surplus[person];
    }
}

/// Each member's edge with the month that is one `step` away. Pins there count as assignments.
fn edges(
    request: RosterRequest,
    team: &Team,
    crews: &ByServiceDay<Crew>,
    step: i32,
) -> Vec<MonthEdge> {
    let records = request.ctx.records;
    let month = team.month.plus(step);
    let mut outwards: Vec<_> = month.days().enumerate().collect();
    if step < 0 {
        outwards.reverse();
    }
    let by_person = masks_in(crews, month);
    let edge = |name: &PersonId| {
        let masks = by_person.get(name).copied().unwrap_or_default();
        let roles = outwards.iter().map(|&(day, date)| {
            let pin = records.active_pin(name, date);
            let called_in = || records.came_from_outside(name, date).and(Some(Role::Duty));
            masks
                .role_on(day)
                .or_else(|| pin?.role())
                .or_else(called_in)
        });
        let is_backup = |role| role == Some(Role::Backup);
        MonthEdge {
            is_known: crews.has_date(outwards[0].1),
            run: roles.clone().take_while(Option::is_some).count() as u32,
            until_backup: roles.clone().position(is_backup).map(|days| days as u32),
        }
    };
    team.members
        .iter()
        .map(|member| edge(&member.name))
        .collect()
}

/// For each member, Σ over earlier months of their days − their service's days·their time / its
/// time.
fn surplus(
    request: RosterRequest,
    team: &Team,
    entries: &HashMap<&PersonId, &Person>,
) -> Vec<EnumMap<Workload, f64>> {
    let ctx = request.ctx;
    let mut surplus = vec![EnumMap::default(); team.members.len()];
    for month in (1..=REMEMBERED_MONTHS).map(|back| team.month.plus(-back)) {
        let by_person = masks_in(&ctx.records.crews, month);
        if by_person.is_empty() {
            continue;
        }
        let special_days = SpecialDays::of(ctx, month);
        let count =
            |masks| EnumMap::from_fn(|kind: Workload| kind.count(masks, special_days).into());
        let mut first = 0;
        for service in team.members.chunk_by(|one, next| one.home == next.home) {
            let mut times = Vec::new();
            let mut counts = Vec::new();
            for name in service.iter().map(|member| &member.name) {
                let time = |person: &&Person| contracted::working_time(ctx, name, person, month);
                times.push(entries.get(name).map_or(0.0, time));
                counts.push(count(by_person.get(name).copied().unwrap_or_default()));
            }
            add_surplus(&mut surplus[first..], &times, &counts);
            first += service.len();
        }
    }
    surplus
}

fn add_surplus(
    surplus: &mut [EnumMap<Workload, f64>],
    times: &[f64],
    counts: &[EnumMap<Workload, f64>],
) {
    let all_time: f64 = times.iter().sum();
    if all_time == 0.0 {
        return;
    }
    for kind in Workload::ALL {
        let all_days: f64 = counts.iter().map(|count| count[kind]).sum();
        for (person, (time, count)) in times.iter().zip(counts).enumerate() {
            surplus[person][kind] += count[kind] - all_days * time / all_time;
        }
    }
}
