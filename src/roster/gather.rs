//! A team from the records, with what each rule needs to know of its members.

use chrono::TimeDelta;

use super::day_set::{DaySet, LEAD_IN_DAYS};
use super::rules::{share, turns};
use super::schedule::{ByRole, Schedule};
use super::team::{Member, Team};
use crate::model::{Month, Person, PersonId, Rules, ServiceId};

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
}
