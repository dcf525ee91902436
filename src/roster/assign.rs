//! Which places are open to whom, so that as few names change as can be. Duty is filled first, and
//! then the call lists from whoever is left.

use super::day_set::DaySet;
use super::flow::{Places, fill_places};
use super::rules::presence;
use super::schedule::{Role, Schedule};
use super::team::Team;
use crate::model::Staffing;

/// One schedule for each member, given one of `wanted` for each day. It keeps the `existing` names
/// wherever it can.
pub fn assign(
    team: &Team,
    wanted: &[Staffing],
    existing: &[Schedule],
    frozen: DaySet,
) -> Vec<Schedule> {
    let mut schedules = vec![Schedule::default(); team.members.len()];
    for role in Role::BOTH {
        let mut places = Vec::new();
        for (day, &staffing) in wanted.iter().enumerate() {
            let mut free = FreePeople::default();
            for (person, member) in team.members.iter().enumerate() {
                let allowed = presence::allowed_days(member, existing[person], frozen);
                let is_placed = schedules[person].busy_days().contains(day);
                if allowed.contains(day) && !is_placed {
                    free.add(person, existing[person].role_on(day));
                }
            }
            places.extend(fewest_changes(day, role, staffing, free));
        }
        fill_places(team, role, &places, &mut schedules);
    }
    schedules
}

/// Those who could take a place on one day, by what they had on it before.
#[derive(Default)]
struct FreePeople {
    on_duty: Vec<usize>,
    listed: Vec<usize>,
    off: Vec<usize>,
}

impl FreePeople {
    fn add(&mut self, person: usize, had: Option<Role>) {
        match had {
            Some(Role::Duty) => self.on_duty.push(person),
            Some(Role::Call) => self.listed.push(person),
            None => self.off.push(person),
        }
    }
}

/// Those who hold the role keep it; then come those whose own place has gone, and only then new
/// names.
fn fewest_changes(day: usize, role: Role, staffing: Staffing, free: FreePeople) -> Vec<Places> {
    const NO_LIMIT: usize = usize::MAX;
    let wanted = role.places_in(staffing);
    let mut open = wanted;
    let mut places = Vec::new();
    let mut offer = |candidates: Vec<usize>, most: usize| {
        let count = open.min(most).min(candidates.len());
        open -= count;
        if count > 0 {
            places.push(Places {
                day,
                count,
                candidates,
            });
        }
    };
    match role {
        Role::Duty => {
            // The list gives up those whom it can spare, and more only if nobody else is left.
            let spare = free.listed.len().saturating_sub(staffing.on_call as usize);
            let needed = wanted.saturating_sub(free.on_duty.len() + free.off.len());
            offer(free.on_duty, NO_LIMIT);
            offer(free.listed, spare.max(needed));
        }
        Role::Call => {
            offer(free.listed, NO_LIMIT);
            offer(free.on_duty, NO_LIMIT);
        }
    }
    offer(free.off, NO_LIMIT);
    places
}
