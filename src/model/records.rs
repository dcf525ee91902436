use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::history::{set_dated, set_or_remove};
use super::{
    Adoption, Assignment, BookingSnapshots, ByDate, ByServiceDay, ChangeLog, ContractedDays, Crew,
    Date, DayRecord, Fact, Leave, Month, Override, Person, PersonId, Published, SavedAnswers,
    SavedCall, ServiceEntry, ServiceId, Staffing, Wish,
};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum HolidayMark {
    Named(String),
    WorkingDay,
}

impl HolidayMark {
    pub fn name(&self) -> &str {
        match self {
            Self::Named(name) => name,
            Self::WorkingDay => "working day",
        }
    }
}

/// Distinguishes this department's calendar events from another's. It never changes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Identity {
    pub mark: String,
    /// Events up to this day may have been sent without it.
    pub unmarked_until: Option<Date>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Records {
    pub settings: BTreeMap<String, String>,
    /// By key, the values that apply from a date on.
    pub rates: BTreeMap<String, ByDate<String>>,
    pub service_entries: BTreeMap<ServiceId, ServiceEntry>,
    pub history: ByServiceDay<DayRecord>,
    pub bookings: ByServiceDay<BookingSnapshots>,
    pub availability: ByServiceDay<u32>,
    pub overrides: ByServiceDay<Override>,
    pub published: ByServiceDay<Published>,
    pub crews: ByServiceDay<Crew>,
    pub drafts: ByServiceDay<Crew>,
    pub calls: ByServiceDay<SavedCall>,
    pub adoption: Option<Adoption>,
    pub holidays: BTreeMap<Date, HolidayMark>,
    pub people: BTreeMap<PersonId, Person>,
    pub leave: BTreeMap<PersonId, Vec<Leave>>,
    pub wishes: BTreeMap<PersonId, ByDate<Wish>>,
    pub pins: BTreeMap<PersonId, ByDate<Assignment>>,
    /// By the first day of each published month.
    pub contracted: BTreeMap<PersonId, ByDate<ContractedDays>>,
    pub aliases: BTreeMap<String, ServiceId>,
    /// By their headers.
    pub saved_answers: BTreeMap<String, SavedAnswers>,
    pub log: ChangeLog,
    pub identity: Identity,
}

impl Records {
    pub fn apply(&mut self, fact: Fact) {
        match fact {
            Fact::Setting(key, value) => set_or_remove(&mut self.settings, key, value),
            Fact::Booked {
                service,
                date,
                as_of,
                booking,
            } => self.set_booking(&service, date, as_of, booking),
            Fact::Snapshots(service, date, value) => self.bookings.set(&service, date, value),
            Fact::Rate(key, from, value) => set_dated(&mut self.rates, &key, from, value),
            Fact::History(service, date, value) => self.history.set(&service, date, value),
            Fact::Available(service, date, value) => self.availability.set(&service, date, value),
            Fact::Override(service, date, value) => self.overrides.set(&service, date, value),
            Fact::Published(service, date, value) => self.published.set(&service, date, value),
            Fact::Crew(service, date, value) => self.crews.set(&service, date, value),
            Fact::Draft(service, date, value) => self.drafts.set(&service, date, value),
            Fact::Call(service, date, value) => self.calls.set(&service, date, value),
            Fact::Adoption(value) => self.adoption = value,
            Fact::Service(id, value) => set_or_remove(&mut self.service_entries, id, value),
            Fact::Holiday(date, value) => set_or_remove(&mut self.holidays, date, value),
            Fact::Person(name, value) => set_or_remove(&mut self.people, name, value),
            Fact::Leave(name, value) => set_or_remove(&mut self.leave, name, value),
            Fact::Wish(name, date, value) => set_dated(&mut self.wishes, &name, date, value),
            Fact::Pin(name, date, value) => set_dated(&mut self.pins, &name, date, value),
            Fact::Owed(name, first, value) => set_dated(&mut self.contracted, &name, first, value),
            Fact::Alias(name, value) => set_or_remove(&mut self.aliases, name, value),
            Fact::Layout(headers, value) => set_or_remove(&mut self.saved_answers, headers, value),
        }
    }

    pub fn current(&self, fact: &Fact) -> Fact {
        let mut held = fact.clone();
        match &mut held {
            Fact::Setting(key, value) => *value = self.settings.get(key).cloned(),
            Fact::History(service, date, value) => {
                *value = self.history.get(service, *date).copied()
            }
            Fact::Available(service, date, value) => {
                *value = self.availability.get(service, *date).copied()
            }
            Fact::Override(service, date, value) => {
                *value = self.overrides.get(service, *date).cloned()
            }
            Fact::Published(service, date, value) => {
                *value = self.published.get(service, *date).copied()
            }
            Fact::Crew(service, date, value) => *value = self.crews.get(service, *date).cloned(),
            Fact::Call(service, date, value) => *value = self.calls.get(service, *date).cloned(),
            Fact::Draft(service, date, value) => *value = self.drafts.get(service, *date).cloned(),
            Fact::Adoption(value) => *value = self.adoption,
            Fact::Service(id, value) => *value = self.service_entries.get(id).cloned(),
            Fact::Rate(key, from, value) => {
                *value = self
                    .rates
                    .get(key)
                    .and_then(|changes| changes.get(from))
                    .cloned()
            }
            Fact::Booked {
                service,
                date,
                as_of,
                booking,
            } => {
                *booking = self
                    .bookings
                    .get(service, *date)
                    .and_then(|snapshots| snapshots.taken_on(*as_of));
            }
            Fact::Snapshots(service, date, value) => {
                *value = self.bookings.get(service, *date).cloned()
            }
            Fact::Holiday(date, value) => *value = self.holidays.get(date).cloned(),
            Fact::Person(name, value) => *value = self.people.get(name).cloned(),
            Fact::Leave(name, value) => *value = self.leave.get(name).cloned(),
            Fact::Wish(name, date, value) => *value = self.wish_of(name, *date),
            Fact::Pin(name, date, value) => *value = self.pin_of(name, *date).cloned(),
            Fact::Owed(name, first, value) => {
                *value = self.contracted_days(name, Month::of(*first)).cloned()
            }
            Fact::Alias(name, value) => *value = self.aliases.get(name).cloned(),
            Fact::Layout(headers, value) => *value = self.saved_answers.get(headers).cloned(),
        }
        held
    }

    pub fn has_rooms(&self, service: &ServiceId) -> bool {
        self.history
            .days(service)
            .rev()
            .any(|(_, day)| day.rooms > Some(0))
    }

    pub fn is_published(&self, month: Month) -> bool {
        let mut services = self.published.services();
        services.any(|service| self.published.within(service, month).next().is_some())
    }

    /// One service-day's history, with nothing known where there is none.
    pub fn day(&self, service: &ServiceId, date: Date) -> DayRecord {
        self.history.get(service, date).copied().unwrap_or_default()
    }

    /// The numbers that the planner has set: an override, or else the published plan.
    pub fn chosen_staffing(&self, service: &ServiceId, date: Date) -> Option<Staffing> {
        let overridden = self.overrides.get(service, date).map(|set| set.staffing);
        overridden.or(self.published.get(service, date).map(|day| day.staffing))
    }
}
