use std::collections::BTreeMap;

use super::calendar::{Holidays, add_days};
use super::{
    Assignment, BookingSnapshot, Contract, Crew, Date, DateRange, DayStatus, MAX_PEOPLE, Month,
    Person, PersonId, Records, ServiceId, Settings, Staffing, StaffingLimits, Warning,
};

/// What planning depends on: the records, today's date, and the stored or trial settings.
#[derive(Clone, Copy)]
pub struct PlanningContext<'a> {
    pub records: &'a Records,
    pub settings: &'a Settings,
    pub today: Date,
}

impl<'a> PlanningContext<'a> {
    pub fn with_records(self, records: &'a Records) -> Self {
        Self { records, ..self }
    }

    pub fn calendar(self) -> Holidays<'a> {
        Holidays {
            set: self.settings.holidays,
            marks: &self.records.holidays,
        }
    }

    pub fn status(self, service: &ServiceId, date: Date) -> DayStatus {
        if date < self.today {
            DayStatus::Past
        } else if self.records.published.get(service, date).is_some() {
            DayStatus::Published
        } else {
            DayStatus::Draft
        }
    }

    /// Today and tomorrow, when a change means a phone call.
    pub fn short_notice(self) -> DateRange {
        DateRange {
            from: self.today,
            to: add_days(self.today, 1),
        }
    }

    /// Whether the planner has changed the month's draft by hand, so that solving keeps close to
    /// it.
    pub fn has_kept_draft(self, month: Month) -> bool {
        let drafts = &self.records.drafts;
        let mut days = drafts
            .services()
            .flat_map(|service| drafts.within(service, month));
        days.any(|(date, _)| date >= self.today)
    }

    pub fn has_named_staff(self, service: &ServiceId) -> bool {
        let mut contracts = self.records.people.values().flat_map(Person::contracts);
        contracts.any(|(_, contract)| contract.includes(service))
    }

    /// The staffing that the solver cannot change: the planner's, or else that of a saved call. A
    /// past day that was only imported has none, so that its plan shows what would have been
    /// advised.
    pub fn fixed_staffing(self, service: &ServiceId, date: Date) -> Option<Staffing> {
        let day = self.records.day(service, date);
        let recorded = day
            .staffing()
            .filter(|_| date >= self.today || day.recommended.is_some());
        self.records.chosen_staffing(service, date).or(recorded)
    }

    /// The snapshot that sharpens a day's forecast. A past day that was never published has none,
    /// so that its plan shows what the month would have advised.
    pub fn planning_snapshot(self, service: &ServiceId, date: Date) -> Option<BookingSnapshot> {
        let counts = date >= self.today || self.records.published.get(service, date).is_some();
        let snapshot = self.records.advance_snapshot(service, date, self.today);
        snapshot.filter(|_| counts)
    }

    /// Whether dated figures or a staff list, and not the `available` setting, give any of a
    /// month's availability.
    pub fn has_head_counts(self, service: &ServiceId, month: Month) -> bool {
        self.has_named_staff(service)
            || month
                .days()
                .any(|date| self.records.availability.get(service, date).is_some())
    }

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

    /// Whether a day is published, and not yet under way.
    pub fn can_republish(self, service: &ServiceId, date: Date) -> bool {
        let has_called_someone = |crew: &Crew| crew.short_notice_covers().next().is_some();
        let is_under_way = date == self.today
            || self.records.day(service, date).called.is_some()
            || self
                .records
                .crews
                .get(service, date)
                .is_some_and(has_called_someone);
        self.status(service, date) == DayStatus::Published && !is_under_way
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
            if extra > 0 && self.has_named_staff(service) {
                let person = Person::from(Contract::new(service.clone(), None, None));
                let entry = |number| (PersonId::unnamed(service, number), person.clone());
                people.extend((1..=extra).map(entry));
            }
        }
        people
    }

    pub fn is_weekend_or_holiday(self, date: Date) -> bool {
        self.settings.staff.weekend.includes(date) || self.calendar().is_holiday(date)
    }

    pub fn can_work_in(self, contract: &Contract, service: &ServiceId) -> bool {
        contract.includes(service) || self.settings.of(&contract.service).helps.includes(service)
    }

    /// Whether the person is present and can work in that service. Rest rules are not checked.
    pub fn is_eligible(self, name: &PersonId, date: Date, assignment: &Assignment) -> bool {
        let Some(service) = assignment.service() else {
            return true;
        };
        let entry = self.records.people.get(name);
        let can_work =
            entry.is_some_and(|entry| self.can_work_in(entry.contract_on(date), service));
        can_work && self.records.is_present(name, date)
    }

    pub fn service(self, service: &'a ServiceId, pool: StaffPool) -> ServiceContext<'a> {
        let counts = |(_, person): &(&PersonId, &Person)| {
            let mut contracts = person.contracts();
            contracts.any(|(_, contract)| self.can_work_in(contract, service))
        };
        ServiceContext {
            ctx: self,
            service,
            pool,
            staff: self.records.people.iter().filter(counts).collect(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StaffPool {
    /// Its own people, so that nobody is counted twice where no names are chosen.
    Own,
    Anyone,
}

pub struct ServiceContext<'a> {
    ctx: PlanningContext<'a>,
    service: &'a ServiceId,
    pool: StaffPool,
    staff: Vec<(&'a PersonId, &'a Person)>,
}

impl ServiceContext<'_> {
    /// The date's own figure, else those employed that day less leave, else the setting; then
    /// `extra` on top.
    pub fn available(&self, date: Date) -> Option<u32> {
        let settings = self.ctx.settings.of(self.service);
        let dated = self.ctx.records.availability.get(self.service, date);
        let people = dated
            .copied()
            .or_else(|| self.staff_present(date))
            .or(settings.available)?;
        Some(people.saturating_add_signed(settings.extra))
    }

    /// Whether anyone who can work in the service is employed that day. A service that others only
    /// help, and that has `available` set, is taken to have its own staff, who are not on the staff
    /// list.
    pub fn gets_names_on(&self, date: Date) -> bool {
        let has_unnamed = self.ctx.settings.of(self.service).available.is_some();
        self.employs(date, |contract| {
            contract.includes(self.service)
                || (!has_unnamed && self.ctx.can_work_in(contract, self.service))
        })
    }

    fn employs(&self, date: Date, counts: impl Fn(&Contract) -> bool) -> bool {
        let mut staff = self.staff.iter();
        staff.any(|(_, person)| person.is_employed_on(date) && counts(person.contract_on(date)))
    }

    pub fn has_fewer_than_present(&self, date: Date) -> bool {
        let dated = self.ctx.records.availability.get(self.service, date);
        dated.is_some_and(|&dated| Some(dated) < self.staff_present(date))
    }

    fn staff_present(&self, date: Date) -> Option<u32> {
        let PlanningContext {
            records, settings, ..
        } = self.ctx;
        let counts = |contract: &Contract| match self.pool {
            StaffPool::Own => contract.service == *self.service,
            StaffPool::Anyone => self.ctx.can_work_in(contract, self.service),
        };
        let present = self.staff.iter().filter(|(name, person)| {
            counts(person.contract_on(date)) && records.is_present(name, date)
        });
        let helpers = records.services().filter(|other| {
            let helps = settings.of(other).helps.includes(self.service);
            self.pool == StaffPool::Anyone && helps && *other != self.service
        });
        let unnamed = helpers.map(|other| settings.of(other).extra.max(0).unsigned_abs());
        let has_staff = match self.pool {
            StaffPool::Own => self.employs(date, counts),
            StaffPool::Anyone => self.gets_names_on(date),
        };
        has_staff.then(|| (present.count() as u32 + unnamed.sum::<u32>()).min(MAX_PEOPLE))
    }

    pub fn limits(&self, date: Date) -> StaffingLimits {
        StaffingLimits {
            available: self.available(date),
            minimum: self.ctx.settings.of(self.service).minimum,
            safe_people: 0,
        }
    }
}
