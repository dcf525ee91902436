//! CSV, TSV and their cousins.

use std::collections::BTreeMap;
use std::io::{self, Read};

use csv::{ReaderBuilder, StringRecord};
use derive_more::Display;
use encoding_rs::Encoding;
use strum::VariantArray;

use super::bytes::Bytes;
use super::encoding;
use super::padding::Unpadded;
use super::row::{RawRow, Visit};
use crate::import::cell::Cell;
use crate::import::message::{DocumentFormat, FileError};

const BUFFER_BYTES: usize = 1 << 16;
const SAMPLE_BYTES: u64 = 1 << 16;
const SAMPLE_ROWS: usize = 200;
const OPENING_BYTES: usize = 200;
/// How the reports begin that are often saved under a table's name.
const DOCUMENT_OPENINGS: [(&str, DocumentFormat); 12] = [
    ("%pdf", DocumentFormat::Pdf),
    ("<?xml", DocumentFormat::Xml),
    ("<workbook", DocumentFormat::Xml),
    ("<html", DocumentFormat::WebPage),
    ("<!", DocumentFormat::WebPage),
    ("<table", DocumentFormat::WebPage),
    ("<meta", DocumentFormat::WebPage),
    ("<head", DocumentFormat::WebPage),
    ("<body", DocumentFormat::WebPage),
    ("<style", DocumentFormat::WebPage),
    ("<div", DocumentFormat::WebPage),
    ("mime-version", DocumentFormat::WebPage),
];
/// A row with fewer fields shows no separator.
const MIN_FIELDS: usize = 2;

/// Of two that fit equally well the later wins, since it is less often part of a value.
#[derive(Clone, Copy, Debug, PartialEq, Display, VariantArray)]
pub enum Separator {
    #[display("commas")]
    Comma,
    #[display("bars")]
    Bar,
    #[display("semicolons")]
    Semicolon,
    #[display("tabs")]
    Tab,
}

#[derive(Clone, Copy, Debug, Display)]
#[display("{} with {separator}", encoding.name())]
pub struct Dialect {
    pub encoding: &'static Encoding,
    pub separator: Separator,
    pub is_encoding_guessed: bool,
}

pub struct Delimited {
    bytes: Box<dyn Bytes>,
    pub dialect: Dialect,
    /// Whether spaces stand before opening quotes. It slows the reading, so others are spared it.
    is_padded: bool,
}

impl Delimited {
    pub fn open(mut bytes: Box<dyn Bytes>, encoding_name: Option<&str>) -> Result<Self, FileError> {
        let encoding = match encoding_name {
            Some(name) => encoding_named(name)?,
            None => encoding::detect(&mut bytes).map_err(FileError::unreadable)?,
        };
        let sample = sample(&mut bytes, encoding).map_err(FileError::unreadable)?;
        let opening = opening(&sample);
        let mut documents = DOCUMENT_OPENINGS.into_iter();
        if let Some((_, document)) = documents.find(|(mark, _)| opening.starts_with(mark)) {
            return Err(FileError::Document(document));
        }
        if sample.contains(&0) {
            return Err(FileError::NotATable);
        }
        let separator = Separator::declared(&opening).unwrap_or_else(|| Separator::guess(&sample));
        let dialect = Dialect {
            encoding,
            separator,
            is_encoding_guessed: encoding_name.is_none() && encoding::is_guess(encoding),
        };
        Ok(Self {
            bytes,
            dialect,
            is_padded: sample.windows(2).any(|pair| pair == b" \""),
        })
    }

    pub fn set_encoding(&mut self, name: &str) -> Result<(), FileError> {
        self.dialect.encoding = encoding_named(name)?;
        self.dialect.is_encoding_guessed = false;
        Ok(())
    }

    pub fn calendar_text(&mut self) -> Result<Option<String>, FileError> {
        let encoding = self.dialect.encoding;
        let sample = sample(&mut self.bytes, encoding).map_err(FileError::unreadable)?;
        if !opening(&sample).starts_with("begin:vcalendar") {
            return Ok(None);
        }
        let decoded = encoding::decode(&mut self.bytes, encoding);
        let text = decoded.and_then(io::read_to_string);
        text.map(Some).map_err(FileError::unreadable)
    }

    pub fn scan(&mut self, visit: Visit) -> Result<(), FileError> {
        let separator = self.dialect.separator;
        let text = encoding::decode(&mut self.bytes, self.dialect.encoding);
        let mut text: Box<dyn Read> = Box::new(text.map_err(FileError::unreadable)?);
        if self.is_padded {
            text = Box::new(Unpadded::new(text, separator.character()));
        }
        let mut reader = separator.reader(text);
        let mut record = StringRecord::new();
        let mut widest = MIN_FIELDS;
        while reader
            .read_record(&mut record)
            .map_err(FileError::unreadable)?
        {
            widest = widest.max(record.len());
            let cells: Vec<Cell<&str>> = record.iter().map(Cell::text).collect();
            if cells.iter().all(|cell| cell.is_blank()) {
                continue;
            }
            // Counted back from the row's end, since its start is reported before any blank lines.
            let mut lines_spanned = 1;
            let mut runs_on = false;
            let text = record.as_slice();
            if text.contains('\n') {
                runs_on = record
                    .iter()
                    .any(|field| holds_a_row(field, separator, widest));
                lines_spanned += text.matches('\n').count() as u64;
                // A quote that never closes has swallowed the row's own line feed as well.
                if runs_on && text.ends_with('\n') {
                    lines_spanned -= 1;
                }
            }
            let row = RawRow {
                line: reader.position().line().saturating_sub(lines_spanned) as u32,
                cells: &cells,
                runs_on,
            };
            if visit(row).is_break() {
                break;
            }
        }
        Ok(())
    }
}

fn encoding_named(name: &str) -> Result<&'static Encoding, FileError> {
    let encoding = Encoding::for_label_no_replacement(name.as_bytes());
    encoding.ok_or_else(|| FileError::NoSuchEncoding {
        typed: name.to_owned(),
    })
}

fn sample(bytes: &mut dyn Bytes, encoding: &'static Encoding) -> io::Result<Vec<u8>> {
    let mut sample = Vec::new();
    let text = encoding::decode(bytes, encoding)?;
    text.take(SAMPLE_BYTES).read_to_end(&mut sample)?;
    Ok(sample)
}

/// The first words, in small letters.
fn opening(sample: &[u8]) -> String {
    let start = &sample[..sample.len().min(OPENING_BYTES)];
    String::from_utf8_lossy(start).trim_start().to_lowercase()
}

/// A note may hold a line break, but hardly a whole row's separators after one.
fn holds_a_row(field: &str, separator: Separator, row_width: usize) -> bool {
    let mut later_lines = field.split('\n').skip(1);
    later_lines.any(|line| line.split(separator.character()).count() >= row_width)
}

/// The most rows that a separator cuts into the same number of fields, and that number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Regularity {
    rows: usize,
    fields: usize,
}

impl Separator {
    fn character(self) -> char {
        match self {
            Self::Comma => ',',
            Self::Bar => '|',
            Self::Semicolon => ';',
            Self::Tab => '\t',
        }
    }

    /// By Excel's first line, such as `sep=;`.
    fn declared(opening: &str) -> Option<Self> {
        let named = opening.strip_prefix("sep=")?;
        let mut separators = Self::VARIANTS.iter().copied();
        separators.find(|separator| named.starts_with(separator.character()))
    }

    fn guess(sample: &[u8]) -> Self {
        let mut best = Self::Comma;
        let mut best_regularity = None;
        for &separator in Self::VARIANTS {
            let regularity = separator.regularity(sample);
            if regularity.is_some() && regularity >= best_regularity {
                best = separator;
                best_regularity = regularity;
            }
        }
        best
    }

    /// `None` if it cuts no row.
    fn regularity(self, sample: &[u8]) -> Option<Regularity> {
        let unpadded = Unpadded::new(sample, self.character());
        let records = self.reader(unpadded).into_byte_records().flatten();
        let mut rows_by_fields = BTreeMap::new();
        for record in records.take(SAMPLE_ROWS) {
            if record.len() >= MIN_FIELDS {
                *rows_by_fields.entry(record.len()).or_insert(0) += 1;
            }
        }
        rows_by_fields
            .into_iter()
            .map(|(fields, rows)| Regularity { rows, fields })
            .max()
    }

    fn reader<R: Read>(self, text: R) -> csv::Reader<R> {
        ReaderBuilder::new()
            .delimiter(self.character() as u8)
            .has_headers(false)
            .flexible(true)
            .buffer_capacity(BUFFER_BYTES)
            .from_reader(text)
    }
}
