//! Nobody is on duty for more than six days running.

use enum_map::Enum;

use super::{Rule, Step};
use crate::model::RosterWarning;
use crate::roster::day_set::DaySet;
use crate::roster::schedule::Role;
use crate::roster::team::{Member, Workload};

/// The most days running that anyone should work.
const LONGEST_RUN: u32 = 6;
const DAYS_IN_A_WEEK: usize = 7;
/// The days from one person's least liked day of the week to the next person's.
const STAGGER: usize = 3;

pub struct NoLongRuns;

impl Rule for NoLongRuns {
    fn price(&self, load: Workload) -> i64 {
        overlong_days(load).count().into()
    }

    /// The last day of each run that is too long, and its middle.
    fn burdens(&self, giver: Workload, _taker: Workload) -> DaySet {
        let overlong = overlong_days(giver);
        overlong | overlong.earlier_by(LONGEST_RUN / 2)
    }

    /// The flow cannot see a run. But each person has her own least liked day of the week, which
    /// tends to break runs up.
    fn flow_price(&self, _member: &Member, step: Step) -> i128 {
        let Step::Place { person, day, role } = step else {
            return 0;
        };
        let dislike = (day + STAGGER * person + role.into_usize()) % DAYS_IN_A_WEEK;
        dislike.pow(2) as i128
    }

    fn warning(&self, load: Workload) -> Option<RosterWarning> {
        let day = overlong_days(load).first()?;
        Some(RosterWarning::LongRun {
            name: load.member.name.clone(),
            most: LONGEST_RUN,
            date: load.team.date_of(day),
        })
    }
}

/// Her duty days that are the seventh or later of a run.
fn overlong_days(load: Workload) -> DaySet {
    let duty = load.schedule.days(Role::Duty);
    let lead_in = load.member.lead_in.days(Role::Duty);
    duty.run_ends(LONGEST_RUN + 1, lead_in)
}
