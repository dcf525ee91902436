//! The afternoon's minute: how many to call in and whom.

mod list;
mod report;
mod save;

use std::collections::BTreeSet;

pub use report::{CallReport, ServiceCall};

use super::Snapshot;
use crate::error::{Result, refuse};
use crate::model::{
    Costs, Crew, Date, Month, PersonId, Refusal, ServiceId, Staffing, Warning, format,
};
use crate::solve::{advise, best_call, pays_from};
use list::CallList;
use report::{Saving, Source};

/// Thresholds are given for at most this many calls.
const THRESHOLDS: u32 = 30;

/// What the planner has said of one service's day.
#[derive(Clone, Debug, PartialEq)]
pub struct CallEntry {
    pub service: ServiceId,
    pub booked_hours: Option<f64>,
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
            warnings.extend(self.demand()?[&call.service].warnings.clone());
        }
        Ok(CallReport {
            date,
            warnings,
            services,
        })
    }

    fn call_service(&self, date: Date, entry: &CallEntry) -> Result<ServiceCall> {
        let service = self.records.service_named(&entry.service)?;
        let costs = &self.settings.costs;
        let usage = &self.demand()?[&service].usage;
        let (staffing, source) = self.staffing_on(&service, date)?;
        let advice = entry
            .booked_hours
            .map(|hours| advise(costs, usage, staffing, hours))
            .transpose()?;
        let crew = self.crew_on(&service, date)?;
        let thresholds = (1..=staffing.on_call.min(THRESHOLDS))
            .map(|nth| pays_from(costs, usage, staffing, nth));
        let mut call = ServiceCall {
            staffing,
            source,
            booked_hours: entry.booked_hours,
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
            question: entry
                .booked_hours
                .and_then(|hours| self.question_about(&service, hours)),
            warnings: Vec::new(),
            crew: crew.filter(|crew| crew.on_call.len() <= staffing.on_call as usize),
            saving: Saving::Nothing,
            service,
        };
        self.choose_whom(date, entry, &mut call)?;
        let shortages = self.shortages(date, &call)?;
        call.warnings.extend(self.out_of_date(date, &call));
        call.warnings
            .extend(self.choice_replaced(date, entry, &call));
        call.warnings.extend(shortages);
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

    /// A warning, where a schedule has come in since the call was saved, and she has yet to take it
    /// up.
    fn out_of_date(&self, date: Date, call: &ServiceCall) -> Option<Warning> {
        let saved = self.records.day(&call.service, date);
        let saved_for = saved
            .booked_hours
            .filter(|_| saved.called.is_some() && saved.booked_hours == call.booked_hours)?;
        let so_far = call.booked_so_far?;
        let differs = format::hours(so_far.booking.booked_hours) != format::hours(saved_for);
        differs.then(|| Warning::CallOutOfDate {
            service: call.service.clone(),
            saved_for,
            so_far,
        })
    }

    /// A warning, where new advice would take the place of a saved call that was her own choice.
    fn choice_replaced(
        &self,
        date: Date,
        entry: &CallEntry,
        call: &ServiceCall,
    ) -> Option<Warning> {
        let saved = self.records.day(&call.service, date);
        let (called, advised) = saved.called.zip(saved.recommended)?;
        let is_advice =
            entry.booked_hours.is_some() && entry.called.is_none() && entry.passed_over.is_empty();
        (is_advice && called != advised && called != call.called).then(|| Warning::ChoiceReplaced {
            service: call.service.clone(),
            called,
            advised,
        })
    }

    /// Where the day has too few people.
    fn shortages(&self, date: Date, call: &ServiceCall) -> Result<Vec<Warning>> {
        let service = || call.service.clone();
        let planned = call.staffing.people();
        let mut warnings = Vec::new();
        if let Some(available) = self.rules().of(&call.service).available(date)
            && available < planned
            && date >= self.today
        {
            warnings.push(Warning::CountsAbsentPeople {
                service: service(),
                available,
                planned,
            });
        }
        if let Some(hours) = call.booked_hours {
            let costs = &self.settings.costs;
            let short = costs.people_short(hours, call.staffing.regular + call.called);
            if call.has_nobody_with(call.called) {
                warnings.push(Warning::NobodyIn {
                    service: service(),
                    hours,
                });
            } else if short > 0.0 {
                warnings.push(Warning::ShortOfCover {
                    service: service(),
                    people: short as usize,
                    longest_day: costs.longest_day(),
                });
            } else if date >= self.today && self.one_more_would_pay(call, hours)? {
                warnings.push(Warning::ListUsedUp(service()));
            }
        }
        if call.called > call.staffing.on_call {
            warnings.push(Warning::CallsBeyondList {
                service: service(),
                called: call.called,
                listed: call.staffing.on_call,
            });
        }
        Ok(warnings)
    }

    /// Whether the whole list is advised, and a further person would be even if passing her over
    /// cost nothing.
    fn one_more_would_pay(&self, call: &ServiceCall, booked_hours: f64) -> Result<bool> {
        let Staffing { regular, on_call } = call.staffing;
        let free_list = Costs {
            not_called: 0.0,
            ..self.settings.costs
        };
        let usage = &self.demand()?[&call.service].usage;
        let longer_list = Staffing::new(regular, on_call + 1);
        Ok(call.call == on_call
            && best_call(&free_list, usage, longer_list, booked_hours) > on_call)
    }

    fn staffing_on(&self, service: &ServiceId, date: Date) -> Result<(Staffing, Source)> {
        let records = &self.records;
        let overridden = records
            .overrides
            .get(service, date)
            .map(|set| (set.staffing, Source::Override));
        let published = records
            .published
            .get(service, date)
            .map(|day| (day.staffing, Source::Published));
        let recorded = records
            .day(service, date)
            .staffing()
            .map(|staffing| (staffing, Source::Recorded));
        if let Some(known) = recorded
            .filter(|_| date < self.today)
            .or(overridden)
            .or(published)
            .or(recorded)
        {
            return Ok(known);
        }
        let plan = self.plan(Month::of(date))?;
        Ok((
            plan.day(service, date)
                .map(|day| day.staffing)
                .unwrap_or_default(),
            Source::Draft,
        ))
    }

    /// With its list in calling order.
    fn crew_on(&self, service: &ServiceId, date: Date) -> Result<Option<Crew>> {
        let is_stored = self.records.crews.get(service, date).is_some();
        let is_drafted = date >= self.today && self.records.has_staff(service);
        if !is_stored && !is_drafted {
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
