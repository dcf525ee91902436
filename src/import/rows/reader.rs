//! One table being read: its bad rows so far, and what has been understood.

use std::collections::BTreeMap;

use super::cases::Rebuilt;
use crate::import::cell::{Cell, Column};
use crate::import::choices::{DateOrder, Kind};
use crate::import::field::Field;
use crate::import::message::{
    BadRow, BadRows, CellText, Doubt, Failure, Fault, Flaw, FrontEnd, Warning,
};
use crate::import::options::Options;
use crate::import::summary::TableSummary;
use crate::import::table::{FlawedRow, Table};
use crate::model::{Date, ServiceId, text};

/// Bad rows that are told in full. More would scroll the first off the screen.
const MOST_LISTED: usize = 20;

/// When a file is read, and when it was made.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub today: Date,
    pub as_of: Date,
}

/// How what a row says compares with what was stored.
pub struct Compared {
    pub existed: bool,
    pub differs: bool,
}

pub struct Reader<'a> {
    pub table: &'a Table,
    pub options: &'a Options,
    pub timing: Timing,
    /// Of the first column that needed one.
    pub date_order: Option<DateOrder>,
    pub summary: TableSummary,
    /// To be stored once the table is let go, since a large log has no memory for both.
    pub rebuilt: Vec<Rebuilt>,
    /// By row: bad, or a total.
    dropped: Vec<bool>,
    /// The first bad rows, by line.
    listed: BTreeMap<u32, BadRow>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, kind: Kind, options: &'a Options, timing: Timing) -> Self {
        let mut summary = TableSummary::new(table.place(), kind);
        for &field in table.layout.columns.keys() {
            summary
                .columns
                .insert(field.to_string(), table.header(field));
        }
        if let Some(dialect) = table.dialect {
            summary.spellings.push(dialect.to_string());
        }
        summary.rows_passed_over = table.asides;
        let mut reader = Self {
            table,
            options,
            timing,
            date_order: options.date_order,
            summary,
            rebuilt: Vec::new(),
            dropped: vec![false; table.lines.len()],
            listed: BTreeMap::new(),
        };
        for &FlawedRow { line, flaw } in &table.flawed_rows {
            reader.count_bad_row(line, || BadRow::Misshapen { line, flaw });
        }
        reader.judge_short_rows();
        reader
    }

    pub fn kind(&self) -> Kind {
        self.summary.kind
    }

    pub fn front_end(&self) -> FrontEnd {
        self.options.front_end
    }

    pub fn column(&self, field: Field) -> Option<&'a Column> {
        self.table.columns.get(&field)
    }

    pub fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    pub fn len(&self) -> usize {
        self.dropped.len()
    }

    /// A row's line in the file.
    pub fn line(&self, row: usize) -> u32 {
        self.table.lines[row]
    }

    /// The rows that are neither bad nor totals, so far.
    pub fn good_rows(&self) -> Vec<usize> {
        (0..self.len()).filter(|&row| !self.dropped[row]).collect()
    }

    /// A cell, as a message quotes it.
    pub fn quote(&self, row: usize, field: Field) -> CellText {
        CellText {
            line: self.line(row),
            header: self.table.header(field),
            value: self.table.cell(row, field).to_string(),
        }
    }

    /// By row, each cell of a field that is not blank. One that cannot be read makes its row bad.
    pub fn values<T: Clone>(
        &mut self,
        field: Field,
        mut read: impl FnMut(Cell<&'a str>) -> Result<T, Fault>,
    ) -> Vec<Option<T>> {
        let mut values = vec![None; self.len()];
        let Some(column) = self.column(field) else {
            return values;
        };
        for (row, cell) in column.iter().map(Cell::known).enumerate() {
            if cell.is_blank() {
                continue;
            }
            match read(cell) {
                Ok(value) => values[row] = Some(value),
                Err(fault) => self.reject(row, field, fault),
            }
        }
        values
    }

    /// Marks a row as bad. Only its first fault is told.
    pub fn reject(&mut self, row: usize, field: Field, fault: Fault) {
        if self.dropped[row] {
            return;
        }
        self.dropped[row] = true;
        let table = self.table;
        let line = self.line(row);
        self.count_bad_row(line, || BadRow::BadCell {
            line,
            header: table.header(field),
            value: text::clean(&table.cell(row, field).to_string()),
            fault,
        });
    }

    /// Leaves out a row that is no data, and no mistake either.
    pub fn pass_over(&mut self, row: usize) {
        if !self.dropped[row] {
            self.dropped[row] = true;
            self.summary.rows_passed_over += 1;
        }
    }

    pub fn warn(&mut self, doubt: Doubt) {
        let place = self.table.place();
        self.summary
            .warnings
            .push(Warning::InTable { place, doubt });
    }

    pub fn note_spelling(&mut self, spelling: String) {
        if !self.summary.spellings.contains(&spelling) {
            self.summary.spellings.push(spelling);
        }
    }

    pub fn note_date(&mut self, date: Date) {
        let first = self.summary.first_date.unwrap_or(date);
        let last = self.summary.last_date.unwrap_or(date);
        self.summary.first_date = Some(first.min(date));
        self.summary.last_date = Some(last.max(date));
    }

    pub fn note_service(&mut self, service: &ServiceId) {
        self.summary.services.insert(service.clone());
    }

    pub fn count_stored(&mut self, row: Compared) {
        if !row.differs {
            self.summary.unchanged += 1;
        } else if row.existed {
            self.summary.changed += 1;
        } else {
            self.summary.new += 1;
        }
    }

    pub fn finish(mut self) -> Result<TableSummary, Failure> {
        let good_rows = self.good_rows().len();
        let bad_rows = self.summary.bad_rows;
        let may_skip = self.options.skip_bad_rows && good_rows > 0;
        if bad_rows > 0 && !may_skip {
            return Err(Failure::BadRows(BadRows {
                place: self.table.place(),
                bad_rows,
                good_rows,
                front_end: self.front_end(),
                listed: self.listed.into_values().collect(),
            }));
        }
        if let Some((_, first)) = self.listed.pop_first() {
            self.warn(Doubt::BadRowsLeftOut {
                rows: bad_rows,
                first,
            });
        }
        self.summary.rows = good_rows;
        Ok(self.summary)
    }

    /// Some programs leave off a row's last blanks. A last row that alone is short was cut off.
    fn judge_short_rows(&mut self) {
        let table = self.table;
        let Some(&line) = table.short_lines.first() else {
            return;
        };
        let rows = table.short_lines.len();
        let is_cut_off = rows == 1 && self.len() > 1 && table.lines.last() == Some(&line);
        if is_cut_off {
            let last_row = self.len() - 1;
            self.dropped[last_row] = true;
            let flaw = Flaw::CutOff;
            self.count_bad_row(line, || BadRow::Misshapen { line, flaw });
        } else {
            self.warn(Doubt::ShortRows {
                rows,
                first_line: line,
            });
        }
    }

    /// Columns are read one after another, so an earlier line may turn out bad after a later one.
    fn count_bad_row(&mut self, line: u32, describe: impl FnOnce() -> BadRow) {
        self.summary.bad_rows += 1;
        let has_room = self.listed.len() < MOST_LISTED;
        let last_listed = self.listed.keys().next_back();
        if has_room || last_listed.is_some_and(|last| line < *last) {
            self.listed.insert(line, describe());
        }
        if self.listed.len() > MOST_LISTED {
            self.listed.pop_last();
        }
    }
}
