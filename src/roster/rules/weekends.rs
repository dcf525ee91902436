//! Weekend days and holidays, on duty or on call, are shared out as the days of a role are.

use super::share::{price_of_days, price_of_nth_day};
use super::{Rule, Step, WEEKENDS_SCALE};
use crate::roster::day_set::DaySet;
use crate::roster::team::{Member, Workload};

pub struct EvenWeekends;

impl Rule for EvenWeekends {
    fn price(&self, load: Workload) -> i64 {
        price_of_days(load.member, weekend_days(load))
    }

    /// All her weekend days, if she has two or more beyond a like colleague.
    fn burdens(&self, giver: Workload, taker: Workload) -> DaySet {
        let own = weekend_days(giver);
        let others = weekend_days(taker);
        if giver.member.is_like(taker.member) && own.count() > others.count() + 1 {
            own
        } else {
            DaySet::EMPTY
        }
    }

    fn flow_price(&self, member: &Member, step: Step) -> i128 {
        match step {
            Step::NthWeekendDay { nth } => {
                WEEKENDS_SCALE * i128::from(price_of_nth_day(member, nth))
            }
            _ => 0,
        }
    }
}

fn weekend_days(load: Workload) -> DaySet {
    load.schedule.busy_days() & load.team.weekend_days
}
