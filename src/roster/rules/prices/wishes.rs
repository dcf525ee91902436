//! A wish to be off is denied by any place, and a wish to be on by anything but duty.

use super::Price;
use crate::model::Key;
use crate::roster::schedule::Post;
use crate::roster::team::{Team, Who};

pub struct WishesDenied;

impl Price for WishesDenied {
    fn setting(&self) -> Key {
        Key::Wish
    }

    fn rate(&self, team: &Team) -> f64 {
        team.settings.wish
    }

    fn words(&self, count: u32) -> String {
        let wishes = if count == 1 { "wish" } else { "wishes" };
        format!("{count} {wishes} denied")
    }

    fn counts_day(&self, who: Who, day: usize, post: Post) -> bool {
        let wish = who.member.days[day].wish;
        wish.is_some_and(|wish| !wish.is_granted_by(post.role()))
    }
}
