//! Work comes in blocks, and so does rest.

use super::TieBreaker;
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::DayMasks;
use crate::roster::team::MemberContext;

const LONE_WORKING_DAY: f64 = 3.0;
const LONE_DAY_OFF: f64 = 1.0;
const HALF_A_WEEKEND: f64 = 1.0;
/// For each day of a run beyond [`WORKING_WEEK`].
const LONG_RUN: f64 = 3.0;
/// In days.
const WORKING_WEEK: u32 = 5;

pub struct Blocks;

impl TieBreaker for Blocks {
    fn points(&self, ctx: MemberContext, masks: DayMasks) -> f64 {
        let MemberContext { team, member } = ctx;
        let busy = masks.busy();
        let mut follows_work = busy.later();
        follows_work.set(0, member.before.run > 0);
        let mut precedes_work = busy.earlier();
        precedes_work.set(team.days - 1, member.after.run > 0);

        let lone_work = busy.without(follows_work | precedes_work);
        let lone_rest = (follows_work & precedes_work).without(busy);
        let within_weekends = team.special_days.weekends & team.special_days.weekends.later();
        let half_weekends = (busy ^ follows_work) & within_weekends;
        let points = |days: DaySet, each: f64| each * f64::from(days.count());
        points(lone_work, LONE_WORKING_DAY)
            + points(lone_rest, LONE_DAY_OFF)
            + points(half_weekends, HALF_A_WEEKEND)
            + points(busy.run_ends(WORKING_WEEK + 1), LONG_RUN)
    }
}
