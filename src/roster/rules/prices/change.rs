//! A day that differs from what she was told.

use super::Price;
use crate::model::{Key, format};
use crate::roster::schedule::Post;
use crate::roster::team::{Team, Who};

pub struct DaysChanged;

impl Price for DaysChanged {
    fn setting(&self) -> Key {
        Key::Change
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.change
    }

    fn words(&self, count: u32) -> String {
        format!("{} changed", format::count(count as usize, "day"))
    }

    fn counts_day(&self, who: Who, day: usize, post: Post) -> bool {
        who.member.told.contains(day) && post != who.member.given.on(day)
    }
}
