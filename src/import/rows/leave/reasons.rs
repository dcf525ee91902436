//! Whether each row of a list is leave at all, by its reason or its task.

use crate::import::choices::Sense;
use crate::import::field::Field;
use crate::import::glossary::{self, Reason, word_key};
use crate::import::headers::{Phrase, Word};
use crate::import::message::Problem;
use crate::import::rows::reader::Reader;
use crate::import::rows::senses::{Glossary, Meaning};
use crate::import::rows::spells::Spell;
use crate::import::staff_names::StaffNames;
use crate::model::PersonId;

/// Each by row.
pub struct Entries {
    /// Whom its title names among other words, as a calendar's does.
    pub named: Vec<Option<PersonId>>,
    /// As a [`word_key`]. Empty where it gives none.
    pub reasons: Vec<String>,
    pub senses: Vec<Option<Sense>>,
}

impl Entries {
    pub fn read(reader: &mut Reader, staff: &StaffNames) -> Result<Self, Problem> {
        let table = reader.table;
        let is_titled = Phrase::of(&table.header(Field::Name)).has(Word::Subject);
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
                // A shared calendar has meetings too, which she can leave out.
                None => written[row] = title,
            }
        }
        let reasons = Vec::from_iter(written.iter().map(|text| word_key(text)));

        // In a list of leave any reason is leave. In a schedule it has to be a known one.
        let header = Phrase::of(&table.header(Field::Reason));
        let is_a_schedule = is_titled
            || table.is_calendar
            || (header.has(Word::Request) && reasons.iter().any(|key| key == "off"))
            || table.layout.grid.is_some()
            || (header.has_any(&[Word::Task, Word::Duty]) && !header.has(Word::Leave))
            || (!header.has(Word::Note)
                && reasons
                    .iter()
                    .any(|key| glossary::reason(key) == Reason::NoLeave));
        let known = |key: &str| match glossary::reason(key) {
            Reason::Known(Sense::Away) if glossary::is_plainly_away(key) => {
                Some(Meaning::Told(Sense::Away))
            }
            Reason::Known(Sense::Away) | Reason::Unknown => {
                (!is_a_schedule).then_some(Meaning::Untold(Sense::Away))
            }
            Reason::Known(wish) => Some(Meaning::Told(wish)),
            Reason::NoLeave => None,
        };
        let glossary = Glossary {
            field: Field::Reason,
            senses: &[Sense::Skip, Sense::Away, Sense::Off, Sense::On],
            known: &known,
        };
        let word_in = |row: usize| Some(written[row].as_str()).filter(|text| !text.is_empty());
        let senses = reader.senses(&glossary, false, word_in)?;
        Ok(Self {
            named,
            reasons,
            senses,
        })
    }

    /// Beside several days, a morning in a note is when she leaves, or her sickness.
    pub fn is_for_part_of_a_day(&self, row: usize, leave: Spell) -> bool {
        let reason = &self.reasons[row];
        let is_one_day = leave.to == Some(leave.from);
        glossary::mentions(reason, "half day|half days")
            || (is_one_day && glossary::is_part_of_a_day(reason))
    }
}
