//! Places to people by min-cost flow: duty first, and then the call lists from whoever is left.

use ac_library::MinCostFlowGraph;

use super::team::{Role, Shifts, Team, has_day};
use crate::model::Staffing;

/// Each aim is priced so far above the next that no gain in a lesser one can outweigh it.
const SHARE: i128 = 1 << 64;
const WEEKENDS: i128 = 1 << 28;
const TURN: i128 = 1 << 12;

/// Some of a day's places, and the people from whom they are to be filled.
struct Places {
    day: usize,
    count: usize,
    candidates: Vec<usize>,
}

/// Keeps `existing` names wherever it can, and on `frozen` days even if they have since taken
/// leave.
pub fn assign(team: &Team, wanted: &[Staffing], existing: &[Shifts], frozen: u32) -> Vec<Shifts> {
    let mut shifts = vec![Shifts::default(); team.members.len()];
    for role in Role::BOTH {
        let mut places = Vec::new();
        for (day, staffing) in wanted.iter().enumerate() {
            let having = |held: Option<Role>| -> Vec<usize> {
                let free = |&person: &usize| {
                    let present = has_day(
                        team.members[person].present | frozen & existing[person].any(),
                        day,
                    );
                    let holds = Role::BOTH
                        .into_iter()
                        .find(|&role| existing[person].has(role, day));
                    present && holds == held && !has_day(shifts[person].any(), day)
                };
                (0..shifts.len()).filter(free).collect()
            };
            let on_duty = having(Some(Role::Duty));
            let listed = having(Some(Role::Call));
            let off = having(None);
            places.extend(fewest_changes(day, role, *staffing, [on_duty, listed, off]));
        }
        flow(team, role, &places, &mut shifts);
    }
    shifts
}

/// Those who hold the role keep it; then come those whose own place has gone, and only then new
/// names.
fn fewest_changes(
    day: usize,
    role: Role,
    staffing: Staffing,
    [on_duty, listed, off]: [Vec<usize>; 3],
) -> Vec<Places> {
    let mut open = if role == Role::Duty {
        staffing.regular
    } else {
        staffing.on_call
    } as usize;
    let groups = if role == Role::Duty {
        let spare = listed.len().saturating_sub(staffing.on_call as usize);
        let needed = open.saturating_sub(on_duty.len() + off.len());
        [
            (on_duty, usize::MAX),
            (listed, spare.max(needed)),
            (off, usize::MAX),
        ]
    } else {
        [
            (listed, usize::MAX),
            (on_duty, usize::MAX),
            (off, usize::MAX),
        ]
    };
    let places = groups.map(|(candidates, most)| {
        let count = open.min(most).min(candidates.len());
        open -= count;
        Places {
            day,
            count,
            candidates,
        }
    });
    places
        .into_iter()
        .filter(|places| places.count > 0)
        .collect()
}

/// Source → person (→ her weekends) → places → sink. Rising prices on parallel arcs share the days
/// out evenly.
fn flow(team: &Team, role: Role, places: &[Places], shifts: &mut [Shifts]) {
    let people = team.members.len();
    let weekends = people;
    let first_places = 2 * people;
    let source = first_places + places.len();
    let sink = first_places + places.len() + 1;
    let mut graph = MinCostFlowGraph::<i128>::new(sink + 1);
    let mut arcs = Vec::new();
    let mut possible = vec![0_u32; people];
    for (
        node,
        Places {
            day,
            count,
            candidates,
        },
    ) in (first_places..).zip(places)
    {
        graph.add_edge(node, sink, *count as i128, 0);
        for &person in candidates {
            let from = if has_day(team.unsocial, *day) {
                weekends + person
            } else {
                person
            };
            // Each person has her own least liked day of the week, which tends to break up long
            // runs.
            let dislike = (day + 3 * person + role as usize) % 7;
            arcs.push((
                graph.add_edge(from, node, 1, (dislike * dislike) as i128),
                person,
                *day,
            ));
            possible[person] |= 1 << day;
        }
    }
    for (person, member) in team.members.iter().enumerate() {
        for nth in 1..=possible[person].count_ones() {
            let price = SHARE * i128::from(member.price_of(nth))
                + TURN * member.turn[role as usize] as i128;
            graph.add_edge(source, person, 1, price);
        }
        let worked = (shifts[person].any() & team.unsocial).count_ones();
        for nth in 1..=(possible[person] & team.unsocial).count_ones() {
            graph.add_edge(
                person,
                weekends + person,
                1,
                WEEKENDS * i128::from(member.price_of(worked + nth)),
            );
        }
    }
    graph.flow(
        source,
        sink,
        places.iter().map(|places| places.count as i128).sum(),
    );
    for (_, person, day) in arcs
        .into_iter()
        .filter(|(arc, ..)| graph.get_edge(*arc).flow > 0)
    {
        shifts[person].0[role as usize] |= 1 << day;
    }
}
