//! What the records say of people.

use super::{
    Cover, Crew, Date, Leave, Month, Owed, Person, PersonId, Place, Records, Refusal, Role,
    ServiceDay, ServiceId, Vacancy, Wish, text,
};
use crate::error::{Result, refuse};

impl Records {
    /// The stored spelling of a typed name.
    pub fn person_named(&self, typed: &str) -> Result<PersonId> {
        match text::find(self.people.keys(), typed) {
            Some(name) => Ok(name.clone()),
            None => refuse!(Refusal::NoSuchPerson {
                typed: typed.to_owned(),
                near: text::nearly(self.people.keys(), typed).cloned()
            }),
        }
    }

    /// Those whose own service it is, was or will be.
    pub fn staff_of<'a>(
        &'a self,
        service: &'a ServiceId,
    ) -> impl Iterator<Item = (&'a PersonId, &'a Person)> {
        self.people.iter().filter(move |(_, person)| {
            let mut all_terms = person.all_terms();
            all_terms.any(|(_, terms)| terms.service == *service)
        })
    }

    pub fn has_staff(&self, service: &ServiceId) -> bool {
        self.staff_of(service).next().is_some()
    }

    /// Her own service on `date`.
    pub fn service_of(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        Some(&self.people.get(name)?.terms_on(date).service)
    }

    pub fn leave_on(&self, name: &PersonId, date: Date) -> Option<Leave> {
        let spells = self.leave.get(name)?;
        spells.iter().copied().find(|spell| spell.covers(date))
    }

    pub fn on_leave(&self, name: &PersonId, date: Date) -> bool {
        self.leave_on(name, date).is_some()
    }

    /// A person's spells of leave with one more, joined where they overlap.
    pub fn leave_with(&self, name: &PersonId, spell: Leave) -> Vec<Leave> {
        spell.joined_to(self.leave.get(name).cloned().unwrap_or_default())
    }

    /// Whether `name` is employed then, works on that day of the week, and is not on leave.
    pub fn is_present(&self, name: &PersonId, date: Date) -> bool {
        let works =
            |person: &Person| person.is_employed_on(date) && person.terms_on(date).works_on(date);
        self.people.get(name).is_some_and(works) && !self.on_leave(name, date)
    }

    /// Whether she is on leave, or has not started or has left.
    pub fn is_excused(&self, name: &PersonId, date: Date) -> bool {
        let entry = self.people.get(name);
        entry.is_some_and(|person| !person.is_employed_on(date)) || self.on_leave(name, date)
    }

    pub fn wish_of(&self, name: &PersonId, date: Date) -> Option<Wish> {
        self.wishes.get(name)?.get(&date).copied()
    }

    pub fn pin_of(&self, name: &PersonId, date: Date) -> Option<&Place> {
        self.pins.get(name)?.get(&date)
    }

    /// Her pin, unless she is away that day.
    pub fn pin_in_force(&self, name: &PersonId, date: Date) -> Option<&Place> {
        let pin = self.pin_of(name, date)?;
        (!self.is_excused(name, date)).then_some(pin)
    }

    /// Those who are pinned to a role of a service-day, and are not away.
    pub fn pinned_to(&self, day: &ServiceDay, role: Role) -> impl Iterator<Item = &PersonId> {
        let place = Place::new(&day.service, role);
        let date = day.date;
        let is_pinned = move |name: &&PersonId| self.pin_in_force(name, date) == Some(&place);
        self.pins.keys().filter(is_pinned)
    }

    /// As publishing stored it.
    pub fn owed_by(&self, name: &PersonId, month: Month) -> Option<&Owed> {
        self.owed.get(name)?.get(&month.first())
    }

    /// What the stored names give her on `date`.
    pub fn place_of(&self, name: &PersonId, date: Date) -> Place {
        let in_service = |service| {
            let role = self.crews.get(service, date)?.role_of(name)?;
            Some(Place::new(service, role))
        };
        let mut services = self.crews.services();
        services.find_map(in_service).unwrap_or(Place::Off)
    }

    /// Whether a saved call has her come in from the list.
    pub fn has_come(&self, name: &PersonId, date: Date) -> bool {
        let mut crews = self.crews.on(date);
        crews.any(|crew| crew.who_came().contains(name))
    }

    /// The service that she comes in for, on a day when she is off.
    pub fn came_from_outside(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        self.crews.services().find(|service| {
            let crew = self.crews.get(service, date);
            crew.is_some_and(|crew| crew.from_outside.contains(name))
        })
    }

    /// The absence that she covers that day.
    pub fn cover_by(&self, name: &PersonId, date: Date) -> Option<&Cover> {
        let mut covers = self.crews.on(date).flat_map(|crew| &crew.covers);
        covers.find(|cover| cover.name == *name)
    }

    pub fn covers_at_short_notice(&self, name: &PersonId, date: Date) -> bool {
        self.cover_by(name, date)
            .is_some_and(|cover| cover.is_short_notice)
    }

    /// What a kept draft gave her on a day that has no stored names, unless she is away.
    pub fn drafted_role(&self, name: &PersonId, date: Date) -> Option<Role> {
        let unnamed = self
            .drafts
            .services()
            .filter(|service| self.crews.get(service, date).is_none());
        let mut drafts = unnamed.filter_map(|service| self.drafts.get(service, date));
        let role = drafts.find_map(|crew: &Crew| crew.role_of(name))?;
        (self.is_present(name, date) && self.place_of(name, date) == Place::Off).then_some(role)
    }

    pub fn has_declined(&self, name: &PersonId, date: Date) -> bool {
        let mut crews = self.crews.on(date);
        crews.any(|crew| crew.declined.contains(name))
    }

    /// The place of hers that waits for a stand-in, or passed without one.
    pub fn left_open_by(&self, name: &PersonId, date: Date) -> Option<(ServiceDay, &Vacancy)> {
        self.crews.services().find_map(|service| {
            let left_open = &self.crews.get(service, date)?.left_open;
            let vacancy = left_open.iter().find(|vacancy| vacancy.name == *name)?;
            Some((ServiceDay::new(service, date), vacancy))
        })
    }

    /// The first day of a newcomer who was given none: today, once the service has had named days
    /// without her.
    pub fn default_start(&self, service: &ServiceId, today: Date) -> Option<Date> {
        let (first_named, _) = self.crews.days(service).next()?;
        (first_named < today).then_some(today)
    }
}
