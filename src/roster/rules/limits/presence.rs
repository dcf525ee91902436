//! Nobody has a place on a day when she is away.

use super::Limit;
use crate::model::format;
use crate::roster::schedule::{Post, Rota};
use crate::roster::team::{Absence, Who};

pub struct Presence;

impl Limit for Presence {
    fn bars(&self, who: Who, day: usize, _: Post) -> bool {
        who.member.days[day].absence.is_some()
    }

    fn spares_what_is_given(&self) -> bool {
        false
    }

    fn words(&self, who: Who, _: &Rota, day: usize) -> String {
        let date = who.team.date_of(day);
        match who.member.days[day].absence {
            Some(Absence::OnLeave) => format!("is on leave on {}", format::day(date)),
            Some(Absence::CalledIn) => {
                format!(
                    "is called in from outside the list on {}",
                    format::day(date)
                )
            }
            Some(Absence::NotHerDay) => {
                format!("does not work on {}s", date.format("%A"))
            }
            Some(Absence::NotEmployed) | None => {
                format!("is not on the staff on {}", format::day(date))
            }
        }
    }
}
