//! At least `list_gap` days lie between two backup days of one person, also across the turn of a
//! month.

use super::{HardRule, Violation};
use crate::model::{Key, Role, format};
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::team::{MemberContext, MonthEdge, RestLimits};

pub struct BackupGap;

impl HardRule for BackupGap {
    fn forbids(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        slot.role() == Some(Role::Backup) && too_near_other_months(ctx).contains(day)
    }

    /// Of two days that are too close, the later one.
    fn violation(&self, ctx: MemberContext, masks: DayMasks) -> Violation {
        let gap = ctx.member.limits.backup_gap;
        if gap == 0 {
            return Violation::NONE;
        }
        let mut too_soon = DaySet::EMPTY;
        for _ in 0..gap {
            too_soon = (too_soon | masks.backup).later();
        }
        Violation {
            days: masks.backup & (too_soon | too_near_other_months(ctx)),
            over: 0,
        }
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        let length = ctx.team.days.min(ctx.member.limits.backup_gap as usize + 1);
        if length == 1 {
            return;
        }
        let tolerated = self.violation(ctx, ctx.member.initial.masks()).days;
        for end in length..=ctx.team.days {
            let days = end - length..end;
            if !tolerated.meets(DaySet::between(days.clone())) {
                inequalities.at_most(Track::Backup.over(days), 1);
            }
        }
    }

    fn describe(&self, ctx: MemberContext, _: &PersonRoster, day: usize) -> String {
        format!(
            "a day on call on {} too near another, and list_gap is {}",
            format::day(ctx.team.date_of(day)),
            ctx.member.limits.backup_gap
        )
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::ListGap)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.backup_gap = limits.backup_gap.saturating_sub(1);
    }
}

fn too_near_other_months(ctx: MemberContext) -> DaySet {
    let gap = ctx.member.limits.backup_gap;
    let blocked = |edge: MonthEdge| gap.saturating_sub(edge.until_backup.unwrap_or(gap)) as usize;
    let days = ctx.team.days;
    let first = DaySet::between(0..blocked(ctx.member.before));
    first | DaySet::between(days.saturating_sub(blocked(ctx.member.after))..days)
}
