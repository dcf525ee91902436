//! The first bytes of a SQLite database.

use std::io::Read;

use super::error::FileProblem;
use super::format::{self, APPLICATION_ID};

const BYTES: u64 = 100;
const WRITE_VERSION_AT: usize = 18;
const TRANSACTIONS_AT: usize = 24;
const FORMAT_AT: usize = 60;
const APPLICATION_AT: usize = 68;

#[derive(Debug, PartialEq)]
pub struct SqliteHeader(Vec<u8>);

impl SqliteHeader {
    /// Refuses anything but a department file in a format that this Callboard reads.
    pub fn read(file: impl Read) -> Result<Self, FileProblem> {
        let mut header = Self(Vec::new());
        file.take(BYTES).read_to_end(&mut header.0)?;
        let is_sqlite = header.0.starts_with(b"SQLite format 3\0");
        if !is_sqlite || header.number_at(APPLICATION_AT) != APPLICATION_ID {
            return Err(FileProblem::Foreign);
        }
        format::check_version(header.number_at(FORMAT_AT))?;
        Ok(header)
    }

    /// How many have changed the file, unless it has a write-ahead log.
    pub fn transactions(&self) -> u32 {
        self.number_at(TRANSACTIONS_AT)
    }

    /// Callboard never turns that on, but another program may.
    pub fn uses_write_ahead_log(&self) -> bool {
        self.0.get(WRITE_VERSION_AT) == Some(&2)
    }

    fn number_at(&self, offset: usize) -> u32 {
        let bytes = self.0.get(offset..).and_then(<[u8]>::first_chunk);
        bytes.map_or(0, |bytes| u32::from_be_bytes(*bytes))
    }
}
