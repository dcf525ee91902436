use super::calendar::Calendar;
use super::settings::ServiceSettings;
use super::{Date, Limits, Month, Person, Records, Settings};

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

    /// Whether dated figures or a staff list, and not the `available` setting, give any of a month's availability.
    pub fn counts_people(self, service: &str, month: Month) -> bool {
        self.records.staff_of(service).next().is_some()
            || month
                .days()
                .any(|date| self.records.availability.get(service, date).is_some())
    }

    pub fn of(self, service: &'a str) -> ServiceRules<'a> {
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
    service: &'a str,
    settings: ServiceSettings,
    staff: Vec<(&'a String, &'a Person)>,
}

impl ServiceRules<'_> {
    /// The date's own figure, else the staff list less leave, else the setting; then `extra` on top.
    pub fn available(&self, date: Date) -> Option<u32> {
        let present = || {
            let staff = self.staff.iter();
            staff
                .filter(|(name, person)| {
                    person.works_on(date) && !self.records.on_leave(name, date)
                })
                .count() as u32
        };
        let dated = self.records.availability.get(self.service, date).copied();
        let people = dated
            .or_else(|| (!self.staff.is_empty()).then(present))
            .or(self.settings.available)?;
        Some(people.saturating_add_signed(self.settings.extra))
    }

    pub fn limits(&self, date: Date) -> Limits {
        Limits {
            available: self.available(date),
            minimum: self.settings.minimum,
        }
    }
}
