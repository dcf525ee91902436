//! A day that differs from what the person was told.

use super::SoftRule;
use crate::model::{Key, format};
use crate::roster::person_roster::Slot;
use crate::roster::team::{MemberContext, Team};

pub struct DaysChanged;

impl SoftRule for DaysChanged {
    fn setting(&self) -> Key {
        Key::Change
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.change
    }

    fn describe(&self, count: u32) -> String {
        format!("{} changed", format::count(count as usize, "day"))
    }

    fn counts_day(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        ctx.member.notified.contains(day) && slot != ctx.member.initial.on(day)
    }
}
