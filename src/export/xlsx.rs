//! Workbooks: sheets to print, and tables with real dates and numbers.

use rust_xlsxwriter::utility::cell_autofit_width;
use rust_xlsxwriter::{
    ColNum, Color, Format, FormatAlign, FormatBorder, RowNum, Workbook, Worksheet, XlsxError,
};

use super::document::{Document, DocumentBody};
use super::layout::{CellStyle, Orientation};
use super::paper::{self, POINTS_A_PIXEL, PrintSheet, TextMeasure, USUAL_SIZE, row_height};
use super::tables::{DataTable, DataValue};
use super::unwritable;
use crate::export::ExportError;
use crate::model::text::printable;

const PALE_BLUE: Color = Color::RGB(0xDD_E6F0);
const HEADER_ROW: RowNum = 0;
const FIRST_DATA_ROW: RowNum = 1;
/// In pixels: of a date with its day of the week, of an amount, and of the button beside a heading.
const DATE_WIDTH: u32 = 116;
const MONEY_WIDTH: u32 = 92;
const NUMBER_WIDTH: u32 = 56;
const FILTER_WIDTH: u32 = 22;
const WIDEST_TEXT: u32 = 400;
/// The most that goes across a page, upright and on its side. Type then shrinks to 8.5 points.
const PORTRAIT_WIDTH: u32 = 870;
const LANDSCAPE_WIDTH: u32 = 1200;
/// Those that say what a row is about, and stand on each page of a table that is wider than one.
const KEY_COLUMNS: ColNum = 2;
/// Excel's way to say "as many pages as it takes".
const ANY_NUMBER_OF_PAGES: u16 = 0;

/// Where there is a `document`, it is what prints, and the tables are for working with.
pub fn workbook(tables: &[DataTable], document: Option<&Document>) -> Result<Vec<u8>, ExportError> {
    write(tables, document).map_err(unwritable)
}

fn write(tables: &[DataTable], document: Option<&Document>) -> Result<Vec<u8>, XlsxError> {
    let sheets = document.map(Document::sheets).unwrap_or_default();
    let layouts = sheets.iter().map(PrintSheet::worksheet);
    let rows = tables.iter().map(|table| {
        let mut sheet = worksheet(table)?;
        if document.is_some() {
            keep_off_paper(&mut sheet, table)?;
        }
        Ok(sheet)
    });
    // Payroll's program reads the first sheet.
    let all: Vec<_> = match document.map(|document| &document.contents) {
        Some(DocumentBody::Statement(_)) => rows.chain(layouts).collect(),
        _ => layouts.chain(rows).collect(),
    };
    let mut workbook = Workbook::new();
    for sheet in all {
        workbook.push_worksheet(sheet?);
    }
    workbook.save_to_buffer()
}

fn worksheet(table: &DataTable) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    sheet.set_name(table.name)?;
    fill(&mut sheet, table)?;
    lay_out(&mut sheet, table)?;
    Ok(sheet)
}

fn fill(sheet: &mut Worksheet, table: &DataTable) -> Result<(), XlsxError> {
    let heading = Format::new()
        .set_bold()
        .set_background_color(PALE_BLUE)
        .set_border_bottom(FormatBorder::Thin);
    let plain = Format::new().set_align(FormatAlign::Top);
    let words = plain.clone().set_text_wrap();
    let words = words.set_align(FormatAlign::Left).set_indent(1);
    let date = plain.clone().set_num_format("ddd yyyy-mm-dd");
    let money = plain.clone().set_num_format("#,##0");
    let cents = plain.clone().set_num_format("#,##0.00");
    sheet.write_row_with_format(HEADER_ROW, 0, table.headers.iter().copied(), &heading)?;
    for (row, values) in (FIRST_DATA_ROW..).zip(&table.rows) {
        for (column, value) in (0..).zip(values) {
            match value {
                DataValue::Blank => continue,
                DataValue::Text(text) => {
                    sheet.write_with_format(row, column, printable(text), &words)
                }
                DataValue::Number(number) => sheet.write_with_format(row, column, *number, &plain),
                DataValue::Money(amount) => sheet.write_with_format(row, column, *amount, &money),
                DataValue::Cents(amount) => sheet.write_with_format(row, column, *amount, &cents),
                DataValue::Date(day) => sheet.write_with_format(row, column, day, &date),
            }?;
        }
    }
    Ok(())
}

fn lay_out(sheet: &mut Worksheet, table: &DataTable) -> Result<(), XlsxError> {
    let last_row = table.rows.len() as RowNum;
    let last_column = table.headers.len() as ColNum - 1;
    sheet.autofilter(HEADER_ROW, 0, last_row, last_column)?;
    sheet.set_freeze_panes(FIRST_DATA_ROW, 0)?;
    let widths = (0..table.headers.len()).map(|column| column_width(table, column));
    let widths: Vec<u32> = widths.collect();
    for (column, width) in (0..).zip(&widths) {
        sheet.set_column_width_pixels(column, *width)?;
    }
    for (row, values) in (FIRST_DATA_ROW..).zip(&table.rows) {
        if let Some(lines @ 2..) = values.iter().zip(&widths).map(lines_of).max() {
            sheet.set_row_height(row, row_height(USUAL_SIZE, lines))?;
        }
    }
    let whole_width: u32 = widths.iter().sum();
    let orientation = match whole_width {
        ..=PORTRAIT_WIDTH => Orientation::Portrait,
        _ => Orientation::Landscape,
    };
    paper::set_up_page(sheet, orientation);
    let pages_across = pages_across(&widths);
    sheet.set_print_fit_to_pages(pages_across, ANY_NUMBER_OF_PAGES);
    sheet.set_repeat_rows(HEADER_ROW, HEADER_ROW)?;
    if pages_across > 1 {
        sheet.set_repeat_columns(0, KEY_COLUMNS - 1)?;
    }
    Ok(())
}

/// Each has the key columns, and as many others as fit.
fn pages_across(widths: &[u32]) -> u16 {
    let keys: u32 = widths.iter().take(KEY_COLUMNS.into()).sum();
    let mut pages = 1;
    let mut used = 0;
    for width in widths {
        if used + width > LANDSCAPE_WIDTH {
            pages += 1;
            used = keys;
        }
        used += width;
    }
    pages
}

/// Only a column that could be no wider has text that wraps.
fn lines_of((value, &width): (&DataValue, &u32)) -> usize {
    let DataValue::Text(text) = value else {
        return 1;
    };
    if width < WIDEST_TEXT {
        return 1;
    }
    let room = POINTS_A_PIXEL * f64::from(width - FILTER_WIDTH);
    TextMeasure::new(USUAL_SIZE, CellStyle::Plain)
        .wrap(text, room)
        .lines
}

fn column_width(table: &DataTable, column: usize) -> u32 {
    let width = |values: &Vec<DataValue>| match &values[column] {
        DataValue::Blank => 0,
        DataValue::Text(text) => {
            let pixels =
                TextMeasure::new(USUAL_SIZE, CellStyle::Plain).width(text) / POINTS_A_PIXEL;
            (pixels as u32 + FILTER_WIDTH).min(WIDEST_TEXT)
        }
        DataValue::Number(_) => NUMBER_WIDTH,
        DataValue::Money(_) | DataValue::Cents(_) => MONEY_WIDTH,
        DataValue::Date(_) => DATE_WIDTH,
    };
    let heading = cell_autofit_width(table.headers[column]) + FILTER_WIDTH;
    table.rows.iter().map(width).fold(heading, u32::max)
}

/// No sheet can be left out of printing a whole workbook, so all that it prints is one empty cell.
fn keep_off_paper(sheet: &mut Worksheet, table: &DataTable) -> Result<(), XlsxError> {
    let row = FIRST_DATA_ROW + table.rows.len() as RowNum;
    let column = table.headers.len() as ColNum;
    sheet.set_print_area(row, column, row, column)?;
    Ok(())
}
