//! What the months around this one mean for it: rest across its two ends, and who has had more than
//! her share.

use std::collections::HashMap;

use enum_map::EnumMap;

use super::Brief;
use crate::model::{ByServiceDay, Crew, Person, PersonId, Role};
use crate::roster::burden::{Burden, SpecialDays};
use crate::roster::owed;
use crate::roster::schedule::schedules_in;
use crate::roster::team::{Edge, Team};

/// The months over which shares are remembered.
const REMEMBERED_MONTHS: i32 = 12;

pub fn add(brief: Brief, team: &mut Team, entries: &HashMap<&PersonId, &Person>) {
    let stored = &brief.rules.records.crews;
    let before = edges(brief, team, brief.draft_before.unwrap_or(stored), -1);
    let after = edges(brief, team, stored, 1);
    let surplus = surplus(brief, team, entries);
    for (person, member) in team.members.iter_mut().enumerate() {
        member.before = before[person];
        member.after = after[person];
        member.surplus = surplus[person];
    }
}

/// Towards the month that is one `step` away. What is pinned there counts as given.
fn edges(brief: Brief, team: &Team, crews: &ByServiceDay<Crew>, step: i32) -> Vec<Edge> {
    let records = brief.rules.records;
    let month = team.month.plus(step);
    let mut outwards: Vec<_> = month.days().enumerate().collect();
    if step < 0 {
        outwards.reverse();
    }
    let schedules = schedules_in(crews, month);
    let edge = |name: &PersonId| {
        let schedule = schedules.get(name).copied().unwrap_or_default();
        let roles = outwards.iter().map(|&(day, date)| {
            let pin = records.active_pin(name, date);
            let called_in = || records.came_from_outside(name, date).and(Some(Role::Duty));
            schedule
                .role_on(day)
                .or_else(|| pin?.role())
                .or_else(called_in)
        });
        let is_listed = |role| role == Some(Role::Backup);
        Edge {
            is_known: crews.has_date(outwards[0].1),
            run: roles.clone().take_while(Option::is_some).count() as u32,
            until_listed: roles.clone().position(is_listed).map(|days| days as u32),
        }
    };
    team.members
        .iter()
        .map(|member| edge(&member.name))
        .collect()
}

/// For each member, Σ over earlier months of her days − her service's days·her time / its time.
fn surplus(
    brief: Brief,
    team: &Team,
    entries: &HashMap<&PersonId, &Person>,
) -> Vec<EnumMap<Burden, f64>> {
    let rules = brief.rules;
    let mut surplus = vec![EnumMap::default(); team.members.len()];
    for month in (1..=REMEMBERED_MONTHS).map(|back| team.month.plus(-back)) {
        let schedules = schedules_in(&rules.records.crews, month);
        if schedules.is_empty() {
            continue;
        }
        let special_days = SpecialDays::of(rules, month);
        let count = |schedule| {
            EnumMap::from_fn(|burden: Burden| burden.count(schedule, special_days).into())
        };
        let mut first = 0;
        for service in team.members.chunk_by(|one, next| one.home == next.home) {
            let mut times = Vec::new();
            let mut counts = Vec::new();
            for name in service.iter().map(|member| &member.name) {
                let time = |person: &&Person| owed::working_time(rules, name, person, month);
                times.push(entries.get(name).map_or(0.0, time));
                counts.push(count(schedules.get(name).copied().unwrap_or_default()));
            }
            add_surplus(&mut surplus[first..], &times, &counts);
            first += service.len();
        }
    }
    surplus
}

fn add_surplus(
    surplus: &mut [EnumMap<Burden, f64>],
    times: &[f64],
    counts: &[EnumMap<Burden, f64>],
) {
    let all_time: f64 = times.iter().sum();
    if all_time == 0.0 {
        return;
    }
    for burden in Burden::ALL {
        let all_days: f64 = counts.iter().map(|count| count[burden]).sum();
        for (person, (time, count)) in times.iter().zip(counts).enumerate() {
            surplus[person][burden] += count[burden] - all_days * time / all_time;
        }
    }
}
