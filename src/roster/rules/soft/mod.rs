//! Soft rules cost money. Each counts something, at a rate that is a setting.

mod change;
mod contract;
pub mod kept;
mod lending;
mod split_weekend;
mod wishes;

use super::Inequalities;
use crate::model::Key;
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::team::{MemberContext, Team};

pub const ALL: [&dyn SoftRule; 6] = [
    &contract::ExtraShifts,
    &contract::UnusedShifts,
    &wishes::WishesDenied,
    &lending::DaysLent,
    &split_weekend::WeekendsSplit,
    &change::DaysChanged,
];

pub trait SoftRule: Sync {
    fn setting(&self) -> Key;

    /// In money, for each that is counted.
    fn rate(&self, team: &Team) -> f64;

    /// So many of what it counts: `2 extra shifts`.
    fn describe(&self, count: u32) -> String;

    fn counts_day(&self, _ctx: MemberContext, _day: usize, _slot: Slot) -> bool {
        false
    }

    fn count_month(&self, _ctx: MemberContext, _masks: DayMasks) -> u32 {
        0
    }

    /// States [`Self::count_month`].
    fn relax(&self, _ctx: MemberContext, _inequalities: &mut Inequalities) {}

    fn count(&self, ctx: MemberContext, roster: &PersonRoster) -> u32 {
        let days = (0..ctx.team.days).filter(|&day| self.counts_day(ctx, day, roster.on(day)));
        days.count() as u32 + self.count_month(ctx, roster.masks())
    }
}

/// What one day costs by itself, in money.
pub fn of_day(ctx: MemberContext, day: usize, slot: Slot) -> f64 {
    let counted = ALL.iter().filter(|rule| rule.counts_day(ctx, day, slot));
    counted.map(|rule| rule.rate(ctx.team)).sum()
}

/// The same, but a rate of 0 counts for a little, so that a wish is still granted, and a person
/// kept in their home service, wherever that is free.
pub fn weight_of_day(ctx: MemberContext, day: usize, slot: Slot) -> f64 {
    const MIN_RATE: f64 = 0.02;
    let counted = ALL.iter().filter(|rule| rule.counts_day(ctx, day, slot));
    counted.map(|rule| rule.rate(ctx.team).max(MIN_RATE)).sum()
}

/// What a month costs beyond its single days, in money.
pub fn of_month(ctx: MemberContext, masks: DayMasks) -> f64 {
    let mut total = 0.0;
    for rule in ALL {
        let rate = rule.rate(ctx.team);
        if rate > 0.0 {
            total += rate * f64::from(rule.count_month(ctx, masks));
        }
    }
    total
}

/// All that `roster` costs, in money.
pub fn of_roster(ctx: MemberContext, roster: &PersonRoster) -> f64 {
    let days = (0..ctx.team.days).map(|day| of_day(ctx, day, roster.on(day)));
    days.sum::<f64>() + of_month(ctx, roster.masks())
}
