//! A weekend that is worked only in part. Across the turn of a month it counts once the other day
//! has names.

use super::SoftRule;
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{DayMasks, Slot};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::team::{MemberContext, MonthEdge, Team};

pub struct WeekendsSplit;

impl SoftRule for WeekendsSplit {
    fn setting(&self) -> Key {
        Key::SplitWeekend
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.split_weekend
    }

    fn describe(&self, count: u32) -> String {
        format!("{} split", format::count(count as usize, "weekend"))
    }

    fn counts_day(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        let MemberContext { team, member } = ctx;
        let differs = |edge: MonthEdge, date: Option<_>| {
            let is_weekend = date.is_some_and(|date| team.settings.weekend.includes(date));
            is_weekend && edge.is_known && (edge.run > 0) == slot.is_off()
        };
        let at_start = day == 0 && differs(member.before, team.month.first().pred_opt());
        let at_end = day + 1 == team.days && differs(member.after, team.month.last().succ_opt());
        team.special_days.weekends.contains(day) && (at_start || at_end)
    }

    fn count_month(&self, ctx: MemberContext, masks: DayMasks) -> u32 {
        let busy = masks.busy();
        let is_split = |&days: &DaySet| busy.meets(days) && !busy.includes(days);
        ctx.team.weekends.iter().map(is_split).map(u32::from).sum()
    }

    /// In a split weekend of two or three days, one pair of days differs for each day but the
    /// first.
    fn relax(&self, ctx: MemberContext, inequalities: &mut Inequalities) {
        for days in ctx.team.weekends.iter().filter(|days| days.count() > 1) {
            let rate = self.rate(ctx.team) / f64::from(days.count() - 1);
            for one in days.iter() {
                for other in days.iter().filter(|&other| other != one) {
                    inequalities.priced(Track::Busy.at(one), Track::Busy.at(other), 0.0, rate);
                }
            }
        }
    }
}
