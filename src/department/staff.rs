//! The staff list.

use super::{Proposal, Result, Staff};
use crate::error::refuse;
use crate::model::{
    Contract, Date, Edit, Fact, Person, PersonId, Refusal, ServiceId, Warning, format, text,
};

impl<'a> Staff<'a> {
    pub fn person(&self, name: &PersonId) -> Option<&'a Person> {
        self.0.records.people.get(name)
    }

    pub fn find(&self, typed: &str) -> Result<(PersonId, &'a Person)> {
        let name = self.records.person_named(typed)?;
        let person = &self.0.records.people[&name];
        Ok((name, person))
    }

    pub fn is_empty(&self) -> bool {
        self.records.people.is_empty()
    }

    pub fn newcomer(&self, service: ServiceId) -> Person {
        Person {
            starts: self.records.default_start(&service, self.today),
            ..Person::from(Contract::new(service, None, None))
        }
    }

    pub fn person_named(&self, typed: &str) -> Result<PersonId> {
        let unnamed = self.context().unnamed_people();
        match text::find(unnamed.keys(), typed) {
            Some(name) => Ok(name.clone()),
            None => Ok(self.records.person_named(typed)?),
        }
    }

    pub fn add_person(&self, name: &str, person: Person) -> Result<Proposal> {
        let name = PersonId::from(text::clean(name));
        if name.is_empty() {
            refuse!(Refusal::EmptyName);
        }
        if let Some(existing) = text::find(self.records.people.keys(), &name) {
            let name = existing.clone();
            match self.records.people[existing].ends {
                Some(ends) => refuse!(Refusal::OnStaffUntil { name, ends }),
                None => refuse!(Refusal::AlreadyOnStaff(name)),
            }
        }
        let summary = format!("Added {name} to {}", person.first_contract.service);
        self.propose_person(summary, &name, person)
    }

    pub fn change_person(&self, name: &PersonId, person: Person) -> Result<Proposal> {
        self.propose_person(format!("Changed the staff entry of {name}"), name, person)
    }

    /// The person's later days go to others, and their past days stay.
    pub fn end_person(&self, name: &PersonId, last_day: Date) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let person = Person {
            ends: Some(last_day),
            ..self.records.people[&name].clone()
        };
        self.propose_person(
            format!("Set {name}'s last day to {}", format::date(last_day)),
            &name,
            person,
        )
    }

    fn propose_person(&self, summary: String, name: &PersonId, person: Person) -> Result<Proposal> {
        if person.ends_before_starting() {
            refuse!(Refusal::EndsBeforeStarting(name.clone()));
        }
        let past_assignments = self.past_days_warning(name, |date| !person.is_employed_on(date));
        Ok(self
            .propose(summary, [Fact::Person(name.clone(), Some(person))])
            .warn(past_assignments))
    }

    pub fn remove_person(&self, name: &PersonId) -> Result<Proposal> {
        if let Some(worked) = self.past_assignments(name).next() {
            refuse!(Refusal::HasWorked {
                name: name.clone(),
                date: worked
            });
        }
        let mut edit = Edit::new(&self.records);
        edit.remove_person(name);
        Ok(self.propose_edit(format!("Took {name} off the staff list"), edit))
    }

    fn past_assignments(&self, name: &PersonId) -> impl Iterator<Item = Date> {
        let past = self
            .records
            .crews
            .iter()
            .filter(|(_, date, _)| *date < self.today);
        past.filter(move |(.., crew)| crew.role_of(name).is_some() || crew.can_call(name))
            .map(|(_, date, _)| date)
    }

    pub(super) fn past_days_warning(
        &self,
        name: &PersonId,
        away: impl Fn(Date) -> bool,
    ) -> Option<Warning> {
        let dates: Vec<Date> = self
            .past_assignments(name)
            .filter(|date| away(*date))
            .collect();
        (!dates.is_empty()).then(|| Warning::KeepsPastDays {
            name: name.clone(),
            dates,
        })
    }
}
