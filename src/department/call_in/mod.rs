//! The afternoon's minute: how many to call in and whom.

mod cautions;
mod list;
mod report;
mod rooms;
mod save;

use std::collections::BTreeSet;

pub use report::{CallReport, ServiceCall};
pub use rooms::RoomsEntry;

use super::Snapshot;
use crate::error::{Result, refuse};
use crate::model::{
    Crew, Date, DrawsOn, Month, PersonId, Place, Refusal, ServiceId, Staffing, Warning,
};
use crate::roster::CallTallies;
use crate::solve::CostModel;
use list::CallList;
use report::{Saving, Source};

/// Thresholds are given for at most this many calls.
const THRESHOLDS: u32 = 30;

/// What the planner has said of one service's day.
#[derive(Clone, Debug, PartialEq)]
pub struct CallEntry {
    pub service: ServiceId,
    pub booked_hours: Option<f64>,
    pub rooms: RoomsEntry,
    /// Whether having no booked hours means that the stored ones are to go.
    pub is_erased: bool,
    /// Her own number, in place of the advice.
    pub called: Option<u32>,
    /// People on the list who do not come.
    pub passed_over: Vec<PersonId>,
}

impl CallEntry {
    /// With nothing said yet.
    pub fn blank(service: ServiceId) -> Self {
        Self {
            service,
            booked_hours: None,
            rooms: RoomsEntry::AsStored,
            is_erased: false,
            called: None,
            passed_over: Vec::new(),
        }
    }
}

impl Snapshot {
    pub fn call(&self, date: Date, entries: &[CallEntry]) -> Result<CallReport> {
        let services = entries.iter().map(|entry| self.call_service(date, entry));
        let services: Vec<ServiceCall> = services.collect::<Result<_>>()?;
        no_repeats(services.iter().map(|call| &call.service))?;
        let mut warnings = Vec::from_iter(self.question_about_date(date));
        let drafts = services.iter().filter(|call| call.source == Source::Draft);
        let drafts: Vec<ServiceId> = drafts.map(|call| call.service.clone()).collect();
        if !drafts.is_empty() {
            warnings.push(Warning::CallOnDraft {
                month: Month::of(date),
                services: drafts,
            });
        }
        for call in &services {
            let of_forecast = &self.demand()?[&call.service].warnings;
            warnings.extend(of_forecast.iter().cloned().map(Warning::Forecast));
        }
        Ok(CallReport {
            date,
            warnings,
            services,
        })
    }

    /// The service on whose list she is that day, or else her own.
    pub fn service_listing(&self, name: &PersonId, date: Date) -> Result<Option<ServiceId>> {
        let mut place = self.records.place_of(name, date);
        if place == Place::Off && date >= self.today {
            place = self.roster(Month::of(date))?.place_of(name, date);
        }
        Ok(place
            .service()
            .or(self.records.service_of(name, date))
            .cloned())
    }

    fn call_service(&self, date: Date, entry: &CallEntry) -> Result<ServiceCall> {
        let service = self.records.service_named(&entry.service)?;
        let model = CostModel::of(&service, &self.demand()?[&service], &self.settings);
        let rooms = self.rooms_of(entry, &service, date);
        let (planned, source) = self.staffing_on(&service, date)?;
        let crew = self.crew_on(&service, date)?;
        let is_recorded = source == Source::Recorded && date < self.today;
        let named = crew.as_ref().map(Crew::staffing).filter(|_| !is_recorded);
        let staffing = named.filter(|named| named.people() < planned.people());
        let staffing = staffing.unwrap_or(planned);
        let advice = entry
            .booked_hours
            .map(|hours| model.advise(staffing, hours, rooms))
            .transpose()?;
        let thresholds = (0..staffing.on_call.min(THRESHOLDS))
            .map(|called| model.pays_from(staffing.calling(called), rooms));
        let mut call = ServiceCall {
            staffing,
            source,
            booked_hours: entry.booked_hours,
            rooms,
            usual_rooms: model
                .rooms
                .zip(entry.booked_hours)
                .map(|(law, hours)| law.typical(hours)),
            call: advice.as_ref().map_or(0, |advice| advice.call),
            called: 0,
            options: advice.map(|advice| advice.options).unwrap_or_default(),
            thresholds: thresholds.collect(),
            names: Vec::new(),
            called_names: Vec::new(),
            booked_so_far: self
                .records
                .booked_so_far(&service, date, self.today)
                .filter(|_| date > self.today),
            question: self.questions_about_entry(date, entry).into_iter().next(),
            warnings: Vec::new(),
            crew: crew.filter(|crew| crew.on_call.len() <= staffing.on_call as usize),
            saving: Saving::Nothing,
            service,
        };
        if staffing != planned {
            call.warnings.push(Warning::PlacesOpen {
                service: call.service.clone(),
                places: planned.people() - staffing.people(),
            });
        }
        self.choose_whom(date, entry, &mut call)?;
        let cautions = self.cautions(date, entry, &call, &model);
        call.warnings.extend(cautions);
        Ok(call)
    }

    /// Settles how many are called and who. Once a day has begun, its saved call stands unless she
    /// changes it.
    fn choose_whom(&self, date: Date, entry: &CallEntry, call: &mut ServiceCall) -> Result<()> {
        let service = &call.service;
        let mut list = call.crew.as_ref().map(CallList::of).unwrap_or_default();
        for name in &entry.passed_over {
            if !list.pass_over(name) {
                refuse!(Refusal::NotOnTheList {
                    name: name.clone(),
                    service: service.clone(),
                    date
                });
            }
        }
        let saved = self.records.day(service, date).called;
        let made = saved.filter(|_| date <= self.today);
        let wanted = entry.called.or(made).unwrap_or(call.call);
        call.called = wanted - list.shortfall(wanted);
        if call.called < wanted {
            call.warnings.push(match call.called {
                0 => Warning::NobodyComes(service.clone()),
                coming => Warning::FewerCome {
                    service: service.clone(),
                    coming,
                    wanted,
                },
            });
        }

        let is_as_saved = saved == Some(call.called) && entry.passed_over.is_empty();
        let is_unknown =
            date < self.today && saved.or(entry.called).is_none() && entry.passed_over.is_empty();
        let came = call.crew.as_ref().and_then(|crew| crew.came.clone());
        call.called_names = match came {
            Some(came) if is_as_saved => came,
            _ if is_unknown || (is_as_saved && date < self.today) => Vec::new(),
            _ => list.first(call.called),
        };
        call.names = list.names;
        call.saving = match entry.booked_hours {
            None if entry.is_erased => Saving::Erasure,
            None => Saving::Nothing,
            Some(_) if is_unknown || (is_as_saved && made.is_some()) => Saving::HoursAlone,
            Some(_) => Saving::HoursAndCall,
        };
        if is_unknown && entry.booked_hours.is_some() {
            call.warnings
                .push(Warning::PastCallUnknown(service.clone()));
        }
        Ok(())
    }

    fn staffing_on(&self, service: &ServiceId, date: Date) -> Result<(Staffing, Source)> {
        let records = &self.records;
        let recorded = records.day(service, date).staffing();
        Ok(
            if let Some(staffing) = recorded.filter(|_| date < self.today) {
                (staffing, Source::Recorded)
            } else if let Some(set) = records.overrides.get(service, date) {
                (set.staffing, Source::Override)
            } else if let Some(published) = records.published.get(service, date) {
                (published.staffing, Source::Published)
            } else if let Some(staffing) = recorded {
                (staffing, Source::Recorded)
            } else {
                let plan = self.plan(Month::of(date))?;
                let drafted = plan.day(service, date).map(|day| day.staffing);
                (drafted.unwrap_or_default(), Source::Draft)
            },
        )
    }

    /// With its list in calling order.
    fn crew_on(&self, service: &ServiceId, date: Date) -> Result<Option<Crew>> {
        if let Some(stored) = self.records.crews.get(service, date) {
            let mut crew = stored.clone();
            if crew.came.is_none() {
                CallTallies::before(&self.records, service, date).order(&mut crew.on_call);
            }
            return Ok(Some(crew));
        }
        if date < self.today || !self.rules().of(service, DrawsOn::Own).is_staffed_on(date) {
            return Ok(None);
        }
        Ok(self.roster(Month::of(date))?.crew(service, date).cloned())
    }
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a ServiceId>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!(Refusal::GivenTwice(name.clone())),
        None => Ok(()),
    }
}
