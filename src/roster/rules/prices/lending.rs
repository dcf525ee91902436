//! A place in a service other than her own.

use super::Price;
use crate::model::{Key, format};
use crate::roster::schedule::Post;
use crate::roster::team::{Team, Who};

pub struct PlacesLent;

impl Price for PlacesLent {
    fn setting(&self) -> Key {
        Key::Lend
    }

    fn rate(&self, team: &Team) -> f64 {
        team.lend
    }

    fn words(&self, count: u32) -> String {
        format!("{} lent", format::count(count as usize, "place"))
    }

    fn counts_day(&self, who: Who, day: usize, post: Post) -> bool {
        !post.is_off() && post.service() != who.member.days[day].own_service
    }
}
