//! The public library's errors, in words. Within the crate each layer has typed errors of its own.

use std::io;
use std::path::{Path, PathBuf};

/// The result of any public function that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, worded for the planner.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value or a request that cannot be accepted.
    #[error("{0}")]
    Invalid(String),
    /// A file that could not be imported. Nothing was stored.
    #[error("{0}\nNothing was stored.")]
    Import(String),
    /// A department file that could not be read or written. It is as it was.
    #[error("{}: {reason}", path.display())]
    #[non_exhaustive]
    Store {
        /// The department file.
        path: PathBuf,
        /// What is wrong and what to do.
        reason: String,
    },
    /// Someone else changed the same thing first.
    #[error("{0}")]
    Conflict(String),
    /// An export that could not be written. An older file of that name is as it was.
    #[error("{}", could_not_write(path, source))]
    #[non_exhaustive]
    Write {
        /// The file that was to be written.
        path: PathBuf,
        /// The system's reason.
        source: io::Error,
    },
    /// The terminal or the output stream failed.
    #[error("could not write the output: {0}")]
    Output(#[from] io::Error),
    /// The work was stopped on request.
    #[error("cancelled")]
    Cancelled,
}

pub(crate) const IN_USE: &str =
    "it is open in another program, such as Excel. Close it there, and try again.";

/// Whether another program has kept a file to itself, as only Windows lets it.
pub(crate) fn is_in_use(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows)
        && matches!(
            error.raw_os_error(),
            Some(SHARING_VIOLATION | LOCK_VIOLATION)
        )
}

pub(crate) fn could_not_write(path: &Path, error: &io::Error) -> String {
    let path = path.display();
    if is_in_use(error) {
        return format!("could not write {path}: {IN_USE}");
    }
    format!(
        "could not write {path}: {error}. \
         Check the folder, its free space, and that the file is not open elsewhere."
    )
}

/// Returns early with a refusal, converted as `?` would.
macro_rules! refuse {
    ($refusal:expr) => {
        return Err($refusal.into())
    };
}
pub(crate) use refuse;
