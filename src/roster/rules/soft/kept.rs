//! A day that differs from the kept draft. It steers the search, and is no part of the total.

use crate::roster::person_roster::{PersonRoster, Slot};
use crate::roster::team::MemberContext;

/// The share of `change` paid for a day that nobody has to be told of yet.
const SHARE: f64 = 0.1;
/// In money, so that a draft is stable even where `change` is 0.
const MIN_RATE: f64 = 0.02;

/// In money.
pub fn of_day(ctx: MemberContext, day: usize, slot: Slot) -> f64 {
    let MemberContext { team, member } = ctx;
    if !team.kept_days.contains(day) || member.notified.contains(day) || slot == member.kept.on(day)
    {
        return 0.0;
    }
    let share = if team.short_notice.contains(day) {
        1.0
    } else {
        SHARE
    };
    (share * team.settings.change).max(MIN_RATE)
}

/// In money.
pub fn of_roster(ctx: MemberContext, roster: &PersonRoster) -> f64 {
    ctx.team
        .kept_days
        .iter()
        .map(|day| of_day(ctx, day, roster.on(day)))
        .sum()
}
