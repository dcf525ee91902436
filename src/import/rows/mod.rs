//! Fields to facts. Each column is read whole, so that its spelling is settled once and never row
//! by row.

// What all tables share.
mod day_row;
mod history;
mod odd_rooms;
mod people;
mod reader;
mod schedule;

// Kinds of column.
mod amounts;
mod date_order;
mod dates;
mod decimal_mark;
mod figures;
mod flags;
mod names;

// Kinds of table.
mod bookings;
mod cases;
mod daily;
mod holidays;
mod leave;
mod roster;
mod staff;
mod wishes;

pub use reader::Timing;

use super::choices::Kind;
use super::field::Field;
use super::header::letters;
use super::meaning;
use super::message::{Doubt, Failure};
use super::options::Options;
use super::summary::TableSummary;
use super::table::Table;
use crate::model::Edit;
use reader::Reader;

pub fn read(
    table: Table,
    options: &Options,
    timing: Timing,
    edit: &mut Edit,
) -> Result<TableSummary, Failure> {
    let kind = match table.layout.kind {
        Kind::History if options.kind.is_none() && cases::looks_like_cases(&table) => Kind::Cases,
        by_its_header => by_its_header,
    };
    let mut reader = Reader::new(&table, kind, options, timing);
    let outcome = match kind {
        Kind::Cases => cases::read(&mut reader, edit),
        Kind::History | Kind::Availability => daily::read(&mut reader, edit),
        Kind::Bookings => bookings::read(&mut reader, edit),
        Kind::Holidays => holidays::read(&mut reader, edit),
        Kind::People => staff::read(&mut reader, edit),
        Kind::Leave => leave::read(&mut reader, edit),
        Kind::Wishes => wishes::read(&mut reader, edit),
        Kind::Roster => roster::read(&mut reader, edit),
    };
    outcome.map_err(|problem| Failure::Unusable {
        place: table.place(),
        problem,
    })?;
    warn_of_vague_columns(&mut reader);
    forget_unread_columns(&mut reader);
    let rebuilt = std::mem::take(&mut reader.rebuilt);
    let summary = reader.finish()?;
    drop(table);
    for day in rebuilt {
        day.store(timing.as_of, edit);
    }
    Ok(summary)
}

/// Whether rows are days or cases shows only once columns for both have been kept.
fn forget_unread_columns(reader: &mut Reader) {
    let is_log = reader.kind() == Kind::Cases;
    for field in Field::all() {
        let is_unread = if is_log {
            field == Field::Rooms
        } else {
            field.places_a_case()
        };
        if is_unread {
            reader.summary.columns.remove(&field.to_string());
        }
    }
}

/// They are not used, so they are named by their letters alone.
fn warn_of_vague_columns(reader: &mut Reader) {
    let layout = &reader.table.layout;
    for (column, name) in layout.names.iter().enumerate() {
        let Some(field) = meaning::hint(name) else {
            continue;
        };
        if layout.has(field) || reader.options.maps(field) {
            continue;
        }
        let letters = letters(column);
        match reader.kind() {
            Kind::Cases => reader.warn(Doubt::FlagColumnUnused {
                letters,
                field,
                front_end: reader.front_end(),
            }),
            Kind::Leave if field == Field::Cancelled => {
                reader.warn(Doubt::ApprovalColumnUnused { letters });
            }
            _ => {}
        }
    }
}
