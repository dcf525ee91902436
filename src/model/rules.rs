use std::collections::BTreeMap;

use super::calendar::{Calendar, shifted};
use super::{
    BookedSoFar, Crew, Date, Limits, MAX_PEOPLE, Month, Person, PersonId, Place, Records,
    ServiceId, Settings, Span, Staffing, Standing, Terms, Warning,
};

/// The records on one day, under one choice of settings: the stored ones, or a trial.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub records: &'a Records,
    pub settings: &'a Settings,
    pub today: Date,
}

impl<'a> Rules<'a> {
    /// The same day and settings, over other records.
    pub fn over(self, records: &'a Records) -> Self {
        Self { records, ..self }
    }

    pub fn calendar(self) -> Calendar<'a> {
        Calendar {
            set: self.settings.holidays,
            marks: &self.records.holidays,
        }
    }

    pub fn standing(self, service: &ServiceId, date: Date) -> Standing {
        if date < self.today {
            Standing::Happened
        } else if self.records.published.get(service, date).is_some() {
            Standing::Promised
        } else {
            Standing::Advised
        }
    }

    /// Today and tomorrow, when a change means a phone call.
    pub fn short_notice(self) -> Span {
        Span {
            from: self.today,
            to: shifted(self.today, 1),
        }
    }

    /// Whether the planner has worked on the month's draft, which then keeps still.
    pub fn has_kept_draft(self, month: Month) -> bool {
        let drafts = &self.records.drafts;
        let mut days = drafts
            .services()
            .flat_map(|service| drafts.within(service, month));
        days.any(|(date, _)| date >= self.today)
    }

    /// Whether it is anyone's own service, or one of her others.
    pub fn is_on_staff_lists(self, service: &ServiceId) -> bool {
        let mut all_terms = self.records.people.values().flat_map(Person::all_terms);
        all_terms.any(|(_, terms)| terms.names(service))
    }

    /// The numbers that no longer depend on the solver: those set, or else those that a call was
    /// saved for. A past day that was only imported has none, so that its plan shows what would
    /// have been advised.
    pub fn fixed_staffing(self, service: &ServiceId, date: Date) -> Option<Staffing> {
        let day = self.records.day(service, date);
        let recorded = day
            .staffing()
            .filter(|_| date >= self.today || day.recommended.is_some());
        self.records.set_staffing(service, date).or(recorded)
    }

    /// The snapshot that sharpens a day's forecast. A past day that was never published has none,
    /// so that its plan shows what the month would have advised.
    pub fn snapshot_to_plan_by(self, service: &ServiceId, date: Date) -> Option<BookedSoFar> {
        let counts = date >= self.today || self.records.published.get(service, date).is_some();
        let snapshot = self.records.still_filling(service, date, self.today);
        snapshot.filter(|_| counts)
    }

    /// Whether dated figures or a staff list, and not the `available` setting, give any of a
    /// month's availability.
    pub fn counts_people(self, service: &ServiceId, month: Month) -> bool {
        self.is_on_staff_lists(service)
            || month
                .days()
                .any(|date| self.records.availability.get(service, date).is_some())
    }

    /// Names the services whose people may cover more rooms than they mostly run.
    pub fn supervision_warning(self) -> Option<Warning> {
        let runs_too_few = |service: &&ServiceId| {
            let rooms_per_person = self.settings.of(service).rooms_per_person;
            let rooms = self
                .records
                .history
                .days(service)
                .filter_map(|(_, day)| day.rooms);
            let running = rooms.filter(|&rooms| rooms > 0);
            let fewer = running
                .clone()
                .filter(|&rooms| f64::from(rooms) < rooms_per_person);
            2 * fewer.count() > running.count()
        };
        let services = self.records.services().filter(runs_too_few);
        let services: Vec<ServiceId> = services.cloned().collect();
        (!services.is_empty()).then_some(Warning::TooFewRoomsToShare(services))
    }

    /// Whether a day is promised, and not yet under way.
    pub fn may_be_published_again(self, service: &ServiceId, date: Date) -> bool {
        let has_called_someone = |crew: &Crew| crew.at_short_notice().next().is_some();
        let is_under_way = date == self.today
            || self.records.day(service, date).called.is_some()
            || self
                .records
                .crews
                .get(service, date)
                .is_some_and(has_called_someone);
        self.standing(service, date) == Standing::Promised && !is_under_way
    }

    /// A date's own figure, with `extra` on top.
    pub fn dated_availability(self, service: &ServiceId, date: Date) -> Option<u32> {
        let dated = self.records.availability.get(service, date)?;
        Some(dated.saturating_add_signed(self.settings.of(service).extra))
    }

    /// The full-time people that `extra` adds to the services that have a staff list.
    pub fn unnamed_people(self) -> BTreeMap<PersonId, Person> {
        let mut people = BTreeMap::new();
        for service in self.records.services() {
            let extra = self.settings.of(service).extra;
            if extra > 0 && self.is_on_staff_lists(service) {
                let person = Person::from(Terms::new(service.clone(), None, None));
                let entry = |number| (PersonId::unnamed(service, number), person.clone());
                people.extend((1..=extra).map(entry));
            }
        }
        people
    }

    /// By the department's own `weekend`.
    pub fn is_weekend_or_holiday(self, date: Date) -> bool {
        self.settings.staff.weekend.includes(date) || self.calendar().is_holiday(date)
    }

    /// Whether someone on these `terms` can work in `service`.
    pub fn can_work_in(self, terms: &Terms, service: &ServiceId) -> bool {
        terms.names(service) || self.settings.of(&terms.service).helps.includes(service)
    }

    /// Whether she is there, and can work in its service, whatever her other days are.
    pub fn could_have(self, name: &PersonId, date: Date, place: &Place) -> bool {
        let Some(service) = place.service() else {
            return true;
        };
        let entry = self.records.people.get(name);
        let can_work = entry.is_some_and(|entry| self.can_work_in(entry.terms_on(date), service));
        can_work && self.records.is_present(name, date)
    }

    pub fn of(self, service: &'a ServiceId, draws_on: DrawsOn) -> ServiceRules<'a> {
        let counts = |(_, person): &(&PersonId, &Person)| {
            let mut all_terms = person.all_terms();
            all_terms.any(|(_, terms)| self.can_work_in(terms, service))
        };
        ServiceRules {
            rules: self,
            service,
            draws_on,
            staff: self.records.people.iter().filter(counts).collect(),
        }
    }
}

/// Who counts as available to a service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum DrawsOn {
    /// Its own people, so that nobody is counted twice where no names are chosen.
    Own,
    /// Everyone who can work in it.
    Anyone,
}

/// Who one service can draw on.
pub struct ServiceRules<'a> {
    rules: Rules<'a>,
    service: &'a ServiceId,
    draws_on: DrawsOn,
    staff: Vec<(&'a PersonId, &'a Person)>,
}

impl ServiceRules<'_> {
    /// The date's own figure, else those employed that day less leave, else the setting; then
    /// `extra` on top.
    pub fn available(&self, date: Date) -> Option<u32> {
        let settings = self.rules.settings.of(self.service);
        let dated = self.rules.records.availability.get(self.service, date);
        let people = dated
            .copied()
            .or_else(|| self.staff_present(date))
            .or(settings.available)?;
        Some(people.saturating_add_signed(settings.extra))
    }

    /// Whether anyone who can work in it is employed that day. One that others only help, and that
    /// has `available` people, is taken to have a staff of its own that is not listed.
    pub fn gets_names_on(&self, date: Date) -> bool {
        let has_unlisted = self.rules.settings.of(self.service).available.is_some();
        self.employs(date, |terms| {
            terms.names(self.service)
                || (!has_unlisted && self.rules.can_work_in(terms, self.service))
        })
    }

    fn employs(&self, date: Date, counts: impl Fn(&Terms) -> bool) -> bool {
        let mut staff = self.staff.iter();
        staff.any(|(_, person)| person.is_employed_on(date) && counts(person.terms_on(date)))
    }

    /// Whether a date's own figure says that some of those present are away after all.
    pub fn has_fewer_than_present(&self, date: Date) -> bool {
        let dated = self.rules.records.availability.get(self.service, date);
        dated.is_some_and(|&dated| Some(dated) < self.staff_present(date))
    }

    fn staff_present(&self, date: Date) -> Option<u32> {
        let Rules {
            records, settings, ..
        } = self.rules;
        let counts = |terms: &Terms| match self.draws_on {
            DrawsOn::Own => terms.service == *self.service,
            DrawsOn::Anyone => self.rules.can_work_in(terms, self.service),
        };
        let present = self.staff.iter().filter(|(name, person)| {
            counts(person.terms_on(date)) && records.is_present(name, date)
        });
        let helpers = records.services().filter(|other| {
            let helps = settings.of(other).helps.includes(self.service);
            self.draws_on == DrawsOn::Anyone && helps && *other != self.service
        });
        let unnamed = helpers.map(|other| settings.of(other).extra.max(0).unsigned_abs());
        let is_listed = match self.draws_on {
            DrawsOn::Own => self.employs(date, counts),
            DrawsOn::Anyone => self.gets_names_on(date),
        };
        is_listed.then(|| (present.count() as u32 + unnamed.sum::<u32>()).min(MAX_PEOPLE))
    }

    pub fn limits(&self, date: Date) -> Limits {
        Limits {
            available: self.available(date),
            minimum: self.rules.settings.of(self.service).minimum,
            safe_people: 0,
        }
    }
}
