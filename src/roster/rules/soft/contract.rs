//! Duty days beyond the contract, and short of it. Backup days do not count.

use super::SoftRule;
use crate::model::{Key, format};
use crate::roster::person_roster::DayMasks;
use crate::roster::rules::{Inequalities, Track, TrackSum};
use crate::roster::team::{MemberContext, Team};

pub struct ExtraShifts;

impl SoftRule for ExtraShifts {
    fn setting(&self) -> Key {
        Key::ExtraShift
    }

    fn rate(&self, team: &Team) -> f64 {
        team.extra_shift
    }

    fn describe(&self, count: u32) -> String {
        format::count(count as usize, "extra shift")
    }

    fn count_month(&self, ctx: MemberContext, masks: DayMasks) -> u32 {
        ctx.member
            .contract_days(masks)
            .saturating_sub(ctx.member.contracted)
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        let duty = Track::Duty.over(0..ctx.team.days);
        let contracted = f64::from(ctx.member.contracted + ctx.member.paid_as_calls.count());
        inequalities.priced(duty, TrackSum::NOTHING, contracted, self.rate(ctx.team));
    }
}

pub struct UnusedShifts;

impl SoftRule for UnusedShifts {
    fn setting(&self) -> Key {
        Key::UnusedShift
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.unused_shift
    }

    fn describe(&self, count: u32) -> String {
        format::count(count as usize, "unused shift")
    }

    fn count_month(&self, ctx: MemberContext, masks: DayMasks) -> u32 {
        ctx.member
            .contracted
            .saturating_sub(ctx.member.contract_days(masks))
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        let duty = Track::Duty.over(0..ctx.team.days);
        let contracted = f64::from(ctx.member.contracted + ctx.member.paid_as_calls.count());
        inequalities.priced(TrackSum::NOTHING, duty, -contracted, self.rate(ctx.team));
    }
}
