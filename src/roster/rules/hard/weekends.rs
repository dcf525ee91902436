//! Nobody is assigned on more than `max_weekends` weekends of a month. One that spans two months
//! counts in each where it is worked.

use super::{HardRule, Violation};
use crate::model::{Key, format};
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::team::{MemberContext, RestLimits};

pub struct MaxWeekends;

impl HardRule for MaxWeekends {
    fn forbids(&self, ctx: MemberContext, day: usize, _: Slot) -> bool {
        let barred = ctx.member.limits.weekends.barred & ctx.team.special_days.weekends;
        barred.contains(day)
    }

    fn violation(&self, ctx: MemberContext, masks: DayMasks) -> Violation {
        let limit = ctx.member.limits.weekends;
        let over = |most: u32| weekends_worked(ctx, masks).saturating_sub(most);
        Violation {
            days: masks.busy() & ctx.team.special_days.weekends & limit.barred,
            over: limit.most.map_or(0, over),
        }
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        let weekends = &ctx.team.weekends;
        let most = ctx.member.limits.weekends.most;
        let Some(most) = most.filter(|&most| (most as usize) < weekends.len()) else {
            return;
        };
        for (weekend, days) in weekends.iter().enumerate() {
            for day in days.iter() {
                inequalities.no_more_than(Track::Busy.at(day), Track::Weekend.at(weekend));
            }
            // With a gap between backup days, a weekend holds only one.
            let is_given = ctx.member.initial.masks().backup.meets(*days);
            if ctx.member.limits.backup_gap as usize + 1 >= days.extent().len().max(2) && !is_given
            {
                inequalities.no_more_than(
                    Track::Backup.over(days.extent()),
                    Track::Weekend.at(weekend),
                );
            }
        }
        let tolerated = weekends_worked(ctx, ctx.member.initial.masks());
        inequalities.at_most(Track::Weekend.over(0..weekends.len()), most.max(tolerated));
    }

    fn describe(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String {
        let limit = ctx.member.limits.weekends;
        match limit.most {
            Some(most) if !limit.barred.contains(day) => {
                let worked = weekends_worked(ctx, roster.masks()) as usize;
                let worked = format::count(worked, "weekend");
                format!("{worked}, and max_weekends is {most}")
            }
            _ => "a weekend day, and max_weekends is 0".to_owned(),
        }
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::MaxWeekends)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.weekends.most = limits.weekends.most.map(|most| most + 1);
    }
}

fn weekends_worked(ctx: MemberContext, masks: DayMasks) -> u32 {
    let busy = ctx.member.working_days(masks);
    let weekends = ctx.team.weekends.iter();
    weekends.map(|&days| u32::from(busy.meets(days))).sum()
}
