//! The afternoon's minute: whom to call in and whom to move, for all services together.
//!
//! | Step | In |
//! |---|---|
//! | What she has said | [`entry`], checked in [`people`] |
//! | Each service's day as it stands | [`situation`], [`list`], [`rooms`] |
//! | The calls and the moves | [`decide`], [`muster`] |
//! | What she reads | [`report`], [`service_call`], [`transfers`], [`stand_ins`], [`cautions`] |
//! | What is stored, and sent out | [`save`], [`sheet`] |

mod cautions;
mod decide;
mod entry;
mod list;
mod muster;
mod people;
mod report;
mod rooms;
mod save;
mod service_call;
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
use crate::model::{CallWarning, Date, Month, Refusal, ServiceId, Warning};
use decide::Decisions;
use report::Source;
use situation::Situation;
use transfers::Decided;

impl Snapshot {
    /// A service takes part in lending only if it is among the `entries`, with booked hours.
    pub fn call(&self, date: Date, entries: &[CallEntry]) -> Result<CallReport> {
        let situations = entries.iter().map(|entry| self.situation(date, entry));
        let situations: Vec<Situation> = situations.collect::<Result<_>>()?;
        no_repeats(situations.iter().map(|own| &own.service))?;
        self.check_names(date, &situations)?;

        let booked = Vec::from_iter(situations.iter().filter(|own| own.booked.is_some()));
        let Decisions { advice, chosen } = self.decide(date, &booked);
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
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a ServiceId>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!(Refusal::GivenTwice(name.clone())),
        None => Ok(()),
    }
}
