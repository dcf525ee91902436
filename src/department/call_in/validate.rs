//! Which service a name belongs to on a day, and whether the entries about it are possible.

use std::collections::BTreeSet;

use super::day_state::ServiceDayState;
use super::{CallAnswer, CallEntry};
use crate::department::{CallIn, Result};
use crate::error::refuse;
use crate::model::{
    Assignment, CallRefusal, Date, Loan, Person, PersonId, Role, ServiceDay, ServiceId,
};

impl CallIn<'_> {
    /// The service whose entry should hold this person's answer: where they are assigned or have
    /// come, or else where they are most needed, such as where someone has declined.
    pub fn service_for(
        &self,
        name: &PersonId,
        date: Date,
        entries: &[CallEntry],
    ) -> Result<ServiceId> {
        let assignment = self.assignment_on(name, date)?;
        if let Some(service) = assignment
            .service()
            .or(self.records.came_from_outside(name, date))
        {
            return Ok(service.clone());
        }
        let name = &self.records.person_named(name)?;
        let home = &self.records.people[name].contract_on(date).service;
        let is_possible = |entry: &&CallEntry| {
            entry.booked_hours.is_some() && self.can_work_in(name, &entry.service, date)
        };
        let need = |entry: &&CallEntry| {
            let crew = self.records.crews.get(&entry.service, date);
            let had_lost = crew.is_some_and(|crew| {
                crew.declined.len() + crew.left_open.len() > crew.from_outside.len()
            });
            let mut answers = entry.answers.values();
            let loses = answers.any(|&answer| answer == CallAnswer::Declines);
            (loses, had_lost, entry.service == *home)
        };
        let neediest = entries.iter().rev().filter(is_possible).max_by_key(need);
        Ok(neediest.map_or(home, |entry| &entry.service).clone())
    }

    /// Whether the person is assigned that day, or called in on a day off.
    pub fn is_involved(&self, name: &PersonId, date: Date) -> Result<bool> {
        let comes = self.records.came_from_outside(name, date).is_some();
        Ok(comes || self.assignment_on(name, date)? != Assignment::Off)
    }

    /// Someone whom `extra` adds can go where their service helps.
    pub fn can_work_in(&self, name: &PersonId, service: &ServiceId, date: Date) -> bool {
        let ctx = self.context();
        let allows = |person: &Person| ctx.can_work_in(person.contract_on(date), service);
        match self.records.people.get(name) {
            Some(person) => allows(person),
            None => ctx.unnamed_people().get(name).is_some_and(allows),
        }
    }

    pub(super) fn check_names(&self, date: Date, states: &[ServiceDayState]) -> Result<()> {
        let mut outsiders = BTreeSet::new();
        for state in states {
            let day = ServiceDay::new(&state.service, date);
            for (name, &answer) in &state.entry.answers {
                self.check_answer(name, answer, state, &day)?;
            }
            if state.entry.names_anyone() && state.booked.is_none() {
                refuse!(CallRefusal::NoHours(day));
            }
            for loan in &state.entry.loans {
                self.check_loan(loan, state, &day, states)?;
            }
            let moved = state
                .entry
                .loans
                .iter()
                .filter(|loan| loan.to != state.service);
            if moved.count() > state.staffing.regular as usize + state.backups.willing.len() {
                refuse!(CallRefusal::TooManyMoved(day));
            }
            for name in &state.backups.from_outside {
                if !outsiders.insert(name) {
                    refuse!(CallRefusal::AlreadyWorking(name.clone()));
                }
            }
        }
        for service in self.records.crews.services() {
            let is_decided = states.iter().any(|state| state.service == *service);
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
        answer: CallAnswer,
        state: &ServiceDayState,
        day: &ServiceDay,
    ) -> Result<()> {
        let is_known = state.crew.as_ref().is_some_and(|crew| crew.can_call(name));
        if is_known || answer == CallAnswer::Withdrawn {
            return Ok(());
        }
        self.check_present(name, day.date)?;
        let assignment = self.assignment_on(name, day.date)?;
        let can_work = self.can_work_in(name, &day.service, day.date);
        let name = name.clone();
        let day = day.clone();
        match (answer, assignment) {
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
            (CallAnswer::Declines, _) => refuse!(CallRefusal::NotABackup { name, day }),
            (_, Assignment::Work { service, .. }) => {
                let day = ServiceDay { service, ..day };
                refuse!(CallRefusal::BackupElsewhere { name, day })
            }
            _ if state.crew.is_none() => refuse!(CallRefusal::NoNames(day)),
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
        state: &ServiceDayState,
        day: &ServiceDay,
        states: &[ServiceDayState],
    ) -> Result<()> {
        let has_hours =
            |other: &ServiceDayState| other.service == loan.to && other.booked.is_some();
        if !states.iter().any(has_hours) {
            refuse!(CallRefusal::NoHours(ServiceDay::new(&loan.to, day.date)));
        }
        let day = day.clone();
        let Some(name) = loan.name.clone() else {
            if state.crew.is_some() {
                refuse!(CallRefusal::NameNeeded(day));
            }
            if loan.to == state.service {
                refuse!(CallRefusal::SameService(day.service));
            }
            return Ok(());
        };
        let mut people = state
            .on_duty()
            .chain(state.backups.willing.iter().map(Option::as_ref));
        if !people.any(|person| person == Some(&name)) {
            self.check_present(&name, day.date)?;
            refuse!(CallRefusal::NotThereToMove { name, day });
        }
        let is_same_person = |other: &&Loan| other.name == loan.name;
        if state.entry.loans.iter().filter(is_same_person).count() > 1 {
            refuse!(CallRefusal::Contradictory(name));
        }
        if loan.to != state.service && !self.can_work_in(&name, &loan.to, day.date) {
            let service = loan.to.clone();
            refuse!(CallRefusal::CannotWorkThere { name, service });
        }
        Ok(())
    }

    fn check_present(&self, name: &PersonId, date: Date) -> Result<()> {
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
    fn assignment_on(&self, name: &PersonId, date: Date) -> Result<Assignment> {
        let stored = self.records.assignment_of(name, date);
        if stored == Assignment::Off && date >= self.today {
            return self.plans().assignment_of(name, date);
        }
        Ok(stored)
    }
}
