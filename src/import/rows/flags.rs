//! Columns that say yes or no.

use super::reader::Reader;
use crate::import::cell::Cell;
use crate::import::field::Field;
use crate::import::message::Fault;
use crate::import::written_time::WrittenTime;

/// The words for each answer, with bars between them.
struct Answers {
    yes: &'static str,
    no: &'static str,
}

const PLAIN: Answers = Answers {
    yes: "y|yes|true|t|1|1.0|x|ja|j|oui|si|wahr|vrai",
    no: "n|no|false|f|0|0.0|none|nein|nei|non|falsch|faux",
};
const URGENCY: Answers = Answers {
    yes: "urgent|emergency|emergent|add-on|addon|add on|acute|stat",
    no: "elective|scheduled|routine|planned|non-urgent",
};
const CANCELLATION: Answers = Answers {
    yes: "cancelled|canceled|cancel",
    no: "completed|complete|done|performed|scheduled|booked",
};

impl Reader<'_> {
    /// By row, whether the case was urgent.
    pub fn urgent(&mut self) -> Vec<bool> {
        self.flags(Field::Urgent, |cell| URGENCY.of_status(cell))
    }

    /// By row, whether the case was cancelled. A date of cancellation says that it was.
    pub fn cancelled(&mut self) -> Vec<bool> {
        self.flags(Field::Cancelled, |cell| {
            let is_dated = || WrittenTime::of(cell).is_some_and(WrittenTime::has_date);
            CANCELLATION
                .of_status(cell)
                .or_else(|| is_dated().then_some(true))
        })
    }

    /// `otherwise` reads what is not a plain yes or no. A blank is a no.
    fn flags(&mut self, field: Field, otherwise: fn(Cell<&str>) -> Option<bool>) -> Vec<bool> {
        let front_end = self.front_end();
        let answers = self.values(field, |cell| {
            let answer = yes_or_no(cell).or_else(|| otherwise(cell));
            answer.ok_or(Fault::NotYesOrNo { field, front_end })
        });
        answers
            .into_iter()
            .map(|answer| answer.unwrap_or(false))
            .collect()
    }
}

pub fn yes_or_no(cell: Cell<&str>) -> Option<bool> {
    match cell {
        Cell::Number(1.0) => Some(true),
        Cell::Number(0.0) => Some(false),
        Cell::Text(text) => PLAIN.of_word(text),
        _ => None,
    }
}

impl Answers {
    /// A reason may follow a status, as in "Cancelled - patient".
    fn of_status(&self, cell: Cell<&str>) -> Option<bool> {
        let status = cell.as_text()?.split(" - ").next()?;
        self.of_word(status)
    }

    fn of_word(&self, text: &str) -> Option<bool> {
        let is_among = |words: &str| words.split('|').any(|word| text.eq_ignore_ascii_case(word));
        if is_among(self.no) {
            Some(false)
        } else if is_among(self.yes) {
            Some(true)
        } else {
            None
        }
    }
}
