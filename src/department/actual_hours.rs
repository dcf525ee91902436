//! The hours that earlier days really took.

use std::collections::BTreeSet;

use chrono::{Datelike, TimeDelta};

use super::call_in::no_repeats;
use super::{CallIn, Proposal, Result};
use crate::error::refuse;
use crate::model::calendar::add_days;
use crate::model::{Date, DayRecord, Fact, PastEdits, Refusal, ServiceId, Weekdays, format};

/// How far back days without actual hours are asked for.
const REMINDER_DAYS: i64 = 60;

#[derive(Clone, Debug)]
pub struct ActualEntry {
    pub service: ServiceId,
    pub hours: Option<f64>,
}

impl CallIn<'_> {
    pub fn enter_actual(&self, date: Date, entries: &[ActualEntry]) -> Result<Proposal> {
        if entries.is_empty() {
            refuse!(Refusal::NoActualHours);
        }
        let mut facts = Vec::new();
        let mut questions = Vec::new();
        let mut services = Vec::new();
        for ActualEntry { service, hours } in entries {
            if date > self.today && hours.is_some() {
                refuse!(Refusal::NotYetHappened(date));
            }
            let service = self.records.service_named(service)?;
            let day = DayRecord {
                actual_hours: *hours,
                ..self.records.day(&service, date)
            };
            questions
                .extend(hours.and_then(|hours| self.typo_checks().check_hours(&service, hours)));
            services.push(service.clone());
            facts.push(Fact::History(service, date, day.non_empty()));
        }
        no_repeats(services.iter())?;
        questions.extend(self.typo_checks().check_year(date));
        let verb = if entries.iter().all(|entry| entry.hours.is_none()) {
            "Erased"
        } else {
            "Entered"
        };
        let summary = format!(
            "{verb} the actual hours of {} on {}",
            format::list(&services),
            format::date(date)
        );
        Ok(self
            .propose(summary, facts)
            .editing_past(PastEdits::FIGURES)
            .warn(questions))
    }

    /// Recent past days that have booked hours and no actual hours, the latest first.
    pub fn days_missing_actual(&self) -> Vec<Date> {
        let recent = self.today - TimeDelta::days(REMINDER_DAYS)..self.today;
        let mut missing = BTreeSet::new();
        for days in self.records.history.by_service().values() {
            for (&date, day) in days.range(recent.clone()) {
                if day.booked_hours.is_some() && day.actual_hours.is_none() {
                    missing.insert(date);
                }
            }
        }
        missing.into_iter().rev().collect()
    }

    /// The latest day before today on whose day of the week any service has had work.
    pub fn last_working_day(&self) -> Date {
        let worked = self
            .records
            .history
            .iter()
            .filter(|(.., day)| day.had_work());
        let working_days: Weekdays = worked.map(|(_, date, _)| date.weekday()).collect();
        let mut last_week = (1..=7).map(|back| add_days(self.today, -back));
        last_week
            .find(|&date| working_days.includes(date))
            .unwrap_or(add_days(self.today, -1))
    }
}
