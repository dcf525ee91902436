//! A table's used columns, by field, without its title, blank, total and note rows.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::cell::{Cell, CellColumn};
use super::field::Field;
use super::layout::{GridGroup, SheetLayout};
use super::limits::MAX_BYTES;
use super::merged_labels::MergedLabels;
use super::message::{FileError, RowError};
use super::non_data_rows::{NonDataRows, band_in};
use super::source::{Dialect, FileSource, HiddenLines, RawRow, SheetMarkup};
use crate::model::{format, text};

/// Cells take more room than their text, and a workbook can use one text in many cells.
const MAX_BYTES_HELD: u64 = 2 * MAX_BYTES;
/// From the day on which most workbooks begin to count to that of old Macs.
const DAYS_TO_1904: f64 = 1462.0;
/// A smaller number is a time of day.
const MIN_DAYS_OF_A_DATE: f64 = 10_000.0;
/// A greater one spells its date, as 20250303 does.
const MAX_DAYS_OF_A_DATE: f64 = 100_000.0;

pub struct FieldTable {
    pub path: PathBuf,
    pub sheet: Option<String>,
    /// `None` for a workbook or a calendar.
    pub dialect: Option<Dialect>,
    pub is_calendar: bool,
    pub layout: SheetLayout,
    pub lines: Vec<u32>,
    pub columns: BTreeMap<Field, CellColumn>,
    pub flawed_rows: Vec<FlawedRow>,
    /// Rows of a text file that stop short of the last used column.
    pub short_lines: Vec<u32>,
    pub hidden: HiddenLines,
    /// Totals, notes and repeated headers.
    pub non_data_rows: usize,
    /// Cases that are timed by the layout's spare times.
    pub timed_by_the_room: usize,
}

#[derive(Clone, Copy)]
pub struct FlawedRow {
    pub line: u32,
    pub flaw: RowError,
}

struct TableBuilder {
    table: FieldTable,
    non_data_rows: NonDataRows,
    /// How many cells a row must have to reach all that it cannot do without.
    least_width: usize,
    /// The date that last stood on a row of its own, in a column so that it outlives its row.
    band: CellColumn,
    counts_from_1904: bool,
    /// The first formula without a result in a used column.
    uncomputed: Option<(u32, Field)>,
}

impl FieldTable {
    pub fn read(
        source: &mut FileSource,
        path: &Path,
        sheet: &str,
        markup: SheetMarkup,
        layout: SheetLayout,
    ) -> Result<Self, FileError> {
        let mut labels = MergedLabels::new(&markup.merges, &layout);
        let last_essential = layout.essential_columns().into_iter().max();
        let mut filling = TableBuilder {
            non_data_rows: NonDataRows::of(&layout),
            least_width: last_essential.map_or(0, |column| column + 1),
            band: CellColumn::default(),
            counts_from_1904: markup.counts_from_1904,
            uncomputed: None,
            table: Self {
                path: path.to_owned(),
                sheet: (!sheet.is_empty()).then(|| sheet.to_owned()),
                dialect: source.dialect(),
                is_calendar: matches!(source, FileSource::Calendar(_)),
                lines: Vec::new(),
                columns: layout
                    .fields()
                    .map(|field| (field, CellColumn::default()))
                    .collect(),
                flawed_rows: Vec::new(),
                short_lines: Vec::new(),
                hidden: markup.hidden,
                non_data_rows: 0,
                timed_by_the_room: 0,
                layout,
            },
        };
        source.scan(sheet, &mut |row| {
            match labels.fill(&row) {
                Some(cells) => filling.take(&RawRow {
                    cells: &cells,
                    ..row
                }),
                None => filling.take(&row),
            }
            if filling.table.is_too_large() {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        })?;
        let table = filling.table;
        if table.is_too_large() {
            return Err(FileError::TooLarge);
        }
        if let Some((line, field)) = filling.uncomputed {
            let header = table.header(field);
            return Err(FileError::Uncomputed { line, header });
        }
        Ok(table)
    }

    pub fn has_rows(&self) -> bool {
        !self.lines.is_empty() || !self.flawed_rows.is_empty()
    }

    pub fn is_text_file(&self) -> bool {
        self.dialect.is_some()
    }

    pub fn source(&self) -> String {
        let file = self.path.display();
        match &self.sheet {
            Some(sheet) => format!("{file}, sheet \"{sheet}\""),
            None => file.to_string(),
        }
    }

    pub fn header(&self, field: Field) -> String {
        let layout = &self.layout;
        let joined = layout.joined.iter().filter(|joined| joined.field == field);
        let columns = layout.columns.get(&field).into_iter();
        let columns = columns.chain(joined.flat_map(|joined| &joined.columns));
        let name =
            format::strings(columns.map(|&column| text::clean(&layout.names[column]))).join(" + ");
        if name.is_empty() {
            field.to_string()
        } else {
            name
        }
    }

    /// Each header under which a field stands. A grid has several.
    pub fn headers(&self, field: Field) -> impl Iterator<Item = &str> {
        let groups = self.layout.grid.iter().flat_map(|grid| &grid.groups);
        let in_grid = groups.filter_map(move |group| group.columns.get(&field));
        let columns = self.layout.columns.get(&field).into_iter().chain(in_grid);
        columns.map(|&column| self.layout.names[column].as_str())
    }

    /// Blank where no column holds the field.
    pub fn cell(&self, row: usize, field: Field) -> Cell<&str> {
        match self.columns.get(&field) {
            Some(column) => column.get(row),
            None => Cell::Blank,
        }
    }

    fn is_too_large(&self) -> bool {
        let held: usize = self.columns.values().map(CellColumn::size).sum();
        held as u64 > MAX_BYTES_HELD
    }
}

impl TableBuilder {
    fn take(&mut self, row: &RawRow) {
        let table = &mut self.table;
        // The first date may stand above the header.
        if table.layout.is_banded
            && let Some(band) = band_in(row.cells.iter().copied())
        {
            self.band = CellColumn::from_iter([band.date]);
            return;
        }
        if row.line <= table.layout.line {
            return;
        }
        let line = row.line;
        let mut beyond_header = row.cells.iter().skip(table.layout.names.len());
        if row.runs_on {
            let flaw = RowError::UnclosedQuote;
            table.flawed_rows.push(FlawedRow { line, flaw });
        } else if self.non_data_rows.includes(&table.layout, row) {
            table.non_data_rows += 1;
        } else if table.is_text_file() && beyond_header.any(|cell| !cell.is_blank()) {
            let flaw = RowError::ExtraFields;
            table.flawed_rows.push(FlawedRow { line, flaw });
        } else {
            if table.is_text_file() && row.cells.len() < self.least_width {
                table.short_lines.push(line);
            }
            self.keep_each(row);
        }
    }

    /// Each of a grid's groups that has a value becomes a row of its own.
    fn keep_each(&mut self, row: &RawRow) {
        let Some(grid) = self.table.layout.grid.take() else {
            return self.keep(row, None);
        };
        for group in &grid.groups {
            if group
                .columns
                .values()
                .any(|&column| !row.cell(column).known().is_blank())
            {
                self.keep(row, Some((grid.across, group)));
            }
        }
        self.table.layout.grid = Some(grid);
    }

    fn keep(&mut self, row: &RawRow, in_grid: Option<(Field, &GridGroup)>) {
        let FieldTable {
            layout, columns, ..
        } = &mut self.table;
        let joined = layout
            .joined
            .as_ref()
            .map(|joined| (joined.field, joined.text_in(row)));
        let spare = layout.spare_times.filter(|spare| {
            let is_missing = |field| layout.cell(row, field).known().is_blank();
            let has_gap = is_missing(Field::Start) || is_missing(Field::End);
            has_gap && !row.cell(spare.end).known().is_blank()
        });
        for (&field, column) in columns {
            let of_group = in_grid.and_then(|(across, group)| match group.columns.get(&field) {
                Some(&column) => Some(row.cell(column)),
                None => (field == across).then(|| Cell::text(&group.label)),
            });
            let cell = match (field, spare, &joined) {
                (Field::Start, Some(spare), _) => row.cell(spare.start),
                (Field::End, Some(spare), _) => row.cell(spare.end),
                (_, _, Some((filled, text))) if *filled == field => Cell::text(text),
                _ => of_group.unwrap_or_else(|| layout.cell(row, field)),
            };
            let is_dated =
                field.holds_dates() || field.holds_moments() || field == Field::Cancelled;
            column.push(match cell {
                Cell::Blank if field == Field::Date => self.band.get(0),
                Cell::Number(days @ MIN_DAYS_OF_A_DATE..MAX_DAYS_OF_A_DATE)
                    if is_dated && self.counts_from_1904 =>
                {
                    Cell::Number(days + DAYS_TO_1904)
                }
                Cell::Uncomputed if field == Field::Case => Cell::Blank,
                Cell::Uncomputed => {
                    self.uncomputed.get_or_insert((row.line, field));
                    Cell::Blank
                }
                _ => cell,
            });
        }
        self.table.timed_by_the_room += usize::from(spare.is_some());
        self.table.lines.push(row.line);
    }
}
