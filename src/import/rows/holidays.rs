//! Lists of holidays, and calendars that mark them.

use std::collections::BTreeSet;

use super::reader::Reader;
use super::report::Compared;
use super::senses::{Glossary, Meaning};
use crate::import::cell::Cell;
use crate::import::choices::Sense;
use crate::import::field::Field;
use crate::import::glossary::{self, yes_or_no};
use crate::import::limits::LONGEST_HOLIDAY_DAYS;
use crate::import::message::{Fault, Problem};
use crate::import::staff_names::StaffNames;
use crate::model::{Date, Edit, Fact, HolidayMark, text};

/// The name of a holiday that is only marked as one.
const UNNAMED: &str = "Holiday";
/// In characters. The rest is a note, which no screen has room for.
const LONGEST_HOLIDAY_NAME: usize = 80;

/// What a cell that is not blank says of its day.
#[derive(Clone)]
pub enum Marked {
    WorkingDay,
    Holiday { name: String },
}

impl Reader<'_> {
    pub fn holiday_marks(&mut self, field: Field) -> Vec<Option<Marked>> {
        self.values(field, |cell| Ok(mark_in(cell)))
    }
}

fn mark_in(cell: Cell<&str>) -> Marked {
    let name = match yes_or_no(cell) {
        Some(false) => return Marked::WorkingDay,
        Some(true) => UNNAMED.to_owned(),
        None => {
            let name = text::clean(&cell.to_string());
            text::unescape_formula(&name)
                .chars()
                .take(LONGEST_HOLIDAY_NAME)
                .collect()
        }
    };
    Marked::Holiday { name }
}

/// Marks a holiday, keeping a real name over none. Says whether anything changed.
pub fn store_holiday(edit: &mut Edit, date: Date, name: &str) -> bool {
    let stored = edit.records().holidays.get(&date);
    if name == UNNAMED && matches!(stored, Some(HolidayMark::Named(_))) {
        return false;
    }
    // As an export writes a built-in holiday that the department works.
    let mark = if name.eq_ignore_ascii_case(HolidayMark::WorkingDay.name()) {
        HolidayMark::WorkingDay
    } else {
        HolidayMark::Named(name.to_owned())
    };
    edit.set(Fact::Holiday(date, Some(mark)))
}

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    leave_out_what_is_not_kept(reader)?;
    let leaves = reader.spells()?;
    let staff = StaffNames::of(edit.records());
    let marks = reader.holiday_marks(Field::Holiday);
    let names = reader.holiday_marks(Field::Name);
    // In a calendar that marks its holidays, a blank is a working day; in a list of holidays, it is
    // one with no name.
    let is_calendar = reader
        .column(Field::Holiday)
        .is_some_and(|column| column.iter().any(|cell| yes_or_no(cell).is_some()));
    for row in reader.good_rows() {
        let Some(range) = leaves[row].map(|leave| leave.span()) else {
            continue;
        };
        let marked_as = match &marks[row] {
            Some(Marked::Holiday { name }) => name,
            None if !is_calendar => UNNAMED,
            Some(Marked::WorkingDay) | None => continue,
        };
        let name = match &names[row] {
            Some(Marked::Holiday { name }) => name,
            _ => marked_as,
        };
        if staff.meant_by(name).is_some() {
            let front_end = reader.front_end();
            reader.reject(row, Field::Name, Fault::PersonAsHoliday { front_end });
            continue;
        }
        if !(0..LONGEST_HOLIDAY_DAYS).contains(&(range.to - range.from).num_days()) {
            reader.reject(row, reader.end_field(), Fault::HolidaySpan);
            continue;
        }
        for date in range.days() {
            let existed = edit.records().holidays.contains_key(&date);
            let differs = store_holiday(edit, date, name);
            reader.report.count_stored(Compared { existed, differs });
            reader.report.note_date(date);
        }
    }
    Ok(())
}

/// Published lists have mere observances, and the holidays of other regions.
fn leave_out_what_is_not_kept(reader: &mut Reader) -> Result<(), Problem> {
    const SENSES: &[Sense] = &[Sense::Holiday, Sense::Skip];
    let table = reader.table;
    let word_in = |row: usize, field| table.cell(row, field).known().as_text();
    reader.leave_out_cancelled()?;
    let types = Glossary {
        field: Field::Reason,
        senses: SENSES,
        known: &|key| glossary::kind_of_holiday(key).map(Meaning::Told),
    };
    let senses = reader.senses(&types, false, |row| word_in(row, Field::Reason))?;
    reader.leave_out_skipped(&senses);

    let named = BTreeSet::from_iter(
        reader
            .good_rows()
            .into_iter()
            .map(|row| word_in(row, Field::Region)),
    );
    if named.len() > 1 {
        let regions = Glossary {
            field: Field::Region,
            senses: SENSES,
            known: &|key| glossary::region(key).map(Meaning::Told),
        };
        let senses = reader.senses(&regions, false, |row| word_in(row, Field::Region))?;
        reader.leave_out_skipped(&senses);
    }
    Ok(())
}
