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
pub use row::{HiddenLines, Markup, Merge, Row, Sample, SampleRow};

use super::cell::Column;
use super::message::Problem;
use super::options::Options;
use crate::model::{Date, text};
use crate::panics::catch_panic;
use bytes::Signature;
use calendar::Calendar;
use delimited::Delimited;
use row::Visit;
use workbook::Workbook;

/// Enough rows to tell cases from days, however they are sorted.
const SAMPLE_ROWS: usize = 20_000;
/// A very wide sheet gives fewer.
const SAMPLE_BYTES: usize = 8 << 20;

pub enum Source {
    Delimited(Delimited),
    Workbook(Box<Workbook>),
    Calendar(Calendar),
}

impl Source {
    pub fn open(path: &Path, options: &Options, today: Date) -> Result<Self, Problem> {
        let mut bytes = bytes::open(path)?;
        let signature = Signature::of(&mut bytes).map_err(Problem::unreadable)?;
        match signature {
            Some(Signature::Zip) => {
                let workbook = carefully(|| Workbook::open_zipped(bytes))?;
                Ok(Self::Workbook(Box::new(workbook)))
            }
            Some(Signature::Xls) => {
                let workbook = carefully(|| Workbook::open_xls(bytes))?;
                Ok(Self::Workbook(Box::new(workbook)))
            }
            Some(Signature::Sqlite) => Err(Problem::Database {
                front_end: options.front_end,
            }),
            None => {
                let mut file = Delimited::open(bytes, options.encoding.as_deref())?;
                match file.calendar_text()? {
                    Some(text) => Calendar::read(&text, today).map(Self::Calendar),
                    None => Ok(Self::Delimited(file)),
                }
            }
        }
    }

    pub fn of_text(text: &'static str) -> Result<Self, Problem> {
        Delimited::open(Box::new(Cursor::new(text)), Some("utf-8")).map(Self::Delimited)
    }

    /// The sheets to read: the one that the planner named, or all that are visible. A text file has
    /// one, with no name.
    pub fn sheets(&self, options: &Options) -> Result<Vec<String>, Problem> {
        let Self::Workbook(workbook) = self else {
            return Ok(vec![String::new()]);
        };
        let Some(typed) = &options.sheet else {
            return Ok(workbook.visible_sheets());
        };
        let sheets = workbook.all_sheets();
        match text::find(&sheets, typed) {
            Some(sheet) => Ok(vec![sheet.clone()]),
            None => Err(Problem::NoSuchSheet {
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

    /// Reads a text file in that encoding from now on.
    pub fn set_encoding(&mut self, name: &str) -> Result<(), Problem> {
        match self {
            Self::Delimited(file) => file.set_encoding(name),
            Self::Workbook(_) | Self::Calendar(_) => Ok(()),
        }
    }

    pub fn sample(&mut self, sheet: &str) -> Result<Sample, Problem> {
        let mut rows = Vec::new();
        let mut bytes = 0;
        self.scan(sheet, &mut |row| {
            let cells = Column::from_iter(row.cells.iter().copied());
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
            Self::Workbook(workbook) => carefully(|| workbook.markup(sheet))?,
            Self::Delimited(_) | Self::Calendar(_) => Markup::default(),
        };
        Ok(Sample {
            rows,
            markup,
            is_calendar: matches!(self, Self::Calendar(_)),
        })
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), Problem> {
        match self {
            Self::Delimited(file) => file.scan(visit),
            Self::Workbook(workbook) => carefully(|| workbook.scan(sheet, visit)),
            Self::Calendar(calendar) => {
                calendar.scan(visit);
                Ok(())
            }
        }
    }
}

/// The workbook reader trusts its input more than we can, and may panic.
fn carefully<T>(read: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_panic(read).unwrap_or(Err(Problem::DamagedWorkbook))
}
