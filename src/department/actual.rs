//! The hours that earlier days really took.

use std::collections::BTreeSet;

use chrono::Datelike;

use super::call_in::no_repeats;
use super::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::calendar::shifted;
use crate::model::{Date, DayRecord, format};

/// How far back days without actual hours are asked for.
const REMINDER_DAYS: i64 = 60;

impl Snapshot {
    /// Stores `(service, date, hours)` as the hours that those days really took.
    pub fn enter_actual(&self, entries: &[(String, Date, f64)]) -> Result<Proposal> {
        if entries.is_empty() {
            refuse!("There is nothing new to save. Type the hours first.");
        }
        let (mut facts, mut questions, mut days) = (Vec::new(), Vec::new(), Vec::new());
        for (service, date, hours) in entries {
            if *date > self.today {
                refuse!(
                    "{} has not happened yet, so it has no actual hours. Check the date.",
                    format::date(*date)
                );
            }
            let service = self.records.service_named(service)?;
            questions.extend(self.question_about(&service, *hours));
            facts.push(self.merged_day(
                &service,
                *date,
                DayRecord {
                    actual_hours: Some(*hours),
                    ..DayRecord::default()
                },
            ));
            days.push(format!("{service} on {}", format::day(*date)));
        }
        no_repeats(days.iter())?;
        Ok(self
            .propose(
                format!("Entered the actual hours of {}", format::list(&days)),
                facts,
            )
            .warning(questions))
    }

    /// Recent past days that have booked hours and no actual hours, the latest first.
    pub fn days_missing_actual(&self) -> Vec<Date> {
        let history = self.records.history.by_service().values();
        let recent = history.flat_map(|days| {
            days.range(self.today - chrono::TimeDelta::days(REMINDER_DAYS)..self.today)
        });
        let missing =
            recent.filter(|(_, day)| day.booked_hours.is_some() && day.actual_hours.is_none());
        missing
            .map(|(date, _)| *date)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .rev()
            .collect()
    }

    /// The latest day before today on whose day of the week any service has had work.
    pub fn last_working_day(&self) -> Date {
        let worked = |day: &Date| {
            self.records
                .history
                .iter()
                .any(|(_, date, record)| date.weekday() == day.weekday() && record.had_work())
        };
        (1..=7)
            .map(|back| shifted(self.today, -back))
            .find(worked)
            .unwrap_or(shifted(self.today, -1))
    }
}
