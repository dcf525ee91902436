//! One table being read: its bad rows so far, and what has been understood.

use std::collections::{BTreeMap, BTreeSet};

use super::Moment;
use crate::import::cell::{Cell, Column};
use crate::import::table::Table;
use crate::import::{DateOrder, Field, Options, TableSummary};
use crate::model::{Date, Edit, Fact, format, text};

/// Bad rows listed in full.
const LISTED: usize = 20;

pub struct Reader<'a> {
    pub table: &'a Table,
    pub options: &'a Options,
    pub moment: Moment,
    /// Of the first column that needed one.
    pub date_order: Option<DateOrder>,
    pub summary: TableSummary,
    /// By row: bad, or a total.
    dropped: Vec<bool>,
    /// By line, for the first lines that have one.
    faults: BTreeMap<u32, String>,
}

impl<'a> Reader<'a> {
    pub fn new(table: &'a Table, options: &'a Options, moment: Moment) -> Self {
        let summary = TableSummary {
            source: table.place(),
            kind: table.layout.kind,
            columns: table
                .layout
                .columns
                .keys()
                .map(|field| (field.to_string(), table.header(*field)))
                .collect(),
            spellings: Vec::from_iter(table.spelling.clone()),
            rows: 0,
            rows_passed_over: table.skipped,
            bad_rows: table.flaws.len(),
            first_date: None,
            last_date: None,
            services: BTreeSet::new(),
            new: 0,
            changed: 0,
            unchanged: 0,
            booked_hours: 0.0,
            actual_hours: 0.0,
            bookings_so_far: 0,
            overrides: 0,
            warnings: Vec::new(),
        };
        let faults = table
            .flaws
            .iter()
            .take(LISTED)
            .map(|(line, why)| (*line, format!(": {why}")))
            .collect();
        let mut reader = Self {
            table,
            options,
            moment,
            date_order: options.date_order,
            summary,
            dropped: vec![false; table.lines.len()],
            faults,
        };
        match table.short_lines[..] {
            [] => {}
            [line] if table.lines.len() > 1 && table.lines.last() == Some(&line) => reader
                .drop_row(table.lines.len() - 1, || {
                    ": the last row stops short, as if the file were cut off; export it again".to_owned()
                }),
            [first, ..] => reader.warn(format!(
                "{} from line {first} on have fewer fields than the header. The missing ones are read as unknown.",
                format::count(table.short_lines.len(), "row")
            )),
        }
        reader
    }

    pub fn column(&self, field: Field) -> Option<&'a Column> {
        self.table.columns.get(&field)
    }

    pub fn len(&self) -> usize {
        self.dropped.len()
    }

    /// The rows that are neither bad nor totals, so far.
    pub fn good_rows(&self) -> Vec<usize> {
        (0..self.len()).filter(|&row| !self.dropped[row]).collect()
    }

    /// Reads each cell of a field that is not blank. One that cannot be read makes its row bad.
    pub fn values<T>(
        &mut self,
        field: Field,
        mut read: impl FnMut(Cell<&'a str>) -> Result<T, String>,
    ) -> Vec<Option<T>> {
        let column = self.column(field);
        let rows = self.len();
        let value = |row: usize| {
            let cell = Some(column?.get(row).known()).filter(|cell| *cell != Cell::Blank)?;
            read(cell).map_err(|why| self.fault(row, field, &why)).ok()
        };
        (0..rows).map(value).collect()
    }

    /// Marks a row as bad. Only its first fault is told.
    pub fn fault(&mut self, row: usize, field: Field, why: &str) {
        let table = self.table;
        self.drop_row(row, || {
            let value = table
                .columns
                .get(&field)
                .map(|column| text::clean(&column.get(row).to_string()))
                .unwrap_or_default();
            let value = match value.char_indices().nth(40) {
                _ if value.is_empty() => "is blank".to_owned(),
                Some((end, _)) => format!("is \"{}…\"", &value[..end]),
                None => format!("is \"{value}\""),
            };
            format!(", column \"{}\" {value}: {why}", table.header(field))
        });
    }

    pub fn pass_over(&mut self, row: usize) {
        self.summary.rows_passed_over +=
            usize::from(!std::mem::replace(&mut self.dropped[row], true));
    }

    pub fn warn(&mut self, warning: String) {
        self.summary
            .warnings
            .push(format!("{}: {warning}", self.summary.source));
    }

    /// Warns of rows that are kept, if there are any.
    pub fn warn_of(&mut self, rows: &[usize], doubt: &str) {
        if !rows.is_empty() {
            let lines: Vec<String> = rows
                .iter()
                .map(|&row| self.table.lines[row].to_string())
                .collect();
            self.warn(format!(
                "on line{} {}, {doubt}",
                if rows.len() > 1 { "s" } else { "" },
                format::list(&lines)
            ));
        }
    }

    pub fn note(&mut self, spelling: String) {
        if !self.summary.spellings.contains(&spelling) {
            self.summary.spellings.push(spelling);
        }
    }

    pub fn saw(&mut self, date: Date) {
        self.summary.first_date = Some(
            self.summary
                .first_date
                .map_or(date, |first| first.min(date)),
        );
        self.summary.last_date = self.summary.last_date.max(Some(date));
    }

    /// Stores a fact, and counts it.
    pub fn store(&mut self, edit: &mut Edit, fact: Fact, existed: bool) {
        self.count(edit.set(fact), existed);
    }

    pub fn count(&mut self, differs: bool, existed: bool) {
        *match (differs, existed) {
            (false, _) => &mut self.summary.unchanged,
            (true, false) => &mut self.summary.new,
            (true, true) => &mut self.summary.changed,
        } += 1;
    }

    pub fn finish(mut self) -> Result<TableSummary, String> {
        self.summary.rows = self.good_rows().len();
        let place = self.table.place();
        let bad_rows = self.summary.bad_rows;
        let mut listed: Vec<String> = self
            .faults
            .iter()
            .map(|(line, fault)| format!("line {line}{fault}."))
            .collect();
        if bad_rows > 0 && (!self.options.skip_bad_rows || self.summary.rows == 0) {
            listed.extend((bad_rows > listed.len()).then(|| {
                format!(
                    "… and {} more.",
                    format::whole((bad_rows - listed.len()) as f64)
                )
            }));
            let otherwise = if self.summary.rows > 0 {
                ", or leave them out with --skip-bad-rows"
            } else {
                ""
            };
            return Err(format!(
                "{place} has {}:\n  {}\nCorrect them{otherwise}.",
                format::count(bad_rows, "bad row"),
                listed.join("\n  ")
            ));
        }
        if let Some(first) = listed.first() {
            self.warn(format!(
                "left out {}. The first is {first}",
                format::count(bad_rows, "bad row")
            ));
        }
        Ok(self.summary)
    }

    fn drop_row(&mut self, row: usize, describe: impl FnOnce() -> String) {
        if std::mem::replace(&mut self.dropped[row], true) {
            return;
        }
        self.summary.bad_rows += 1;
        let line = self.table.lines[row];
        if self.faults.len() < LISTED
            || self
                .faults
                .keys()
                .next_back()
                .is_some_and(|last| line < *last)
        {
            self.faults.insert(line, describe());
            if self.faults.len() > LISTED {
                self.faults.pop_last();
            }
        }
    }
}
