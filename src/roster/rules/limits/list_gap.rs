//! At least `list_gap` days lie between two of her days on call, also across the turn of a month.

use super::{Breach, Limit};
use crate::model::{Key, Role, format};
use crate::roster::day_set::DaySet;
use crate::roster::rules::{Inequalities, Track};
use crate::roster::schedule::{Post, Rota, Schedule};
use crate::roster::team::{Edge, RestLimits, Who};

pub struct ListGap;

impl Limit for ListGap {
    fn bars(&self, who: Who, day: usize, post: Post) -> bool {
        post.role() == Some(Role::Backup) && too_near_other_months(who).contains(day)
    }

    /// Of two days that are too close, the later one.
    fn breach(&self, who: Who, schedule: Schedule) -> Breach {
        let gap = who.member.limits.list_gap;
        if gap == 0 {
            return Breach::NONE;
        }
        let mut too_soon = DaySet::EMPTY;
        for _ in 0..gap {
            too_soon = (too_soon | schedule.listed).later();
        }
        Breach {
            days: schedule.listed & (too_soon | too_near_other_months(who)),
            over: 0,
        }
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        let length = who.team.days.min(who.member.limits.list_gap as usize + 1);
        if length == 1 {
            return;
        }
        let tolerated = self.breach(who, who.member.given.schedule()).days;
        for end in length..=who.team.days {
            let days = end - length..end;
            if !tolerated.meets(DaySet::between(days.clone())) {
                inequalities.at_most(Track::Listed.over(days), 1);
            }
        }
    }

    fn words(&self, who: Who, _: &Rota, day: usize) -> String {
        format!(
            "a day on call on {} too near another, and list_gap is {}",
            format::day(who.team.date_of(day)),
            who.member.limits.list_gap
        )
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::ListGap)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.list_gap = limits.list_gap.saturating_sub(1);
    }
}

fn too_near_other_months(who: Who) -> DaySet {
    let gap = who.member.limits.list_gap;
    let reach = |edge: Edge| gap.saturating_sub(edge.until_listed.unwrap_or(gap)) as usize;
    let days = who.team.days;
    let first = DaySet::between(0..reach(who.member.before));
    first | DaySet::between(days.saturating_sub(reach(who.member.after))..days)
}
