//! The formats of the department file, and the way from each to the next.

use std::time::Duration;

use rusqlite::Connection;
use rusqlite::backup::Backup;

use super::error::FileProblem;
use super::tables;
use crate::model::Records;

/// "CLBD", in SQLite's header.
pub const APPLICATION_ID: u32 = 0x434c_4244;
/// Step n takes a file from format n to n + 1. A released step is never edited; a new format adds
/// one.
const MIGRATIONS: [Migration; 9] = [
    Migration::Sql(include_str!("format-1.sql")),
    Migration::Sql(include_str!("format-2.sql")),
    Migration::Sql(include_str!("format-3.sql")),
    Migration::Sql(include_str!("format-4.sql")),
    Migration::Sql(include_str!("format-5.sql")),
    Migration::Code(pack_bookings),
    Migration::Sql(include_str!("format-7.sql")),
    Migration::Sql(include_str!("format-8.sql")),
    Migration::Sql(include_str!("format-9.sql")),
];
pub const VERSION: u32 = MIGRATIONS.len() as u32;
/// A copy is made in one step, since nobody else waits for it.
const ALL_PAGES: i32 = i32::MAX;

enum Migration {
    Sql(&'static str),
    Code(fn(&Connection) -> rusqlite::Result<()>),
}

fn pack_bookings(database: &Connection) -> rusqlite::Result<()> {
    database.execute_batch(include_str!("format-6.sql"))?;
    tables::pack_old_rows(database)
}

pub fn check_version(version: u32) -> Result<u32, FileProblem> {
    match version {
        0 => Err(FileProblem::Damaged),
        1..=VERSION => Ok(version),
        _ => Err(FileProblem::Newer {
            found: version,
            newest: VERSION,
        }),
    }
}

pub fn version(database: &Connection) -> rusqlite::Result<u32> {
    database.pragma_query_value(None, "user_version", |row| row.get(0))
}

/// Brings an empty or older database to the present format, within the caller's transaction.
pub fn migrate(database: &Connection) -> rusqlite::Result<()> {
    let from = version(database)?;
    if from >= VERSION {
        return Ok(());
    }
    for step in &MIGRATIONS[from as usize..] {
        match step {
            Migration::Sql(sql) => database.execute_batch(sql)?,
            Migration::Code(run) => run(database)?,
        }
    }
    database.pragma_update(None, "application_id", APPLICATION_ID)?;
    database.pragma_update(None, "user_version", VERSION)
}

/// Reads a database of any format without changing it: an older one is migrated in a copy in
/// memory.
pub fn load(database: &Connection) -> Result<Records, FileProblem> {
    if check_version(version(database)?)? == VERSION {
        return Ok(tables::load(database)?);
    }
    let mut copy = Connection::open_in_memory()?;
    Backup::new(database, &mut copy)?.run_to_completion(ALL_PAGES, Duration::ZERO, None)?;
    migrate(&copy)?;
    Ok(tables::load(&copy)?)
}
