//! What settles the choices that money leaves open. Prices here are in points, which are never
//! weighed against money. A single day's work between two days off is 3.

mod blocks;
mod calls_apart;
mod shares;

pub use shares::heavily_listed;

use crate::roster::schedule::Schedule;
use crate::roster::team::Who;

const ALL: [&dyn Aim; 3] = [
    &shares::EvenShares,
    &blocks::Blocks,
    &calls_apart::CallsApart,
];

trait Aim: Sync {
    /// How badly her month serves the aim.
    fn points(&self, who: Who, schedule: Schedule) -> f64;
}

pub fn points(who: Who, schedule: Schedule) -> f64 {
    ALL.iter().map(|aim| aim.points(who, schedule)).sum()
}
