//! A file's bytes, which can be read more than once.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;

use crate::import::limits::MAX_BYTES;
use crate::import::message::FileError;

pub trait Bytes: Read + Seek {}
impl<T: Read + Seek> Bytes for T {}

/// A pipe cannot be read twice, so it is held in memory.
pub fn open(path: &Path) -> Result<Box<dyn Bytes>, FileError> {
    let file = File::open(path).map_err(FileError::unreadable)?;
    let metadata = file.metadata().map_err(FileError::unreadable)?;
    if metadata.is_file() {
        check_size(metadata.len())?;
        return Ok(Box::new(file));
    }
    let mut piped = Vec::new();
    let mut pipe = file.take(MAX_BYTES + 1);
    pipe.read_to_end(&mut piped)
        .map_err(FileError::unreadable)?;
    check_size(piped.len() as u64)?;
    Ok(Box::new(Cursor::new(piped)))
}

pub fn check_size(bytes: u64) -> Result<(), FileError> {
    if bytes > MAX_BYTES {
        return Err(FileError::TooLarge);
    }
    Ok(())
}

pub enum Signature {
    /// An xlsx or OpenDocument workbook.
    Zip,
    Xls,
    Sqlite,
}

impl Signature {
    /// Enough bytes for the longest.
    const LENGTH: u64 = 16;

    pub fn of(bytes: &mut dyn Bytes) -> io::Result<Option<Self>> {
        let mut start = Vec::new();
        bytes.take(Self::LENGTH).read_to_end(&mut start)?;
        bytes.rewind()?;
        Ok(if start.starts_with(b"PK\x03\x04") {
            Some(Self::Zip)
        } else if start.starts_with(b"\xd0\xcf\x11\xe0") {
            Some(Self::Xls)
        } else if start.starts_with(b"SQLite format 3") {
            Some(Self::Sqlite)
        } else {
            None
        })
    }
}
