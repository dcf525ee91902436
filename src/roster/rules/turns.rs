//! Where days do not share out evenly, the odd one goes to whoever had fewer before.

use enum_map::Enum;

use super::share::weight;
use super::{Rule, Step, TURNS_SCALE};
use crate::model::{Crew, Date, Month, Person, PersonId, Records, ServiceId};
use crate::roster::schedule::Role;
use crate::roster::team::{Member, Workload};

/// The months over which odd days are remembered.
const REMEMBERED_MONTHS: i32 = 12;
/// Surpluses are compared in thousandths of a day, so that rounding breaks no tie.
const PARTS_OF_A_DAY: f64 = 1000.0;
/// The order among ties moves on by this many people each month.
const MONTHLY_ROTATION: usize = 5;
/// It keeps the days per weight finite for a month in which nobody was present.
const LEAST_TOTAL_WEIGHT: f64 = 1e-9;

pub(super) struct OddDaysInTurn;

impl Rule for OddDaysInTurn {
    /// Each day costs her place in the queue.
    fn price(&self, load: Workload) -> i64 {
        let price_in = |role: Role| {
            let days = load.schedule.days(role).count();
            i64::from(days) * load.member.turn[role] as i64
        };
        price_in(Role::Duty) + price_in(Role::Call)
    }

    fn flow_price(&self, member: &Member, step: Step) -> i128 {
        match step {
            Step::NthDay { role, .. } => TURNS_SCALE * member.turn[role] as i128,
            _ => 0,
        }
    }
}

/// Each person's place in the queue for `role`, by her days beyond her share in earlier months.
/// Ties rotate, so that no name always comes first.
///
/// `staff` is in order of name.
pub fn queue(
    records: &Records,
    service: &ServiceId,
    staff: &[(&PersonId, &Person)],
    month: Month,
    role: Role,
) -> Vec<usize> {
    let surplus = surplus_days(records, service, staff, month, role);
    let month_number = month.since(Month::of(Date::MIN)) as usize;
    // The two roles start half of the staff apart.
    let rotation = MONTHLY_ROTATION * month_number + role.into_usize() * staff.len() / 2;
    let mut queue: Vec<usize> = (0..staff.len()).collect();
    queue.sort_by_key(|&person| {
        let surplus = (PARTS_OF_A_DAY * surplus[person]).round() as i64;
        let among_ties = (person + rotation) % staff.len();
        (surplus, among_ties)
    });
    let mut turns = vec![0; staff.len()];
    for (turn, person) in queue.into_iter().enumerate() {
        turns[person] = turn;
    }
    turns
}

/// For each person, Σ over earlier months of her days − all days·her weight / all weights.
fn surplus_days(
    records: &Records,
    service: &ServiceId,
    staff: &[(&PersonId, &Person)],
    month: Month,
    role: Role,
) -> Vec<f64> {
    let mut surplus = vec![0.0; staff.len()];
    for back in 1..=REMEMBERED_MONTHS {
        let earlier = month.plus(-back);
        let crews: Vec<&Crew> = earlier
            .days()
            .filter_map(|date| records.crews.get(service, date))
            .collect();
        if crews.is_empty() {
            continue;
        }
        let mut days = vec![0.0; staff.len()];
        for name in crews.into_iter().flat_map(|crew| role.names_in(crew)) {
            if let Ok(person) = staff.binary_search_by_key(&name, |(name, _)| name) {
                days[person] += 1.0;
            }
        }
        let weights: Vec<f64> = staff
            .iter()
            .map(|(name, person)| weight(records, name, person, earlier))
            .collect();
        let total_days: f64 = days.iter().sum();
        let total_weight: f64 = weights.iter().sum();
        let days_per_weight = total_days / total_weight.max(LEAST_TOTAL_WEIGHT);
        for person in 0..staff.len() {
            surplus[person] += days[person] - days_per_weight * weights[person];
        }
    }
    surplus
}
