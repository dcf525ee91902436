//! Excel and OpenDocument workbooks, through calamine.

use std::collections::BTreeMap;
use std::io::{self, BufReader, Read, Seek};

use calamine::{
    DataRef, Dimensions, Ods, Reader, Sheet, SheetType, SheetVisible, Sheets, Xls, Xlsx,
};
use zip::ZipArchive;

use super::bytes::{Bytes, check_size};
use super::extent::check_extent;
use super::row::{HiddenLines, Merge, SheetMarkup, Visit};
use super::workbook_rows::{RowBuilder, WorkbookValue};
use super::{ods, xlsx};
use crate::import::limits::MAX_BYTES;
use crate::import::message::FileError;

type WorkbookReader = BufReader<Box<dyn Bytes>>;

pub struct Workbook {
    sheets: Sheets<WorkbookReader>,
    /// What calamine does not report: of OpenDocument sheets in their order, and of xlsx ones by
    /// their names.
    ods_markup: Vec<SheetMarkup>,
    xlsx_hidden: BTreeMap<String, HiddenLines>,
}

impl Workbook {
    pub fn open_xls(bytes: Box<dyn Bytes>) -> Result<Self, FileError> {
        let xls = Xls::new(BufReader::new(bytes)).map_err(FileError::bad_workbook)?;
        Ok(Self {
            sheets: Sheets::Xls(xls),
            ods_markup: Vec::new(),
            xlsx_hidden: BTreeMap::new(),
        })
    }

    pub fn open_zipped(bytes: Box<dyn Bytes>) -> Result<Self, FileError> {
        let mut archive =
            ZipArchive::new(BufReader::new(bytes)).map_err(FileError::bad_workbook)?;
        check_unzipped_size(&mut archive)?;
        // Only OpenDocument has this entry.
        let ods_markup = match archive.by_name("content.xml") {
            Ok(content) => Some(ods::survey(BufReader::new(content))?),
            Err(_) => None,
        };
        let xlsx_hidden = xlsx::hidden_lines(&mut archive)?;
        let mut input = archive.into_inner();
        input.rewind().map_err(FileError::bad_workbook)?;
        let sheets = match ods_markup {
            Some(_) => Sheets::Ods(Ods::new(input).map_err(FileError::bad_workbook)?),
            None => Sheets::Xlsx(Xlsx::new(input).map_err(FileError::bad_workbook)?),
        };
        Ok(Self {
            sheets,
            ods_markup: ods_markup.unwrap_or_default(),
            xlsx_hidden,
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

    pub fn markup(&mut self, sheet: &str) -> Result<SheetMarkup, FileError> {
        let regions;
        let counts_from_1904;
        match &mut self.sheets {
            Sheets::Xlsx(xlsx) => {
                regions = xlsx
                    .merge_cells_by_sheet_name(sheet)
                    .map_err(FileError::bad_workbook)?;
                counts_from_1904 = xlsx.has_1904_epoch();
            }
            Sheets::Xls(xls) => {
                regions = xls
                    .merge_cells_by_sheet_name(sheet)
                    .map_err(FileError::bad_workbook)?;
                counts_from_1904 = xls.has_1904_epoch();
            }
            other => {
                let index = other.sheet_names().iter().position(|name| name == sheet);
                let markup = index.and_then(|index| self.ods_markup.get(index));
                return Ok(markup.cloned().unwrap_or_default());
            }
        }
        Ok(SheetMarkup {
            merges: regions.into_iter().map(merge_of).collect(),
            hidden: self.xlsx_hidden.get(sheet).cloned().unwrap_or_default(),
            counts_from_1904,
        })
    }

    pub fn scan(&mut self, sheet: &str, visit: Visit) -> Result<(), FileError> {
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

fn check_unzipped_size(archive: &mut ZipArchive<WorkbookReader>) -> Result<(), FileError> {
    let stated = archive.decompressed_size();
    if stated.is_some_and(|size| size > MAX_BYTES.into()) {
        return Err(FileError::TooLarge);
    }
    // The stated sizes may be false, so they are measured too.
    let mut size = 0;
    for index in 0..archive.len() {
        let entry = archive.by_index(index).map_err(FileError::bad_workbook)?;
        let mut within_limit = entry.take(MAX_BYTES + 1 - size);
        size += io::copy(&mut within_limit, &mut io::sink()).map_err(FileError::bad_workbook)?;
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
    xlsx: &mut Xlsx<WorkbookReader>,
    sheet: &str,
    mut rows: RowBuilder,
) -> Result<(), FileError> {
    let mut cells = xlsx
        .worksheet_cells_reader(sheet)
        .map_err(FileError::bad_workbook)?;
    let (last_row, last_column) = cells.dimensions().end;
    check_extent(u64::from(last_row) + 1, u64::from(last_column) + 1)?;
    while let Some(cell) = cells
        .next_cell_with_formula_metadata()
        .map_err(FileError::bad_workbook)?
    {
        let (row, column) = cell.pos;
        // A result that is an empty text is stored as one.
        let is_uncomputed = cell.formula.is_some() && cell.value == DataRef::Empty;
        let value = if is_uncomputed {
            WorkbookValue::Uncomputed
        } else {
            WorkbookValue::Stored(cell.value.into())
        };
        rows.add(row, column, value)?;
        if !rows.wants_more() {
            return Ok(());
        }
    }
    rows.finish_row();
    Ok(())
}

fn scan_whole(
    sheets: &mut Sheets<WorkbookReader>,
    sheet: &str,
    mut rows: RowBuilder,
) -> Result<(), FileError> {
    let range = sheets
        .worksheet_range(sheet)
        .map_err(FileError::bad_workbook)?;
    let (top, left) = range.start().unwrap_or_default();
    for (down, across, value) in range.used_cells() {
        let row = top + down as u32;
        let column = left + across as u32;
        rows.add(row, column, WorkbookValue::Stored(value.clone()))?;
        if !rows.wants_more() {
            return Ok(());
        }
    }
    rows.finish_row();
    Ok(())
}
