//! What every kind of file is read into.

use std::ops::{ControlFlow, RangeInclusive};

use crate::import::cell::Cell;

/// A row that is not wholly blank.
pub struct Row<'a> {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    pub cells: &'a [Cell<&'a str>],
    /// Whether a quote that was never closed has swallowed later rows.
    pub runs_on: bool,
}

impl<'a> Row<'a> {
    /// Blank beyond the row's end.
    pub fn cell(&self, column: usize) -> Cell<&'a str> {
        self.cells.get(column).copied().unwrap_or(Cell::Blank)
    }
}

/// Is given each row in turn, and says whether it wants more.
pub type Visit<'a> = &'a mut dyn FnMut(Row) -> ControlFlow<()>;

/// Cells that show as one. Its value is in the first.
#[derive(Clone, Debug)]
pub struct Merge {
    pub lines: RangeInclusive<u32>,
    pub columns: RangeInclusive<usize>,
}

impl Merge {
    pub fn covers(&self, line: u32, column: usize) -> bool {
        self.lines.contains(&line) && self.columns.contains(&column)
    }
}

/// The top of a sheet, as text.
pub struct Head {
    pub rows: Vec<HeadRow>,
    pub merges: Vec<Merge>,
}

pub struct HeadRow {
    pub line: u32,
    pub cells: Vec<String>,
}

impl HeadRow {
    /// Empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}
