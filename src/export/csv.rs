//! CSV in which no cell runs as a formula.

use super::tables::{Table, Value};
use super::unwritable;
use crate::error::Result;
use crate::model::text;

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
    Ok(if for_excel && !bytes.is_ascii() {
        ["\u{feff}".as_bytes(), &bytes].concat()
    } else {
        bytes
    })
}

fn spelled(value: &Value) -> String {
    match value {
        Value::Blank => String::new(),
        Value::Text(text) => text::defused(&text::printable(text)),
        Value::Number(number) => {
            // 1.250 could be read back as a number with thousands, and 1.2500 cannot.
            let digits = number.to_string();
            if digits
                .split_once('.')
                .is_some_and(|(_, fraction)| fraction.len() == 3)
            {
                digits + "0"
            } else {
                digits
            }
        }
        Value::Money(amount) => format!("{amount:.2}"),
        Value::Date(date) => date.to_string(),
    }
}
