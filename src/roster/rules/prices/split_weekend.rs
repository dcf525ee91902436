//! A place on one day of a weekend, and none on the next, or the other way round. Across the turn
//! of a month it counts once the other day has names.

use super::Price;
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::rules::{Inequalities, Track};
use crate::roster::schedule::{Post, Schedule};
use crate::roster::team::{Edge, Team, Who};

pub struct WeekendsSplit;

impl Price for WeekendsSplit {
    fn setting(&self) -> Key {
        Key::SplitWeekend
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.split_weekend
    }

    fn words(&self, count: u32) -> String {
        format!("{} split", format::count(count as usize, "weekend"))
    }

    fn counts_day(&self, who: Who, day: usize, post: Post) -> bool {
        let Who { team, member } = who;
        let differs = |edge: Edge, date: Option<_>| {
            let is_weekend = date.is_some_and(|date| team.settings.weekend.includes(date));
            is_weekend && edge.is_known && (edge.run > 0) == post.is_off()
        };
        let at_start = day == 0 && differs(member.before, team.month.first().pred_opt());
        let at_end = day + 1 == team.days && differs(member.after, team.month.last().succ_opt());
        team.special_days.weekends.contains(day) && (at_start || at_end)
    }

    fn count_month(&self, who: Who, schedule: Schedule) -> u32 {
        let busy = schedule.busy();
        let is_split = |&days: &DaySet| busy.meets(days) && !busy.includes(days);
        who.team.weekends.iter().map(is_split).map(u32::from).sum()
    }

    /// In a split weekend of two or three days, one pair of days differs for each day but the
    /// first.
    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        for days in who.team.weekends.iter().filter(|days| days.count() > 1) {
            let rate = self.rate(who.team) / f64::from(days.count() - 1);
            for one in days.iter() {
                for other in days.iter().filter(|&other| other != one) {
                    inequalities.priced(Track::Busy.at(one), Track::Busy.at(other), 0.0, rate);
                }
            }
        }
    }
}
