//! Lists of wishes.

use std::collections::HashMap;

use super::reader::TableReader;
use super::report::RowChange;
use crate::import::field::{Field, key};
use crate::import::message::{CellError, FileError};
use crate::import::staff_names::StaffNames;
use crate::model::{Date, DateRange, Edit, Fact, PersonId, Wish};

#[derive(Default)]
pub struct Wishes {
    given: HashMap<(PersonId, Date), (Wish, u32)>,
}

pub fn read(reader: &mut TableReader, edit: &mut Edit) -> Result<(), FileError> {
    let approvals = reader.approvals()?;
    reader.leave_out_skipped(&approvals);
    let ranges = reader.leave_rows()?;
    let wished = reader.values(Field::Wish, |cell| match key(&cell.to_string()).as_str() {
        "off" | "dayoff" | "free" => Ok(Wish::Off),
        "on" | "onduty" | "duty" | "work" => Ok(Wish::On),
        _ => Err(CellError::NotAWish),
    });
    let staff = StaffNames::of(edit.records());
    let mut wishes = Wishes::default();
    for row in reader.good_rows() {
        let Some((name, days)) = reader.staff_member(row, &staff).zip(ranges[row]) else {
            continue;
        };
        match wished[row] {
            Some(wish) => wishes.store(reader, row, &name, &[days.range()], wish, edit),
            None => reader.reject(row, Field::Wish, CellError::NotAWish),
        }
    }
    Ok(())
}

impl Wishes {
    pub fn store(
        &mut self,
        reader: &mut TableReader,
        row: usize,
        name: &PersonId,
        ranges: &[DateRange],
        wish: Wish,
        edit: &mut Edit,
    ) {
        if !ranges.iter().all(DateRange::fits_wishes) {
            return reader.reject(row, reader.end_field(), CellError::WishSpan);
        }
        let days = || ranges.iter().flat_map(|range| range.days());
        let mut earlier = days().filter_map(|date| self.given.get(&(name.clone(), date)));
        if let Some(&(_, line)) = earlier.find(|(other, _)| *other != wish) {
            let field = if reader.has(Field::Wish) {
                Field::Wish
            } else {
                Field::Name
            };
            return reader.reject(row, field, CellError::WishesDisagree { line });
        }
        let existed = days().any(|date| edit.records().wish_of(name, date).is_some());
        let mut differs = false;
        for date in days() {
            self.given
                .insert((name.clone(), date), (wish, reader.line(row)));
            differs |= edit.set(Fact::Wish(name.clone(), date, Some(wish)));
            reader.report.note_date(date);
        }
        reader.report.count_stored(RowChange { existed, differs });
    }
}
