//! Durations and counts, with one decimal mark and one unit for each column.

use super::decimal_mark;
use super::reader::TableReader;
use crate::import::cell::{Cell, CellColumn};
use crate::import::field::Field;
use crate::import::message::{CellError, FileError, TableWarning};
use crate::model::duration::{DecimalMark, TypedDuration, check_hours};
use crate::model::{BadValue, MAX_PEOPLE, MAX_ROOMS};

impl TableReader<'_> {
    pub fn hours(&mut self, field: Field) -> Result<Vec<Option<f64>>, FileError> {
        let stated_unit = self.stated_unit(field)?;
        let mark = decimal_mark::settle(self, field, stated_unit)?;
        let durations = self.values(field, |cell| {
            cell.duration(mark).ok_or(CellError::NotADuration { mark })
        });
        let unit = self.unit(field, stated_unit, &durations)?;
        if durations.iter().any(Option::is_some) {
            self.report.note_spelling(match mark {
                DecimalMark::Point => format!("{field} in {unit}"),
                DecimalMark::Comma => format!("{field} in {unit} with a decimal comma"),
            });
        }

        let mut column = vec![None; durations.len()];
        for (row, duration) in durations.into_iter().enumerate() {
            let hours = match duration {
                Some(TypedDuration::Bare(number)) => number / unit.per_hour(),
                Some(TypedDuration::Hours(hours)) => hours,
                None => continue,
            };
            match check_hours(hours) {
                Ok(hours) => column[row] = Some(hours),
                Err(why @ BadValue::TooManyHours) if stated_unit.is_none() => {
                    let front_end = self.front_end();
                    self.reject(row, field, CellError::PerhapsMinutes { why, front_end });
                }
                Err(why) => self.reject(row, field, CellError::BadValue(why)),
            }
        }
        Ok(column)
    }

    pub fn head_counts(&mut self, field: Field) -> Vec<Option<u32>> {
        self.values(field, head_count)
    }

    /// A column with words alone, such as the rooms' names, is passed over.
    pub fn room_counts(&mut self) -> Vec<Option<u32>> {
        let cells = || {
            self.column(Field::Rooms)
                .into_iter()
                .flat_map(CellColumn::iter)
        };
        let has_words = cells().any(|cell| !cell.known().is_blank());
        if has_words && cells().all(|cell| cell.small_number().is_none()) {
            let header = self.table.header(Field::Rooms);
            self.report.warn(TableWarning::RoomsNotCounts { header });
            return vec![None; self.len()];
        }
        let front_end = self.front_end();
        self.values(Field::Rooms, |cell| {
            whole_number(cell, MAX_ROOMS).ok_or(CellError::NotACountOfRooms { front_end })
        })
    }
}

fn head_count(cell: Cell<&str>) -> Result<u32, CellError> {
    if cell.small_number() > Some(MAX_PEOPLE.into()) {
        return Err(CellError::TooManyPeople);
    }
    whole_number(cell, MAX_PEOPLE).ok_or(CellError::NotAHeadCount)
}

pub fn whole_number(cell: Cell<&str>, most: u32) -> Option<u32> {
    let number = cell.small_number()?;
    let is_in_range = (0.0..=most.into()).contains(&number);
    (is_in_range && number.fract() == 0.0).then_some(number as u32)
}
