//! What is wrong with a case, and in which of its cells.

use crate::import::field::Field;
use crate::import::message::CellError;

pub struct BadCase {
    pub field: Field,
    pub fault: CellError,
}

impl BadCase {
    pub fn new(field: Field, fault: CellError) -> Self {
        Self { field, fault }
    }

    pub fn in_the_schedule(self) -> Self {
        let field = match self.field {
            Field::Start => Field::ScheduledStart,
            _ => Field::ScheduledEnd,
        };
        Self { field, ..self }
    }
}
