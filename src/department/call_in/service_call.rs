//! One service's part of the report, and what saving it would store.

use super::decide::Decision;
use super::report::Saving;
use super::situation::Situation;
use super::{Answer, ServiceCall};
use crate::department::Snapshot;
use crate::model::{Crew, Date};

/// Thresholds are given for at most this many calls.
const THRESHOLDS: u32 = 30;

impl Snapshot {
    pub(super) fn undecided_call(&self, date: Date, own: &Situation) -> ServiceCall {
        let Situation {
            entry,
            service,
            model,
            list,
            ..
        } = own;
        let willing = list.willing.len() as u32;
        let options = (0..=willing).filter_map(|called| own.expect(own.calling(called)));
        let thresholds = (0..willing.min(THRESHOLDS))
            .map(|called| model.pays_from(own.calling(called), own.rooms));
        let usual_rooms = model.rooms.zip(entry.booked_hours);
        let saved_names = own.crew.iter().flat_map(Crew::all_called);
        let coming = entry
            .answers
            .iter()
            .filter(|(_, answer)| **answer == Answer::Comes);
        ServiceCall {
            service: service.clone(),
            staffing: own.staffing,
            source: own.source,
            booked_hours: entry.booked_hours,
            rooms: own.rooms,
            usual_rooms: usual_rooms.map(|(law, hours)| law.typical(hours)),
            booked_so_far: self.records.upcoming_snapshot(service, date, self.today),
            call: 0,
            called: 0,
            lent: 0,
            borrowed: 0,
            people_in: own.staffing.regular,
            expected: None,
            options: options.collect(),
            thresholds: thresholds.collect(),
            on_duty: own.on_duty().flatten().cloned().collect(),
            names: list.names(),
            called_names: Vec::new(),
            declined: list.declined.clone(),
            from_outside: list.from_outside.clone(),
            could_come: Vec::new(),
            ask: None,
            covers: own
                .crew
                .iter()
                .flat_map(Crew::short_notice_covers)
                .cloned()
                .collect(),
            is_saved: !entry.is_erased,
            question: self.questions_about_entry(date, entry).into_iter().next(),
            warnings: Vec::new(),
            said_yes: coming.map(|(name, _)| name.clone()).collect(),
            saved_calls: own.saved.map(|saved| saved.called),
            saved_names: saved_names.cloned().collect(),
            saving: if entry.is_erased {
                Saving::Erasure
            } else {
                Saving::Nothing
            },
        }
    }

    /// Names are never made up for a day that has passed.
    pub(super) fn add_decision(
        &self,
        date: Date,
        own: &Situation,
        advice: &Decision,
        chosen: &Decision,
        call: &mut ServiceCall,
    ) {
        let turnout = chosen.turnout;
        call.call = advice.turnout.called_backups();
        call.called = turnout.called_backups();
        call.lent = turnout.lent;
        call.borrowed = turnout.borrowed;
        call.people_in = turnout.people_in();
        call.expected = own.expect(turnout);

        let came = own.crew.as_ref().map_or(&[][..], Crew::called_in);
        let has_saved_counts = own.saved == Some(turnout);
        let is_unknown = own.is_unknown(date, self.today);
        let keeps_names = is_unknown || (own.is_settled && has_saved_counts && date < self.today);
        call.called_names = if keeps_names {
            came.to_vec()
        } else {
            chosen.came.clone()
        };

        let crew = own.crew.clone().map(|crew| Crew {
            came: Some(call.called_names.clone()),
            declined: call.declined.clone(),
            from_outside: call.from_outside.clone(),
            ..crew
        });
        let is_as_saved = has_saved_counts
            && self.records.declines(&own.service, date) == own.refusals
            && self.records.loans(&own.service, date) == chosen.loans
            && crew.iter().flat_map(Crew::all_called).eq(&call.saved_names)
            && own.crew.iter().all(|saved| saved.declined == call.declined);
        let has_saved_hours = self.records.day(&own.service, date).booking() == own.booking();
        let saved_for = self.records.booking_decided_on(&own.service, date);
        let is_out_of_date =
            own.has_other_people || (own.is_reopened && saved_for != own.booking());
        call.is_saved = has_saved_hours && !is_out_of_date && (is_as_saved || is_unknown);
        call.saving = if is_unknown || (own.is_settled && is_as_saved) {
            Saving::HoursAlone
        } else {
            let decision = Box::new(chosen.clone());
            let crew = crew.map(Box::new);
            Saving::HoursAndCall { decision, crew }
        };
    }
}
