//! Nobody is on call two days running.

use super::Rule;
use crate::roster::day_set::DaySet;
use crate::roster::schedule::Role;
use crate::roster::team::Workload;

pub struct NoCallsInARow;

impl Rule for NoCallsInARow {
    fn price(&self, load: Workload) -> i64 {
        repeated_calls(load).count().into()
    }

    /// Either of the two days.
    fn burdens(&self, giver: Workload, _taker: Workload) -> DaySet {
        let repeated = repeated_calls(giver);
        repeated | repeated.earlier_by(1)
    }
}

/// Her days on call that follow another.
fn repeated_calls(load: Workload) -> DaySet {
    let lead_in = load.member.lead_in.days(Role::Call);
    load.schedule.days(Role::Call).run_ends(2, lead_in)
}
