//! Numbers and names together: who is on duty, who is on call, and in which order to call them.
//!
//! | Part | Job |
//! |---|---|
//! | [`gather`], [`cells`], [`owed`] | From the records to teams, and what their days cost |
//! | [`rules`] | What is lawful, what it costs, and what is fair |
//! | [`solver`] | The cheapest lawful month, with a lower bound. It knows no records |
//! | [`repair`], [`revise`], [`exceptions`], [`stand_ins`] | Changes to stored names |
//! | [`names`], [`proof`], [`report`], [`shortage`], [`why`] | The result, and the reasons for it |

mod burden;
mod calling;
mod cells;
mod day_set;
mod exceptions;
mod gather;
mod lineup;
mod names;
pub mod owed;
mod person_month;
mod proof;
pub mod repair;
mod report;
pub mod revise;
mod rules;
mod schedule;
mod shortage;
mod solver;
mod stand_ins;
mod team;
mod why;
mod words;

pub use calling::CallTallies;
pub use exceptions::{Posting, broken_by, unrested};
pub use gather::{Brief, Scope};
pub use names::Names;
pub use person_month::PersonMonth;
pub use report::{Roster, RosterDay};
pub use stand_ins::StandIn;
pub use why::Explanation;
