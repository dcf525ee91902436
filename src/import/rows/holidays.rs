//! Lists of holidays, and calendars that mark them.

use super::flags::yes_or_no;
use super::reader::{Compared, Reader};
use crate::import::cell::Cell;
use crate::import::field::Field;
use crate::import::message::{Fault, Problem};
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
            name.chars().take(LONGEST_HOLIDAY_NAME).collect()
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
    let mark = HolidayMark::Named(name.to_owned());
    edit.set(Fact::Holiday(date, Some(mark)))
}

pub fn read(reader: &mut Reader, edit: &mut Edit) -> Result<(), Problem> {
    let dates = reader.dates()?;
    let marks = reader.holiday_marks(Field::Holiday);
    let names = reader.holiday_marks(Field::Name);
    // In a calendar that marks its holidays, a blank is a working day; in a list of holidays, it is
    // one with no name.
    let is_calendar = reader
        .column(Field::Holiday)
        .is_some_and(|column| column.iter().any(|cell| yes_or_no(cell).is_some()));
    for row in reader.good_rows() {
        let Some(date) = dates[row] else {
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
        if text::find(edit.records().people.keys(), name).is_some() {
            let front_end = reader.front_end();
            reader.reject(row, Field::Name, Fault::PersonAsHoliday { front_end });
            continue;
        }
        let existed = edit.records().holidays.contains_key(&date);
        let differs = store_holiday(edit, date, name);
        reader.count_stored(Compared { existed, differs });
        reader.note_date(date);
    }
    Ok(())
}
