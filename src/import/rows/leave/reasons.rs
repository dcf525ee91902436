//! Whether each row of a list is leave at all, by its reason or its task.

use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{self, LeaveReason, word_key};
use crate::import::headers::{HeaderPhrase, Word};
use crate::import::message::FileError;
use crate::import::rows::leave_rows::LeaveRow;
use crate::import::rows::reader::TableReader;
use crate::import::rows::word_meanings::{Glossary, Recognised};
use crate::import::staff_names::StaffNames;
use crate::model::PersonId;

pub struct LeaveReasons {
    /// Whom its title names among other words, as a calendar's does.
    pub named: Vec<Option<PersonId>>,
    /// As a [`word_key`]. Empty where it gives none.
    pub reasons: Vec<String>,
    pub meanings: Vec<Option<WordMeaning>>,
}

impl LeaveReasons {
    pub fn read(reader: &mut TableReader, staff: &StaffNames) -> Result<Self, FileError> {
        let table = reader.table;
        let is_titled = HeaderPhrase::of(&table.header(Field::Name)).has(Word::Subject);
        let mut named = vec![None; reader.len()];
        let mut written = vec![String::new(); reader.len()];
        for row in reader.good_rows() {
            written[row] = table.cell(row, Field::Reason).known().to_string();
            if !is_titled {
                continue;
            }
            let title = table.cell(row, Field::Name).to_string();
            match staff.within(&title) {
                Some(mention) => {
                    named[row] = Some(mention.name.clone());
                    written[row] = format!("{} {}", mention.rest, written[row])
                        .trim()
                        .to_owned();
                }
                // A shared calendar has meetings too, which can be left out.
                None => written[row] = title,
            }
        }
        let reasons = Vec::from_iter(written.iter().map(|text| word_key(text)));

        // In a list of leave any reason is leave. In a schedule it has to be a known one.
        let header = HeaderPhrase::of(&table.header(Field::Reason));
        let is_a_schedule = is_titled
            || table.is_calendar
            || (header.has(Word::Request) && reasons.iter().any(|key| key == "off"))
            || table.layout.grid.is_some()
            || (header.has_any(&[Word::Task, Word::Duty]) && !header.has(Word::Leave))
            || (!header.has(Word::Note)
                && reasons
                    .iter()
                    .any(|key| glossary::reason(key) == LeaveReason::NoLeave));
        let known = |key: &str| match glossary::reason(key) {
            LeaveReason::Known(WordMeaning::Away) if glossary::is_plainly_away(key) => {
                Some(Recognised::Told(WordMeaning::Away))
            }
            LeaveReason::Known(WordMeaning::Away) | LeaveReason::Unknown => {
                (!is_a_schedule).then_some(Recognised::Untold(WordMeaning::Away))
            }
            LeaveReason::Known(wish) => Some(Recognised::Told(wish)),
            LeaveReason::NoLeave => None,
        };
        let glossary = Glossary {
            field: Field::Reason,
            meanings: &[
                WordMeaning::Skip,
                WordMeaning::Away,
                WordMeaning::Off,
                WordMeaning::On,
            ],
            known: &known,
        };
        let word_in = |row: usize| Some(written[row].as_str()).filter(|text| !text.is_empty());
        let meanings = reader.meanings(&glossary, false, word_in)?;
        Ok(Self {
            named,
            reasons,
            meanings,
        })
    }

    /// Beside several days, a morning in a note is a time of departure, or morning sickness.
    pub fn is_for_part_of_a_day(&self, row: usize, leave: LeaveRow) -> bool {
        let reason = &self.reasons[row];
        let is_one_day = leave.to == Some(leave.from);
        glossary::mentions(reason, "half day|half days")
            || (is_one_day && glossary::is_part_of_a_day(reason))
    }
}
