//! What is wrong with a case, and in which of its cells.

use crate::import::field::ImportField;
use crate::import::message::CellError;

pub struct BadCase {
    pub field: ImportField,
    pub fault: CellError,
}

impl BadCase {
    pub fn new(field: ImportField, fault: CellError) -> Self {
        Self { field, fault }
    }

    /// The same fault in the scheduled start or end.
    pub fn in_the_schedule(self) -> Self {
        let field = match self.field {
            ImportField::Start => ImportField::ScheduledStart,
            _ => ImportField::ScheduledEnd,
        };
        Self { field, ..self }
    }
}
