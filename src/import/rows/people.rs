//! Columns of people's names.

use super::reader::TableReader;
use crate::import::field::Field;
use crate::import::message::CellError;
use crate::import::staff_names::StaffNames;
use crate::model::PersonId;

impl TableReader<'_> {
    pub fn person(&mut self, row: usize) -> Option<PersonId> {
        let cell = self.column(Field::Name)?.get(row);
        self.name(row, Field::Name, cell).map(PersonId::from)
    }

    /// A name that is not on the staff list makes its row bad.
    pub fn staff_member(&mut self, row: usize, staff: &StaffNames) -> Option<PersonId> {
        let stored = staff.meant_by(&self.person(row)?).cloned();
        if stored.is_none() {
            self.reject(row, Field::Name, CellError::NoSuchPerson);
        }
        stored
    }
}
