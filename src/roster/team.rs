//! One service's people over one month. A `person` is a place in [`Team::members`].

use chrono::TimeDelta;

use super::day_set::{DaySet, LEAD_IN_DAYS};
use super::rules::{share, turns};
use super::schedule::{ByRole, Schedule};
use crate::model::{Crew, Date, Days, Month, Person, PersonId, Rules, ServiceId};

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
    /// Her places in the [`LEAD_IN_DAYS`] before the month.
    pub lead_in: Schedule,
}

impl Member {
    /// Whether the two should get the same days, to within one.
    pub fn is_like(&self, other: &Self) -> bool {
        self.present == other.present && self.unit_price == other.unit_price
    }
}

impl Team {
    pub fn new(rules: Rules, service: &ServiceId, month: Month) -> Self {
        let records = rules.records;
        let staff: Vec<(&PersonId, &Person)> = records
            .staff_of(service)
            .filter(|(_, person)| month.days().any(|date| person.is_employed_on(date)))
            .collect();
        let turns = ByRole::from_fn(|role| turns::queue(records, service, &staff, month, role));
        let lead_in_start = month.first() - TimeDelta::days(LEAD_IN_DAYS as i64);
        let lead_in_dates = lead_in_start.iter_days().take(LEAD_IN_DAYS);
        let lead_in_crews = lead_in_dates.map(|date| records.crews.get(service, date));

        let mut members = Vec::new();
        for (index, &(name, person)) in staff.iter().enumerate() {
            members.push(Member {
                name: name.clone(),
                fte: person.fte,
                present: DaySet::from_fn(month, |date| records.is_present(name, date)),
                unit_price: share::unit_price(share::weight(records, name, person, month)),
                turn: ByRole::from_fn(|role| turns[role][index]),
                lead_in: Schedule::of(name, lead_in_crews.clone()),
            });
        }
        let calendar = rules.calendar();
        Self {
            month,
            members,
            weekend_days: DaySet::from_fn(month, |date| calendar.is_weekend_or_holiday(date)),
            shifts_per_month: rules.settings.shifts_per_month,
        }
    }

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
