//! Each role's days are shared out by working time and presence.
//!
//! This is Sainte-Laguë's method: n days cost n²/weight, whose sum is least when days follow
//! weights.

use super::{Rule, SHARE_SCALE, Step};
use crate::model::{Month, Person, PersonId, Records, RosterWarning};
use crate::roster::day_set::DaySet;
use crate::roster::schedule::Role;
use crate::roster::team::{Member, Workload};

/// The unit price at weight 1. Prices are whole numbers, so this sets how finely weights differ.
const FULL_TIME_PRICE: f64 = 1000.0;
/// It keeps the price finite for someone who is away all month.
const LEAST_WEIGHT: f64 = 1e-3;

pub(super) struct FairShare {
    role: Role,
}

pub(super) const OF_DUTY: FairShare = FairShare { role: Role::Duty };
pub(super) const OF_CALLS: FairShare = FairShare { role: Role::Call };

impl Rule for FairShare {
    fn price(&self, load: Workload) -> i64 {
        price_of_days(load.member, load.schedule.days(self.role))
    }

    /// All her days in the role, if she has more than a like colleague. She may have one more
    /// where it is her turn first.
    fn burdens(&self, giver: Workload, taker: Workload) -> DaySet {
        if !giver.member.is_like(taker.member) {
            return DaySet::EMPTY;
        }
        let own = giver.schedule.days(self.role);
        let others = taker.schedule.days(self.role);
        let is_her_turn = giver.member.turn[self.role] < taker.member.turn[self.role];
        let most = others.count() + u32::from(is_her_turn);
        if own.count() > most {
            own
        } else {
            DaySet::EMPTY
        }
    }

    fn flow_price(&self, member: &Member, step: Step) -> i128 {
        match step {
            Step::NthDay { role, nth } if role == self.role => {
                SHARE_SCALE * i128::from(price_of_nth_day(member, nth))
            }
            _ => 0,
        }
    }

    /// Only duty has a set number of days to go over.
    fn warning(&self, load: Workload) -> Option<RosterWarning> {
        if self.role != Role::Duty {
            return None;
        }
        let duty_days = load.schedule.days(Role::Duty).count();
        let share = (load.member.fte * f64::from(load.team.shifts_per_month)).round() as u32;
        (duty_days > share).then(|| RosterWarning::OverShare {
            name: load.member.name.clone(),
            duty_days,
            share,
        })
    }
}

/// Her share of full time, times the share of her working days on which she is present.
pub fn weight(records: &Records, name: &PersonId, person: &Person, month: Month) -> f64 {
    let working = month.days().filter(|date| person.works_on(*date));
    let present = working
        .clone()
        .filter(|date| person.is_employed_on(*date) && !records.on_leave(name, *date));
    person.fte * present.count() as f64 / working.count().max(1) as f64
}

/// 1/weight, scaled to a whole number.
pub fn unit_price(weight: f64) -> i64 {
    (FULL_TIME_PRICE / weight.max(LEAST_WEIGHT)).round() as i64
}

/// n²/weight, for n days.
pub(super) fn price_of_days(member: &Member, days: DaySet) -> i64 {
    i64::from(days.count()).pow(2) * member.unit_price
}

/// (2n − 1)/weight, which is what the nth day adds to [`price_of_days`].
pub(super) fn price_of_nth_day(member: &Member, nth: u32) -> i64 {
    (2 * i64::from(nth) - 1) * member.unit_price
}
