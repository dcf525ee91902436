//! The kinds of day that are shared out in proportion to working time.

use enum_map::Enum;

use super::day_set::DaySet;
use super::person_roster::DayMasks;
use crate::model::{Month, PlanningContext};

#[derive(Clone, Copy, Debug, PartialEq, Enum)]
pub enum Workload {
    Duty,
    Backups,
    Weekends,
    Holidays,
}

#[derive(Clone, Copy, Debug)]
pub struct SpecialDays {
    pub weekends: DaySet,
    pub holidays: DaySet,
}

impl SpecialDays {
    pub fn of(ctx: PlanningContext, month: Month) -> Self {
        Self {
            weekends: DaySet::from_fn(month, |date| ctx.settings.staff.weekend.includes(date)),
            holidays: DaySet::from_fn(month, |date| ctx.calendar().is_holiday(date)),
        }
    }
}

impl Workload {
    pub const ALL: [Self; 4] = [Self::Duty, Self::Backups, Self::Weekends, Self::Holidays];

    pub fn count(self, masks: DayMasks, special: SpecialDays) -> u32 {
        let days = match self {
            Self::Duty => masks.duty,
            Self::Backups => masks.backup,
            Self::Weekends => masks.busy() & special.weekends,
            Self::Holidays => masks.busy() & special.holidays,
        };
        days.count()
    }
}
