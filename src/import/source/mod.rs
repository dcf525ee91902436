//! Bytes to rows of cells, whatever the file's name claims it to be.

mod bytes;
mod calendar;
mod delimited;
mod encoding;
mod extent;
mod ods;
mod padding;
mod row;
mod workbook;
mod workbook_rows;
mod xlsx;

use std::io::Cursor;
use std::ops::ControlFlow;
use std::path::Path;

pub use delimited::{Dialect, Separator};
pub use row::{HiddenLines, Merge, RawRow, Sample, SampleRow, SheetMarkup};

use super::cell::CellColumn;
use super::message::FileError;
use super::options::ImportOptions;
use crate::model::{Date, text};
use crate::panics::catch_panic;
use bytes::Signature;
use calendar::IcalFile;
use delimited::Delimited;
use row::Visit;
use workbook::Workbook;

/// Enough rows to tell cases from days, however they are sorted.
const SAMPLE_ROWS: usize = 20_000;
/// A very wide sheet gives fewer.
const SAMPLE_BYTES: usize = 8 << 20;

pub enum FileSource {
    Delimited(Delimited),
    Workbook(Box<Workbook>),
    Calendar(IcalFile),
}

impl FileSource {
    pub fn open(path: &Path, options: &ImportOptions, today: Date) -> Result<Self, FileError> {
        let mut bytes = bytes::open(path)?;
        let signature = Signature::of(&mut bytes).map_err(FileError::unreadable)?;
        match signature {
            Some(Signature::Zip) => {
                let workbook = catching_panics(|| Workbook::open_zipped(bytes))?;
                Ok(Self::Workbook(Box::new(workbook)))
            }
            Some(Signature::Xls) => {
                let workbook = catching_panics(|| Workbook::open_xls(bytes))?;
                Ok(Self::Workbook(Box::new(workbook)))
            }
            Some(Signature::Sqlite) => Err(FileError::Database {
                front_end: options.front_end,
            }),
            None => {
                let mut file = Delimited::open(bytes, options.encoding.as_deref())?;
                match file.calendar_text()? {
                    Some(text) => IcalFile::read(&text, today).map(Self::Calendar),
                    None => Ok(Self::Delimited(file)),
                }
            }
        }
    }

    pub fn of_text(text: &'static str) -> Result<Self, FileError> {
        Delimited::open(Box::new(Cursor::new(text)), Some("utf-8")).map(Self::Delimited)
    }

    /// The sheets to read: the one that the planner named, or all that are visible. A text file has
    /// one, with no name.
    pub fn sheets(&self, options: &ImportOptions) -> Result<Vec<String>, FileError> {
        let Self::Workbook(workbook) = self else {
            return Ok(vec![String::new()]);
        };
        let Some(typed) = &options.sheet else {
            return Ok(workbook.visible_sheets());
        };
        let sheets = workbook.all_sheets();
        match text::find(&sheets, typed) {
            Some(sheet) => Ok(vec![sheet.clone()]),
            None => Err(FileError::NoSuchSheet {
                typed: typed.clone(),
                sheets,
                front_end: options.front_end,
            }),
        }
    }

    pub fn dialect(&self) -> Option<Dialect> {
        match self {
            Self::Delimited(file) => Some(file.dialect),
            Self::Workbook(_) | Self::Calendar(_) => None,
        }
    }

    pub fn set_encoding(&mut self, name: &str) -> Result<(), FileError> {
        match self {
            Self::Delimited(file) => file.set_encoding(name),
            Self::Workbook(_) | Self::Calendar(_) => Ok(()),
        }
    }

    pub fn sample(&mut self, sheet: &str) -> Result<Sample, FileError> {
        let mut rows = Vec::new();
        let mut bytes = 0;
        self.scan(sheet, &mut |row| {
            let cells = CellColumn::from_iter(row.cells.iter().copied());
            bytes += cells.size();
            let line = row.line;
            rows.push(SampleRow { line, cells });
            if rows.len() < SAMPLE_ROWS && bytes < SAMPLE_BYTES {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        let markup = match self {
            Self::Workbook(workbook) => catching_panics(|| workbook.markup(sheet))?,
            Self::Delimited(_) | Self::Calendar(_) => SheetMarkup::default(),
        };
        Ok(Sample {
            rows,
            markup,
            is_calendar: matches!(self, Self::Calendar(_)),
        })
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), FileError> {
        match self {
            Self::Delimited(file) => file.scan(visit),
            Self::Workbook(workbook) => catching_panics(|| workbook.scan(sheet, visit)),
            Self::Calendar(calendar) => {
                calendar.scan(visit);
                Ok(())
            }
        }
    }
}

/// The workbook reader trusts its input more than we can, and may panic.
fn catching_panics<T>(read: impl FnOnce() -> Result<T, FileError>) -> Result<T, FileError> {
    catch_panic(read).unwrap_or(Err(FileError::DamagedWorkbook))
}
