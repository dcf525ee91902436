//! The services of all the tables of one import, each as a small number.

use std::collections::{HashMap, HashSet};

use super::day_row::{DayKey, StoredDay};
use super::names::{NamedDay, NamedService, TableServices};
use crate::import::message::{FileError, FrontEnd};
use crate::model::{MAX_SERVICES, ServiceId, text};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PooledService(u16);

pub type PooledDay = DayKey<PooledService>;

/// The services of the tables that wait to be stored. The spelling that came first stays.
#[derive(Default)]
pub struct ServicePool {
    names: Vec<ServiceId>,
    by_folded_name: HashMap<String, PooledService>,
    /// Those that days are stored under.
    stored: HashSet<PooledService>,
}

pub struct PooledNames {
    written: Vec<PooledService>,
    stored: Vec<PooledService>,
}

impl PooledService {
    pub const FIRST: Self = Self(0);
}

impl ServicePool {
    pub fn enter(
        &mut self,
        services: &TableServices,
        front_end: FrontEnd,
    ) -> Result<PooledNames, FileError> {
        let names = &services.names;
        let stored = Vec::from_iter(names.iter().map(|name| self.entry(&name.stored)));
        let written = names.iter().map(|name| self.entry(&name.written)).collect();
        self.stored.extend(&stored);
        if self.stored.len() > MAX_SERVICES || self.names.len() > u16::MAX.into() {
            return Err(FileError::TooManyServices { front_end });
        }
        Ok(PooledNames { written, stored })
    }

    fn entry(&mut self, name: &ServiceId) -> PooledService {
        *self
            .by_folded_name
            .entry(text::fold(name))
            .or_insert_with(|| {
                self.names.push(name.clone());
                PooledService((self.names.len() - 1) as u16)
            })
    }

    pub fn names(&self) -> &[ServiceId] {
        &self.names
    }

    pub fn name(&self, service: PooledService) -> &ServiceId {
        &self.names[usize::from(service.0)]
    }

    pub fn stored_day(&self, day: PooledDay) -> StoredDay<'_> {
        StoredDay {
            service: self.name(day.service),
            date: day.date,
        }
    }
}

impl PooledNames {
    pub fn written(&self, service: NamedService) -> PooledService {
        self.written[service.index]
    }

    /// Under the service that it counts towards.
    pub fn day(&self, day: NamedDay) -> PooledDay {
        PooledDay {
            service: self.stored[day.service.index],
            date: day.date,
        }
    }

    pub fn by_row(&self, services: &TableServices) -> Vec<Option<PooledService>> {
        let of_row = services.of_row.iter();
        of_row
            .map(|&service| Some(self.stored[service?.index]))
            .collect()
    }
}
