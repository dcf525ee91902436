//! An assignment outside the person's home service.

use super::SoftRule;
use crate::model::{Key, format};
use crate::roster::person_roster::Slot;
use crate::roster::team::{MemberContext, Team};

pub struct DaysLent;

impl SoftRule for DaysLent {
    fn setting(&self) -> Key {
        Key::Lend
    }

    fn rate(&self, team: &Team) -> f64 {
        team.lend
    }

    fn describe(&self, count: u32) -> String {
        format!("{} lent", format::count(count as usize, "place"))
    }

    fn counts_day(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        !slot.is_off() && slot.service() != ctx.member.days[day].home_service
    }
}
