//! A first look at an OpenDocument workbook, whose few bytes can repeat a cell billions of times.

use std::collections::BTreeMap;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::workbook::check_extent;
use super::{Merge, damaged};

/// Checks each sheet's size before it is expanded, and gives the merged cells by sheet.
pub fn survey(content: impl BufRead) -> Result<BTreeMap<usize, Vec<Merge>>, String> {
    let mut reader = Reader::from_reader(content);
    let mut buffer = Vec::new();
    let mut merges: BTreeMap<usize, Vec<Merge>> = BTreeMap::new();
    let mut sheets = 0_usize;
    let mut first_row = 0;
    let mut rows = 0_u64;
    let mut columns = 0_u64;
    let mut widest = 0;
    loop {
        buffer.clear();
        let tag = match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(tag) | Event::Empty(tag) => tag,
            Event::Eof => return Ok(merges),
            _ => continue,
        };
        match tag.name().as_ref() {
            "table:table" => (sheets, rows, widest) = (sheets + 1, 0, 0),
            "table:table-row" => {
                (first_row, rows, columns) = (
                    rows + 1,
                    rows + count(&tag, "table:number-rows-repeated"),
                    0,
                );
            }
            "table:table-cell" | "table:covered-table-cell" => {
                let first_column = columns as usize;
                columns += count(&tag, "table:number-columns-repeated");
                if tag
                    .try_get_attribute("office:value-type")
                    .is_ok_and(|kind| kind.is_some())
                {
                    widest = widest.max(columns);
                    check_extent(rows, widest)?;
                    let down = count(&tag, "table:number-rows-spanned");
                    let across = count(&tag, "table:number-columns-spanned");
                    if down > 1 || across > 1 {
                        let lines = first_row as u32
                            ..=u32::try_from(first_row + down - 1).unwrap_or(u32::MAX);
                        let columns = first_column..=first_column + across as usize - 1;
                        merges
                            .entry(sheets.saturating_sub(1))
                            .or_default()
                            .push(Merge { lines, columns });
                    }
                }
            }
            _ => {}
        }
    }
}

fn count(tag: &BytesStart, attribute: &str) -> u64 {
    let value = tag.try_get_attribute(attribute).ok().flatten();
    value.map_or(1, |attribute| {
        attribute.value.parse().unwrap_or(u32::MAX).max(1).into()
    })
}
