//! Nobody is a backup two days running where someone else could be.

use super::TieBreaker;
use crate::roster::person_roster::DayMasks;
use crate::roster::team::MemberContext;

const BACK_TO_BACK: f64 = 4.0;

pub struct BackupsApart;

impl TieBreaker for BackupsApart {
    fn points(&self, ctx: MemberContext, masks: DayMasks) -> f64 {
        let mut follows_backup = masks.backup.later();
        follows_backup.set(0, ctx.member.before.until_backup == Some(0));
        BACK_TO_BACK * f64::from((masks.backup & follows_backup).count())
    }
}
