//! Bytes to rows of cells, whatever the file's name claims it to be.

mod delimited;
mod encoding;
mod ods;
mod workbook;

use std::fs::File;
use std::io::{Cursor, Read, Seek};
use std::ops::{ControlFlow, RangeInclusive};
use std::path::Path;

use super::Options;
use super::cell::Cell;
use crate::guard::guarded;
use crate::model::{format, text};
use delimited::Delimited;
use workbook::Workbook;

/// The largest file, unzipped.
pub const MAX_BYTES: u64 = 256 << 20;
/// The rows among which a header is looked for.
const HEAD_ROWS: usize = 60;

pub trait Bytes: Read + Seek {}
impl<T: Read + Seek> Bytes for T {}

/// A row that is not wholly blank.
pub struct Row<'a> {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    pub cells: &'a [Cell<&'a str>],
    /// Whether a quote that was never closed has swallowed later rows.
    pub runs_on: bool,
}

pub type Visit<'a> = &'a mut dyn FnMut(Row) -> ControlFlow<()>;

/// Cells that show as one. Its value is in the first.
#[derive(Clone, Debug)]
pub struct Merge {
    pub lines: RangeInclusive<u32>,
    pub columns: RangeInclusive<usize>,
}

/// The top of a sheet, as text.
pub struct Head {
    pub rows: Vec<(u32, Vec<String>)>,
    pub merges: Vec<Merge>,
}

pub enum Source {
    Delimited(Delimited),
    Workbook(Box<Workbook>),
}

impl Source {
    pub fn open(path: &Path, options: &Options) -> Result<Self, String> {
        let file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        let (mut bytes, size): (Box<dyn Bytes>, u64) = if metadata.is_file() {
            (Box::new(file), metadata.len())
        } else {
            let mut piped = Vec::new();
            let size = file
                .take(MAX_BYTES + 1)
                .read_to_end(&mut piped)
                .map_err(unreadable)?;
            (Box::new(Cursor::new(piped)), size as u64)
        };
        if size > MAX_BYTES {
            return Err(too_large());
        }
        let mut start = Vec::new();
        bytes
            .by_ref()
            .take(16)
            .read_to_end(&mut start)
            .and_then(|_| bytes.rewind())
            .map_err(unreadable)?;
        match start[..] {
            [b'P', b'K', 3, 4, ..] => carefully(|| Workbook::open_zipped(bytes))
                .map(Box::new)
                .map(Self::Workbook),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => carefully(|| Workbook::open_xls(bytes))
                .map(Box::new)
                .map(Self::Workbook),
            _ if start.starts_with(b"SQLite format 3") => {
                Err("it is a database. Open a department file with -d FILE.".into())
            }
            _ => Delimited::open(bytes, options.encoding.as_deref()).map(Self::Delimited),
        }
    }

    pub fn of_text(text: &'static str) -> Result<Self, String> {
        Delimited::open(Box::new(Cursor::new(text)), Some("utf-8")).map(Self::Delimited)
    }

    /// The sheets to read: the one `wanted`, or all that are visible. A text file has one, with no
    /// name.
    pub fn sheets(&self, wanted: Option<&str>) -> Result<Vec<String>, String> {
        let Self::Workbook(workbook) = self else {
            return Ok(vec![String::new()]);
        };
        let sheets = workbook.sheets(wanted.is_some());
        let Some(wanted) = wanted else {
            return Ok(sheets);
        };
        let found = text::find(&sheets, wanted).map(|sheet| vec![sheet.clone()]);
        found.ok_or_else(|| {
            format!(
                "it has no sheet \"{wanted}\". Give --sheet one of {}.",
                format::list(&sheets)
            )
        })
    }

    /// The encoding and separator of a text file.
    pub fn spelling(&self) -> Option<String> {
        if let Self::Delimited(file) = self {
            Some(file.spelling())
        } else {
            None
        }
    }

    pub fn head(&mut self, sheet: &str) -> Result<Head, String> {
        let mut rows = Vec::new();
        self.scan(sheet, &mut |row| {
            rows.push((
                row.line,
                row.cells.iter().map(ToString::to_string).collect(),
            ));
            if rows.len() < HEAD_ROWS {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        let merges = if let Self::Workbook(workbook) = self {
            carefully(|| workbook.merges(sheet))?
        } else {
            Vec::new()
        };
        Ok(Head { rows, merges })
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), String> {
        match self {
            Self::Delimited(file) => file.scan(visit),
            Self::Workbook(workbook) => carefully(|| workbook.scan(sheet, visit)),
        }
    }
}

fn unreadable(error: impl std::fmt::Display) -> String {
    format!("it could not be read: {error}. Check its name and folder.")
}

pub fn too_large() -> String {
    "it is over the limit of 256 MiB, unzipped. Export fewer columns or a shorter period, and import it in parts."
        .to_owned()
}

fn damaged(reason: impl std::fmt::Display) -> String {
    format!(
        "it is not a workbook that can be read ({reason}). \
         Open it in a spreadsheet program, and save it again as xlsx or CSV with no password."
    )
}

/// The workbook reader trusts its input more than we can.
fn carefully<T>(read: impl FnOnce() -> Result<T, String>) -> Result<T, String> {
    guarded(read).unwrap_or_else(|_| Err(damaged("it is damaged")))
}
