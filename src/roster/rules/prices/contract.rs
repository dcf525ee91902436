//! Duty days beyond those that she owes, and short of them. Days on call do not count.

use super::Price;
use crate::model::{Key, format};
use crate::roster::rules::{Inequalities, Sum, Track};
use crate::roster::schedule::Schedule;
use crate::roster::team::{Team, Who};

pub struct ExtraShifts;

impl Price for ExtraShifts {
    fn setting(&self) -> Key {
        Key::ExtraShift
    }

    fn rate(&self, team: &Team) -> f64 {
        team.extra_shift
    }

    fn words(&self, count: u32) -> String {
        format::count(count as usize, "extra shift")
    }

    fn count_month(&self, who: Who, schedule: Schedule) -> u32 {
        who.member
            .contract_days(schedule)
            .saturating_sub(who.member.owed)
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        let duty = Track::Duty.over(0..who.team.days);
        let owed = f64::from(who.member.owed + who.member.paid_as_calls.count());
        inequalities.priced(duty, Sum::NOTHING, owed, self.rate(who.team));
    }
}

pub struct UnusedShifts;

impl Price for UnusedShifts {
    fn setting(&self) -> Key {
        Key::UnusedShift
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.unused_shift
    }

    fn words(&self, count: u32) -> String {
        format::count(count as usize, "unused shift")
    }

    fn count_month(&self, who: Who, schedule: Schedule) -> u32 {
        who.member
            .owed
            .saturating_sub(who.member.contract_days(schedule))
    }

    fn relax(&self, who: Who, inequalities: &mut Inequalities) {
        let duty = Track::Duty.over(0..who.team.days);
        let owed = f64::from(who.member.owed + who.member.paid_as_calls.count());
        inequalities.priced(Sum::NOTHING, duty, -owed, self.rate(who.team));
    }
}
