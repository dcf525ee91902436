//! Telling a department file from any other, and saying what is wrong with one.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use rusqlite::{Connection, ErrorCode};

/// "CLBD", in SQLite's header.
const APPLICATION_ID: u32 = 0x434c_4244;
/// Step n takes a file from format n to n + 1. A released step is never edited; a new format adds one.
const MIGRATIONS: [&str; 1] = [include_str!("schema.sql")];
const VERSION: u32 = MIGRATIONS.len() as u32;

const DAMAGED: &str = "it is damaged, and was left untouched. Restore a copy of it, or import your files into a new department";

/// Reads the header without SQLite, which could alter a file just by opening it.
pub fn check_header(path: &Path) -> Result<(), String> {
    let mut header = Vec::new();
    let read = File::open(path).and_then(|file| file.take(100).read_to_end(&mut header));
    read.map_err(|error| {
        format!("it could not be opened: {error}. Check its name and your permissions.")
    })?;
    let number = |offset: usize| {
        Some(u32::from_be_bytes(
            header.get(offset..offset + 4)?.try_into().ok()?,
        ))
    };
    if !header.starts_with(b"SQLite format 3\0") || number(68) != Some(APPLICATION_ID) {
        return Err(
            "it is not a Callboard department file, or it is damaged. It was left untouched. \
            Choose another with -d FILE, or restore a copy."
                .into(),
        );
    }
    check_version(number(60).unwrap_or(0))
}

pub fn check_version(version: u32) -> Result<(), String> {
    match version {
        0 => Err(format!("{DAMAGED}.")),
        1..=VERSION => Ok(()),
        _ => Err(format!(
            "it was written by a newer Callboard (format {version}; this one reads up to {VERSION}), and was left \
             untouched. Install the newer version."
        )),
    }
}

pub fn version(database: &Connection) -> rusqlite::Result<u32> {
    database.pragma_query_value(None, "user_version", |row| row.get(0))
}

/// Brings an empty or older database to the present format, in one transaction.
pub fn migrate(database: &mut Connection) -> rusqlite::Result<()> {
    if version(database)? >= VERSION {
        return Ok(());
    }
    let transaction =
        database.transaction_with_behavior(rusqlite::TransactionBehavior::Immediate)?;
    MIGRATIONS
        .iter()
        .skip(version(&transaction)? as usize)
        .try_for_each(|step| transaction.execute_batch(step))?;
    transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
    transaction.pragma_update(None, "user_version", VERSION)?;
    transaction.commit()
}

/// Checks the file's pages and every stored range.
pub fn check_integrity(database: &Connection) -> Result<(), String> {
    let verdict: String = database
        .query_row("PRAGMA quick_check(1)", [], |row| row.get(0))
        .map_err(explain)?;
    if verdict == "ok" {
        Ok(())
    } else {
        Err(format!("{DAMAGED}."))
    }
}

pub fn explain(error: rusqlite::Error) -> String {
    let advice = match error.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            "someone else is writing to it, and nothing was changed. Try again in a moment"
        }
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied | ErrorCode::CannotOpen) => {
            "it or its folder is read-only, or it was moved, and nothing was changed. \
             Make it writable, or work on a copy"
        }
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => {
            "the disk is full or could not be written, and nothing was changed. Free some space and try again"
        }
        Some(ErrorCode::ConstraintViolation) => {
            "a figure is out of range, and nothing was changed. Check the hours and head counts"
        }
        _ => DAMAGED,
    };
    format!("{advice} ({error}).")
}
