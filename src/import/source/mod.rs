//! Bytes to rows of cells, whatever the file's name claims it to be.

mod bytes;
mod delimited;
mod encoding;
mod extent;
mod ods;
mod row;
mod workbook;
mod workbook_rows;

use std::io::Cursor;
use std::ops::ControlFlow;
use std::path::Path;

pub use delimited::{Dialect, Separator};
pub use row::{Head, HeadRow, Merge, Row};

use super::message::Problem;
use super::options::Options;
use crate::model::{format, text};
use crate::panics::catch_panic;
use bytes::Signature;
use delimited::Delimited;
use row::Visit;
use workbook::Workbook;

/// The rows among which a header is looked for.
const HEAD_ROWS: usize = 60;

pub enum Source {
    Delimited(Delimited),
    Workbook(Box<Workbook>),
}

impl Source {
    pub fn open(path: &Path, options: &Options) -> Result<Self, Problem> {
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
            None => Delimited::open(bytes, options.encoding.as_deref()).map(Self::Delimited),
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
            Self::Workbook(_) => None,
        }
    }

    pub fn head(&mut self, sheet: &str) -> Result<Head, Problem> {
        let mut rows = Vec::new();
        self.scan(sheet, &mut |row| {
            rows.push(HeadRow {
                line: row.line,
                cells: format::words(row.cells),
            });
            if rows.len() < HEAD_ROWS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        let merges = match self {
            Self::Delimited(_) => Vec::new(),
            Self::Workbook(workbook) => carefully(|| workbook.merges(sheet))?,
        };
        Ok(Head { rows, merges })
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), Problem> {
        match self {
            Self::Delimited(file) => file.scan(visit),
            Self::Workbook(workbook) => carefully(|| workbook.scan(sheet, visit)),
        }
    }
}

/// The workbook reader trusts its input more than we can, and may panic.
fn carefully<T>(read: impl FnOnce() -> Result<T, Problem>) -> Result<T, Problem> {
    catch_panic(read).unwrap_or(Err(Problem::DamagedWorkbook))
}
