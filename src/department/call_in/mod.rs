//! The afternoon's minute: whom to call in and whom to move, for all services together.
//!
//! | Step | In |
//! |---|---|
//! | What she has said | [`entry`], checked in [`people`] |
//! | Each service's day as it stands | [`situation`], [`list`], [`rooms`] |
//! | The calls and the moves | [`decide`] |
//! | What she reads | [`report`], [`transfers`], [`stand_ins`], [`cautions`] |
//! | What is stored, and sent out | [`save`], [`sheet`] |

mod cautions;
mod decide;
mod entry;
mod list;
mod people;
mod report;
mod rooms;
mod save;
mod sheet;
mod situation;
mod stand_ins;
mod transfers;

use std::collections::BTreeSet;

pub use entry::{Answer, CallEntry};
pub use report::{CallReport, ServiceCall};
pub use rooms::RoomsEntry;
pub use transfers::Transfer;

use super::Snapshot;
use crate::error::{Result, refuse};
use crate::model::{CallWarning, Crew, Date, Month, Refusal, ServiceId, Warning};
use decide::{Decision, Regard};
use report::{Saving, Source};
use situation::Situation;
use transfers::Decided;

/// Thresholds are given for at most this many calls.
const THRESHOLDS: u32 = 30;

impl Snapshot {
    /// A service takes part in lending only if it is among the `entries`, with booked hours.
    pub fn call(&self, date: Date, entries: &[CallEntry]) -> Result<CallReport> {
        let situations = entries.iter().map(|entry| self.situation(date, entry));
        let situations: Vec<Situation> = situations.collect::<Result<_>>()?;
        no_repeats(situations.iter().map(|own| &own.service))?;
        self.check_names(date, &situations)?;

        let booked = Vec::from_iter(situations.iter().filter(|own| own.booked.is_some()));
        let advice = self.decide(date, &booked, Regard::None);
        let chosen = self.decide(date, &booked, Regard::Commitments);
        let mut decisions = advice.iter().zip(&chosen);
        let mut services = Vec::new();
        for own in &situations {
            let mut call = self.undecided_call(date, own);
            if own.booked.is_some()
                && let Some((advice, chosen)) = decisions.next()
            {
                self.add_decision(date, own, advice, chosen, &mut call);
            }
            services.push(call);
        }
        self.offer_stand_ins(date, &situations, &mut services)?;
        for (own, call) in situations.iter().zip(&mut services) {
            call.warnings = self.cautions(date, own, call);
        }

        let day = booked.iter().zip(&chosen);
        let day = Vec::from_iter(day.map(|(own, decision)| Decided { own, decision }));
        Ok(CallReport {
            date,
            expected_cost: services.iter().map(ServiceCall::expected_cost).sum(),
            cost_without_lending: services.iter().map(ServiceCall::least_cost_alone).sum(),
            moves: transfers::all(&self.records, date, &day),
            moves_dropped: transfers::dropped(&self.records, date, &day),
            warnings: self.general_warnings(date, &services)?,
            services,
        })
    }

    fn general_warnings(&self, date: Date, services: &[ServiceCall]) -> Result<Vec<Warning>> {
        let mut warnings = Vec::from_iter(self.question_about_date(date));
        let drafts = services.iter().filter(|call| call.source == Source::Draft);
        let drafts: Vec<ServiceId> = drafts.map(|call| call.service.clone()).collect();
        if !drafts.is_empty() {
            warnings.push(Warning::Call(CallWarning::OnDraft {
                month: Month::of(date),
                services: drafts,
            }));
        }
        for call in services {
            let of_forecast = &self.demand()?[&call.service].warnings;
            warnings.extend(of_forecast.iter().cloned().map(Warning::Forecast));
        }
        Ok(warnings)
    }

    fn undecided_call(&self, date: Date, own: &Situation) -> ServiceCall {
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
        let booked_so_far = self.records.booked_so_far(service, date, self.today);
        let saved_names = own.crew.iter().flat_map(Crew::all_called);
        ServiceCall {
            service: service.clone(),
            staffing: own.staffing,
            source: own.source,
            booked_hours: entry.booked_hours,
            rooms: own.rooms,
            usual_rooms: usual_rooms.map(|(law, hours)| law.typical(hours)),
            booked_so_far: booked_so_far.filter(|_| date > self.today),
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
            is_saved: !entry.is_erased,
            question: self.questions_about_entry(date, entry).into_iter().next(),
            warnings: Vec::new(),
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
    fn add_decision(
        &self,
        date: Date,
        own: &Situation,
        advice: &Decision,
        chosen: &Decision,
        call: &mut ServiceCall,
    ) {
        let turnout = chosen.turnout;
        call.call = advice.turnout.called_from_the_list();
        call.called = turnout.called_from_the_list();
        call.lent = turnout.lent;
        call.borrowed = turnout.borrowed;
        call.people_in = turnout.people_in();
        call.expected = own.expect(turnout);

        let came = own.crew.as_ref().map_or(&[][..], Crew::who_came);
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
            && self.records.loans(&own.service, date) == chosen.loans
            && crew.iter().flat_map(Crew::all_called).eq(&call.saved_names)
            && own.crew.iter().all(|saved| saved.declined == call.declined);
        let has_saved_hours = self.records.day(&own.service, date).booking() == own.booking();
        call.is_saved = has_saved_hours && !own.has_other_people && (is_as_saved || is_unknown);
        call.saving = if is_unknown || (own.is_settled && is_as_saved) {
            Saving::HoursAlone
        } else {
            let decision = chosen.clone();
            let crew = crew.map(Box::new);
            Saving::HoursAndCall { decision, crew }
        };
    }
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a ServiceId>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!(Refusal::GivenTwice(name.clone())),
        None => Ok(()),
    }
}
