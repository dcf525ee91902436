//! Where a name belongs on a day, and whether what is said of her can be so.

use std::collections::BTreeSet;

use super::situation::Situation;
use super::{Answer, CallEntry};
use crate::department::Snapshot;
use crate::error::{Result, refuse};
use crate::model::{
    Assignment, CallRefusal, Date, Loan, Month, Person, PersonId, Role, ServiceDay, ServiceId,
};

impl Snapshot {
    /// The service whose entry should hold word of her: where she has a place or has come, or else
    /// where she is needed. That is where someone has declined, if she can work there.
    pub fn service_for(
        &self,
        name: &PersonId,
        date: Date,
        entries: &[CallEntry],
    ) -> Result<ServiceId> {
        let place = self.place_on(name, date)?;
        if let Some(service) = place
            .service()
            .or(self.records.came_from_outside(name, date))
        {
            return Ok(service.clone());
        }
        let name = &self.records.person_named(name)?;
        let own = &self.records.people[name].contract_on(date).service;
        let is_possible = |entry: &&CallEntry| {
            entry.booked_hours.is_some() && self.can_work_in(name, &entry.service, date)
        };
        let need = |entry: &&CallEntry| {
            let crew = self.records.crews.get(&entry.service, date);
            let had_lost = crew.is_some_and(|crew| {
                crew.declined.len() + crew.left_open.len() > crew.from_outside.len()
            });
            let mut answers = entry.answers.values();
            let loses = answers.any(|&answer| answer == Answer::Declines);
            (loses, had_lost, entry.service == *own)
        };
        let neediest = entries.iter().rev().filter(is_possible).max_by_key(need);
        Ok(neediest.map_or(own, |entry| &entry.service).clone())
    }

    /// Whether she has a place that day, or comes from outside a list.
    pub fn has_part_in(&self, name: &PersonId, date: Date) -> Result<bool> {
        let comes = self.records.came_from_outside(name, date).is_some();
        Ok(comes || self.place_on(name, date)? != Assignment::Off)
    }

    /// Someone whom `extra` adds can go where her service helps.
    pub fn can_work_in(&self, name: &PersonId, service: &ServiceId, date: Date) -> bool {
        let rules = self.rules();
        let allows = |person: &Person| rules.can_work_in(person.contract_on(date), service);
        match self.records.people.get(name) {
            Some(person) => allows(person),
            None => rules.unnamed_people().get(name).is_some_and(allows),
        }
    }

    /// Refuses word of anyone that cannot be true.
    pub(super) fn check_names(&self, date: Date, situations: &[Situation]) -> Result<()> {
        let mut outsiders = BTreeSet::new();
        for own in situations {
            let day = ServiceDay::new(&own.service, date);
            for (name, &answer) in &own.entry.answers {
                self.check_answer(name, answer, own, &day)?;
            }
            if own.entry.names_anyone() && own.booked.is_none() {
                refuse!(CallRefusal::NoHours(day));
            }
            for loan in &own.entry.loans {
                self.check_loan(loan, own, &day, situations)?;
            }
            let moved = own.entry.loans.iter().filter(|loan| loan.to != own.service);
            if moved.count() > own.staffing.regular as usize + own.list.willing.len() {
                refuse!(CallRefusal::TooManyMoved(day));
            }
            for name in &own.list.from_outside {
                if !outsiders.insert(name) {
                    refuse!(CallRefusal::AlreadyWorking(name.clone()));
                }
            }
        }
        for service in self.records.crews.services() {
            let is_decided = situations.iter().any(|own| own.service == *service);
            let crew = self
                .records
                .crews
                .get(service, date)
                .filter(|_| !is_decided);
            let mut others = crew.iter().flat_map(|crew| &crew.from_outside);
            if let Some(name) = others.find(|name| outsiders.contains(name)) {
                refuse!(CallRefusal::AlreadyWorking(name.clone()));
            }
        }
        Ok(())
    }

    fn check_answer(
        &self,
        name: &PersonId,
        answer: Answer,
        own: &Situation,
        day: &ServiceDay,
    ) -> Result<()> {
        let is_known = own.crew.as_ref().is_some_and(|crew| crew.can_call(name));
        if is_known || answer == Answer::Withdrawn {
            return Ok(());
        }
        self.check_is_there(name, day.date)?;
        let place = self.place_on(name, day.date)?;
        let can_work = self.can_work_in(name, &day.service, day.date);
        let name = name.clone();
        let day = day.clone();
        match (answer, place) {
            (
                _,
                Assignment::Work {
                    service,
                    role: Role::Duty,
                },
            ) => {
                let day = ServiceDay { service, ..day };
                refuse!(CallRefusal::OnDuty { name, day })
            }
            (Answer::Declines, _) => refuse!(CallRefusal::NotABackup { name, day }),
            (_, Assignment::Work { service, .. }) => {
                let day = ServiceDay { service, ..day };
                refuse!(CallRefusal::BackupElsewhere { name, day })
            }
            _ if own.crew.is_none() => refuse!(CallRefusal::NoNames(day)),
            _ if !can_work => {
                let service = day.service;
                refuse!(CallRefusal::CannotWorkThere { name, service })
            }
            _ => Ok(()),
        }
    }

    fn check_loan(
        &self,
        loan: &Loan,
        own: &Situation,
        day: &ServiceDay,
        situations: &[Situation],
    ) -> Result<()> {
        let has_hours = |other: &Situation| other.service == loan.to && other.booked.is_some();
        if !situations.iter().any(has_hours) {
            refuse!(CallRefusal::NoHours(ServiceDay::new(&loan.to, day.date)));
        }
        let day = day.clone();
        let Some(name) = loan.name.clone() else {
            if own.crew.is_some() {
                refuse!(CallRefusal::NameNeeded(day));
            }
            if loan.to == own.service {
                refuse!(CallRefusal::SameService(day.service));
            }
            return Ok(());
        };
        let mut people = own
            .on_duty()
            .chain(own.list.willing.iter().map(Option::as_ref));
        if !people.any(|person| person == Some(&name)) {
            self.check_is_there(&name, day.date)?;
            refuse!(CallRefusal::NotThereToMove { name, day });
        }
        let is_hers = |other: &&Loan| other.name == loan.name;
        if own.entry.loans.iter().filter(is_hers).count() > 1 {
            refuse!(CallRefusal::Contradictory(name));
        }
        if loan.to != own.service && !self.can_work_in(&name, &loan.to, day.date) {
            let service = loan.to.clone();
            refuse!(CallRefusal::CannotWorkThere { name, service });
        }
        Ok(())
    }

    fn check_is_there(&self, name: &PersonId, date: Date) -> Result<()> {
        let name = self.records.person_named(name)?;
        if let Some(leave) = self.records.leave_on(&name, date) {
            refuse!(CallRefusal::OnLeave { name, leave });
        }
        if self.records.is_excused(&name, date) {
            refuse!(CallRefusal::NotEmployed { name, date });
        }
        Ok(())
    }

    /// As stored, or else as drafted.
    fn place_on(&self, name: &PersonId, date: Date) -> Result<Assignment> {
        let stored = self.records.assignment_of(name, date);
        if stored == Assignment::Off && date >= self.today {
            return Ok(self.roster(Month::of(date))?.assignment_of(name, date));
        }
        Ok(stored)
    }
}
