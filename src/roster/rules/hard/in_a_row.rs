//! Nobody is assigned more than `max_in_a_row` days running, also across the turn of a month.

use std::ops::Range;

use super::{HardRule, Violation};
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{DayMasks, PersonRoster};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::team::{MemberContext, RestLimits};

pub struct MaxInARow;

impl HardRule for MaxInARow {
    /// A run into the next month is too long on no day of this one, so it counts as `over`.
    fn violation(&self, ctx: MemberContext, masks: DayMasks) -> Violation {
        let busy = ctx.member.working_days(masks);
        let mut days = busy.run_ends(ctx.member.limits.in_a_row + 1);
        if let Some(first) = too_many_first_days(ctx) {
            let run = ctx.team.all_days().without(busy).first();
            days |= DaySet::between(first.end - 1..run.unwrap_or(ctx.team.days));
        }
        let over = too_many_last_days(ctx).map_or(0, |last| {
            let last_off = ctx.team.all_days().without(busy).extent().end;
            (last.start + 1).saturating_sub(last_off) as u32
        });
        Violation { days, over }
    }

    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        let length = ctx.member.limits.in_a_row as usize + 1;
        let within = (length..=ctx.team.days).map(|end| end - length..end);
        let at_the_ends = [too_many_first_days(ctx), too_many_last_days(ctx)];
        for run in within.chain(at_the_ends.into_iter().flatten()) {
            let is_tolerated =
                (ctx.member.initial.masks().busy()).includes(DaySet::between(run.clone()));
            let is_broken_up = run
                .clone()
                .any(|day| ctx.member.days[day].absence.is_some());
            if !is_tolerated && !is_broken_up {
                let most = run.len() as u32 - 1;
                inequalities.at_most(Track::Busy.over(run), most);
            }
        }
    }

    fn describe(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String {
        let member = ctx.member;
        let off = ctx
            .team
            .all_days()
            .without(member.working_days(roster.masks()));
        let first = (off & DaySet::between(0..day)).extent().end;
        let end = off.without(DaySet::between(0..day)).first();
        let before = if first == 0 { member.before.run } else { 0 };
        let after = end.map_or(member.after.run, |_| 0);
        let length = before + (end.unwrap_or(ctx.team.days) - first) as u32 + after;
        let from = ctx.team.date_of(first) - chrono::Days::new(before.into());
        format!(
            "{length} days running from {}, and max_in_a_row is {}",
            format::day(from),
            member.limits.in_a_row
        )
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::MaxInARow)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.in_a_row += 1;
    }
}

/// The fewest first days of the month that make the last month's run too long.
fn too_many_first_days(ctx: MemberContext) -> Option<Range<usize>> {
    let length = days_that_overrun(ctx, ctx.member.before.run, ctx.member.after.run)?;
    Some(0..length)
}

fn too_many_last_days(ctx: MemberContext) -> Option<Range<usize>> {
    let length = days_that_overrun(ctx, ctx.member.after.run, ctx.member.before.run)?;
    Some(ctx.team.days - length..ctx.team.days)
}

/// The fewest days that overrun the limit when joined to a `run` outside the month. The whole month
/// also joins the run at its `other_end`.
fn days_that_overrun(ctx: MemberContext, run: u32, other_end: u32) -> Option<usize> {
    let length = ctx.member.limits.in_a_row.saturating_sub(run) as usize + 1;
    let is_possible = run > 0 && length <= ctx.team.days + other_end as usize;
    is_possible.then(|| length.min(ctx.team.days))
}
