//! Tie-breakers settle the choices that money leaves open. They count points, which are never
//! weighed against money. A single working day between two days off is 3.

mod backups_apart;
mod blocks;
mod shares;

pub use shares::too_often_backup;

use crate::roster::person_roster::DayMasks;
use crate::roster::team::MemberContext;

const ALL: [&dyn TieBreaker; 3] = [
    &shares::EvenShares,
    &blocks::Blocks,
    &backups_apart::BackupsApart,
];

trait TieBreaker: Sync {
    fn points(&self, ctx: MemberContext, masks: DayMasks) -> f64;
}

pub fn points(ctx: MemberContext, masks: DayMasks) -> f64 {
    ALL.iter()
        .map(|tie_breaker| tie_breaker.points(ctx, masks))
        .sum()
}
