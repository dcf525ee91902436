//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row by row.

mod amounts;
mod cases;
mod daily;
mod dates;
mod lists;
mod names;
mod reader;

use super::layout::letters;
use super::table::Table;
use super::{Field, Kind, Options, TableSummary, fields};
use crate::model::{Date, Edit};
use reader::Reader;

pub fn read(
    table: &Table,
    options: &Options,
    today: Date,
    edit: &mut Edit,
) -> Result<TableSummary, String> {
    let mut reader = Reader::new(table, options);
    let read = match table.layout.kind {
        Kind::History if options.kind.is_none() && cases::looks_like_cases(table) => {
            cases::read(&mut reader, today, edit)
        }
        Kind::Cases => cases::read(&mut reader, today, edit),
        Kind::History | Kind::Availability => daily::read(&mut reader, edit),
        Kind::Holidays => lists::holidays(&mut reader, edit),
        Kind::People => lists::people(&mut reader, today, edit),
        Kind::Leave => lists::leave(&mut reader, edit),
    };
    read.map_err(|reason| format!("{}: {reason}", table.place()))?;
    warn_of_vague_columns(&mut reader);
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
        match (reader.summary.kind, fields::hint(name).filter(is_open)) {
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
