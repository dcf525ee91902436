//! The afternoon's minute: how many to call in and whom.

mod list;
mod report;
mod save;

use std::collections::BTreeSet;

pub use report::{CallReport, ServiceCall};

use super::Snapshot;
use crate::error::{Result, refuse};
use crate::model::{Costs, Crew, Date, Month, PersonId, ServiceId, Staffing, format};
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
        let drafts: Vec<&ServiceId> = drafts.map(|call| &call.service).collect();
        if !drafts.is_empty() {
            let month = Month::of(date).name();
            let drafts = format::list(&drafts);
            warnings.push(format!(
                "{month} is not published for {drafts}, so these numbers are from the draft."
            ));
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
                refuse!(
                    "\"{name}\" is not on {service}'s list for {}. Check the name.",
                    format::day(date)
                );
            }
        }
        let saved = self.records.day(service, date).called;
        let made = saved.filter(|_| date <= self.today);
        let wanted = entry.called.or(made).unwrap_or(call.call);
        call.called = wanted - list.shortfall(wanted);
        if call.called < wanted {
            let who = if call.called == 0 {
                "nobody comes".to_owned()
            } else {
                format!("only {} of {wanted} come", call.called)
            };
            call.warnings
                .push(format!("Nobody else is on {service}'s list, so {who}."));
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
            call.warnings.push(format!(
                "{service} has no call saved for this past day, so only its hours are stored. \
                 Give the number called to store that too."
            ));
        }
        Ok(())
    }

    /// A warning, where a schedule has come in since the call was saved, and she has yet to take it
    /// up.
    fn out_of_date(&self, date: Date, call: &ServiceCall) -> Option<String> {
        let saved = self.records.day(&call.service, date);
        let saved_for = saved
            .booked_hours
            .filter(|_| saved.called.is_some() && saved.booked_hours == call.booked_hours)?;
        let so_far = call.booked_so_far?;
        (format::hours(so_far.booking.booked_hours) != format::hours(saved_for)).then(|| {
            format!(
                "{}'s call is out of date: it was saved for {} h, and the schedule has {}.",
                call.service,
                format::hours(saved_for),
                so_far.in_words()
            )
        })
    }

    /// A warning, where new advice would take the place of a saved call that was her own choice.
    fn choice_replaced(&self, date: Date, entry: &CallEntry, call: &ServiceCall) -> Option<String> {
        let saved = self.records.day(&call.service, date);
        let (called, advised) = saved.called.zip(saved.recommended)?;
        let is_advice =
            entry.booked_hours.is_some() && entry.called.is_none() && entry.passed_over.is_empty();
        (is_advice && called != advised && called != call.called).then(|| {
            format!(
                "{}'s saved call was {called}, against advice of {advised}. If someone cannot come, pass her over again.",
                call.service
            )
        })
    }

    /// Where the day has too few people, in sentences.
    fn shortages(&self, date: Date, call: &ServiceCall) -> Result<Vec<String>> {
        let ServiceCall {
            service,
            staffing,
            called,
            ..
        } = call;
        let costs = &self.settings.costs;
        let limits = self.rules().of(service).limits(date);
        let mut warnings = Vec::new();
        if let Some(available) = limits
            .available
            .filter(|_| !limits.has_people_for(*staffing) && date >= self.today)
        {
            warnings.push(format!(
                "{service} has only {available} of the {} planned, so this advice counts people who are away. \
                 Override the day with those who can come.",
                staffing.people()
            ));
        }
        if let Some(hours) = call.booked_hours {
            let short = costs.people_short(hours, staffing.regular + called) as usize;
            let with_one_more = Staffing::new(staffing.regular, staffing.on_call + 1);
            let free_list = Costs {
                not_called: 0.0,
                ..*costs
            };
            let best_of_more = best_call(
                &free_list,
                &self.demand()?[service].usage,
                with_one_more,
                hours,
            );
            if call.has_nobody_with(*called) {
                warnings.push(format!(
                    "{service} has {} h booked, and nobody to do it.",
                    format::hours(hours)
                ));
            } else if short > 0 {
                warnings.push(format!(
                    "{service} is {} short of covering the bookings, even at {} hours each.",
                    format::count(short, "person"),
                    costs.longest_day()
                ));
            } else if best_of_more > staffing.on_call
                && call.call == staffing.on_call
                && date >= self.today
            {
                warnings.push(format!(
                    "{service}'s list is used up, and one more person would pay."
                ));
            }
        }
        if *called > staffing.on_call {
            warnings.push(format!(
                "{service} calls {called}, which is more than the {} listed.",
                staffing.on_call
            ));
        }
        Ok(warnings)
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
        let is_drafted = date >= self.today && self.records.staff_of(service).next().is_some();
        if !is_stored && !is_drafted {
            return Ok(None);
        }
        Ok(self.roster(Month::of(date))?.crew(service, date).cloned())
    }
}

pub(super) fn no_repeats<'a>(mut names: impl Iterator<Item = &'a ServiceId>) -> Result<()> {
    let mut seen = BTreeSet::new();
    match names.find(|name| !seen.insert(*name)) {
        Some(name) => refuse!("{name} is given twice. Give it once."),
        None => Ok(()),
    }
}
