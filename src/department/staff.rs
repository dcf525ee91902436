//! People, their leave, and their names on the plan.

use std::sync::Arc;

use super::{Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{
    Date, Fact, Leave, Month, Person, PersonId, Reach, Refusal, Warning, format, text,
};
use crate::roster::Roster;

impl Snapshot {
    pub fn roster(&self, month: Month) -> Result<Arc<Roster>> {
        if self.records.people.is_empty() && self.records.crews.is_empty() {
            refuse!(Refusal::NoStaffList);
        }
        self.rosters
            .get_or(month, || Ok(Roster::new(self.rules(), &*self.plan(month)?)))
    }

    /// Adds someone who is not yet on the staff list.
    pub fn add_person(&self, name: &str, person: Person) -> Result<Proposal> {
        let name = PersonId::from(text::clean(name));
        if name.is_empty() {
            refuse!(Refusal::Nameless);
        }
        if let Some(listed) = text::find(self.records.people.keys(), &name) {
            let name = listed.clone();
            match self.records.people[listed].ends {
                Some(ends) => refuse!(Refusal::ListedUntil { name, ends }),
                None => refuse!(Refusal::AlreadyListed(name)),
            }
        }
        self.propose_person(format!("Added {name} to {}", person.service), &name, person)
    }

    pub fn change_person(&self, name: &PersonId, person: Person) -> Result<Proposal> {
        self.propose_person(format!("Changed the staff entry of {name}"), name, person)
    }

    /// Her later days go to others, and those that she worked stay hers.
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
        let past_places = self.past_places_warning(name, |date| !person.is_employed_on(date));
        Ok(self
            .propose(summary, [Fact::Person(name.clone(), Some(person))])
            .warning(past_places))
    }

    /// Takes out someone who was entered by mistake.
    pub fn remove_person(&self, name: &PersonId) -> Result<Proposal> {
        if let Some(worked) = self.past_places(name).next() {
            refuse!(Refusal::HasWorked {
                name: name.clone(),
                date: worked
            });
        }
        let facts = [
            Fact::Person(name.clone(), None),
            Fact::Leave(name.clone(), None),
        ];
        Ok(self.propose(format!("Took {name} off the staff list"), facts))
    }

    pub fn add_leave(&self, name: &PersonId, spell: Leave) -> Result<Proposal> {
        let name = self.records.person_named(name)?;
        let from = format::date(spell.from);
        let to = format::date(spell.to);
        if spell.to < spell.from {
            refuse!(Refusal::LeaveBackwards(spell));
        }
        let spells = self.records.leave_with(&name, spell);
        let past_places = self.past_places_warning(&name, |date| spell.covers(date));
        let summary = format!("Gave {name} leave from {from} to {to}");
        Ok(self
            .propose(summary, [Fact::Leave(name, Some(spells))])
            .warning(past_places))
    }

    /// Removes the whole spell that covers `date`.
    pub fn cancel_leave(&self, name: &PersonId, date: Date) -> Proposal {
        let others = self.other_leave(name, date);
        let summary = format!("Cancelled {name}'s leave around {}", format::day(date));
        self.propose(
            summary,
            [Fact::Leave(
                name.clone(),
                (!others.is_empty()).then_some(others),
            )],
        )
    }

    /// Gives the spell that covers `date` other first and last days.
    pub fn change_leave(&self, name: &PersonId, date: Date, spell: Leave) -> Result<Proposal> {
        if spell.to < spell.from {
            refuse!(Refusal::LeaveBackwards(spell));
        }
        let spells = spell.joined_to(self.other_leave(name, date));
        let past_places = self.past_places_warning(name, |date| spell.covers(date));
        let summary = format!(
            "Changed {name}'s leave around {} to {spell}",
            format::day(date)
        );
        Ok(self
            .propose(summary, [Fact::Leave(name.clone(), Some(spells))])
            .warning(past_places))
    }

    /// Her spells, but for the one that covers `date`.
    fn other_leave(&self, name: &PersonId, date: Date) -> Vec<Leave> {
        let mut spells = self.records.leave.get(name).cloned().unwrap_or_default();
        spells.retain(|spell| !spell.covers(date));
        spells
    }

    /// Two people of one service exchange whatever they have on each of `dates`.
    pub fn swap(&self, one: &str, other: &str, dates: &[Date]) -> Result<Proposal> {
        let one = self.records.person_named(one)?;
        let other = self.records.person_named(other)?;
        let service = &self.records.people[&one].service;
        if one == other || self.records.people[&other].service != *service {
            refuse!(Refusal::SwapOutsideService {
                name: one,
                service: service.clone()
            });
        }
        let mut facts = Vec::new();
        for &date in dates {
            let Some(crew) = self.records.crews.get(service, date) else {
                refuse!(self.why_unnamed(date));
            };
            let came = |name| crew.who_came().contains(name);
            if crew.place_of(&one) == crew.place_of(&other) && came(&one) == came(&other) {
                continue;
            }
            let crew = crew.with_swapped(&one, &other);
            let is_away = |name: &&PersonId| {
                [&one, &other].contains(name) && !self.records.is_present(name, date)
            };
            if let Some(away) = crew.names().find(is_away) {
                refuse!(Refusal::Away {
                    name: away.clone(),
                    date
                });
            }
            facts.push(Fact::Crew(service.clone(), date, Some(crew)));
        }
        let summary = format!("Swapped {one} and {other} on {}", format::days(dates));
        Ok(self
            .propose(summary, facts)
            .reaching(Reach::Dates(dates.to_vec())))
    }

    /// Why a day with no stored names cannot be swapped.
    pub fn why_unnamed(&self, date: Date) -> Refusal {
        if date < self.today {
            Refusal::PassedUnnamed(date)
        } else {
            Refusal::SwapInDraft(date)
        }
    }

    fn past_places(&self, name: &PersonId) -> impl Iterator<Item = Date> {
        let past = self
            .records
            .crews
            .iter()
            .filter(|(_, date, _)| *date < self.today);
        past.filter(move |(.., crew)| crew.names().any(|placed| placed == name))
            .map(|(_, date, _)| date)
    }

    /// A warning, where someone who was `away` on a past day has a place on it.
    fn past_places_warning(&self, name: &PersonId, away: impl Fn(Date) -> bool) -> Option<Warning> {
        let dates: Vec<Date> = self.past_places(name).filter(|date| away(*date)).collect();
        (!dates.is_empty()).then(|| Warning::KeepsPastPlaces {
            name: name.clone(),
            dates,
        })
    }
}
