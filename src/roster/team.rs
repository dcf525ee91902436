//! One service's people over one month. A `person` is a place in [`Team::members`].

use super::day_set::DaySet;
use super::schedule::{ByRole, Schedule};
use crate::model::{Crew, Date, Days, Month, PersonId};

pub struct Team {
    pub month: Month,
    /// By name.
    pub members: Vec<Member>,
    /// Weekend days and holidays.
    pub weekend_days: DaySet,
    /// The duty days of a full-time month.
    pub shifts_per_month: u32,
}

pub struct Member {
    pub name: PersonId,
    /// Her share of full time.
    pub fte: f64,
    pub present: DaySet,
    /// What a day costs her: more, the less she works.
    pub unit_price: i64,
    /// Her place in the queue for an odd day: 0 has had the fewest beyond her share in earlier
    /// months.
    pub turn: ByRole<usize>,
    /// Her places in the days just before the month.
    pub lead_in: Schedule,
}

impl Member {
    /// Whether the two should get the same days, to within one.
    pub fn is_like(&self, other: &Self) -> bool {
        self.present == other.present && self.unit_price == other.unit_price
    }
}

impl Team {
    pub fn date_of(&self, day: usize) -> Date {
        self.month.day(day as u32 + 1)
    }

    /// One for each member.
    pub fn schedules_in(&self, crews: &Days<Crew>) -> Vec<Schedule> {
        let each_day = self.month.days().map(|date| crews.get(&date));
        let schedule = |member: &Member| Schedule::of(&member.name, each_day.clone());
        self.members.iter().map(schedule).collect()
    }

    pub fn workload(&self, person: usize, schedule: Schedule) -> Workload<'_> {
        Workload {
            team: self,
            member: &self.members[person],
            schedule,
        }
    }
}

/// A member with days that she has, or might have. It is what a rule judges.
#[derive(Clone, Copy)]
pub struct Workload<'a> {
    pub team: &'a Team,
    pub member: &'a Member,
    pub schedule: Schedule,
}
