//! Excel sheets with real dates and numbers, set up to print.

use rust_xlsxwriter::{Color, Format, FormatBorder, Workbook, Worksheet, XlsxError};

use super::tables::{Table, Value};
use super::unwritable;
use crate::error::Result;

pub(super) fn heading() -> Format {
    Format::new()
        .set_bold()
        .set_background_color(Color::RGB(0xDD_E6F0))
        .set_border_bottom(FormatBorder::Thin)
}

/// A workbook of one table, after a `front` sheet if there is one.
pub fn flat(table: &Table, front: Option<Worksheet>) -> Result<Vec<u8>> {
    let mut workbook = Workbook::new();
    front
        .into_iter()
        .for_each(|sheet| workbook.push_worksheet(sheet));
    fill(workbook.add_worksheet(), table)
        .and_then(|()| workbook.save_to_buffer())
        .map_err(unwritable)
}

fn fill(sheet: &mut Worksheet, table: &Table) -> Result<(), XlsxError> {
    let date = Format::new().set_num_format("ddd yyyy-mm-dd");
    let money = Format::new().set_num_format("#,##0");
    sheet.set_name(table.name)?.write_row_with_format(
        0,
        0,
        table.headers.iter().copied(),
        &heading(),
    )?;
    for (row, values) in (1..).zip(&table.rows) {
        for (column, value) in (0..).zip(values) {
            match value {
                Value::Blank => continue,
                Value::Text(text) => sheet.write_string(row, column, text)?,
                Value::Number(number) => sheet.write_number(row, column, *number)?,
                Value::Money(amount) => {
                    sheet.write_number_with_format(row, column, *amount, &money)?
                }
                Value::Date(day) => sheet.write_datetime_with_format(row, column, day, &date)?,
            };
        }
    }
    sheet
        .autofilter(
            0,
            0,
            table.rows.len() as u32,
            table.headers.len() as u16 - 1,
        )?
        .set_freeze_panes(1, 0)?
        .autofit();
    if let Some(column) = table.headers.iter().position(|header| *header == "date") {
        sheet.set_column_width(column as u16, 16)?;
    }
    sheet
        .set_repeat_rows(0, 0)?
        .set_landscape()
        .set_print_fit_to_pages(1, 0);
    Ok(())
}
