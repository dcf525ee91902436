//! Nobody is on call on more than `max_listed` days of a month.

use super::{Breach, Limit};
use crate::model::{Key, Role, format};
use crate::roster::rules::{Inequalities, Track};
use crate::roster::schedule::{Post, Rota, Schedule};
use crate::roster::team::{RestLimits, Who};

pub struct MaxListed;

impl Limit for MaxListed {
    fn bars(&self, who: Who, day: usize, post: Post) -> bool {
        let barred = who.member.limits.listed.barred;
        post.role() == Some(Role::Backup) && barred.contains(day)
    }

    fn breach(&self, who: Who, schedule: Schedule) -> Breach {
        let allowance = who.member.limits.listed;
        let over = |most: u32| schedule.listed.count().saturating_sub(most);
        Breach {
            days: schedule.listed & allowance.barred,
            over: allowance.most.map_or(0, over),
        }
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        if let Some(most) = who.member.limits.listed.most {
            let tolerated = who.member.given.schedule().listed.count();
            inequalities.at_most(Track::Listed.over(0..who.team.days), most.max(tolerated));
        }
    }

    fn words(&self, who: Who, rota: &Rota, day: usize) -> String {
        let allowance = who.member.limits.listed;
        match allowance.most {
            Some(most) if !allowance.barred.contains(day) => {
                let listed = format::count(rota.schedule().listed.count() as usize, "day");
                format!("{listed} on call, and max_listed is {most}")
            }
            _ => "a day on call, and max_listed is 0".to_owned(),
        }
    }

    fn setting(&self) -> Option<Key> {
        Some(Key::MaxListed)
    }

    fn loosen(&self, limits: &mut RestLimits) {
        limits.listed.most = limits.listed.most.map(|most| most + 1);
    }
}
