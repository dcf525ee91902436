//! Repeats a date or a name down the cells that are merged with it. A figure is not repeated: it
//! would count twice.

use std::collections::BTreeMap;

use super::cell::{Cell, CellColumn};
use super::field::Field;
use super::layout::SheetLayout;
use super::source::{Merge, RawRow};

const LABELS: [Field; 9] = [
    Field::Date,
    Field::Service,
    Field::Name,
    Field::Holiday,
    Field::Weekday,
    Field::Room,
    Field::Case,
    Field::StartDate,
    Field::Status,
];

pub struct MergedLabels {
    /// Empty if the sheet has no merged cells.
    columns: Vec<LabelColumn>,
}

struct LabelColumn {
    index: usize,
    /// The last line of each merge that starts in this column, by its first.
    merges: BTreeMap<u32, u32>,
    last_line: u32,
    /// The present merge's one value, in a column so that its text outlives its row.
    label: CellColumn,
}

impl MergedLabels {
    pub fn new(merges: &[Merge], layout: &SheetLayout) -> Self {
        let mut columns = Vec::new();
        if !merges.is_empty() {
            for field in LABELS {
                if let Some(&index) = layout.columns.get(&field) {
                    columns.push(LabelColumn::new(index, merges, layout.line));
                }
            }
        }
        Self { columns }
    }

    /// The row with its merged labels, or `None` if the sheet has none.
    pub fn fill<'a>(&'a mut self, row: &RawRow<'a>) -> Option<Vec<Cell<&'a str>>> {
        let width = self.columns.iter().map(|column| column.index + 1).max()?;
        let mut cells = row.cells.to_vec();
        cells.resize(cells.len().max(width), Cell::Blank);
        for column in &mut self.columns {
            if let Some(&last_line) = column.merges.get(&row.line) {
                column.last_line = last_line;
                column.label = CellColumn::default();
                column.label.push(cells[column.index]);
            } else if row.line <= column.last_line {
                cells[column.index] = column.label.get(0);
            }
        }
        Some(cells)
    }
}

impl LabelColumn {
    /// Merges within the header, which ends on `header_line`, do not count.
    fn new(index: usize, merges: &[Merge], header_line: u32) -> Self {
        let merges = merges
            .iter()
            .filter(|merge| *merge.columns.start() == index && *merge.lines.start() > header_line)
            .map(|merge| (*merge.lines.start(), *merge.lines.end()))
            .collect();
        Self {
            index,
            merges,
            last_line: 0,
            label: CellColumn::default(),
        }
    }
}
