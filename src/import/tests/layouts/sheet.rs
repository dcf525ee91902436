//! Columns of values, written as any program might.

use chrono::{NaiveDateTime, NaiveTime};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng as Rng;

use crate::import::choices::FileKind;
use crate::model::Date;

pub struct Written {
    pub kind: FileKind,
    pub text: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Style {
    date: &'static str,
    clock: &'static str,
    separator: u8,
}

pub struct Sheet {
    pub style: Style,
    columns: Vec<(String, Vec<String>)>,
}

pub fn one_of(rng: &mut Rng, choices: &'static str) -> &'static str {
    Vec::from_iter(choices.split('|')).choose(rng).unwrap()
}

impl Style {
    pub fn date(self, date: Date) -> String {
        date.format(self.date).to_string()
    }

    pub fn clock(self, time: NaiveTime) -> String {
        time.format(self.clock).to_string()
    }

    pub fn stamp(self, stamp: NaiveDateTime) -> String {
        format!("{} {}", self.date(stamp.date()), self.clock(stamp.time()))
    }

    pub fn number(self, number: f64) -> String {
        let mark = if self.separator == b';' { "," } else { "." };
        number.to_string().replace('.', mark)
    }
}

impl Sheet {
    pub fn new(rng: &mut Rng) -> Self {
        Self {
            style: Style {
                date: one_of(
                    rng,
                    "%Y-%m-%d|%d/%m/%Y|%-m/%-d/%y|%d.%m.%Y|%d-%b-%Y|%a %-d %B %Y",
                ),
                clock: one_of(rng, "%H:%M|%H:%M:%S|%-I:%M %p|%H%M"),
                separator: *b",;\t|".choose(rng).unwrap(),
            },
            columns: Vec::new(),
        }
    }

    /// Its header has one word from each of `parts`, of which a blank one is none.
    pub fn add(
        &mut self,
        rng: &mut Rng,
        parts: &[&'static str],
        values: impl Iterator<Item = String>,
    ) {
        let words = Vec::from_iter(parts.iter().map(|part| one_of(rng, part)));
        self.add_exactly(&words.join(" "), values);
    }

    pub fn add_exactly(&mut self, header: &str, values: impl Iterator<Item = String>) {
        let header = Vec::from_iter(header.split_whitespace()).join(" ");
        self.columns.push((header, values.collect()));
    }

    /// In any order of columns. `bands` are the dates that stand above rows, by row.
    pub fn write(mut self, rng: &mut Rng, kind: FileKind, bands: &[Option<Date>]) -> Written {
        self.columns.shuffle(rng);
        let mut builder = csv::WriterBuilder::new();
        builder.delimiter(self.style.separator).flexible(true);
        let mut writer = builder.from_writer(Vec::new());
        if rng.random_bool(0.2) {
            writer.write_record(["Simulated surgery report"]).unwrap();
            writer.write_record(["Printed 1 Jun 2025"]).unwrap();
        }
        let casing = rng.random_range(0..5);
        let headers = self.columns.iter().map(|(header, _)| cased(header, casing));
        writer.write_record(headers).unwrap();
        for row in 0..self.columns[0].1.len() {
            if let Some(&Some(date)) = bands.get(row) {
                writer.write_record([self.style.date(date)]).unwrap();
            }
            writer
                .write_record(self.columns.iter().map(|(_, values)| &values[row]))
                .unwrap();
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let bytes = match rng.random_range(0..4) {
            0 => format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
            1 => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            2 => encoding_rs::WINDOWS_1252.encode(&text).0.into_owned(),
            _ => text.clone().into_bytes(),
        };
        Written { kind, text, bytes }
    }
}

/// A header that names a service keeps that name as it is.
fn cased(header: &str, casing: u32) -> String {
    match casing {
        _ if header.contains(':') => header.to_owned(),
        0 => header.to_uppercase().replace(' ', "_"),
        1 => header.to_lowercase().replace(' ', "_"),
        2 => header.replace(' ', ""),
        3 => header.to_lowercase().replace(' ', "."),
        _ => header.to_owned(),
    }
}
