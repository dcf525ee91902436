//! CSV in which no cell runs as a formula.

use super::tables::{DataTable, DataValue};
use super::unwritable;
use crate::export::ExportError;
use crate::model::text;

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub fn write(table: &DataTable) -> Result<Vec<u8>, ExportError> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(&table.headers).map_err(unwritable)?;
    for row in &table.rows {
        writer
            .write_record(row.iter().map(formatted))
            .map_err(unwritable)?;
    }
    writer.into_inner().map_err(unwritable)
}

/// Excel misreads UTF-8 that has no byte-order mark, so this adds one where it is not plain ASCII.
pub fn write_for_excel(table: &DataTable) -> Result<Vec<u8>, ExportError> {
    let bytes = write(table)?;
    if bytes.is_ascii() {
        return Ok(bytes);
    }
    Ok([BYTE_ORDER_MARK.as_bytes(), &bytes].concat())
}

fn formatted(value: &DataValue) -> String {
    match value {
        DataValue::Blank => String::new(),
        DataValue::Text(text) => text::escape_formula(&text::printable(text)),
        DataValue::Number(number) => unambiguous(*number),
        DataValue::Money(amount) | DataValue::Cents(amount) => format!("{amount:.2}"),
        DataValue::Date(date) => date.to_string(),
    }
}

/// 1.125 could be read back as a number with thousands, and 1.1250 cannot.
fn unambiguous(number: f64) -> String {
    let digits = number.to_string();
    match digits.split_once('.') {
        Some((_, fraction)) if fraction.len() == 3 => digits + "0",
        _ => digits,
    }
}
