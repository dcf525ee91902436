//! A table's used columns, by field, without its title, blank, total and note rows.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::Path;

use super::aside::{is_aside, is_total};
use super::cell::{Cell, Column};
use super::field::Field;
use super::layout::Layout;
use super::limits::MAX_BYTES;
use super::merged_labels::MergedLabels;
use super::message::{Flaw, Problem};
use super::source::{Dialect, Merge, Row, Source};
use crate::model::text;

/// Cells take more room than their text, and a workbook can use one text in many cells.
const MAX_BYTES_HELD: u64 = 2 * MAX_BYTES;

pub struct Table {
    pub file: String,
    pub sheet: Option<String>,
    /// `None` for a workbook.
    pub dialect: Option<Dialect>,
    pub layout: Layout,
    /// Each row's line in the file.
    pub lines: Vec<u32>,
    pub columns: BTreeMap<Field, Column>,
    pub flawed_rows: Vec<FlawedRow>,
    /// Rows of a text file that stop short of the last used column.
    pub short_lines: Vec<u32>,
    /// Totals, notes and repeated headers.
    pub asides: usize,
}

/// A row whose cells do not line up with the header. None of its values is kept.
#[derive(Clone, Copy)]
pub struct FlawedRow {
    pub line: u32,
    pub flaw: Flaw,
}

impl Table {
    pub fn read(
        source: &mut Source,
        path: &Path,
        sheet: &str,
        merges: &[Merge],
        layout: Layout,
    ) -> Result<Self, Problem> {
        let mut labels = MergedLabels::new(merges, &layout);
        let mut table = Self {
            file: path.display().to_string(),
            sheet: (!sheet.is_empty()).then(|| sheet.to_owned()),
            dialect: source.dialect(),
            lines: Vec::new(),
            columns: empty_columns(&layout),
            flawed_rows: Vec::new(),
            short_lines: Vec::new(),
            asides: 0,
            layout,
        };
        source.scan(sheet, &mut |row| {
            if row.line <= table.layout.line {
                return ControlFlow::Continue(());
            }
            match labels.fill(&row) {
                Some(cells) => table.take(&Row {
                    cells: &cells,
                    ..row
                }),
                None => table.take(&row),
            }
            if table.is_too_large() {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        if table.is_too_large() {
            return Err(Problem::TooLarge);
        }
        Ok(table)
    }

    pub fn has_rows(&self) -> bool {
        !self.lines.is_empty() || !self.flawed_rows.is_empty()
    }

    pub fn is_text_file(&self) -> bool {
        self.dialect.is_some()
    }

    /// The file, and the sheet where there is one.
    pub fn place(&self) -> String {
        match &self.sheet {
            Some(sheet) => format!("{}, sheet \"{sheet}\"", self.file),
            None => self.file.clone(),
        }
    }

    /// What the file calls a field.
    pub fn header(&self, field: Field) -> String {
        let column = self.layout.columns.get(&field);
        let name = column.map(|&column| text::clean(&self.layout.names[column]));
        match name {
            Some(name) if !name.is_empty() => name,
            _ => field.to_string(),
        }
    }

    /// Blank where no column holds the field.
    pub fn cell(&self, row: usize, field: Field) -> Cell<&str> {
        match self.columns.get(&field) {
            Some(column) => column.get(row),
            None => Cell::Blank,
        }
    }

    fn is_too_large(&self) -> bool {
        let held: usize = self.columns.values().map(Column::size).sum();
        held as u64 > MAX_BYTES_HELD
    }

    fn take(&mut self, row: &Row) {
        if row.runs_on {
            self.reject(row, Flaw::UnclosedQuote);
        } else if is_aside(&self.layout, row) {
            self.asides += 1;
        } else if self.is_text_file() && self.has_extra_fields(row) {
            self.reject(row, Flaw::ExtraFields);
        } else {
            if self.is_text_file() && self.stops_short(row) {
                self.short_lines.push(row.line);
            }
            self.keep(row);
        }
    }

    fn has_extra_fields(&self, row: &Row) -> bool {
        let mut beyond_header = row.cells.iter().skip(self.layout.names.len());
        beyond_header.any(|cell| !cell.is_blank())
    }

    fn stops_short(&self, row: &Row) -> bool {
        let mut used = self.layout.essential_columns();
        used.any(|column| column >= row.cells.len())
    }

    fn reject(&mut self, row: &Row, flaw: Flaw) {
        let line = row.line;
        self.flawed_rows.push(FlawedRow { line, flaw });
    }

    fn keep(&mut self, row: &Row) {
        let layout = &self.layout;
        let Some(grid) = &layout.grid else {
            self.lines.push(row.line);
            for (&field, column) in &mut self.columns {
                column.push(layout.cell(row, field));
            }
            return;
        };
        // Each figure of a grid becomes a row of its own.
        for &grid_column in &grid.columns {
            let name = &layout.names[grid_column];
            let figure = row.cell(grid_column);
            if figure.is_blank() || is_total(name) {
                continue;
            }
            self.lines.push(row.line);
            for (&field, column) in &mut self.columns {
                column.push(match field {
                    Field::Available => figure,
                    field if field == grid.across => Cell::text(name),
                    field => layout.cell(row, field),
                });
            }
        }
    }
}

fn empty_columns(layout: &Layout) -> BTreeMap<Field, Column> {
    let mut fields: Vec<Field> = layout.columns.keys().copied().collect();
    if let Some(grid) = &layout.grid {
        fields.extend([grid.across, Field::Available]);
    }
    fields
        .into_iter()
        .map(|field| (field, Column::default()))
        .collect()
}
