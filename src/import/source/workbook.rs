//! Excel and OpenDocument workbooks, through calamine.

use std::io::{self, BufReader, Read, Seek};

use calamine::{Dimensions, Ods, Reader, Sheet, SheetType, SheetVisible, Sheets, Xls, Xlsx};
use zip::ZipArchive;

use super::bytes::{Bytes, check_size};
use super::extent::check_extent;
use super::ods::{self, MergesBySheet};
use super::row::{Merge, Visit};
use super::workbook_rows::RowBuilder;
use crate::import::limits::MAX_BYTES;
use crate::import::message::Problem;

type Input = BufReader<Box<dyn Bytes>>;

pub struct Workbook {
    sheets: Sheets<Input>,
    /// calamine does not report these for OpenDocument files.
    ods_merges: MergesBySheet,
}

impl Workbook {
    pub fn open_xls(bytes: Box<dyn Bytes>) -> Result<Self, Problem> {
        let xls = Xls::new(BufReader::new(bytes)).map_err(Problem::bad_workbook)?;
        Ok(Self {
            sheets: Sheets::Xls(xls),
            ods_merges: MergesBySheet::new(),
        })
    }

    pub fn open_zipped(bytes: Box<dyn Bytes>) -> Result<Self, Problem> {
        let mut archive = ZipArchive::new(BufReader::new(bytes)).map_err(Problem::bad_workbook)?;
        check_unzipped_size(&mut archive)?;
        // Only OpenDocument has this entry.
        let ods_merges = match archive.by_name("content.xml") {
            Ok(content) => Some(ods::survey(BufReader::new(content))?),
            Err(_) => None,
        };
        let mut input = archive.into_inner();
        input.rewind().map_err(Problem::bad_workbook)?;
        let sheets = match ods_merges {
            Some(_) => Sheets::Ods(Ods::new(input).map_err(Problem::bad_workbook)?),
            None => Sheets::Xlsx(Xlsx::new(input).map_err(Problem::bad_workbook)?),
        };
        Ok(Self {
            sheets,
            ods_merges: ods_merges.unwrap_or_default(),
        })
    }

    pub fn all_sheets(&self) -> Vec<String> {
        self.worksheets().map(|sheet| sheet.name.clone()).collect()
    }

    pub fn visible_sheets(&self) -> Vec<String> {
        self.worksheets()
            .filter(|sheet| sheet.visible == SheetVisible::Visible)
            .map(|sheet| sheet.name.clone())
            .collect()
    }

    pub fn merges(&mut self, sheet: &str) -> Result<Vec<Merge>, Problem> {
        let regions = match &mut self.sheets {
            Sheets::Xlsx(xlsx) => xlsx
                .merge_cells_by_sheet_name(sheet)
                .map_err(Problem::bad_workbook)?,
            Sheets::Xls(xls) => xls
                .merge_cells_by_sheet_name(sheet)
                .map_err(Problem::bad_workbook)?,
            other => {
                let index = other.sheet_names().iter().position(|name| name == sheet);
                let merges = index.and_then(|index| self.ods_merges.get(&index));
                return Ok(merges.cloned().unwrap_or_default());
            }
        };
        Ok(regions.into_iter().map(merge_of).collect())
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), Problem> {
        let rows = RowBuilder::new(visit);
        match &mut self.sheets {
            Sheets::Xlsx(xlsx) => scan_cell_by_cell(xlsx, sheet, rows),
            other => scan_whole(other, sheet, rows),
        }
    }

    /// The sheets of cells, and not those of charts or macros.
    fn worksheets(&self) -> impl Iterator<Item = &Sheet> {
        let sheets = self.sheets.sheets_metadata();
        sheets
            .iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
    }
}

fn check_unzipped_size(archive: &mut ZipArchive<Input>) -> Result<(), Problem> {
    let stated = archive.decompressed_size();
    if stated.is_some_and(|size| size > MAX_BYTES.into()) {
        return Err(Problem::TooLarge);
    }
    // The stated sizes may be false, so they are measured too.
    let mut size = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(Problem::bad_workbook)?;
        let mut within_limit = entry.take(MAX_BYTES + 1 - size);
        size += io::copy(&mut within_limit, &mut io::sink()).map_err(Problem::bad_workbook)?;
        check_size(size)?;
    }
    Ok(())
}

/// calamine counts rows from 0, and lines count from 1.
fn merge_of(region: Dimensions) -> Merge {
    let (top, left) = region.start;
    let (bottom, right) = region.end;
    Merge {
        lines: top.saturating_add(1)..=bottom.saturating_add(1),
        columns: left as usize..=right as usize,
    }
}

/// A whole sheet in memory takes several times its size, and xlsx can be read without that.
fn scan_cell_by_cell(
    xlsx: &mut Xlsx<Input>,
    sheet: &str,
    mut rows: RowBuilder,
) -> Result<(), Problem> {
    let mut cells = xlsx
        .worksheet_cells_reader(sheet)
        .map_err(Problem::bad_workbook)?;
    let (last_row, last_column) = cells.dimensions().end;
    check_extent(u64::from(last_row) + 1, u64::from(last_column) + 1)?;
    while let Some(cell) = cells.next_cell().map_err(Problem::bad_workbook)? {
        let (row, column) = cell.get_position();
        let value = cell.get_value().clone().into();
        rows.add(row, column, value)?;
        if !rows.wants_more() {
            return Ok(());
        }
    }
    rows.finish_row();
    Ok(())
}

fn scan_whole(
    sheets: &mut Sheets<Input>,
    sheet: &str,
    mut rows: RowBuilder,
) -> Result<(), Problem> {
    let range = sheets
        .worksheet_range(sheet)
        .map_err(Problem::bad_workbook)?;
    let (top, left) = range.start().unwrap_or_default();
    for (down, across, value) in range.used_cells() {
        let row = top + down as u32;
        let column = left + across as u32;
        rows.add(row, column, value.clone())?;
        if !rows.wants_more() {
            return Ok(());
        }
    }
    rows.finish_row();
    Ok(())
}
