//! The rules that are never broken. One place a day needs none: a [`Rota`] holds no more.

mod in_a_row;
mod list_gap;
mod listed;
mod presence;
mod services;
mod weekends;

use super::Inequalities;
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::schedule::{Post, Rota, Schedule};
use crate::roster::team::{RestLimits, Who};

/// The plainest first, since the first that applies is given as the reason.
pub const ALL: [&dyn Limit; 6] = [
    &presence::Presence,
    &services::HerServices,
    &in_a_row::MaxInARow,
    &weekends::MaxWeekends,
    &listed::MaxListed,
    &list_gap::ListGap,
];

pub trait Limit: Sync {
    /// Whether a place is ruled out, whatever her other days are.
    fn bars(&self, _who: Who, _day: usize, _post: Post) -> bool {
        false
    }

    /// Whether a place that she has been given stays hers, though the rule would now bar it.
    fn spares_what_is_given(&self) -> bool {
        true
    }

    /// How her month as a whole breaks the rule.
    fn breach(&self, _who: Who, _schedule: Schedule) -> Breach {
        Breach::NONE
    }

    fn relax(&self, _who: Who, _inequalities: &mut Inequalities) {}

    /// What is wrong with `rota` on `day`. For a rest rule it is what she has, such as `7 days
    /// running`. For any other it follows her name: `is on leave`.
    fn words(&self, who: Who, rota: &Rota, day: usize) -> String;

    /// Why she cannot be given `rota`, to follow her name.
    fn would_be(&self, who: Who, rota: &Rota, day: usize) -> String {
        let words = self.words(who, rota, day);
        match self.setting() {
            Some(_) => format!("would have {words}"),
            None => words,
        }
    }

    /// The setting of a rest rule. The planner can relax those, and make exceptions to them.
    fn setting(&self) -> Option<Key> {
        None
    }

    /// Relaxes a rest rule by one day, or one weekend.
    fn loosen(&self, _limits: &mut RestLimits) {}
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Breach {
    /// The days on which the rule is broken.
    pub days: DaySet,
    /// How far she is over a count.
    pub over: u32,
}

impl Breach {
    const NONE: Self = Self {
        days: DaySet::EMPTY,
        over: 0,
    };

    fn is_within(self, tolerated: Self) -> bool {
        tolerated.days.includes(self.days) && self.over <= tolerated.over
    }
}

/// The breaches that someone's given days hold already. They are kept, and never made worse.
#[derive(Clone, Copy, Default)]
pub struct Tolerance([Breach; ALL.len()]);

impl Tolerance {
    pub fn of(who: Who) -> Self {
        Self(ALL.map(|limit| limit.breach(who, who.member.given.schedule())))
    }

    /// Whether her month as a whole is lawful.
    pub fn allows(&self, who: Who, schedule: Schedule) -> bool {
        let mut limits = ALL.iter().zip(&self.0);
        limits.all(|(limit, &tolerated)| limit.breach(who, schedule).is_within(tolerated))
    }

    /// The limits that stand in the way of `rota`, whose `day` is new.
    pub fn in_the_way(self, who: Who, rota: &Rota, day: usize) -> Vec<&'static dyn Limit> {
        let post = rota.on(day);
        let objects = |&(limit, tolerated): &(&dyn Limit, Breach)| {
            let is_barred = !post.is_off() && limit.bars(who, day, post);
            is_barred || !limit.breach(who, rota.schedule()).is_within(tolerated)
        };
        let limits = ALL.into_iter().zip(self.0);
        limits.filter(objects).map(|(limit, _)| limit).collect()
    }
}

/// Whether her month breaks a rest rule, with nothing tolerated.
pub fn is_unrested(who: Who, schedule: Schedule) -> bool {
    !Tolerance::default().allows(who, schedule)
}

/// Whether any limit rules out a place, whatever her other days are.
pub fn is_barred(who: Who, day: usize, post: Post) -> bool {
    let is_given = post == who.member.given.on(day);
    let applies = |limit: &&&dyn Limit| !(is_given && limit.spares_what_is_given());
    !post.is_off()
        && ALL
            .iter()
            .filter(applies)
            .any(|limit| limit.bars(who, day, post))
}

/// Each rule that `rota` breaks, in words that follow her name. Single places count on the `coming`
/// days only.
pub fn broken(who: Who, rota: &Rota, coming: DaySet) -> Vec<String> {
    let mut all = Vec::new();
    for limit in ALL {
        let breach = limit.breach(who, rota.schedule());
        if breach != Breach::NONE {
            let day = breach.days.first().unwrap_or(who.team.days - 1);
            all.push(format!("has {}", limit.words(who, rota, day)));
        } else if limit.setting().is_none() && limit.spares_what_is_given() {
            let mut places = (rota.schedule().busy() & coming).iter();
            if let Some(day) = places.find(|&day| limit.bars(who, day, rota.on(day))) {
                let date = format::day(who.team.date_of(day));
                let words = limit.words(who, rota, day);
                all.push(format!("has a place on {date}, but {words}"));
            }
        }
    }
    all
}
