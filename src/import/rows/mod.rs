//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row
//! by row.

mod amounts;
mod bookings;
mod cases;
mod daily;
mod dates;
mod history;
mod lists;
mod names;
mod reader;
mod schedule;

use super::header::letters;
use super::table::Table;
use super::{Field, Kind, Options, TableSummary, meaning};
use crate::model::{Date, Edit};
use reader::Reader;

/// When a file is read, and when it was made.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub today: Date,
    pub as_of: Date,
}

pub fn read(
    table: &Table,
    options: &Options,
    moment: Moment,
    edit: &mut Edit,
) -> Result<TableSummary, String> {
    let mut reader = Reader::new(table, options, moment);
    let read = match table.layout.kind {
        Kind::History if options.kind.is_none() && cases::looks_like_cases(table) => {
            cases::read(&mut reader, edit)
        }
        Kind::Cases => cases::read(&mut reader, edit),
        Kind::History | Kind::Availability => daily::read(&mut reader, edit),
        Kind::Bookings => bookings::read(&mut reader, edit),
        Kind::Holidays => lists::holidays(&mut reader, edit),
        Kind::People => lists::people(&mut reader, edit),
        Kind::Leave => lists::leave(&mut reader, edit),
    };
    read.map_err(|reason| format!("{}: {reason}", table.place()))?;
    warn_of_vague_columns(&mut reader);
    // Rooms are kept only with bookings so far.
    if reader.summary.bookings_so_far == 0 {
        reader.summary.columns.remove(&Field::Rooms.to_string());
    }
    reader.finish()
}

/// They are not used, so they are named by their letters alone.
fn warn_of_vague_columns(reader: &mut Reader) {
    let layout = &reader.table.layout;
    for (column, name) in layout.names.iter().enumerate() {
        let is_open = |field: &Field| {
            !layout.columns.contains_key(field)
                && !reader.options.map.iter().any(|(own, _)| own == field)
        };
        let letter = letters(column);
        match (reader.summary.kind, meaning::hint(name).filter(is_open)) {
            (Kind::Cases, Some(field)) => reader.warn(format!(
                "column {letter} is not used. If it says which cases were {field}, import again with --map {field}={letter}."
            )),
            (Kind::Leave, Some(Field::Cancelled)) => reader.warn(format!(
                "column {letter} is not used, so every row counts as leave granted. Leave out any that were not."
            )),
            _ => {}
        }
    }
}
