//! The daily call-in: whom to call in and whom to move, for all services together.
//!
//! | Step | In |
//! |---|---|
//! | What the planner has entered | [`entry`], checked in [`validate`] |
//! | Each service's day as it stands | [`day_state`], [`backups`], [`rooms`] |
//! | The calls and the moves | [`decide`], [`candidates`] |
//! | What is shown | [`report`], [`service_call`], [`transfers`], [`stand_ins`], [`warnings`] |
//! | What is stored, and sent out | [`save`], [`sheet`] |

mod backups;
mod candidates;
mod day_state;
mod decide;
mod entry;
mod report;
mod rooms;
mod save;
mod service_call;
mod sheet;
mod stand_ins;
mod stored;
mod transfers;
mod validate;
mod warnings;

use std::collections::BTreeSet;

pub use entry::{CallAnswer, CallEntry, RoomsEntry};
pub use report::{CallReport, ServiceCall, Transfer};
pub use stored::{BookedFields, StoredCall};

use super::Result;
use crate::department::CallIn;
use crate::error::refuse;
use crate::model::settings::Helps;
use crate::model::{CallWarning, Date, Month, Refusal, ServiceId, Warning};
use day_state::ServiceDayState;
use decide::CallDecisions;
use report::StaffingSource;
use transfers::DecidedService;

impl CallIn<'_> {
    /// A service takes part in lending only if it is among the `entries`, with booked hours.
    pub fn call(&self, date: Date, entries: &[CallEntry]) -> Result<CallReport> {
        let states = entries.iter().map(|entry| self.day_state(date, entry));
        let states: Vec<ServiceDayState> = states.collect::<Result<_>>()?;
        no_repeats(states.iter().map(|state| &state.service))?;
        self.check_names(date, &states)?;

        let booked = Vec::from_iter(states.iter().filter(|state| state.booked.is_some()));
        let CallDecisions { advice, chosen } = self.decide(date, &booked);
        let mut decisions = advice.iter().zip(&chosen);
        let mut services = Vec::new();
        for state in &states {
            let mut call = self.undecided_call(date, state);
            if state.booked.is_some()
                && let Some((advice, chosen)) = decisions.next()
            {
                self.add_decision(date, state, advice, chosen, &mut call);
            }
            services.push(call);
        }
        self.offer_stand_ins(date, &states, &mut services)?;
        for (state, call) in states.iter().zip(&mut services) {
            call.warnings = self.call_warnings(date, state, call);
        }

        let day = booked.iter().zip(&chosen);
        let day = Vec::from_iter(day.map(|(state, decision)| DecidedService { state, decision }));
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

    pub fn could_lend(&self) -> bool {
        let helps = |service| self.settings.of(service).helps != Helps::NONE;
        self.plans().has_staff_list() || self.records.services().any(helps)
    }

    fn general_warnings(&self, date: Date, services: &[ServiceCall]) -> Result<Vec<Warning>> {
        let mut warnings = Vec::from_iter(self.typo_checks().check_date(date));
        let drafts = services
            .iter()
            .filter(|call| call.source == StaffingSource::Draft);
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
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a ServiceId>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!(Refusal::GivenTwice(name.clone())),
        None => Ok(()),
    }
}
