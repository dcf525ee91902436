//! Excel and OpenDocument workbooks, through calamine.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read, Seek};
use std::ops::ControlFlow;

use calamine::{Data, Dimensions, Ods, Reader, SheetType, SheetVisible, Sheets, Xls, Xlsx};
use chrono::NaiveDate;
use zip::ZipArchive;

use super::{Bytes, MAX_BYTES, Merge, Row, Visit, damaged, ods, too_large};
use crate::import::cell::Cell;

/// The most cells that a sheet may span, filled or not.
const MAX_CELLS: u64 = 20_000_000;
/// A date cell earlier than this many days is a duration: 10,000 hours are 417 days.
const LONGEST_DURATION: f64 = 1000.0;

pub struct Workbook {
    sheets: Sheets<BufReader<Box<dyn Bytes>>>,
    /// calamine does not report these for OpenDocument files.
    ods_merges: BTreeMap<usize, Vec<Merge>>,
}

impl Workbook {
    pub fn open_xls(bytes: Box<dyn Bytes>) -> Result<Self, String> {
        Ok(Self {
            sheets: Sheets::Xls(Xls::new(BufReader::new(bytes)).map_err(damaged)?),
            ods_merges: BTreeMap::new(),
        })
    }

    pub fn open_zipped(bytes: Box<dyn Bytes>) -> Result<Self, String> {
        let mut archive = ZipArchive::new(BufReader::new(bytes)).map_err(damaged)?;
        if archive
            .decompressed_size()
            .is_some_and(|size| size > MAX_BYTES.into())
        {
            return Err(too_large());
        }
        // The stated sizes may be false, so they are measured too.
        let mut size = 0;
        for index in 0..archive.len() {
            let mut entry = archive
                .by_index(index)
                .map_err(damaged)?
                .take(MAX_BYTES + 1 - size);
            size += io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
            if size > MAX_BYTES {
                return Err(too_large());
            }
        }
        let ods_merges = archive
            .by_name("content.xml")
            .ok()
            .map(|content| ods::survey(BufReader::new(content)))
            .transpose()?;
        let mut bytes = archive.into_inner();
        bytes.rewind().map_err(damaged)?;
        let sheets = match ods_merges {
            Some(_) => Sheets::Ods(Ods::new(bytes).map_err(damaged)?),
            None => Sheets::Xlsx(Xlsx::new(bytes).map_err(damaged)?),
        };
        Ok(Self {
            sheets,
            ods_merges: ods_merges.unwrap_or_default(),
        })
    }

    pub fn sheets(&self, hidden_too: bool) -> Vec<String> {
        let sheets = self
            .sheets
            .sheets_metadata()
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets
            .filter(|sheet| hidden_too || sheet.visible == SheetVisible::Visible)
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    pub fn merges(&mut self, sheet: &str) -> Result<Vec<Merge>, String> {
        let regions = match &mut self.sheets {
            Sheets::Xlsx(workbook) => workbook.merge_cells_by_sheet_name(sheet).map_err(damaged)?,
            Sheets::Xls(workbook) => workbook.merge_cells_by_sheet_name(sheet).map_err(damaged)?,
            other => {
                let index = other.sheet_names().iter().position(|name| name == sheet);
                return Ok(index
                    .and_then(|index| self.ods_merges.get(&index).cloned())
                    .unwrap_or_default());
            }
        };
        let merge = |Dimensions { start, end }| Merge {
            lines: start.0.saturating_add(1)..=end.0.saturating_add(1),
            columns: start.1 as usize..=end.1 as usize,
        };
        Ok(regions.into_iter().map(merge).collect())
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), String> {
        let mut rows = RowBuilder {
            row: 0,
            values: Vec::new(),
            visit,
        };
        if let Sheets::Xlsx(workbook) = &mut self.sheets {
            // Read cell by cell, since a whole sheet in memory takes several times its size.
            let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
            let (rows_claimed, columns_claimed) = cells.dimensions().end;
            check_extent(u64::from(rows_claimed) + 1, u64::from(columns_claimed) + 1)?;
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                if rows
                    .add(cell.get_position(), cell.get_value().clone().into())?
                    .is_break()
                {
                    return Ok(());
                }
            }
        } else {
            let range = self.sheets.worksheet_range(sheet).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                if rows
                    .add((top + row as u32, left + column as u32), value.clone())?
                    .is_break()
                {
                    return Ok(());
                }
            }
        }
        _ = rows.finish_row();
        Ok(())
    }
}

pub(super) fn check_extent(rows: u64, columns: u64) -> Result<(), String> {
    if rows.saturating_mul(columns) <= MAX_CELLS && columns <= 16_384 {
        return Ok(());
    }
    Err(format!(
        "a sheet claims {rows} rows by {columns} columns, over the limit of 20,000,000 cells. \
         Copy the table to a new workbook, or save it as CSV."
    ))
}

struct RowBuilder<'a> {
    row: u32,
    values: Vec<Data>,
    visit: Visit<'a>,
}

impl RowBuilder<'_> {
    fn add(&mut self, (row, column): (u32, u32), value: Data) -> Result<ControlFlow<()>, String> {
        if value == Data::Empty {
            return Ok(ControlFlow::Continue(()));
        }
        check_extent(u64::from(row) + 1, u64::from(column) + 1)?;
        let flow = if row == self.row {
            ControlFlow::Continue(())
        } else {
            self.finish_row()
        };
        self.row = row;
        self.values
            .resize(self.values.len().max(column as usize + 1), Data::Empty);
        self.values[column as usize] = if let Data::Error(error) = value {
            Data::String(error.to_string())
        } else {
            value
        };
        Ok(flow)
    }

    fn finish_row(&mut self) -> ControlFlow<()> {
        let values = std::mem::take(&mut self.values);
        let cells: Vec<Cell<&str>> = values.iter().map(cell).collect();
        if cells.iter().all(|cell| *cell == Cell::Blank) {
            return ControlFlow::Continue(());
        }
        (self.visit)(Row {
            line: self.row + 1,
            cells: &cells,
            runs_on: false,
        })
    }
}

fn cell(value: &Data) -> Cell<&str> {
    match value {
        Data::Int(number) => Cell::Number(*number as f64),
        Data::Float(number) => Cell::Number(*number),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => Cell::text(text),
        Data::Bool(yes) => Cell::Text(if *yes { "true" } else { "false" }),
        Data::DateTime(time) if time.is_duration() || time.as_f64() < LONGEST_DURATION => {
            Cell::Hours((86_400.0 * time.as_f64()).round() / 3600.0)
        }
        Data::DateTime(time) if time.as_f64() < 1e6 => {
            let (year, month, day, hour, minute, second, millisecond) = time.to_ymd_hms_milli();
            let seconds = 3600 * i64::from(hour)
                + 60 * i64::from(minute)
                + i64::from(second)
                + i64::from(millisecond >= 500);
            let midnight = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into())
                .and_then(|date| date.and_hms_opt(0, 0, 0));
            midnight.map_or(Cell::Number(time.as_f64()), |midnight| {
                Cell::Moment(midnight + chrono::TimeDelta::seconds(seconds))
            })
        }
        Data::DateTime(time) => Cell::Number(time.as_f64()),
        Data::Error(_) | Data::Empty => Cell::Blank,
    }
}
