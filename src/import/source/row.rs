//! What every kind of file is read into.

use std::ops::{ControlFlow, RangeInclusive};

use crate::import::cell::{Cell, CellColumn};
use crate::model::MADE_BY_CALLBOARD;

pub struct RawRow<'a> {
    /// Counted from 1, as an editor or a spreadsheet shows it.
    pub line: u32,
    pub cells: &'a [Cell<&'a str>],
    /// Whether a quote that was never closed has swallowed later rows.
    pub runs_on: bool,
}

impl<'a> RawRow<'a> {
    /// Blank beyond the row's end.
    pub fn cell(&self, column: usize) -> Cell<&'a str> {
        self.cells.get(column).copied().unwrap_or(Cell::Blank)
    }
}

pub type Visit<'a> = &'a mut dyn FnMut(RawRow) -> ControlFlow<()>;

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

#[derive(Clone, Debug, Default)]
pub struct HiddenLines {
    pub runs: Vec<RangeInclusive<u32>>,
    /// Whether the sheet has a filter, which is then what hides them.
    pub is_filtered: bool,
}

impl HiddenLines {
    pub fn contains(&self, line: u32) -> bool {
        let next = self.runs.partition_point(|run| *run.end() < line);
        self.runs.get(next).is_some_and(|run| run.contains(&line))
    }
}

#[derive(Clone, Debug, Default)]
pub struct SheetMarkup {
    pub merges: Vec<Merge>,
    pub hidden: HiddenLines,
    /// Whether its numbers count days from 1904, as old Macs did.
    pub counts_from_1904: bool,
}

pub struct Sample {
    pub rows: Vec<SampleRow>,
    pub markup: SheetMarkup,
    pub is_calendar: bool,
}

impl Sample {
    /// Whether it is a page to print from one of our own workbooks, whose rows are on another sheet.
    pub fn is_printout(&self) -> bool {
        let below_the_title = self.rows.get(1).and_then(|row| row.cells.iter().next());
        matches!(below_the_title, Some(Cell::Text(words)) if words.starts_with(MADE_BY_CALLBOARD))
    }
}

pub struct SampleRow {
    pub line: u32,
    pub cells: CellColumn,
}
