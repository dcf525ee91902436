//! Names of services and people.

use std::collections::HashMap;

use super::day_row::{DayKey, StoredDay};
use super::reader::TableReader;
use crate::import::cell::Cell;
use crate::import::field::Field;
use crate::import::message::{CellError, FileError};
use crate::import::non_data_rows::is_total;
use crate::model::{MAX_NAME_CHARS, MAX_SERVICES, Records, ServiceId, text};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct NamedService {
    pub index: usize,
}

pub type NamedDay = DayKey<NamedService>;

pub struct TableServices {
    pub names: Vec<ServiceName>,
    /// Only bad rows have none.
    pub of_row: Vec<Option<NamedService>>,
}

pub struct ServiceName {
    pub written: ServiceId,
    pub stored: ServiceId,
}

impl TableServices {
    pub fn written(&self, service: NamedService) -> &ServiceId {
        &self.names[service.index].written
    }

    pub fn stored(&self, service: NamedService) -> &ServiceId {
        &self.names[service.index].stored
    }

    pub fn stored_day(&self, day: NamedDay) -> StoredDay<'_> {
        StoredDay {
            service: self.stored(day.service),
            date: day.date,
        }
    }
}

impl TableReader<'_> {
    pub fn name(&mut self, row: usize, field: Field, cell: Cell<&str>) -> Option<String> {
        let mut name = text::clean(&cell.to_string());
        // Only a text file can have had its formulas defused.
        if self.table.is_text_file() {
            name = text::unescape_formula(&name).to_owned();
        }
        let fault = if name.is_empty() || name == "NULL" {
            CellError::Nameless
        } else if cell.is_error() {
            CellError::ErrorForAName
        } else if name.contains(char::REPLACEMENT_CHARACTER) {
            CellError::UndecodedLetter {
                front_end: self.front_end(),
            }
        } else if name.chars().count() > MAX_NAME_CHARS {
            CellError::LongName
        } else {
            return Some(name);
        };
        self.reject(row, field, fault);
        None
    }

    /// Matches spellings whatever their case, follows merges, and passes over rows of totals.
    pub fn services(&mut self, records: &Records) -> Result<TableServices, FileError> {
        let column = self.column(Field::Service);
        let flagged = self.report.options.service.clone().unwrap_or_default();
        let given = Cell::text(&flagged);
        let mut register = ServiceRegister::new(records);
        // Cleaning and folding are slow, so each spelling goes through them once.
        let mut by_spelling: HashMap<&str, NamedService> = HashMap::new();
        let mut of_row = vec![None; self.len()];
        for (row, service_of_row) in of_row.iter_mut().enumerate() {
            let cell = column.map_or(given, |column| column.get(row));
            if let Some(&service) = cell.as_text().and_then(|text| by_spelling.get(text)) {
                *service_of_row = Some(service);
                continue;
            }
            let name = self.name(row, Field::Service, cell);
            *service_of_row = name.map(|name| register.enter(name.into()));
            if register.stored.len() > MAX_SERVICES {
                return Err(FileError::TooManyServices {
                    front_end: self.front_end(),
                });
            }
            if let Some((spelling, service)) = cell.as_text().zip(*service_of_row) {
                by_spelling.insert(spelling, service);
            }
        }
        self.skip_totals(&register, &of_row);
        let effects = &mut self.report.summary.effects;
        effects.took_service = column.is_none();
        effects.services_named = register
            .names
            .iter()
            .map(|name| name.written.clone())
            .collect();
        Ok(TableServices {
            names: register.names,
            of_row,
        })
    }

    fn skip_totals(&mut self, register: &ServiceRegister, of_row: &[Option<NamedService>]) {
        let names = register.names.iter();
        let is_sum: Vec<bool> = names
            .map(|name| register.sums_others(&name.written))
            .collect();
        // With no other service in the table, "Total" is the department's one service.
        if !is_sum.contains(&false) {
            return;
        }
        for (row, service) in of_row.iter().enumerate() {
            if service.is_some_and(|service| is_sum[service.index]) {
                self.skip_totals_row(row);
            }
        }
    }
}

struct ServiceRegister<'a> {
    records: &'a Records,
    names: Vec<ServiceName>,
    named: HashMap<String, NamedService>,
    /// Every service that the department would have.
    stored: HashMap<String, ServiceId>,
}

impl<'a> ServiceRegister<'a> {
    fn new(records: &'a Records) -> Self {
        let services = records.named_services().into_iter();
        Self {
            records,
            names: Vec::new(),
            named: HashMap::new(),
            stored: services
                .map(|name| (text::fold(name), name.clone()))
                .collect(),
        }
    }

    fn enter(&mut self, written: ServiceId) -> NamedService {
        let folded = text::fold(&written);
        if let Some(&service) = self.named.get(&folded) {
            return service;
        }
        let target = self.records.aliases.get(&folded).unwrap_or(&written);
        // The spelling that came first stays.
        let spelling = self.stored.entry(text::fold(target));
        let stored = spelling.or_insert_with(|| target.clone()).clone();
        let service = NamedService {
            index: self.names.len(),
        };
        self.names.push(ServiceName { written, stored });
        self.named.insert(folded, service);
        service
    }

    /// Such as "Total", or "Eye Total" beside "Eye", unless a service of that name has a history.
    fn sums_others(&self, name: &ServiceId) -> bool {
        let folded = text::fold(name);
        let is_subtotal = folded
            .rsplit_once(' ')
            .is_some_and(|(service, last)| is_total(last) && self.named.contains_key(service));
        let sounds_like_a_sum = is_total(name) || is_subtotal || folded == "all services";
        sounds_like_a_sum && !self.records.is_service(name)
    }
}
