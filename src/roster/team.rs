//! One service's people over one month, with days as bits: bit 0 is the 1st.

use chrono::TimeDelta;

use crate::model::{Crew, Date, Days, Month, Person, PersonId, Records, Rules, ServiceId};

/// The months over which odd days are remembered.
const REMEMBERED_MONTHS: i32 = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Duty,
    Call,
}

impl Role {
    pub const BOTH: [Self; 2] = [Self::Duty, Self::Call];

    pub fn of(self, crew: &Crew) -> &[PersonId] {
        if self == Self::Duty {
            &crew.regular
        } else {
            &crew.on_call
        }
    }
}

/// One person's days, by role.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Shifts(pub [u32; 2]);

impl Shifts {
    pub fn days(self, role: Role) -> u32 {
        self.0[role as usize]
    }

    pub fn any(self) -> u32 {
        self.0[0] | self.0[1]
    }

    pub fn has(self, role: Role, day: usize) -> bool {
        has_day(self.days(role), day)
    }
}

pub fn has_day(mask: u32, day: usize) -> bool {
    mask >> day & 1 == 1
}

pub struct Member {
    pub name: PersonId,
    pub present: u32,
    /// 1000 / weight.
    pub unit_price: i64,
    /// By role, her place in the queue for an odd day: 0 has had the fewest beyond her share in
    /// earlier months.
    pub turn: [usize; 2],
    /// The last seven days of the month before, with bit 6 for its last.
    pub lead_in: Shifts,
}

impl Member {
    /// Sainte-Laguë's price of her nth day, (2n − 1)/weight, whose sum n²/weight is least when days
    /// follow weights.
    pub fn price_of(&self, nth: u32) -> i64 {
        (2 * i64::from(nth) - 1) * self.unit_price
    }

    pub fn is_like(&self, other: &Self) -> bool {
        self.present == other.present && self.unit_price == other.unit_price
    }
}

pub struct Team {
    pub month: Month,
    pub members: Vec<Member>,
    /// Weekends and holidays.
    pub unsocial: u32,
}

impl Team {
    pub fn new(rules: Rules, service: &ServiceId, month: Month) -> Self {
        let records = rules.records;
        let calendar = rules.calendar();
        let staff: Vec<(&PersonId, &Person)> = records
            .staff_of(service)
            .filter(|(_, person)| month.days().any(|date| person.is_employed_on(date)))
            .collect();
        let turns = Role::BOTH.map(|role| turns(records, service, &staff, month, role));
        let member = |(index, (name, person)): (usize, &(&PersonId, &Person))| {
            let last_week = (1..=7).map(|back| month.first() - TimeDelta::days(back));
            let worked = |role: Role| {
                let on = |date| {
                    records
                        .crews
                        .get(service, date)
                        .is_some_and(|crew| role.of(crew).contains(name))
                };
                last_week
                    .clone()
                    .fold(0, |mask, date| mask << 1 | u32::from(on(date)))
            };
            Member {
                name: (*name).clone(),
                present: mask(month, |date| records.is_present(name, date)),
                unit_price: (1000.0 / weight(records, name, person, month).max(1e-3)).round()
                    as i64,
                turn: [turns[0][index], turns[1][index]],
                lead_in: Shifts(Role::BOTH.map(worked)),
            }
        };
        let unsocial = mask(month, |date| calendar.is_weekend_or_holiday(date));
        Self {
            month,
            members: staff.iter().enumerate().map(member).collect(),
            unsocial,
        }
    }

    pub fn mask(&self, included: impl Fn(Date) -> bool) -> u32 {
        mask(self.month, included)
    }

    pub fn shifts_in(&self, crews: &Days<Crew>) -> Vec<Shifts> {
        let days = |name: &PersonId, role: Role| {
            self.mask(|date| {
                crews
                    .get(&date)
                    .is_some_and(|crew| role.of(crew).contains(name))
            })
        };
        self.members
            .iter()
            .map(|member| Shifts(Role::BOTH.map(|role| days(&member.name, role))))
            .collect()
    }
}

fn mask(month: Month, included: impl Fn(Date) -> bool) -> u32 {
    month
        .days()
        .enumerate()
        .map(|(day, date)| u32::from(included(date)) << day)
        .sum()
}

/// Her share of full time, times the share of her working days on which she is present.
fn weight(records: &Records, name: &PersonId, person: &Person, month: Month) -> f64 {
    let working = month.days().filter(|date| person.works_on(*date));
    let present = working
        .clone()
        .filter(|date| person.is_employed_on(*date) && !records.on_leave(name, *date));
    person.fte * present.count() as f64 / working.count().max(1) as f64
}

/// Ranks the staff by days beyond their share in earlier months. Ties rotate, so that no name
/// always comes first.
fn turns(
    records: &Records,
    service: &ServiceId,
    staff: &[(&PersonId, &Person)],
    month: Month,
    role: Role,
) -> Vec<usize> {
    let mut surplus = vec![0.0; staff.len()];
    for earlier in (1..=REMEMBERED_MONTHS).map(|back| month.plus(-back)) {
        let crews = || {
            earlier
                .days()
                .filter_map(|date| records.crews.get(service, date))
        };
        if crews().next().is_none() {
            continue;
        }
        let mut days = vec![0.0; staff.len()];
        for name in crews().flat_map(|crew| role.of(crew)) {
            if let Ok(index) = staff.binary_search_by_key(&name, |(name, _)| name) {
                days[index] += 1.0;
            }
        }
        let weights: Vec<f64> = staff
            .iter()
            .map(|(name, person)| weight(records, name, person, earlier))
            .collect();
        let per_weight = days.iter().sum::<f64>() / weights.iter().sum::<f64>().max(1e-9);
        (0..staff.len())
            .for_each(|index| surplus[index] += days[index] - per_weight * weights[index]);
    }
    let rotation = 5 * month.since(Month::of(Date::MIN)) as usize + role as usize * staff.len() / 2;
    let mut queue: Vec<usize> = (0..staff.len()).collect();
    queue.sort_by_key(|&index| {
        (
            (1000.0 * surplus[index]).round() as i64,
            (index + rotation) % staff.len(),
        )
    });
    let mut turns = vec![0; staff.len()];
    queue
        .into_iter()
        .enumerate()
        .for_each(|(turn, index)| turns[index] = turn);
    turns
}
