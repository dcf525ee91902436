//! CSV, TSV and their cousins.

use std::collections::BTreeMap;
use std::io::Read;

use csv::{ReaderBuilder, StringRecord};
use encoding_rs::Encoding;

use super::{Bytes, Row, Visit, encoding, unreadable};
use crate::import::cell::Cell;

const SEPARATORS: [(u8, &str); 4] = [
    (b',', "commas"),
    (b'|', "bars"),
    (b';', "semicolons"),
    (b'\t', "tabs"),
];

pub struct Delimited {
    bytes: Box<dyn Bytes>,
    encoding: &'static Encoding,
    separator: (u8, &'static str),
}

impl Delimited {
    pub fn open(mut bytes: Box<dyn Bytes>, label: Option<&str>) -> Result<Self, String> {
        let encoding = match label {
            Some(label) => {
                Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
                    format!("\"{label}\" is not an encoding. Try utf-8, windows-1252 or shift_jis.")
                })?
            }
            None => encoding::detect(&mut bytes).map_err(unreadable)?,
        };
        let mut sample = Vec::new();
        encoding::decode(&mut bytes, encoding)
            .and_then(|text| text.take(1 << 16).read_to_end(&mut sample))
            .map_err(unreadable)?;
        let start = String::from_utf8_lossy(&sample[..sample.len().min(200)])
            .trim_start()
            .to_lowercase();
        if sample.contains(&0)
            || ["%pdf", "<?xml", "<html", "<!doctype", "<table"]
                .iter()
                .any(|mark| start.starts_with(mark))
        {
            return Err(
                "it is neither a table in a usual text encoding nor a workbook. Save it as CSV UTF-8 or as xlsx."
                    .into(),
            );
        }
        let declared = SEPARATORS
            .into_iter()
            .find(|(byte, _)| start.starts_with(&format!("sep={}", char::from(*byte))));
        let likeliest = SEPARATORS
            .into_iter()
            .max_by_key(|(separator, _)| regularity(&sample, *separator));
        Ok(Self {
            bytes,
            encoding,
            separator: declared.or(likeliest).unwrap_or(SEPARATORS[0]),
        })
    }

    pub fn spelling(&self) -> String {
        format!("{} with {}", self.encoding.name(), self.separator.1)
    }

    pub fn scan(&mut self, visit: Visit) -> Result<(), String> {
        let separator = self.separator.0;
        let mut reader = builder(separator)
            .from_reader(encoding::decode(&mut self.bytes, self.encoding).map_err(unreadable)?);
        let mut record = StringRecord::new();
        let mut widest = 2;
        while reader.read_record(&mut record).map_err(unreadable)? {
            let cells: Vec<Cell<&str>> = record.iter().map(Cell::text).collect();
            let text = record.as_slice();
            let mut breaks = 0;
            let mut runs_on = false;
            widest = widest.max(cells.len());
            if text.contains('\n') {
                breaks = text.matches('\n').count() as u64;
                // A note may hold a line break, but hardly a whole row's separators after one.
                let swallowed = |field: &str| {
                    field
                        .split('\n')
                        .skip(1)
                        .any(|line| line.matches(char::from(separator)).count() + 1 >= widest)
                };
                runs_on = record.iter().any(swallowed);
            }
            // Counted back from the row's end, since its start is reported before any blank lines.
            let line = (reader.position().line() - breaks)
                .saturating_sub(u64::from(!(runs_on && text.ends_with('\n'))))
                as u32;
            if cells.iter().any(|cell| *cell != Cell::Blank)
                && visit(Row {
                    line,
                    cells: &cells,
                    runs_on,
                })
                .is_break()
            {
                break;
            }
        }
        Ok(())
    }
}

fn builder(separator: u8) -> ReaderBuilder {
    let mut builder = ReaderBuilder::new();
    builder
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .buffer_capacity(1 << 16);
    builder
}

/// The most rows that a separator cuts into the same number of fields, and that number.
fn regularity(sample: &[u8], separator: u8) -> (usize, usize, bool) {
    let mut rows_by_width = BTreeMap::new();
    for record in builder(separator)
        .from_reader(sample)
        .into_byte_records()
        .flatten()
        .take(200)
    {
        *rows_by_width.entry(record.len()).or_insert(0) += 1;
    }
    let best = rows_by_width
        .into_iter()
        .filter(|(width, _)| *width > 1)
        .map(|(width, rows)| (rows, width))
        .max();
    best.map_or((0, 0, separator == b','), |(rows, width)| {
        (rows, width, false)
    })
}
