//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row by row.

mod amounts;
mod cases;
mod daily;
mod dates;
mod lists;
mod names;
mod reader;

use super::table::Table;
use super::{Kind, Options, TableSummary};
use crate::model::{Date, Edit};
use reader::Reader;

pub fn read(table: &Table, options: &Options, today: Date, edit: &mut Edit) -> Result<TableSummary, String> {
    let mut reader = Reader::new(table, options);
    let read = match table.layout.kind {
        Kind::History if options.kind.is_none() && cases::looks_like_cases(table) => {
            cases::read(&mut reader, today, edit)
        }
        Kind::Cases => cases::read(&mut reader, today, edit),
        Kind::History | Kind::Availability => daily::read(&mut reader, edit),
        Kind::Holidays => lists::holidays(&mut reader, edit),
        Kind::People => lists::people(&mut reader, edit),
        Kind::Leave => lists::leave(&mut reader, edit),
    };
    read.map_err(|reason| format!("{}: {reason}", table.place()))?;
    reader.finish()
}
