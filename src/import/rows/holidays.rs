//! Lists of holidays, and calendars that mark them.

use std::collections::BTreeSet;

use super::reader::TableReader;
use super::report::RowChange;
use super::word_meanings::{Glossary, Recognised};
use crate::import::cell::Cell;
use crate::import::choices::WordMeaning;
use crate::import::field::Field;
use crate::import::glossary::{self, yes_or_no};
use crate::import::limits::LONGEST_HOLIDAY_DAYS;
use crate::import::message::{CellError, FileError};
use crate::import::staff_names::StaffNames;
use crate::model::{Date, Edit, Fact, HolidayMark, text};

const UNNAMED: &str = "Holiday";
/// In characters. The rest is a note, which no screen has room for.
const LONGEST_HOLIDAY_NAME: usize = 80;

#[derive(Clone)]
pub enum HolidayCell {
    WorkingDay,
    Holiday { name: String },
}

impl TableReader<'_> {
    pub fn holiday_marks(&mut self, field: Field) -> Vec<Option<HolidayCell>> {
        self.values(field, |cell| Ok(mark_in(cell)))
    }
}

fn mark_in(cell: Cell<&str>) -> HolidayCell {
    let name = match yes_or_no(cell) {
        Some(false) => return HolidayCell::WorkingDay,
        Some(true) => UNNAMED.to_owned(),
        None => {
            let name = text::clean(&cell.to_string());
            text::unescape_formula(&name)
                .chars()
                .take(LONGEST_HOLIDAY_NAME)
                .collect()
        }
    };
    HolidayCell::Holiday { name }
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

pub fn read(reader: &mut TableReader, edit: &mut Edit) -> Result<(), FileError> {
    leave_out_what_is_not_kept(reader)?;
    let ranges = reader.leave_rows()?;
    let staff = StaffNames::of(edit.records());
    let marks = reader.holiday_marks(Field::Holiday);
    let names = reader.holiday_marks(Field::Name);
    // In a calendar that marks its holidays, a blank is a working day; in a list of holidays, it is
    // one with no name.
    let is_calendar = reader
        .column(Field::Holiday)
        .is_some_and(|column| column.iter().any(|cell| yes_or_no(cell).is_some()));
    for row in reader.good_rows() {
        let Some(range) = ranges[row].map(|days| days.range()) else {
            continue;
        };
        let marked_as = match &marks[row] {
            Some(HolidayCell::Holiday { name }) => name,
            None if !is_calendar => UNNAMED,
            Some(HolidayCell::WorkingDay) | None => continue,
        };
        let name = match &names[row] {
            Some(HolidayCell::Holiday { name }) => name,
            _ => marked_as,
        };
        if staff.meant_by(name).is_some() {
            let front_end = reader.front_end();
            reader.reject(row, Field::Name, CellError::PersonAsHoliday { front_end });
            continue;
        }
        if !(0..LONGEST_HOLIDAY_DAYS).contains(&(range.to - range.from).num_days()) {
            reader.reject(row, reader.end_field(), CellError::HolidaySpan);
            continue;
        }
        for date in range.days() {
            let existed = edit.records().holidays.contains_key(&date);
            let differs = store_holiday(edit, date, name);
            reader.report.count_stored(RowChange { existed, differs });
            reader.report.note_date(date);
        }
    }
    Ok(())
}

/// Published lists have mere observances, and the holidays of other regions.
fn leave_out_what_is_not_kept(reader: &mut TableReader) -> Result<(), FileError> {
    const MEANINGS: &[WordMeaning] = &[WordMeaning::Holiday, WordMeaning::Skip];
    let table = reader.table;
    let word_in = |row: usize, field| table.cell(row, field).known().as_text();
    reader.leave_out_cancelled()?;
    let types = Glossary {
        field: Field::Reason,
        meanings: MEANINGS,
        known: &|key| glossary::kind_of_holiday(key).map(Recognised::Told),
    };
    let meanings = reader.meanings(&types, false, |row| word_in(row, Field::Reason))?;
    reader.leave_out_skipped(&meanings);

    let named = BTreeSet::from_iter(
        reader
            .good_rows()
            .into_iter()
            .map(|row| word_in(row, Field::Region)),
    );
    if named.len() > 1 {
        let regions = Glossary {
            field: Field::Region,
            meanings: MEANINGS,
            known: &|key| glossary::region(key).map(Recognised::Told),
        };
        let meanings = reader.meanings(&regions, false, |row| word_in(row, Field::Region))?;
        reader.leave_out_skipped(&meanings);
    }
    Ok(())
}
