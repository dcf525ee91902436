//! Nobody is assigned on a day when they are away.

use super::HardRule;
use crate::model::format;
use crate::roster::person_roster::{PersonRoster, Slot};
use crate::roster::team::{Absence, MemberContext};

pub struct Presence;

impl HardRule for Presence {
    fn forbids(&self, ctx: MemberContext, day: usize, _: Slot) -> bool {
        ctx.member.days[day].absence.is_some()
    }

    fn exempts_initial(&self) -> bool {
        false
    }

    fn describe(&self, ctx: MemberContext, _: &PersonRoster, day: usize) -> String {
        let date = ctx.team.date_of(day);
        match ctx.member.days[day].absence {
            Some(Absence::OnLeave) => format!("is on leave on {}", format::day(date)),
            Some(Absence::CalledIn) => {
                format!(
                    "is called in from outside the list on {}",
                    format::day(date)
                )
            }
            Some(Absence::NonWorkingDay) => {
                format!("does not work on {}s", date.format("%A"))
            }
            Some(Absence::NotEmployed) | None => {
                format!("is not on the staff on {}", format::day(date))
            }
        }
    }
}
