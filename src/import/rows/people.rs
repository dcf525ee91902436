//! What the tables about people share: their names, and their runs of days.

use std::collections::HashMap;

use super::reader::Reader;
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
use crate::model::{PersonId, Records, Span, text};

/// The stored spelling of each person's name, by its folded one.
pub struct StaffNames(HashMap<String, PersonId>);

impl StaffNames {
    pub fn of(records: &Records) -> Self {
        let names = records.people.keys();
        Self(names.map(|name| (text::fold(name), name.clone())).collect())
    }

    pub fn stored(&self, name: &PersonId) -> Option<&PersonId> {
        self.0.get(&text::fold(name))
    }

    /// The first spelling of a newcomer's name stays.
    pub fn enter(&mut self, name: PersonId) -> PersonId {
        self.0.entry(text::fold(&name)).or_insert(name).clone()
    }
}

impl Reader<'_> {
    /// As it is written.
    pub fn person(&mut self, row: usize) -> Option<PersonId> {
        let cell = self.column(Field::Name)?.get(row);
        self.name(row, Field::Name, cell).map(PersonId::from)
    }

    /// A name that is not on the staff list makes its row bad.
    pub fn listed_person(&mut self, row: usize, staff: &StaffNames) -> Option<PersonId> {
        let stored = staff.stored(&self.person(row)?).cloned();
        if stored.is_none() {
            self.reject(row, Field::Name, Fault::NoSuchPerson);
        }
        stored
    }

    /// By row: from a start or a date, to an end where the table has one.
    pub fn spans(&mut self) -> Result<Vec<Option<Span>>, Problem> {
        let start_field = if self.has(Field::Start) {
            Field::Start
        } else {
            Field::Date
        };
        let [starts, ends] = self.whens([start_field, Field::End])?;
        let starts = self.required_dates(start_field, starts);
        let ends = if self.has(Field::End) {
            self.required_dates(Field::End, ends)
        } else {
            starts.clone()
        };
        let span = |(from, to): (Option<_>, Option<_>)| {
            Some(Span {
                from: from?,
                to: to?,
            })
        };
        Ok(starts.into_iter().zip(ends).map(span).collect())
    }
}
