//! What makes a roster lawful, cheap and fair. Each rule is a file, and a line in the list of its
//! kind.
//!
//! | Kind | Is | Gives |
//! |---|---|---|
//! | [`limits`] | Never broken | Its check, and the words for why not |
//! | [`prices`] | Part of the total | What it counts, at which rate, under which name |
//! | [`aims`] | Settled where money leaves a choice | A small price that is no part of the total |
//!
//! A limit or a price may also state itself as [`Inequalities`]. The lower bound is true without
//! them, and closer with them.

pub mod aims;
mod inequalities;
pub mod limits;
pub mod prices;

pub use inequalities::{Inequalities, Inequality, Sum, Track};
