//! What can be wrong with a department file. Each message follows the file's name.

use std::io;
use std::path::PathBuf;

use rusqlite::{ErrorCode, ffi};

use crate::error::is_in_use;

const DAMAGED: &str = "it is damaged, and was left untouched. \
    Restore a copy of it, or import your files into a new department";

const NO_LOCKS: &str = "its drive does not support file locks, so nothing was changed. \
    Move it to a local disk, or to a share that has them";

pub type Result<T, E = StoreError> = std::result::Result<T, E>;

#[derive(Debug, thiserror::Error)]
#[error("{}: {problem}", path.display())]
pub struct StoreError {
    pub path: PathBuf,
    pub problem: FileProblem,
}

#[derive(Debug, thiserror::Error)]
pub enum FileProblem {
    #[error("it could not be opened: {0}. Check its name and your permissions.")]
    Unreadable(io::Error),
    #[error(
        "another program has it open, and keeps others out. \
         Close any database viewer, or wait for a backup to end, and try again."
    )]
    InUse,
    #[error(
        "it could not be created: {0}. Check the folder and its free space, or choose another name."
    )]
    NotCreated(io::Error),
    #[error(
        "it is not a Callboard department file, or it is damaged. It was left untouched. \
         Choose another with -d FILE, or restore a copy."
    )]
    Foreign,
    #[error("{DAMAGED}.")]
    Damaged,
    #[error(
        "it was written by a newer Callboard (format {found}; this one reads up to {newest}), \
         and was left untouched. Install the newer version."
    )]
    Newer { found: u32, newest: u32 },
    #[error("it is read-only, and nothing was changed. Make it writable, or work on a copy.")]
    ReadOnly,
    #[error(
        "another program is reading it and has kept it locked, so nothing was changed. \
         Close any database viewer, or wait for a backup to end, and try again."
    )]
    HeldByReader,
    #[error(
        "{} was left by a crash for another version of it, and could not be moved aside. \
         Delete that file, and try again.",
        .0.display()
    )]
    ForeignJournal(PathBuf),
    #[error("{} ({}).", advice(.0), .0)]
    Database(#[from] rusqlite::Error),
}

impl From<io::Error> for FileProblem {
    fn from(error: io::Error) -> Self {
        if is_in_use(&error) {
            Self::InUse
        } else {
            Self::Unreadable(error)
        }
    }
}

impl FileProblem {
    /// Whoever holds the write lock can be kept waiting only by a reader.
    pub fn while_writing(self) -> Self {
        match &self {
            Self::Database(error) if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) => {
                Self::HeldByReader
            }
            _ => self,
        }
    }
}

fn advice(error: &rusqlite::Error) -> &'static str {
    match error.sqlite_error().map(|error| error.extended_code.get()) {
        Some(ffi::SQLITE_READONLY_ROLLBACK) => {
            return "a change to it was cut off, and taking that back needs the right to write. \
                    Have someone who has it open the department once. Do not copy it until then";
        }
        Some(
            ffi::SQLITE_IOERR_LOCK
            | ffi::SQLITE_IOERR_RDLOCK
            | ffi::SQLITE_IOERR_UNLOCK
            | ffi::SQLITE_IOERR_CHECKRESERVEDLOCK
            | ffi::SQLITE_NOLFS,
        ) => return NO_LOCKS,
        _ => {}
    }
    match error.sqlite_error_code() {
        Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => {
            "someone else is writing to it, and nothing was changed. Try again in a moment"
        }
        Some(ErrorCode::ReadOnly | ErrorCode::PermissionDenied | ErrorCode::CannotOpen) => {
            "it or its folder is read-only, or it was moved, and nothing was changed. \
             Make it writable, or work on a copy"
        }
        Some(ErrorCode::DiskFull | ErrorCode::SystemIoFailure) => {
            "the disk is full or could not be written, and nothing was changed. \
             Free some space and try again"
        }
        Some(ErrorCode::ConstraintViolation) => {
            "a figure is out of range, and nothing was changed. Check the hours and head counts"
        }
        _ => DAMAGED,
    }
}
