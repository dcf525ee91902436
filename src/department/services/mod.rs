//! Adding, renaming, merging and closing services.

mod merger;
mod regrouping;
mod relabel;

pub use regrouping::Regrouping;

use super::{Proposal, Result};
use crate::demand::TWELVE_WEEKS;
use crate::department::Services;
use crate::error::refuse;
use crate::model::calendar::add_days;
use crate::model::settings::Helps;
use crate::model::{
    Crew, Date, Edit, Fact, MAX_NAME_CHARS, MAX_SERVICES, Month, PersonId, Published, ServiceEntry,
    ServiceId, ServiceRefusal, ServiceWarning, Staffing, TypicalHours, Warning, format, text,
};

impl<'a> Services<'a> {
    pub fn all(&self) -> impl Iterator<Item = &'a ServiceId> + use<'a> {
        self.0.records.services()
    }

    pub fn open_on(&self, date: Date) -> impl Iterator<Item = &'a ServiceId> + use<'a> {
        self.0.records.services_on(date)
    }

    pub fn open_in(&self, month: Month) -> impl Iterator<Item = &'a ServiceId> + use<'a> {
        self.0.records.services_in(month)
    }

    pub fn named(&self, typed: &str) -> Result<ServiceId> {
        Ok(self.records.service_named(typed)?)
    }

    pub fn parse_list(&self, typed: &str) -> Result<Vec<ServiceId>> {
        Ok(self.records.services_named(typed)?)
    }

    pub fn entry(&self, service: &ServiceId) -> ServiceEntry {
        self.records.entry_of(service)
    }

    pub fn has_rooms(&self, service: &ServiceId) -> bool {
        self.records.has_rooms(service)
    }

    pub fn staff_count(&self, service: &ServiceId) -> usize {
        let staff = self.records.staff_of(service).map(|(_, person)| person);
        let employed = staff.filter(|person| person.is_employed_on(self.today));
        employed
            .filter(|person| person.contract_on(self.today).service == *service)
            .count()
    }

    pub fn add_service(&self, name: &str, typical: Option<TypicalHours>) -> Result<Proposal> {
        let service = self.new_name(name, None)?;
        if self.records.services().count() >= MAX_SERVICES {
            refuse!(ServiceRefusal::TooMany);
        }
        let mut summary = format!("Added the service {service}");
        summary.extend(typical.map(|hours| format!(", typically {hours}")));
        let warning = match typical {
            Some(_) => ServiceWarning::Rough(service.clone()),
            None => ServiceWarning::NothingToPlanFrom(service.clone()),
        };
        let entry = ServiceEntry {
            typical,
            ..ServiceEntry::default()
        };
        let facts = [
            Fact::Alias(text::fold(&service), None),
            Fact::Service(service, Some(entry)),
        ];
        Ok(self
            .propose(summary, facts)
            .warn([Warning::Service(warning)]))
    }

    pub fn set_typical_hours(&self, name: &str, typical: Option<TypicalHours>) -> Result<Proposal> {
        let service = self.records.service_named(name)?;
        let hours = typical.map_or("none".to_owned(), |hours| hours.to_string());
        let summary = format!("Set the typical hours of {service} to {hours}");
        let mut history = self.records.history.dates(&service);
        let span = history.next().zip(history.next_back());
        let is_known = span.is_some_and(|(first, last)| (last - first).num_days() >= TWELVE_WEEKS);
        let unused =
            (is_known && typical.is_some()).then(|| ServiceWarning::HasHistory(service.clone()));
        let entry = ServiceEntry {
            typical,
            ..self.records.entry_of(&service)
        };
        let proposal = self.propose(summary, [Fact::Service(service, Some(entry))]);
        Ok(proposal.warn(unused.map(Warning::Service)))
    }

    pub fn rename_service(&self, old: &str, new: &str) -> Result<Proposal> {
        let old = self.records.service_named(old)?;
        let new = self.new_name(new, Some(&old))?;
        let mut edit = Edit::new(&self.records);
        if new != old {
            relabel::rename(&mut edit, &old, &new);
        }
        Ok(self.propose_edit(format!("Renamed {old} to {new}"), edit))
    }

    /// `into` keeps its own settings, but for those that count people, which add up.
    pub fn merge_services(&self, from: &str, into: &str) -> Result<Proposal> {
        let from = self.records.service_named(from)?;
        let into = self.records.service_named(into)?;
        if from == into {
            refuse!(ServiceRefusal::MergeWithItself(from));
        }
        let mut edit = Edit::new(&self.records);
        let warnings = merger::merge(self, &mut edit, &from, &into)?;
        let proposal = self.propose_edit(format!("Merged {from} into {into}"), edit);
        Ok(proposal.warn(warnings.into_iter().map(Warning::Service)))
    }

    /// Its coming days are emptied, and whoever was assigned to one is told. A day that is under
    /// way stays.
    pub fn close_service(&self, name: &str, from: Date) -> Result<Proposal> {
        let records = &self.records;
        let service = records.service_named(name)?;
        let is_under_way = records.history.get(&service, self.today).is_some();
        let first_emptied = from.max(add_days(self.today, is_under_way.into()));
        let mut edit = Edit::new(records);
        let entry = ServiceEntry {
            closed_from: Some(from),
            ..records.entry_of(&service)
        };
        edit.set(Fact::Service(service.clone(), Some(entry)));
        for fact in self.emptying(&service) {
            let date = match &fact {
                Fact::Pin(_, date, _) => Some(*date),
                _ => fact.effective_date(),
            };
            if date >= Some(first_emptied) {
                edit.set(fact);
            }
        }
        let is_left = |name: &&PersonId| {
            let person = &records.people[*name];
            let latest = person.contract_on(Date::MAX);
            latest.service == service && person.ends.is_none_or(|ends| ends >= from)
        };
        let names = Vec::from_iter(records.people.keys().filter(is_left).cloned());
        let summary = format!("Closed {service} from {}", format::date(from));
        let left = (!names.is_empty()).then_some(ServiceWarning::PeopleLeft { service, names });
        Ok(self
            .propose_edit(summary, edit)
            .warn(left.map(Warning::Service))
            .warn(self.typo_checks().check_year(from)))
    }

    pub fn reopen_service(&self, name: &str) -> Result<Proposal> {
        let service = self.records.service_named(name)?;
        let old = self.records.entry_of(&service);
        let summary = format!("Opened {service} again");
        let Some(from) = old.closed_from else {
            return Ok(self.propose(summary, []));
        };
        let mut published = self.records.published.days(&service);
        let was_emptied = published.any(|(date, _)| date >= from.max(self.today));
        let empty = was_emptied.then(|| ServiceWarning::StillEmpty(service.clone()));
        let entry = ServiceEntry {
            closed_from: None,
            ..old
        };
        let proposal = self.propose(summary, [Fact::Service(service, Some(entry))]);
        Ok(proposal.warn(empty.map(Warning::Service)))
    }

    /// What would leave every day of `service` without people or bookings.
    fn emptying(&self, service: &ServiceId) -> Vec<Fact> {
        let records = &self.records;
        let id = || service.clone();
        let nobody = Published {
            staffing: Staffing::default(),
            expected_cost: Some(0.0),
        };
        let mut facts = Vec::new();
        let overrides = records.overrides.dates(service);
        facts.extend(overrides.map(|date| Fact::Override(id(), date, None)));
        let published = records.published.dates(service);
        facts.extend(published.map(|date| Fact::Published(id(), date, Some(nobody))));
        let calls = records.calls.dates(service);
        facts.extend(calls.map(|date| Fact::Call(id(), date, None)));
        for (date, _) in records.crews.days(service) {
            let is_published = records.published.get(service, date).is_some();
            facts.push(Fact::Crew(id(), date, is_published.then(Crew::default)));
        }
        let unworked = records
            .history
            .days(service)
            .filter(|(_, day)| day.actual_hours.is_none());
        facts.extend(unworked.map(|(date, _)| Fact::History(id(), date, None)));
        for (name, pins) in &records.pins {
            let here = pins
                .iter()
                .filter(|(_, pin)| pin.service() == Some(service));
            facts.extend(here.map(|(&date, _)| Fact::Pin(name.clone(), date, None)));
        }
        facts
    }

    fn new_name(&self, typed: &str, respelled: Option<&ServiceId>) -> Result<ServiceId> {
        let name = text::clean(typed);
        if text::fold(&name).is_empty() {
            refuse!(ServiceRefusal::EmptyName);
        }
        if name.chars().count() > MAX_NAME_CHARS {
            refuse!(ServiceRefusal::LongName);
        }
        if Helps::is_keyword(&name) || name.contains(';') {
            refuse!(ServiceRefusal::Reserved(name));
        }
        let others = self.records.named_services().into_iter();
        match text::find(others.filter(|&other| Some(other) != respelled), &name) {
            Some(other) if self.records.is_service(other) => {
                refuse!(ServiceRefusal::Taken(other.clone()))
            }
            // The staff list or a schedule has spelled it already.
            Some(other) => Ok(other.clone()),
            None => Ok(name.into()),
        }
    }
}
