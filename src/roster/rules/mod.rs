//! What makes a good roster. Each rule has a file, with its check, its price and its warning.
//!
//! [`presence`] is never broken by choice. The others are aims, in the order of the list below.

pub mod presence;
pub mod share;
pub mod turns;

mod calls_in_a_row;
mod long_runs;
mod weekends;

use derive_more::Add;

use super::day_set::DaySet;
use super::schedule::Role;
use super::team::{Member, Workload};
use crate::model::RosterWarning;

/// An aim of the roster. The flow makes a first roster from each `flow_price`, and trades of
/// `burdens` then lower the sum of each `price`.
trait Rule {
    /// How badly one person's month serves the aim. Less is better.
    fn price(&self, load: Workload) -> i64;

    /// The days that `giver` should try to trade with `taker`.
    fn burdens(&self, _giver: Workload, _taker: Workload) -> DaySet {
        DaySet::EMPTY
    }

    /// The price of one step, for an aim that the flow can see.
    fn flow_price(&self, _member: &Member, _step: Step) -> i128 {
        0
    }

    /// What the planner is told of a month that still breaks the rule.
    fn warning(&self, _load: Workload) -> Option<RosterWarning> {
        None
    }
}

/// What the flow can put a price on, as it gives a member one more place.
#[derive(Clone, Copy)]
pub enum Step {
    /// Her nth day in a role, from 1.
    NthDay { role: Role, nth: u32 },
    /// Her nth weekend day or holiday in either role, from 1.
    NthWeekendDay { nth: u32 },
    /// A place on one particular day.
    Place {
        person: usize,
        day: usize,
        role: Role,
    },
}

// The flow has only one price, so each aim's is scaled so far above the next that no gain in a
// lesser aim can outweigh it.
const SHARE_SCALE: i128 = 1 << 64;
const WEEKENDS_SCALE: i128 = 1 << 28;
const TURNS_SCALE: i128 = 1 << 12;

/// Makes the score, and asks every rule in turn, from one list. A list of `dyn Rule` would put
/// indirect calls into the search for trades.
macro_rules! aims {
    ($($name:ident: $rule:expr,)*) => {
        /// Each rule's price. Less is better, and each field outranks all later ones.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Add)]
        pub struct Score {
            $($name: i64,)*
        }

        pub fn score(load: Workload) -> Score {
            Score { $($name: $rule.price(load),)* }
        }

        pub fn burdens(giver: Workload, taker: Workload) -> DaySet {
            DaySet::EMPTY $(| $rule.burdens(giver, taker))*
        }

        pub fn flow_price(member: &Member, step: Step) -> i128 {
            0 $(+ $rule.flow_price(member, step))*
        }

        pub fn warnings(load: Workload) -> impl Iterator<Item = RosterWarning> + use<> {
            [$($rule.warning(load),)*].into_iter().flatten()
        }
    };
}

aims! {
    duty_share: share::OF_DUTY,
    call_share: share::OF_CALLS,
    weekends: weekends::EvenWeekends,
    turns: turns::OddDaysInTurn,
    calls_in_a_row: calls_in_a_row::NoCallsInARow,
    long_runs: long_runs::NoLongRuns,
}
