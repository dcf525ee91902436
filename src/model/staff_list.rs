//! Queries about people.

use super::{
    Assignment, ContractedDays, Cover, Crew, Date, Leave, Month, Person, PersonId, Records,
    Refusal, Role, ServiceDay, ServiceId, Vacancy, Wish, text,
};

impl Records {
    pub fn person_named(&self, typed: &str) -> Result<PersonId, Refusal> {
        match text::find(self.people.keys(), typed) {
            Some(name) => Ok(name.clone()),
            None => Err(Refusal::NoSuchPerson {
                typed: typed.to_owned(),
                near: text::find_similar(self.people.keys(), typed).cloned(),
            }),
        }
    }

    /// Everyone whose home service it is, was or will be.
    pub fn staff_of<'a>(
        &'a self,
        service: &'a ServiceId,
    ) -> impl Iterator<Item = (&'a PersonId, &'a Person)> {
        self.people.iter().filter(move |(_, person)| {
            let mut contracts = person.contracts();
            contracts.any(|(_, contract)| contract.service == *service)
        })
    }

    pub fn has_staff(&self, service: &ServiceId) -> bool {
        self.staff_of(service).next().is_some()
    }

    pub fn service_of(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        Some(&self.people.get(name)?.contract_on(date).service)
    }

    pub fn leave_on(&self, name: &PersonId, date: Date) -> Option<Leave> {
        let leaves = self.leave.get(name)?;
        leaves.iter().copied().find(|leave| leave.covers(date))
    }

    pub fn on_leave(&self, name: &PersonId, date: Date) -> bool {
        self.leave_on(name, date).is_some()
    }

    pub fn leave_with(&self, name: &PersonId, leave: Leave) -> Vec<Leave> {
        leave.joined_to(self.leave.get(name).cloned().unwrap_or_default())
    }

    pub fn is_present(&self, name: &PersonId, date: Date) -> bool {
        let works = |person: &Person| {
            person.is_employed_on(date) && person.contract_on(date).works_on(date)
        };
        self.people.get(name).is_some_and(works) && !self.on_leave(name, date)
    }

    pub fn is_excused(&self, name: &PersonId, date: Date) -> bool {
        let entry = self.people.get(name);
        entry.is_some_and(|person| !person.is_employed_on(date)) || self.on_leave(name, date)
    }

    pub fn wish_of(&self, name: &PersonId, date: Date) -> Option<Wish> {
        self.wishes.get(name)?.get(&date).copied()
    }

    pub fn pin_of(&self, name: &PersonId, date: Date) -> Option<&Assignment> {
        self.pins.get(name)?.get(&date)
    }

    pub fn active_pin(&self, name: &PersonId, date: Date) -> Option<&Assignment> {
        let pin = self.pin_of(name, date)?;
        (!self.is_excused(name, date)).then_some(pin)
    }

    pub fn pinned_to(&self, day: &ServiceDay, role: Role) -> impl Iterator<Item = &PersonId> {
        let assignment = Assignment::new(&day.service, role);
        let date = day.date;
        let is_pinned = move |name: &&PersonId| self.active_pin(name, date) == Some(&assignment);
        self.pins.keys().filter(is_pinned)
    }

    /// As stored when the month was published.
    pub fn contracted_days(&self, name: &PersonId, month: Month) -> Option<&ContractedDays> {
        self.contracted.get(name)?.get(&month.first())
    }

    pub fn assignment_of(&self, name: &PersonId, date: Date) -> Assignment {
        let in_service = |service| {
            let role = self.crews.get(service, date)?.role_of(name)?;
            Some(Assignment::new(service, role))
        };
        let mut services = self.crews.services();
        services.find_map(in_service).unwrap_or(Assignment::Off)
    }

    pub fn is_called_in(&self, name: &PersonId, date: Date) -> bool {
        let mut crews = self.crews.on(date);
        crews.any(|crew| crew.called_in().contains(name))
    }

    pub fn came_from_outside(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        self.crews.services().find(|service| {
            let crew = self.crews.get(service, date);
            crew.is_some_and(|crew| crew.from_outside.contains(name))
        })
    }

    pub fn cover_by(&self, name: &PersonId, date: Date) -> Option<&Cover> {
        let mut covers = self.crews.on(date).flat_map(|crew| &crew.covers);
        covers.find(|cover| cover.name == *name)
    }

    pub fn covers_at_short_notice(&self, name: &PersonId, date: Date) -> bool {
        self.cover_by(name, date)
            .is_some_and(|cover| cover.is_short_notice)
    }

    /// The person's role in a kept draft, on a day with no stored crew, unless they are away.
    pub fn drafted_role(&self, name: &PersonId, date: Date) -> Option<Role> {
        let unnamed = self
            .drafts
            .services()
            .filter(|service| self.crews.get(service, date).is_none());
        let mut drafts = unnamed.filter_map(|service| self.drafts.get(service, date));
        let role = drafts.find_map(|crew: &Crew| crew.role_of(name))?;
        (self.is_present(name, date) && self.assignment_of(name, date) == Assignment::Off)
            .then_some(role)
    }

    pub fn has_declined(&self, name: &PersonId, date: Date) -> bool {
        let mut crews = self.crews.on(date);
        crews.any(|crew| crew.declined.contains(name))
    }

    pub fn vacancy_of(&self, name: &PersonId, date: Date) -> Option<(ServiceDay, &Vacancy)> {
        self.crews.services().find_map(|service| {
            let left_open = &self.crews.get(service, date)?.left_open;
            let vacancy = left_open.iter().find(|vacancy| vacancy.name == *name)?;
            Some((ServiceDay::new(service, date), vacancy))
        })
    }

    /// The first day of a newcomer who was given none: today, if the service has past days with
    /// names.
    pub fn default_start(&self, service: &ServiceId, today: Date) -> Option<Date> {
        let (first_named, _) = self.crews.days(service).next()?;
        (first_named < today).then_some(today)
    }
}
