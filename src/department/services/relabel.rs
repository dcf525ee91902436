//! One service's name replaced by another's, wherever the records have it.

use std::collections::BTreeSet;

use crate::model::settings::Helps;
use crate::model::{
    Assignment, ByServiceDay, Crew, Date, Edit, Fact, Person, PersonId, Records, SavedCall,
    ServiceEntry, ServiceId, ServiceKey, SettingKey, text,
};

pub fn rename(edit: &mut Edit, old: &ServiceId, new: &ServiceId) {
    let before = edit.records().clone();
    let relabel = Relabel {
        from: old,
        into: new,
        unnamed_before: 0,
    };
    relabel.days(edit, &before.history, Fact::History, |_, value, _| {
        value.copied()
    });
    relabel.days(
        edit,
        &before.availability,
        Fact::Available,
        |_, value, other| value.or(other).copied(),
    );
    relabel.days(edit, &before.overrides, Fact::Override, |_, value, _| {
        value.cloned()
    });
    relabel.days(edit, &before.published, Fact::Published, |_, value, _| {
        value.copied()
    });
    relabel.days(edit, &before.crews, Fact::Crew, |_, value, _| {
        value.cloned()
    });
    relabel.days(edit, &before.drafts, Fact::Draft, |_, value, _| {
        value.cloned()
    });
    relabel.days(edit, &before.calls, Fact::Call, |_, value, _| {
        value.cloned()
    });
    relabel.days(edit, &before.bookings, Fact::Snapshots, |_, value, _| {
        value.cloned()
    });
    let settings = relabel.take_settings(edit);
    edit.set_all(settings);
    edit.set(Fact::Service(new.clone(), Some(before.entry_of(old))));
    relabel.mentions(edit);
}

pub struct Relabel<'a> {
    pub from: &'a ServiceId,
    pub into: &'a ServiceId,
    /// The unnamed people that `into` has already. Those of `from` are numbered after them.
    pub unnamed_before: i32,
}

impl Relabel<'_> {
    /// Empties the one service's days of a table. `combine` gives the other's from both.
    pub fn days<T>(
        &self,
        edit: &mut Edit,
        table: &ByServiceDay<T>,
        fact: fn(ServiceId, Date, Option<T>) -> Fact,
        mut combine: impl FnMut(Date, Option<&T>, Option<&T>) -> Option<T>,
    ) {
        let both = table.days(self.from).chain(table.days(self.into));
        for date in BTreeSet::from_iter(both.map(|(date, _)| date)) {
            let value = combine(date, table.get(self.from, date), table.get(self.into, date));
            edit.set(fact(self.from.clone(), date, None));
            edit.set(fact(self.into.clone(), date, value));
        }
    }

    /// Removes its settings with their dates, and gives them as they would be the other's.
    pub fn take_settings(&self, edit: &mut Edit) -> Vec<Fact> {
        let relabelled = |key: &str| {
            let (service, name) = key.rsplit_once('.')?;
            (*service == **self.from).then(|| format!("{}.{name}", self.into))
        };
        let mut taken = Vec::new();
        for (key, value) in edit.records().settings.clone() {
            if let Some(new) = relabelled(&key) {
                taken.push(Fact::Setting(new, Some(value)));
                edit.set(Fact::Setting(key, None));
            }
        }
        for (key, changes) in edit.records().rates.clone() {
            let Some(new) = relabelled(&key) else {
                continue;
            };
            for (from, value) in changes {
                taken.push(Fact::Rate(new.clone(), from, Some(value)));
                edit.set(Fact::Rate(key.clone(), from, None));
            }
        }
        taken
    }

    /// Wherever something else names it. Its old name is left to point to the new one.
    pub fn mentions(&self, edit: &mut Edit) {
        let records = edit.records().clone();
        let mut facts = self.of_people(&records);
        for (service, date, crew) in records.crews.iter() {
            facts.push(Fact::Crew(service.clone(), date, Some(self.crew(crew))));
        }
        for (service, date, call) in records.calls.iter() {
            facts.push(Fact::Call(
                service.clone(),
                date,
                Some(self.call(service, call)),
            ));
        }
        for (key, value) in &records.settings {
            if let Ok(SettingKey::Service(home, ServiceKey::Helps)) = key.parse()
                && let Helps::Only(helped) = Helps::read(value)
                && helped.iter().any(|id| id == self.from || id == self.into)
            {
                let helps = Helps::Only(self.others(&helped, &home));
                facts.push(Fact::Setting(key.clone(), Some(helps.to_string())));
            }
        }
        for (name, service) in &records.aliases {
            facts.push(Fact::Alias(name.clone(), Some(self.service(service))));
        }
        facts.push(Fact::Alias(text::fold(self.from), Some(self.into.clone())));
        facts.push(Fact::Alias(text::fold(self.into), None));
        let former = ServiceEntry {
            became: Some(self.into.clone()),
            ..ServiceEntry::default()
        };
        facts.push(Fact::Service(self.from.clone(), Some(former)));
        edit.set_all(facts);
    }

    fn of_people(&self, records: &Records) -> Vec<Fact> {
        let mut facts = Vec::new();
        for (name, person) in &records.people {
            facts.push(Fact::Person(name.clone(), Some(self.entry(person))));
        }
        for (name, pins) in &records.pins {
            let renamed = self.person(name);
            for (&date, pin) in pins {
                let pin = match pin {
                    Assignment::Work { service, role } => {
                        Assignment::new(&self.service(service), *role)
                    }
                    Assignment::Off => Assignment::Off,
                };
                facts.extend((renamed != *name).then(|| Fact::Pin(name.clone(), date, None)));
                facts.push(Fact::Pin(renamed.clone(), date, Some(pin)));
            }
        }
        facts
    }

    fn entry(&self, person: &Person) -> Person {
        let mut person = person.clone();
        for contract in person.contracts_mut() {
            if contract.service == *self.from || contract.also.contains(self.from) {
                contract.service = self.service(&contract.service);
                contract.also = self.others(&contract.also, &contract.service);
            }
        }
        person
    }

    fn crew(&self, crew: &Crew) -> Crew {
        let mut crew = crew.clone();
        let lists = [&mut crew.regular, &mut crew.on_call, &mut crew.declined];
        for name in lists.into_iter().chain(&mut crew.came).flatten() {
            *name = self.person(name);
        }
        crew
    }

    /// A move within what is now one service is none.
    fn call(&self, lender: &ServiceId, call: &SavedCall) -> SavedCall {
        let mut call = call.clone();
        for loan in &mut call.loans {
            loan.to = self.service(&loan.to);
            loan.name = loan.name.as_ref().map(|name| self.person(name));
        }
        call.loans.retain(|loan| loan.to != *lender);
        call.loans.sort();
        call
    }

    /// Each once, and without the `home` service.
    fn others(&self, services: &[ServiceId], home: &ServiceId) -> Vec<ServiceId> {
        let relabelled = BTreeSet::from_iter(services.iter().map(|id| self.service(id)));
        relabelled.into_iter().filter(|id| id != home).collect()
    }

    fn service(&self, service: &ServiceId) -> ServiceId {
        if service == self.from {
            self.into
        } else {
            service
        }
        .clone()
    }

    /// The people whom `extra` adds are named for their service.
    fn person(&self, name: &PersonId) -> PersonId {
        match name.unnamed_number(self.from) {
            Some(number) => PersonId::unnamed(self.into, self.unnamed_before + number),
            None => name.clone(),
        }
    }
}
