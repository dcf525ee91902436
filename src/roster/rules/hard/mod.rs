//! Hard rules are never broken. One assignment a day needs no rule: a [`PersonRoster`] holds no
//! more.

mod backup_gap;
mod in_a_row;
mod max_backups;
mod presence;
mod services;
mod weekends;

use super::Inequalities;
use crate::model::{Key, format};
use crate::roster::day_set::DaySet;
use crate::roster::person_roster::{DayMasks, PersonRoster, Slot};
use crate::roster::team::{MemberContext, RestLimits};

/// The plainest first, since the first that applies is given as the reason.
pub const ALL: [&dyn HardRule; 6] = [
    &presence::Presence,
    &services::QualifiedServices,
    &in_a_row::MaxInARow,
    &weekends::MaxWeekends,
    &max_backups::MaxBackups,
    &backup_gap::BackupGap,
];

pub trait HardRule: Sync {
    /// Whether a slot is ruled out, whatever the person's other days are.
    fn forbids(&self, _ctx: MemberContext, _day: usize, _slot: Slot) -> bool {
        false
    }

    /// Whether a stored or pinned slot stays, though the rule would now forbid it.
    fn exempts_initial(&self) -> bool {
        true
    }

    fn violation(&self, _ctx: MemberContext, _masks: DayMasks) -> Violation {
        Violation::NONE
    }

    fn relax(&self, _ctx: MemberContext, _inequalities: &mut Inequalities) {}

    /// What is wrong with `roster` on `day`. A rest rule gives what the person has, such as `7 days
    /// running`. Any other gives words that follow a name: `is on leave`.
    fn describe(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String;

    /// Why the person cannot be given `roster`, in words that follow a name.
    fn refusal(&self, ctx: MemberContext, roster: &PersonRoster, day: usize) -> String {
        let words = self.describe(ctx, roster, day);
        match self.setting() {
            Some(_) => format!("would have {words}"),
            None => words,
        }
    }

    /// The setting of a rest rule. The planner can relax those, and make exceptions to them.
    fn setting(&self) -> Option<Key> {
        None
    }

    /// Relaxes a rest rule by one day, or one weekend.
    fn loosen(&self, _limits: &mut RestLimits) {}
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Violation {
    pub days: DaySet,
    pub over: u32,
}

impl Violation {
    const NONE: Self = Self {
        days: DaySet::EMPTY,
        over: 0,
    };

    fn is_within(self, tolerated: Self) -> bool {
        tolerated.days.includes(self.days) && self.over <= tolerated.over
    }
}

/// The violations in someone's stored and pinned days. They are tolerated, and never made worse.
#[derive(Clone, Copy, Default)]
pub struct KnownViolations([Violation; ALL.len()]);

impl KnownViolations {
    pub fn of(ctx: MemberContext) -> Self {
        Self(ALL.map(|rule| rule.violation(ctx, ctx.member.initial.masks())))
    }

    pub fn allows(&self, ctx: MemberContext, masks: DayMasks) -> bool {
        let mut rules = ALL.iter().zip(&self.0);
        rules.all(|(rule, &tolerated)| rule.violation(ctx, masks).is_within(tolerated))
    }

    pub fn blocking(
        self,
        ctx: MemberContext,
        roster: &PersonRoster,
        day: usize,
    ) -> Vec<&'static dyn HardRule> {
        let slot = roster.on(day);
        let objects = |&(rule, tolerated): &(&dyn HardRule, Violation)| {
            let is_barred = !slot.is_off() && rule.forbids(ctx, day, slot);
            is_barred || !rule.violation(ctx, roster.masks()).is_within(tolerated)
        };
        let rules = ALL.into_iter().zip(self.0);
        rules.filter(objects).map(|(rule, _)| rule).collect()
    }
}

pub fn breaks_rest(ctx: MemberContext, masks: DayMasks) -> bool {
    !KnownViolations::default().allows(ctx, masks)
}

pub fn is_barred(ctx: MemberContext, day: usize, slot: Slot) -> bool {
    let is_given = slot == ctx.member.initial.on(day);
    let applies = |rule: &&&dyn HardRule| !(is_given && rule.exempts_initial());
    !slot.is_off()
        && ALL
            .iter()
            .filter(applies)
            .any(|rule| rule.forbids(ctx, day, slot))
}

/// Each rule that `roster` breaks, in words that follow a name. Single slots count on the `coming`
/// days only.
pub fn broken(ctx: MemberContext, roster: &PersonRoster, coming: DaySet) -> Vec<String> {
    let mut all = Vec::new();
    for rule in ALL {
        let violation = rule.violation(ctx, roster.masks());
        if violation != Violation::NONE {
            let day = violation.days.first().unwrap_or(ctx.team.days - 1);
            all.push(format!("has {}", rule.describe(ctx, roster, day)));
        } else if rule.setting().is_none() && rule.exempts_initial() {
            let mut days = (roster.masks().busy() & coming).iter();
            if let Some(day) = days.find(|&day| rule.forbids(ctx, day, roster.on(day))) {
                let date = format::day(ctx.team.date_of(day));
                let words = rule.describe(ctx, roster, day);
                all.push(format!("has a place on {date}, but {words}"));
            }
        }
    }
    all
}
