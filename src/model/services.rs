//! The department's services.

use std::collections::BTreeSet;
use std::fmt;

use chrono::{Datelike, Weekday};
use serde::{Deserialize, Serialize};

use super::duration::typed_hours;
use super::{
    Date, KeyValue, Month, Person, Records, Refusal, ServiceId, Weekdays, format, text, week_from,
};

/// What the planner has set for a service. One that came with its history needs no entry.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ServiceEntry {
    pub typical: Option<TypicalHours>,
    pub closed_from: Option<Date>,
    /// The service that it was renamed to or merged into, which replaces it.
    pub became: Option<ServiceId>,
}

/// The booked hours of a usual day, for each day of the week from Monday. 0 is closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TypicalHours([f64; 7]);

impl ServiceEntry {
    pub fn describe(&self) -> String {
        let mut parts = Vec::from_iter(self.typical.map(|hours| format!("typically {hours}")));
        let closed = self.closed_from.map(format::date);
        parts.extend(closed.map(|from| format!("closed from {from}")));
        parts.extend(self.became.as_ref().map(|other| format!("now {other}")));
        if parts.is_empty() {
            return "open".to_owned();
        }
        parts.join(", ")
    }
}

impl TypicalHours {
    /// Reads parts such as `mon-fri=96` and `sat=20`, alone or set off by semicolons, of which the
    /// later wins. `None` without any.
    pub fn read<'a>(parts: impl IntoIterator<Item = &'a str>) -> Result<Option<Self>, Refusal> {
        let mut typical = None;
        let parts = parts.into_iter().flat_map(|parts| parts.split(';'));
        for part in parts.map(str::trim).filter(|part| !part.is_empty()) {
            let Ok(KeyValue { name, value }) = part.parse() else {
                return Err(Refusal::NotTypicalHours(part.to_owned()));
            };
            let days = name.parse::<Weekdays>().map_err(|why| why.at(part))?;
            let hours = typed_hours(&value).map_err(|why| why.within(part))?;
            let Self(week) = typical.get_or_insert_default();
            for day in week_from(Weekday::Mon).filter(|&day| days.has(day)) {
                week[day.num_days_from_monday() as usize] = hours;
            }
        }
        Ok(typical)
    }

    pub fn on(self, date: Date) -> f64 {
        self.of(date.weekday())
    }

    pub fn open_days(self) -> Weekdays {
        let week = week_from(Weekday::Mon);
        week.filter(|&day| self.of(day) > 0.0).collect()
    }

    pub fn busiest(self) -> f64 {
        self.0.into_iter().fold(0.0, f64::max)
    }

    pub fn plus(self, other: Self) -> Self {
        Self(std::array::from_fn(|day| self.0[day] + other.0[day]))
    }

    fn of(self, day: Weekday) -> f64 {
        self.0[day.num_days_from_monday() as usize]
    }
}

impl fmt::Display for TypicalHours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let week = Vec::from_iter(week_from(Weekday::Mon));
        let runs = week.chunk_by(|&one, &next| self.of(one) == self.of(next));
        let open = runs.filter(|run| self.of(run[0]) > 0.0);
        let spelled = open.map(|run| {
            let days = Weekdays::from_iter(run.iter().copied());
            format!("{days}={}", self.of(run[0]))
        });
        f.write_str(&Vec::from_iter(spelled).join("; "))
    }
}

impl Records {
    /// Every service that has a history or was added, open or closed, sorted by name.
    pub fn services(&self) -> impl DoubleEndedIterator<Item = &ServiceId> + use<'_> {
        let entries = self.service_entries.iter();
        let added = entries.filter_map(|(id, entry)| entry.became.is_none().then_some(id));
        BTreeSet::from_iter(self.history.services().chain(added)).into_iter()
    }

    pub fn has_services(&self) -> bool {
        self.services().next().is_some()
    }

    pub fn is_service(&self, service: &ServiceId) -> bool {
        self.services().any(|known| known == service)
    }

    pub fn services_in(&self, month: Month) -> impl Iterator<Item = &ServiceId> {
        let services = self.services();
        services.filter(move |service| !self.has_ended_before(service, month))
    }

    /// Whether it had closed by then, and has no day of that month on record.
    pub fn has_ended_before(&self, service: &ServiceId, month: Month) -> bool {
        self.is_closed_on(service, month.first())
            && self.published.within(service, month).next().is_none()
            && self.overrides.within(service, month).next().is_none()
            && self.crews.within(service, month).next().is_none()
            && self.history.within(service, month).next().is_none()
    }

    pub fn services_on(&self, date: Date) -> impl Iterator<Item = &ServiceId> {
        self.services().filter(move |service| {
            !self.is_closed_on(service, date) || self.history.get(service, date).is_some()
        })
    }

    pub fn entry_of(&self, service: &ServiceId) -> ServiceEntry {
        let entry = self.service_entries.get(service);
        entry.cloned().unwrap_or_default()
    }

    /// Closed for good, and not merely for a Sunday.
    pub fn is_closed_on(&self, service: &ServiceId, date: Date) -> bool {
        let closed_from = self.entry_of(service).closed_from;
        closed_from.is_some_and(|from| from <= date)
    }

    pub fn check_is_open(&self, service: &ServiceId, date: Date) -> Result<(), Refusal> {
        match self.entry_of(service).closed_from {
            Some(from) if from <= date => {
                let service = service.clone();
                Err(Refusal::ServiceClosed { service, from })
            }
            _ => Ok(()),
        }
    }

    pub fn named_services(&self) -> BTreeSet<&ServiceId> {
        let contract = self.people.values().flat_map(Person::contracts);
        let staffed =
            contract.flat_map(|(_, contract)| contract.also.iter().chain([&contract.service]));
        self.services()
            .chain(self.availability.services())
            .chain(self.bookings.services())
            .chain(staffed)
            .collect()
    }

    pub fn service_named(&self, typed: &str) -> Result<ServiceId, Refusal> {
        if let Some(service) = text::find(self.services(), typed) {
            return Ok(service.clone());
        }
        let typed = typed.to_owned();
        let services: Vec<ServiceId> = self.services().cloned().collect();
        if services.is_empty() {
            return Err(Refusal::NoServiceYet { typed });
        }
        Err(Refusal::NoSuchService { typed, services })
    }

    pub fn services_named(&self, typed: &str) -> Result<Vec<ServiceId>, Refusal> {
        if let Some(service) = text::find(self.services(), typed) {
            return Ok(vec![service.clone()]);
        }
        let named = format::names_in(typed).map(|name| self.service_named(name));
        let services: BTreeSet<ServiceId> = named.collect::<Result<_, Refusal>>()?;
        Ok(Vec::from_iter(services))
    }
}
