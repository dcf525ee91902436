//! What a flow cannot see: how duty and call fit together, and days in a row. Two people trade one
//! or two days whenever that serves the aims better, taken in their order.
//!
//! Between like people such a trade always exists while their on-call days differ by two or more,
//! so it ends with them within one.

use super::day_set::DaySet;
use super::rules::{self, Score, presence};
use super::schedule::Schedule;
use super::team::{Team, Workload};

/// Trades `open` days until no pair can do better. Every trade lowers a whole-number score, so this
/// ends.
pub fn trade_days(team: &Team, schedules: &mut [Schedule], open: DaySet) {
    let mut may_improve = !open.is_empty();
    while may_improve {
        may_improve = trade_round(team, schedules, open);
    }
}

/// Gives each person a turn with each other one. Returns whether any of them traded.
fn trade_round(team: &Team, schedules: &mut [Schedule], open: DaySet) -> bool {
    let people = team.members.len();
    let mut has_traded = false;
    for giver in 0..people {
        for step in 1..people {
            let taker = (giver + step) % people;
            let mut pair = Pair {
                giver: team.workload(giver, schedules[giver]),
                taker: team.workload(taker, schedules[taker]),
            };
            while let Some(better) = pair.better_trade(open) {
                pair = better;
                schedules[giver] = pair.giver.schedule;
                schedules[taker] = pair.taker.schedule;
                has_traded = true;
            }
        }
    }
    has_traded
}

#[derive(Clone, Copy)]
struct Pair<'a> {
    giver: Workload<'a>,
    taker: Workload<'a>,
}

impl Pair<'_> {
    /// The first better split of their days in which the giver gives up a day that burdens her.
    fn better_trade(&self, open: DaySet) -> Option<Self> {
        let Self { giver, taker } = *self;
        let unlike = giver.schedule.days_unlike(taker.schedule);
        let tradable = unlike & open & presence::tradable_days(giver.member, taker.member);
        let burdens = rules::burdens(giver, taker) & tradable;
        if burdens.is_empty() {
            return None;
        }
        let before = self.score();
        for given in burdens.iter() {
            // Where the two days are the same, it is a trade of one day.
            for taken in tradable.iter() {
                let after = self.exchanging(DaySet::only(given) | DaySet::only(taken));
                if after.score() < before {
                    return Some(after);
                }
            }
        }
        None
    }

    fn score(&self) -> Score {
        rules::score(self.giver) + rules::score(self.taker)
    }

    fn exchanging(&self, days: DaySet) -> Self {
        let mut after = *self;
        after.giver.schedule = self.giver.schedule.taking(days, self.taker.schedule);
        after.taker.schedule = self.taker.schedule.taking(days, self.giver.schedule);
        after
    }
}
