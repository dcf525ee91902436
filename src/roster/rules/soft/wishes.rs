//! A wish to be off is denied by any assignment, and a wish to be on by anything but duty.

use super::SoftRule;
use crate::model::Key;
use crate::roster::person_roster::Slot;
use crate::roster::team::{MemberContext, Team};

pub struct WishesDenied;

impl SoftRule for WishesDenied {
    fn setting(&self) -> Key {
        Key::Wish
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.wish
    }

    fn describe(&self, count: u32) -> String {
        let wishes = if count == 1 { "wish" } else { "wishes" };
        format!("{count} {wishes} denied")
    }

    fn counts_day(&self, ctx: MemberContext, day: usize, slot: Slot) -> bool {
        let wish = ctx.member.days[day].wish;
        wish.is_some_and(|wish| !wish.is_granted_by(slot.role()))
    }
}
