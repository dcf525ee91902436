//! Excel sheets with real dates and numbers, set up to print.

use rust_xlsxwriter::{Color, Format, FormatBorder, Workbook, Worksheet, XlsxError};

use super::tables::{Table, Value};
use super::unwritable;
use crate::error::Result;

const PALE_BLUE: Color = Color::RGB(0xDD_E6F0);
const HEADER_ROW: u32 = 0;
const FIRST_DATA_ROW: u32 = 1;
/// In characters. Fitting to the contents leaves no room for the day of the week.
const DATE_WIDTH: u8 = 16;
/// The same for the separators and the cents of an amount, and for the button beside a heading.
const MONEY_WIDTH: u8 = 13;
const FILTER_WIDTH: u8 = 3;
/// Excel's way to say "as many pages as it takes".
pub(super) const ANY_NUMBER_OF_PAGES: u16 = 0;

pub(super) fn heading() -> Format {
    Format::new()
        .set_bold()
        .set_background_color(PALE_BLUE)
        .set_border_bottom(FormatBorder::Thin)
}

/// A workbook with a sheet for each table, after a `front` sheet if there is one.
pub fn flat(tables: &[Table], front: Option<Worksheet>) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    if let Some(front) = front {
        workbook.push_worksheet(front);
    }
    for table in tables {
        let sheet = workbook.add_worksheet();
        fill(sheet, table).map_err(unwritable)?;
        lay_out(sheet, table).map_err(unwritable)?;
    }
    workbook.save_to_buffer().map_err(unwritable)
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let date = Format::new().set_num_format("ddd yyyy-mm-dd");
    let money = Format::new().set_num_format("#,##0");
    let cents = Format::new().set_num_format("#,##0.00");
    sheet.set_name(table.name)?;
    sheet.write_row_with_format(HEADER_ROW, 0, table.headers.iter().copied(), &heading())?;
    for (row, values) in (FIRST_DATA_ROW..).zip(&table.rows) {
        for (column, value) in (0..).zip(values) {
            match value {
                Value::Blank => continue,
                Value::Text(text) => sheet.write_string(row, column, text)?,
                Value::Number(number) => sheet.write_number(row, column, *number)?,
                Value::Money(amount) => {
                    sheet.write_number_with_format(row, column, *amount, &money)?
                }
                Value::Cents(amount) => {
                    sheet.write_number_with_format(row, column, *amount, &cents)?
                }
                Value::Date(day) => sheet.write_datetime_with_format(row, column, day, &date)?,
            };
        }
    }
    Ok(())
}

/// Filters, widths, and a header that stays in view on screen and on paper.
fn lay_out(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let last_row = table.rows.len() as u32;
    let last_column = table.headers.len() as u16 - 1;
    sheet.autofilter(HEADER_ROW, 0, last_row, last_column)?;
    sheet.set_freeze_panes(FIRST_DATA_ROW, 0)?;
    sheet.autofit();
    for (column, value) in (0..).zip(table.rows.first().into_iter().flatten()) {
        match value {
            Value::Date(_) => sheet.set_column_width(column, DATE_WIDTH)?,
            Value::Cents(_) => {
                let heading = table.headers[usize::from(column)].len() as u8;
                sheet.set_column_width(column, MONEY_WIDTH.max(heading + FILTER_WIDTH))?
            }
            _ => continue,
        };
    }
    sheet.set_repeat_rows(HEADER_ROW, HEADER_ROW)?;
    sheet.set_landscape();
    sheet.set_print_fit_to_pages(1, ANY_NUMBER_OF_PAGES);
    Ok(())
}
