//! Nobody is a backup on more than `max_listed` days of a month.

use super::{HardRule, Violation};
use crate::model::{Key, Role, format};
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::team::{MemberContext, RestLimits};

pub struct MaxBackups;

impl HardRule for MaxBackups {
    fn forbids(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        let barred = ctx.member.limits.backups.barred;
        slot.role() == Some(Role::Backup) && barred.contains(day)
    }

    fn violation(&self, ctx: MemberContext, masks: DayMasks) -> Violation {
        let limit = ctx.member.limits.backups;
        let over = |most: u32| masks.backup.count().saturating_sub(most);
        Violation {
            days: masks.backup & limit.barred,
            over: limit.most.map_or(0, over),
        }
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        if let Some(most) = ctx.member.limits.backups.most {
            let tolerated = ctx.member.initial.masks().backup.count();
            inequalities.at_most(Track::Backup.over(0..ctx.team.days), most.max(tolerated));
        }
    }

    fn describe(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String {
        let limit = ctx.member.limits.backups;
        match limit.most {
            Some(most) if !limit.barred.contains(day) => {
                let backups = format::count(roster.masks().backup.count() as usize, "day");
                format!("{backups} on call, and max_listed is {most}")
            }
            _ => "a day on call, and max_listed is 0".to_owned(),
        }
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::MaxListed)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.backups.most = limits.backups.most.map(|most| most + 1);
    }
}
