//! What makes a roster feasible, cheap and fair. Each rule is a file, and a line in the list of its
//! kind.
//!
//! | Kind | Is | Gives |
//! |---|---|---|
//! | [`hard`] | Never broken | Its check, and the words for why not |
//! | [`soft`] | Part of the total | What it counts, at which rate, under which name |
//! | [`tie_breaks`] | Settled where money leaves a choice | A small price that is no part of the total |
//!
//! A hard or soft rule may also state itself as [`Inequalities`]. The lower bound is true without
//! them, and closer with them.

pub mod hard;
mod inequalities;
pub mod soft;
pub mod tie_breaks;

pub use inequalities::{Inequalities, Inequality, Track, TrackSum};

use super::team::MemberContext;

pub fn inequalities_of(ctx: MemberContext) -> Inequalities {
    let mut all = Inequalities::default();
    for rule in hard::ALL {
        rule.relax(ctx, &mut all);
    }
    for rule in soft::ALL.iter().filter(|rule| rule.rate(ctx.team) > 0.0) {
        rule.relax(ctx, &mut all);
    }
    all
}
