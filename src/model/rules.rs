use super::calendar::Calendar;
use super::settings::ServiceSettings;
use super::{
    Date, Limits, Month, Person, PersonId, Records, ServiceId, Settings, Staffing, Standing,
    Warning,
};

/// The records on one day, under one choice of settings: the stored ones, or a trial.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub records: &'a Records,
    pub settings: &'a Settings,
    pub today: Date,
}

impl<'a> Rules<'a> {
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

    /// Whether dated figures or a staff list, and not the `available` setting, give any of a
    /// month's availability.
    pub fn counts_people(self, service: &ServiceId, month: Month) -> bool {
        self.records.has_staff(service)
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
        let services = self.records.history.services().filter(runs_too_few);
        let services: Vec<ServiceId> = services.cloned().collect();
        (!services.is_empty()).then_some(Warning::TooFewRoomsToShare(services))
    }

    pub fn of(self, service: &'a ServiceId) -> ServiceRules<'a> {
        let staff = self.records.staff_of(service).collect();
        ServiceRules {
            records: self.records,
            service,
            settings: self.settings.of(service),
            staff,
        }
    }
}

/// Who one service can draw on.
pub struct ServiceRules<'a> {
    records: &'a Records,
    service: &'a ServiceId,
    settings: ServiceSettings,
    staff: Vec<(&'a PersonId, &'a Person)>,
}

impl ServiceRules<'_> {
    /// The date's own figure, else those employed that day less leave, else the setting; then
    /// `extra` on top.
    pub fn available(&self, date: Date) -> Option<u32> {
        let dated = self.records.availability.get(self.service, date).copied();
        let people = dated
            .or_else(|| self.staff_present(date))
            .or(self.settings.available)?;
        Some(people.saturating_add_signed(self.settings.extra))
    }

    /// `None` where nobody is employed that day.
    fn staff_present(&self, date: Date) -> Option<u32> {
        let mut present = None;
        for (name, person) in &self.staff {
            if person.is_employed_on(date) {
                let is_there = person.works_on(date) && !self.records.on_leave(name, date);
                *present.get_or_insert(0) += u32::from(is_there);
            }
        }
        present
    }

    pub fn limits(&self, date: Date) -> Limits {
        Limits {
            available: self.available(date),
            minimum: self.settings.minimum,
            safe_people: 0,
        }
    }
}
