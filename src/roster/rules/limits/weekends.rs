//! Nobody has a place on more than `max_weekends` weekends of a month. One that lies across two
//! months counts in each where she works it.

use super::{Breach, Limit};
use crate::model::{Key, format};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::schedule::{Post, Rota, Schedule};
use crate::roster::team::{RestLimits, Who};

pub struct MaxWeekends;

impl Limit for MaxWeekends {
    fn bars(&self, who: Who, day: usize, _: Post) -> bool {
        let barred = who.member.limits.weekends.barred & who.team.special_days.weekends;
        barred.contains(day)
    }

    fn breach(&self, who: Who, schedule: Schedule) -> Breach {
        let allowance = who.member.limits.weekends;
        let over = |most: u32| weekends_worked(who, schedule).saturating_sub(most);
        Breach {
            days: schedule.busy() & who.team.special_days.weekends & allowance.barred,
            over: allowance.most.map_or(0, over),
        }
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        let weekends = &who.team.weekends;
        let most = who.member.limits.weekends.most;
        let Some(most) = most.filter(|&most| (most as usize) < weekends.len()) else {
            return;
        };
        for (weekend, days) in weekends.iter().enumerate() {
            for day in days.iter() {
                inequalities.no_more_than(Track::Busy.at(day), Track::Weekend.at(weekend));
            }
            // With a gap between lists, a weekend holds only one.
            let is_given = who.member.given.schedule().listed.meets(*days);
            if who.member.limits.list_gap as usize + 1 >= days.extent().len().max(2) && !is_given {
                inequalities.no_more_than(
                    Track::Listed.over(days.extent()),
                    Track::Weekend.at(weekend),
                );
            }
        }
        let tolerated = weekends_worked(who, who.member.given.schedule());
        inequalities.at_most(Track::Weekend.over(0..weekends.len()), most.max(tolerated));
    }

    fn words(&self, who: Who, rota: &Rota, day: usize) -> String {
        let allowance = who.member.limits.weekends;
        match allowance.most {
            Some(most) if !allowance.barred.contains(day) => {
                let worked = weekends_worked(who, rota.schedule()) as usize;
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

fn weekends_worked(who: Who, schedule: Schedule) -> u32 {
    let busy = who.member.unrested_days(schedule);
    let weekends = who.team.weekends.iter();
    weekends.map(|&days| u32::from(busy.meets(days))).sum()
}
