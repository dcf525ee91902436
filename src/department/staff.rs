//! People, their leave, and their names on the plan.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{
    Change, Crew, Date, Days, Edit, Fact, Leave, Month, Person, Rules, format, text,
};
use crate::roster::{self, Roster};

impl Snapshot {
    pub fn roster(&self, month: Month) -> Result<Arc<Roster>> {
        if self.records.people.is_empty() {
            refuse!(
                "There is no staff list yet, so the plan has no names. \
                 Import a table of name and service, or add people on the People screen."
            );
        }
        self.rosters
            .get_or(month, || Ok(Roster::new(self.rules(), &*self.plan(month)?)))
    }

    /// Adds someone who is not yet on the staff list.
    pub fn add_person(&self, name: &str, person: Person) -> Result<Proposal> {
        let name = text::clean(name);
        if name.is_empty() {
            refuse!("A person needs a name.");
        }
        if let Some(listed) = text::find(self.records.people.keys(), &name) {
            refuse!("{listed} is already on the staff list. Tell namesakes apart with an initial.");
        }
        Ok(self.propose(
            format!("Added {name} to {}", person.service),
            [Fact::Person(name, Some(person))],
        ))
    }

    pub fn change_person(&self, name: &str, person: Person) -> Proposal {
        self.propose(
            format!("Changed the staff entry of {name}"),
            [Fact::Person(name.to_owned(), Some(person))],
        )
    }

    pub fn remove_person(&self, name: &str) -> Proposal {
        let facts = [
            Fact::Person(name.to_owned(), None),
            Fact::Leave(name.to_owned(), None),
        ];
        self.propose(format!("Took {name} off the staff list"), facts)
    }

    pub fn add_leave(&self, name: &str, spell: Leave) -> Result<Proposal> {
        let (name, from, to) = (
            self.records.person_named(name)?,
            format::date(spell.from),
            format::date(spell.to),
        );
        if spell.to < spell.from {
            refuse!("The leave would end ({to}) before it starts ({from}). Check the dates.");
        }
        let spells = self.records.leave_with(&name, spell);
        Ok(self.propose(
            format!("Gave {name} leave from {from} to {to}"),
            [Fact::Leave(name, Some(spells))],
        ))
    }

    /// Removes the whole spell that covers `date`.
    pub fn cancel_leave(&self, name: &str, date: Date) -> Proposal {
        let others: Vec<Leave> = self
            .records
            .leave
            .get(name)
            .into_iter()
            .flatten()
            .copied()
            .filter(|spell| !spell.covers(date))
            .collect();
        let summary = format!("Cancelled {name}'s leave around {}", format::day(date));
        self.propose(
            summary,
            [Fact::Leave(
                name.to_owned(),
                (!others.is_empty()).then_some(others),
            )],
        )
    }

    /// Two people of one service exchange whatever they have on each of `dates`.
    pub fn swap(&self, one: &str, other: &str, dates: &[Date]) -> Result<Proposal> {
        let (one, other) = (
            self.records.person_named(one)?,
            self.records.person_named(other)?,
        );
        let service = &self.records.people[&one].service;
        if one == other || self.records.people[&other].service != *service {
            refuse!("{one} can swap only with someone else in {service}.");
        }
        let swapped = |&date: &Date| {
            let Some(crew) = self
                .records
                .crews
                .get(service, date)
                .filter(|_| self.records.is_published(Month::of(date)))
            else {
                refuse!(
                    "{} is still a draft, whose names move with every change. Publish it before swapping.",
                    Month::of(date).name()
                );
            };
            let exchange = |names: &Vec<String>| -> Vec<String> {
                names
                    .iter()
                    .map(|name| {
                        if *name == one {
                            &other
                        } else if *name == other {
                            &one
                        } else {
                            name
                        }
                    })
                    .cloned()
                    .collect()
            };
            let crew = Crew {
                regular: exchange(&crew.regular),
                on_call: exchange(&crew.on_call),
                came: crew.came.as_ref().map(exchange),
            };
            if let Some(away) = crew
                .names()
                .find(|name| [&one, &other].contains(name) && !self.records.is_present(name, date))
            {
                refuse!(
                    "{away} is on leave or does not work on {}. Choose someone else.",
                    format::day(date)
                );
            }
            Ok(Fact::Crew(service.clone(), date, Some(crew)))
        };
        let days: Vec<String> = dates.iter().copied().map(format::day).collect();
        Ok(self.propose(
            format!("Swapped {one} and {other} on {}", format::list(&days)),
            dates.iter().map(swapped).collect::<Result<Vec<_>>>()?,
        ))
    }
}

/// The changes to published names that an edit makes necessary.
pub(super) fn mend_rosters(before: &Snapshot, mut edit: Edit) -> Change {
    let records = edit.records();
    let mut touched = BTreeSet::new();
    for fact in edit.facts() {
        match fact {
            Fact::Published(service, date, _) | Fact::Override(service, date, _) => {
                _ = touched.insert((service.as_str(), Month::of(*date)))
            }
            Fact::Person(name, _) | Fact::Leave(name, _) => {
                for person in [&*before.records, records]
                    .into_iter()
                    .filter_map(|records| records.people.get(name))
                {
                    let coming = records
                        .published
                        .days(&person.service)
                        .rev()
                        .take_while(|(date, _)| *date >= before.today);
                    touched
                        .extend(coming.map(|(date, _)| (person.service.as_str(), Month::of(date))));
                }
            }
            _ => {}
        }
    }
    let touched: Vec<(String, Month)> = touched
        .into_iter()
        .map(|(service, month)| (service.to_owned(), month))
        .collect();
    edit.start_over();
    for (service, month) in touched {
        let (records, existing) = (
            edit.records(),
            roster::stored(edit.records(), &service, month),
        );
        let has_names = !existing.is_empty() || records.staff_of(&service).next().is_some();
        if has_names && records.published.get(&service, month.first()).is_some() {
            let plan: Days<_> = month
                .days()
                .filter_map(|date| Some((date, records.fixed_staffing(&service, date)?)))
                .collect();
            let crews = roster::fill(
                Rules {
                    records,
                    ..before.rules()
                },
                &service,
                month,
                &plan,
                &existing,
                before.today,
            );
            crews.into_iter().for_each(|(date, crew)| {
                _ = edit.set(Fact::Crew(service.clone(), date, Some(crew)))
            });
        }
    }
    edit.finish(String::new(), String::new())
}
