//! Numbers and names together: who is on duty, who is a backup, and in which order to call them.
//!
//! | Part | Job |
//! |---|---|
//! | [`gather`], [`cells`], [`contracted`] | From the records to teams, and what their days cost |
//! | [`rules`] | What is feasible, what it costs, and what is fair |
//! | [`solver`] | The cheapest feasible month, with a lower bound. It knows no records |
//! | [`repair`], [`revise`], [`hand_changes`], [`stand_ins`] | Changes to stored names |
//! | [`month_roster`], [`lower_bound`], [`report`], [`shortage`], [`why`] | The result, and the reasons for it |

mod call_order;
mod cells;
pub mod contracted;
mod day_set;
mod describe;
mod gather;
mod hand_changes;
mod lower_bound;
mod month_roster;
mod person_month;
mod person_roster;
pub mod repair;
mod report;
pub mod revise;
mod rules;
mod shortage;
mod solver;
mod stand_ins;
mod team;
mod team_solution;
mod why;
mod workload;

pub use call_order::CallHistory;
pub use gather::{RosterRequest, RosterScope};
pub use hand_changes::{NewAssignment, broken_by, rest_violators};
pub use month_roster::MonthRoster;
pub use person_month::PersonMonth;
pub use report::{RosterDay, RosterReport};
pub use stand_ins::StandIn;
pub use why::Explanation;
