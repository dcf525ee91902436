//! Nobody has a place on more than `max_in_a_row` days running, also across the turn of a month.

use std::ops::Range;

use super::{Breach, Limit};
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::rules::{Inequalities, Track};
use crate::roster::schedule::{Rota, Schedule};
use crate::roster::team::{RestLimits, Who};

pub struct MaxInARow;

impl Limit for MaxInARow {
    /// A run into the next month is too long on no day of this one, so it counts as `over`.
    fn breach(&self, who: Who, schedule: Schedule) -> Breach {
        let busy = who.member.unrested_days(schedule);
        let mut days = busy.run_ends(who.member.limits.in_a_row + 1);
        if let Some(first) = too_many_first_days(who) {
            let run = who.team.all_days().without(busy).first();
            days |= DaySet::between(first.end - 1..run.unwrap_or(who.team.days));
        }
        let over = too_many_last_days(who).map_or(0, |last| {
            let last_off = who.team.all_days().without(busy).extent().end;
            (last.start + 1).saturating_sub(last_off) as u32
        });
        Breach { days, over }
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        let length = who.member.limits.in_a_row as usize + 1;
        let within = (length..=who.team.days).map(|end| end - length..end);
        let at_the_ends = [too_many_first_days(who), too_many_last_days(who)];
        for run in within.chain(at_the_ends.into_iter().flatten()) {
            let is_tolerated =
                (who.member.given.schedule().busy()).includes(DaySet::between(run.clone()));
            let is_broken_up = run
                .clone()
                .any(|day| who.member.days[day].absence.is_some());
            if !is_tolerated && !is_broken_up {
                let most = run.len() as u32 - 1;
                inequalities.at_most(Track::Busy.over(run), most);
            }
        }
    }

    fn words(&self, who: Who, rota: &Rota, day: usize) -> String {
        let member = who.member;
        let off = who
            .team
            .all_days()
            .without(member.unrested_days(rota.schedule()));
        let first = (off & DaySet::between(0..day)).extent().end;
        let end = off.without(DaySet::between(0..day)).first();
        let before = if first == 0 { member.before.run } else { 0 };
        let after = end.map_or(member.after.run, |_| 0);
        let length = before + (end.unwrap_or(who.team.days) - first) as u32 + after;
        let from = who.team.date_of(first) - chrono::Days::new(before.into());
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
fn too_many_first_days(who: Who) -> Option<Range<usize>> {
    let length = days_that_overrun(who, who.member.before.run, who.member.after.run)?;
    Some(0..length)
}

fn too_many_last_days(who: Who) -> Option<Range<usize>> {
    let length = days_that_overrun(who, who.member.after.run, who.member.before.run)?;
    Some(who.team.days - length..who.team.days)
}

/// The fewest days that overrun the limit when joined to a `run` outside the month. The whole month
/// also joins the run at its `other_end`.
fn days_that_overrun(who: Who, run: u32, other_end: u32) -> Option<usize> {
    let length = who.member.limits.in_a_row.saturating_sub(run) as usize + 1;
    let is_possible = run > 0 && length <= who.team.days + other_end as usize;
    is_possible.then(|| length.min(who.team.days))
}
