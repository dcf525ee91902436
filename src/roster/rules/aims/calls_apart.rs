//! Nobody is on call two days running where someone else could be.

use super::Aim;
use crate::roster::schedule::Schedule;
use crate::roster::team::Who;

const CALL_AFTER_CALL: f64 = 4.0;

pub struct CallsApart;

impl Aim for CallsApart {
    fn points(&self, who: Who, schedule: Schedule) -> f64 {
        let mut follows_a_call = schedule.listed.later();
        follows_a_call.set(0, who.member.before.until_listed == Some(0));
        CALL_AFTER_CALL * f64::from((schedule.listed & follows_a_call).count())
    }
}
