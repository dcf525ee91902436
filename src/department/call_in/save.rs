//! Storing a day's bookings and calls.

use std::slice;

use super::report::Saving;
use super::{CallReport, ServiceCall};
use crate::department::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{Booking, Crew, Date, DayRecord, Fact, Reach, Refusal, ServiceId, format};

impl Snapshot {
    /// Makes a history row of each service whose booked hours were given, and records who came.
    pub fn save_call(&self, report: &CallReport) -> Result<Proposal> {
        self.save_calls(slice::from_ref(report))
    }

    /// Saves several days in one change, so that one undo takes them all back.
    pub fn save_calls(&self, reports: &[CallReport]) -> Result<Proposal> {
        let mut facts = Vec::new();
        let mut days = Vec::new();
        for CallReport { date, services, .. } in reports {
            let mut calls = Vec::new();
            for call in services
                .iter()
                .filter(|call| call.saving != Saving::Nothing)
            {
                facts.extend(self.facts_of(call, *date));
                calls.push(in_brief(call, &self.records.day(&call.service, *date)));
            }
            if !calls.is_empty() {
                days.push(format!(
                    "for {}: {}",
                    format::day(*date),
                    format::list(calls)
                ));
            }
        }
        if days.is_empty() {
            refuse!(Refusal::NoBookedHours);
        }
        let summary = format!("Saved the call-in {}{}", days.join("; "), self.trial_note());
        let dates = reports.iter().map(|report| report.date).collect();
        Ok(self.propose(summary, facts).reaching(Reach::dates(dates)))
    }

    fn facts_of(&self, call: &ServiceCall, date: Date) -> Vec<Fact> {
        match call.saving {
            Saving::Nothing => Vec::new(),
            Saving::HoursAlone => {
                let day = DayRecord {
                    booked_hours: call.booked_hours,
                    rooms: call.rooms,
                    ..self.records.day(&call.service, date)
                };
                vec![Fact::History(call.service.clone(), date, Some(day))]
            }
            Saving::HoursAndCall => self.facts_of_call(call, date),
            Saving::Erasure => self.facts_of_erasure(&call.service, date),
        }
    }

    fn facts_of_call(&self, call: &ServiceCall, date: Date) -> Vec<Fact> {
        let stored = self.records.day(&call.service, date);
        let was_made = date < self.today && stored.called.is_some();
        let day = DayRecord {
            booked_hours: call.booked_hours,
            rooms: call.rooms,
            called: Some(call.called),
            recommended: if was_made {
                stored.recommended
            } else {
                Some(call.call)
            },
            ..stored.with_staffing(call.staffing)
        };
        let mut facts = vec![Fact::History(call.service.clone(), date, Some(day))];
        if let Some(crew) = call.crew.clone() {
            let crew = Crew {
                came: Some(call.called_names.clone()),
                ..crew
            };
            facts.push(Fact::Crew(call.service.clone(), date, Some(crew)));
        }
        facts
    }

    /// The call of a day that has begun has happened, and stays. Any other goes with its hours.
    fn facts_of_erasure(&self, service: &ServiceId, date: Date) -> Vec<Fact> {
        let stored = self.records.day(service, date);
        let history = |day: DayRecord| Fact::History(service.clone(), date, day.if_known());
        if date <= self.today {
            return vec![history(stored.without_bookings())];
        }
        let is_published = self.records.published.get(service, date).is_some();
        let crew = self
            .records
            .crews
            .get(service, date)
            .filter(|_| is_published);
        let crew = crew.map(|crew| Crew {
            came: None,
            ..crew.clone()
        });
        vec![
            history(DayRecord {
                actual_hours: stored.actual_hours,
                ..DayRecord::default()
            }),
            Fact::Crew(service.clone(), date, crew),
        ]
    }
}

/// `General 2 (was 1 called, 96.5 h booked)`.
fn in_brief(call: &ServiceCall, stored: &DayRecord) -> String {
    let booked = |booking: Booking| match booking.rooms {
        Some(_) => booking.to_string(),
        None => format!("{booking} booked"),
    };
    let mut replaced = Vec::new();
    let now = match call.saving {
        Saving::HoursAndCall => {
            let old = stored.called.filter(|old| *old != call.called);
            replaced.extend(old.map(|old| format!("{old} called")));
            call.called.to_string()
        }
        _ => call.booking().map_or("erased".to_owned(), booked),
    };
    replaced.extend(
        stored
            .booking()
            .filter(|old| Some(*old) != call.booking())
            .map(booked),
    );
    let mut brief = format!("{} {now}", call.service);
    if !replaced.is_empty() {
        brief += &format!(" (was {})", replaced.join(", "));
    }
    brief
}
