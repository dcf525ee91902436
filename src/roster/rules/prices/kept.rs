//! A day that differs from the kept draft. It steers the search, and is no part of the total.

use crate::roster::schedule::{Post, Rota};
use crate::roster::team::Who;

/// Of `change`, for a day that nobody has to be told of yet.
const SHARE: f64 = 0.1;
/// In money, so that a draft keeps still even where `change` is 0.
const LEAST_RATE: f64 = 0.02;

/// In money.
pub fn of_day(who: Who, day: usize, post: Post) -> f64 {
    let Who { team, member } = who;
    if !team.kept_days.contains(day) || member.told.contains(day) || post == member.kept.on(day) {
        return 0.0;
    }
    let share = if team.short_notice.contains(day) {
        1.0
    } else {
        SHARE
    };
    (share * team.settings.change).max(LEAST_RATE)
}

/// In money.
pub fn of_rota(who: Who, rota: &Rota) -> f64 {
    who.team
        .kept_days
        .iter()
        .map(|day| of_day(who, day, rota.on(day)))
        .sum()
}
