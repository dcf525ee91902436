//! The days that are shared out by working time.

use enum_map::Enum;

use super::day_set::DaySet;
use super::schedule::Schedule;
use crate::model::{Month, PlanningContext};

#[derive(Clone, Copy, Debug, PartialEq, Enum)]
pub enum Burden {
    Duty,
    Lists,
    Weekends,
    Holidays,
}

/// Of one month.
#[derive(Clone, Copy, Debug)]
pub struct SpecialDays {
    pub weekends: DaySet,
    pub holidays: DaySet,
}

impl SpecialDays {
    pub fn of(rules: PlanningContext, month: Month) -> Self {
        Self {
            weekends: DaySet::from_fn(month, |date| rules.settings.staff.weekend.includes(date)),
            holidays: DaySet::from_fn(month, |date| rules.calendar().is_holiday(date)),
        }
    }
}

impl Burden {
    pub const ALL: [Self; 4] = [Self::Duty, Self::Lists, Self::Weekends, Self::Holidays];

    /// Her days of this kind.
    pub fn count(self, schedule: Schedule, special: SpecialDays) -> u32 {
        let days = match self {
            Self::Duty => schedule.duty,
            Self::Lists => schedule.listed,
            Self::Weekends => schedule.busy() & special.weekends,
            Self::Holidays => schedule.busy() & special.holidays,
        };
        days.count()
    }
}
