//! One service's part of the report, and what saving it would store.

use super::day_state::ServiceDayState;
use super::report::{CallDecision, SaveAction};
use super::{CallAnswer, ServiceCall};
use crate::department::CallIn;
use crate::model::{Crew, Date};

const MAX_THRESHOLDS: u32 = 30;

impl CallIn<'_> {
    pub(super) fn undecided_call(&self, date: Date, state: &ServiceDayState) -> ServiceCall {
        let ServiceDayState {
            entry,
            service,
            model,
            backups,
            ..
        } = state;
        let willing = backups.willing.len() as u32;
        let options = (0..=willing).filter_map(|called| state.expect(state.with_called(called)));
        let thresholds = (0..willing.min(MAX_THRESHOLDS))
            .map(|called| model.pays_from(state.with_called(called), state.rooms));
        let usual_rooms = model.rooms.zip(entry.booked_hours);
        let saved_names = state.crew.iter().flat_map(Crew::all_called);
        let coming = entry
            .answers
            .iter()
            .filter(|(_, answer)| **answer == CallAnswer::Comes);
        ServiceCall {
            service: service.clone(),
            staffing: state.staffing,
            source: state.source,
            booked_hours: entry.booked_hours,
            rooms: state.rooms,
            usual_rooms: usual_rooms.map(|(law, hours)| law.typical(hours)),
            booked_so_far: self.records.upcoming_snapshot(service, date, self.today),
            call: 0,
            called: 0,
            lent: 0,
            borrowed: 0,
            people_in: state.staffing.regular,
            expected: None,
            options: options.collect(),
            thresholds: thresholds.collect(),
            on_duty: state.on_duty().flatten().cloned().collect(),
            names: backups.names(),
            called_names: Vec::new(),
            declined: backups.declined.clone(),
            from_outside: backups.from_outside.clone(),
            could_come: Vec::new(),
            ask: None,
            covers: state
                .crew
                .iter()
                .flat_map(Crew::short_notice_covers)
                .cloned()
                .collect(),
            is_saved: !entry.is_erased,
            question: self.check_entry(date, entry).into_iter().next(),
            warnings: Vec::new(),
            confirmed: coming.map(|(name, _)| name.clone()).collect(),
            saved_calls: state.saved.map(|saved| saved.called),
            saved_names: saved_names.cloned().collect(),
            to_save: if entry.is_erased {
                SaveAction::Erasure
            } else {
                SaveAction::Nothing
            },
        }
    }

    /// Names are never made up for a day that has passed.
    pub(super) fn add_decision(
        &self,
        date: Date,
        state: &ServiceDayState,
        advice: &CallDecision,
        chosen: &CallDecision,
        call: &mut ServiceCall,
    ) {
        let counts = chosen.counts;
        call.call = advice.counts.called_backups();
        call.called = counts.called_backups();
        call.lent = counts.lent;
        call.borrowed = counts.borrowed;
        call.people_in = counts.people_in();
        call.expected = state.expect(counts);

        let came = state.crew.as_ref().map_or(&[][..], Crew::called_in);
        let has_saved_counts = state.saved == Some(counts);
        let is_unknown = state.is_unknown(date, self.today);
        let keeps_names = is_unknown || (state.is_settled && has_saved_counts && date < self.today);
        call.called_names = if keeps_names {
            came.to_vec()
        } else {
            chosen.came.clone()
        };

        let crew = state.crew.clone().map(|crew| Crew {
            came: Some(call.called_names.clone()),
            declined: call.declined.clone(),
            from_outside: call.from_outside.clone(),
            ..crew
        });
        let is_as_saved = has_saved_counts
            && self.records.declines(&state.service, date) == state.declines
            && self.records.loans(&state.service, date) == chosen.loans
            && crew.iter().flat_map(Crew::all_called).eq(&call.saved_names)
            && state
                .crew
                .iter()
                .all(|saved| saved.declined == call.declined);
        let has_saved_hours = self.records.day(&state.service, date).booking() == state.booking();
        let saved_for = self.records.booking_decided_on(&state.service, date);
        let is_out_of_date = state.is_stale || (state.is_reopened && saved_for != state.booking());
        call.is_saved = has_saved_hours && !is_out_of_date && (is_as_saved || is_unknown);
        call.to_save = if is_unknown || (state.is_settled && is_as_saved) {
            SaveAction::HoursOnly
        } else {
            let decision = Box::new(chosen.clone());
            let crew = crew.map(Box::new);
            SaveAction::HoursAndCall { decision, crew }
        };
    }
}
