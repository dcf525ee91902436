//! CSV in which no cell runs as a formula.

use super::tables::{Table, Value};
use super::unwritable;
use crate::error::Result;
use crate::model::text;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Excel misreads UTF-8 that has no byte-order mark, so a file `for_excel` gets one where it is not
/// plain ASCII.
pub fn write(table: &Table, for_excel: bool) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(&table.headers).map_err(unwritable)?;
    for row in &table.rows {
        writer
            .write_record(row.iter().map(spelled))
            .map_err(unwritable)?;
    }
    let bytes = writer.into_inner().map_err(unwritable)?;
    if for_excel && !bytes.is_ascii() {
        return Ok([BYTE_ORDER_MARK.as_bytes(), &bytes].concat());
    }
    Ok(bytes)
}

fn spelled(value: &Value) -> String {
    match value {
        Value::Blank => String::new(),
        Value::Text(text) => text::defused(&text::printable(text)),
        Value::Number(number) => unambiguous(*number),
        Value::Money(amount) => format!("{amount:.2}"),
        Value::Date(date) => date.to_string(),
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
