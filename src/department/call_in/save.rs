//! Storing a day's bookings and calls.

use std::slice;

use super::report::SaveAction;
use super::{CallReport, ServiceCall, Transfer};
use crate::department::{CallIn, Proposal, Result, cover};
use crate::error::refuse;
use crate::model::{
    Assignment, Booking, Crew, Date, DayRecord, Edit, Fact, Loan, PastEdits, PersonId, Refusal,
    Role, SavedCall, ServiceDay, ServiceId, format,
};
use crate::roster::NewAssignment;

impl CallIn<'_> {
    /// Makes a history row of each service whose booked hours were given, and records who came and
    /// moved.
    pub fn save_call(&self, report: &CallReport) -> Result<Proposal> {
        self.save_calls(slice::from_ref(report))
    }

    /// Saves several days in one change, so that one undo takes them all back.
    pub fn save_calls(&self, reports: &[CallReport]) -> Result<Proposal> {
        let mut calls = reports.iter().flat_map(|report| &report.services);
        if calls.all(|call| matches!(call.to_save, SaveAction::Nothing)) {
            refuse!(Refusal::NoBookedHours);
        }
        let mut edit = Edit::new(&self.records);
        let mut days = Vec::new();
        for CallReport {
            date,
            services,
            moves,
            ..
        } in reports
        {
            let mut parts = Vec::new();
            for call in services {
                let facts_before = edit.facts().len();
                edit.set_all(self.facts_of(call, *date));
                if edit.facts().len() > facts_before {
                    parts.push(describe_call(call, &self.records.day(&call.service, *date)));
                    parts.extend(self.cover_vacancies(call, *date, &mut edit));
                }
            }
            if !parts.is_empty() {
                parts.extend(moves.iter().filter_map(describe_move));
                days.push(format!(
                    " for {}: {}",
                    format::day(*date),
                    format::list(parts)
                ));
            }
        }
        let summary = format!("Saved the call-in{}{}", days.join(";"), self.trial_note());
        let dates = reports.iter().map(|report| report.date).collect();
        Ok(self
            .propose_edit(summary, edit)
            .editing_past(PastEdits::dates(dates)))
    }

    /// Whoever a `call` newly brings in takes a duty vacancy, as if chosen to cover it. Returns
    /// that in words.
    fn cover_vacancies(&self, call: &ServiceCall, date: Date, edit: &mut Edit) -> Vec<String> {
        let service = &call.service;
        let Some(crew) = edit.records().crews.get(service, date).cloned() else {
            return Vec::new();
        };
        let day = ServiceDay::new(service, date);
        let is_new = |name: &&PersonId| {
            !call.saved_names.contains(name) && edit.records().moved_to(name, date).is_none()
        };
        let newcomers = Vec::from_iter(crew.all_called().filter(is_new));
        let open = crew
            .left_open
            .iter()
            .filter(|vacancy| vacancy.role == Role::Duty);
        let mut covered = Vec::new();
        for (vacancy, name) in open.zip(newcomers) {
            let step = NewAssignment::new(name, date, Assignment::new(service, Role::Duty));
            cover::give(edit, &day, vacancy, &[step], true);
            let named = edit.records().crews.get(service, date).map(Crew::staffing);
            let mut record = edit
                .records()
                .day(service, date)
                .with_staffing(named.unwrap_or_default());
            record.called = record.called.map(|called| called.saturating_sub(1));
            record.recommended = record.recommended.map(|advice| advice.saturating_sub(1));
            edit.set(Fact::History(service.clone(), date, Some(record)));
            edit.accept_head_counts(&day);
            covered.push(format!("{name} covers for {}", vacancy.name));
        }
        covered
    }

    fn facts_of(&self, call: &ServiceCall, date: Date) -> Vec<Fact> {
        let service = &call.service;
        let stored = self.records.day(service, date);
        let mut day = DayRecord {
            booked_hours: call.booked_hours,
            rooms: call.rooms,
            ..stored
        };
        let mut facts = Vec::new();
        match &call.to_save {
            SaveAction::Nothing => return facts,
            SaveAction::Erasure => return self.facts_of_erasure(service, date),
            SaveAction::HoursOnly => {}
            SaveAction::HoursAndCall { decision, crew } => {
                day = day.with_staffing(call.staffing);
                day.called = Some(call.all_called());
                let was_made = date < self.today && stored.called.is_some();
                if !was_made {
                    day.recommended = Some(call.call + decision.counts.from_outside);
                }
                let saved = SavedCall {
                    decided: decision.counts,
                    booking: call.booking().unwrap_or_default(),
                    loans: decision.loans.clone(),
                    declines: decision.declines.clone(),
                };
                facts.push(Fact::Call(service.clone(), date, Some(saved)));
                facts.extend(
                    crew.clone()
                        .map(|crew| Fact::Crew(service.clone(), date, Some(*crew))),
                );
            }
        }
        facts.insert(0, Fact::History(service.clone(), date, Some(day)));
        facts.extend(self.newer_snapshot(call, date));
        facts
    }

    /// Figures saved in place of a schedule's become the newest snapshot.
    fn newer_snapshot(&self, call: &ServiceCall, date: Date) -> Option<Fact> {
        let saved = call.booking()?;
        let latest = call.booked_so_far?.booking;
        latest.differs_from(saved).then(|| Fact::Booked {
            service: call.service.clone(),
            date,
            as_of: self.today,
            booking: Some(Booking {
                rooms: saved.rooms.or(latest.rooms),
                ..saved
            }),
        })
    }

    /// The call of a day that has begun has happened, and stays. Any other goes with its hours.
    fn facts_of_erasure(&self, service: &ServiceId, date: Date) -> Vec<Fact> {
        let stored = self.records.day(service, date);
        let history = |day: DayRecord| Fact::History(service.clone(), date, day.non_empty());
        if date <= self.today {
            return vec![history(stored.without_bookings())];
        }
        let is_published = self.records.published.get(service, date).is_some();
        let crew = self
            .records
            .crews
            .get(service, date)
            .filter(|_| is_published);
        let crew = crew.map(Crew::without_call);
        vec![
            history(DayRecord {
                actual_hours: stored.actual_hours,
                ..DayRecord::default()
            }),
            Fact::Crew(service.clone(), date, crew),
            Fact::Call(service.clone(), date, None),
        ]
    }
}

/// `General 2 (was 1 called, 96.5 h booked)`.
fn describe_call(call: &ServiceCall, stored: &DayRecord) -> String {
    let booked = |booking: Booking| match booking.rooms {
        Some(_) => booking.to_string(),
        None => format!("{booking} booked"),
    };
    let mut replaced = Vec::new();
    let now = match call.to_save {
        SaveAction::HoursAndCall { .. } => {
            let old = stored.called.filter(|old| *old != call.all_called());
            replaced.extend(old.map(|old| format!("{old} called")));
            call.all_called().to_string()
        }
        _ => call.booking().map_or("erased".to_owned(), booked),
    };
    replaced.extend(
        stored
            .booking()
            .filter(|old| Some(*old) != call.booking())
            .map(booked),
    );
    let mut notes = Vec::from_iter(call.declined.iter().map(|name| format!("{name} declined")));
    notes.extend(
        call.from_outside
            .iter()
            .map(|name| format!("{name} from outside the list")),
    );
    if !replaced.is_empty() {
        notes.push(format!("was {}", replaced.join(", ")));
    }
    let mut summary = format!("{} {now}", call.service);
    if !notes.is_empty() {
        summary += &format!(" ({})", notes.join("; "));
    }
    summary
}

fn describe_move(transfer: &Transfer) -> Option<String> {
    (!transfer.new.is_empty()).then(|| format!("moved {}", Loan::describe(&transfer.new)))
}
