//! Overriding a day's staffing, availability and holidays.

use derive_more::Display;
use serde::Serialize;

use super::{Overrides, Proposal, Result};
use crate::error::refuse;
use crate::model::{
    Crew, Date, Fact, HolidayMark, Override, PastEdits, Refusal, Role, ServiceDay, ServiceId,
    StaffPool, Staffing, Warning, format, text,
};
use crate::solve::PlannedDay;

#[derive(Clone, Debug, PartialEq, Serialize, Display)]
#[display("{}, {service}: {from} → {to}", format::day(*date))]
pub struct StaffingChange {
    pub date: Date,
    pub service: ServiceId,
    pub from: Staffing,
    pub to: Staffing,
}

impl StaffingChange {
    /// `None` where the day has those numbers already.
    pub(super) fn of(day: &PlannedDay, to: Staffing) -> Option<Self> {
        (to != day.staffing).then(|| Self {
            date: day.date,
            service: day.service_id.clone(),
            from: day.staffing,
            to,
        })
    }
}

impl Overrides<'_> {
    /// The figure that was set for this very day.
    pub fn available(&self, day: &ServiceDay) -> Option<u32> {
        self.records
            .availability
            .get(&day.service, day.date)
            .copied()
    }

    pub fn override_day(
        &self,
        service: &ServiceId,
        date: Date,
        staffing: Staffing,
        reason: &str,
    ) -> Result<Proposal> {
        let service = self.records.service_named(service)?;
        self.records.check_is_open(&service, date)?;
        let limits = self
            .context()
            .service(&service, StaffPool::Anyone)
            .limits(date);
        if let Some(available) = limits.available
            && staffing.people() > available
        {
            refuse!(Refusal::TooFewAvailable {
                service,
                date,
                staffing,
                available
            });
        }
        let below = (limits.clamp(staffing) != staffing).then(|| Warning::BelowMinimum {
            service: service.clone(),
            staffing,
            minimum: limits.minimum,
        });
        let named = self.records.crews.get(&service, date).map(Crew::staffing);
        let is_guessed = date < self.today && named.is_some_and(|named| named != staffing);
        let guessed = is_guessed.then(|| Warning::NamesGuessed(ServiceDay::new(&service, date)));
        let summary = format!("Set {service} to {staffing} on {}", format::date(date));
        let set = Override {
            staffing,
            reason: text::clean(reason),
        };
        Ok(self
            .propose(summary, [Fact::Override(service, date, Some(set))])
            .with_reason(reason)
            .warn(below)
            .warn(guessed)
            .warn(self.typo_checks().check_year(date))
            .editing_past(PastEdits::dates(vec![date])))
    }

    /// Pins that fill all its assignments, as an imported roster's do, go with it.
    pub fn clear_override(&self, service: &ServiceId, date: Date) -> Result<Proposal> {
        let service = self.records.service_named(service)?;
        let summary = format!(
            "Cleared the override of {service} on {}",
            format::date(date)
        );
        let set = self.records.overrides.get(&service, date);
        let lasting = (set.is_some() && date < self.today).then_some(Warning::PastOverrideCleared);
        let day = ServiceDay::new(&service, date);
        let pinned = Role::BOTH.map(|role| self.records.pinned_to(&day, role));
        let mut pinned: Vec<_> = pinned.into_iter().flatten().cloned().collect();
        if set.is_none_or(|set| pinned.len() < set.staffing.people() as usize) {
            pinned.clear();
        }
        let unpinned = pinned.into_iter().map(|name| Fact::Pin(name, date, None));
        Ok(self
            .propose(
                summary,
                unpinned.chain([Fact::Override(service.clone(), date, None)]),
            )
            .warn(lasting)
            .editing_past(PastEdits::dates(vec![date])))
    }

    /// `None` goes back to the staff list or the setting.
    pub fn set_available(&self, service: &ServiceId, date: Date, people: Option<u32>) -> Proposal {
        let figure = people.map_or("the usual number".to_owned(), |people| people.to_string());
        let summary = format!(
            "Set {service}'s availability to {figure} on {}",
            format::date(date)
        );
        self.propose(summary, [Fact::Available(service.clone(), date, people)])
    }

    /// An empty name makes the date a working day.
    pub fn mark_holiday(&self, date: Date, name: &str) -> Proposal {
        let name = text::clean(name);
        let day = format::date(date);
        // A mark is kept only where it differs from the built-in calendar.
        let built_in = self.context().calendar().built_in(date);
        if name.is_empty() {
            let mark = built_in.map(|_| HolidayMark::WorkingDay);
            return self.propose(
                format!("Marked {day} as a working day"),
                [Fact::Holiday(date, mark)],
            );
        }
        let mark = (built_in.as_ref() != Some(&name)).then_some(HolidayMark::Named(name));
        self.propose(
            format!("Marked {day} as a holiday"),
            [Fact::Holiday(date, mark)],
        )
    }
}
