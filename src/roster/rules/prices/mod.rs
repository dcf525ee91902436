//! The rules that cost money. Each counts something, at a rate that is a setting.

mod change;
mod contract;
pub mod kept;
mod lending;
mod split_weekend;
mod wishes;

use super::Inequalities;
use crate::model::Key;
use crate::roster::schedule::{Post, Rota, Schedule};
use crate::roster::team::{Team, Who};

pub const ALL: [&dyn Price; 6] = [
    &contract::ExtraShifts,
    &contract::UnusedShifts,
    &wishes::WishesDenied,
    &lending::PlacesLent,
    &split_weekend::WeekendsSplit,
    &change::DaysChanged,
];

pub trait Price: Sync {
    fn setting(&self) -> Key;

    /// In money, for each that is counted.
    fn rate(&self, team: &Team) -> f64;

    /// So many of what it counts: `2 extra shifts`.
    fn words(&self, count: u32) -> String;

    /// Whether one day counts by itself.
    fn counts_day(&self, _who: Who, _day: usize, _post: Post) -> bool {
        false
    }

    /// What her month as a whole counts.
    fn count_month(&self, _who: Who, _schedule: Schedule) -> u32 {
        0
    }

    /// States [`Self::count_month`].
    fn relax(&self, _who: Who, _inequalities: &mut Inequalities) {}

    /// All that it counts in `rota`.
    fn count(&self, who: Who, rota: &Rota) -> u32 {
        let days = (0..who.team.days).filter(|&day| self.counts_day(who, day, rota.on(day)));
        days.count() as u32 + self.count_month(who, rota.schedule())
    }
}

/// What one day costs by itself, in money.
pub fn of_day(who: Who, day: usize, post: Post) -> f64 {
    let counted = ALL.iter().filter(|price| price.counts_day(who, day, post));
    counted.map(|price| price.rate(who.team)).sum()
}

/// The same, but a rate of 0 counts for a little, so that a wish is still granted, and a person
/// kept in her own service, wherever that is free.
pub fn weight_of_day(who: Who, day: usize, post: Post) -> f64 {
    const LEAST_RATE: f64 = 0.02;
    let counted = ALL.iter().filter(|price| price.counts_day(who, day, post));
    counted
        .map(|price| price.rate(who.team).max(LEAST_RATE))
        .sum()
}

/// What her month costs beyond its single days, in money.
pub fn of_month(who: Who, schedule: Schedule) -> f64 {
    let mut total = 0.0;
    for price in ALL {
        let rate = price.rate(who.team);
        if rate > 0.0 {
            total += rate * f64::from(price.count_month(who, schedule));
        }
    }
    total
}

/// All that `rota` costs, in money.
pub fn of_rota(who: Who, rota: &Rota) -> f64 {
    let days = (0..who.team.days).map(|day| of_day(who, day, rota.on(day)));
    days.sum::<f64>() + of_month(who, rota.schedule())
}
