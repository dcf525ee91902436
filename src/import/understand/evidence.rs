//! All that a sheet's first rows show: its header, and each column's words and values.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};

use super::header_row::{self, Header};
use super::profile::{Known, Profile};
use crate::import::cell::Cell;
use crate::import::field::{Field, key};
use crate::import::headers::{HeaderPhrase, TimeHeader};
use crate::import::layout::letters;
use crate::import::message::ColumnExcerpt;
use crate::import::non_data_rows::band_in;
use crate::import::options::ImportOptions;
use crate::import::source::{Sample, SampleRow};
use crate::import::written_time::WrittenTime;
use crate::model::{Date, Records, ServiceId};

/// In a narrower table, a date alone is a row like any other.
const NARROWEST_WITH_BANDS: usize = 2;

/// What is known when a sheet is looked at.
#[derive(Clone, Copy)]
pub struct Background<'a> {
    pub options: &'a ImportOptions,
    pub records: &'a Records,
    /// Those that this import has read, and has yet to store.
    pub new_services: &'a [ServiceId],
    pub today: Date,
}

pub struct Evidence<'a> {
    pub header: Header,
    pub columns: Vec<Candidate>,
    pub rows: Vec<BodyRow<'a>>,
    /// Whether dates stand on rows of their own, above rows that have none.
    pub is_banded: bool,
    pub is_calendar: bool,
    pub known: Known,
    pub records: &'a Records,
    pub today: Date,
}

/// A column that may hold some field.
pub struct Candidate {
    pub index: usize,
    pub name: String,
    pub phrase: HeaderPhrase,
    /// Where it names a start or an end, in words that are all known.
    pub time: Option<TimeHeader>,
    pub profile: Profile,
}

pub struct BodyRow<'a> {
    row: &'a SampleRow,
    /// How many dates on rows of their own are above it.
    band: usize,
}

impl<'a> BodyRow<'a> {
    pub fn cell(&self, column: usize) -> Cell<&'a str> {
        self.row.cells.get(column).known()
    }
}

impl<'a> Evidence<'a> {
    /// `None` for an empty sheet.
    pub fn of(sample: &'a Sample, background: Background<'a>) -> Option<Self> {
        let Background {
            options,
            records,
            new_services,
            today,
        } = background;
        let header = header_row::find(sample, options)?;
        let mut evidence = Self {
            header,
            columns: Vec::new(),
            rows: Vec::new(),
            is_banded: false,
            is_calendar: sample.is_calendar,
            known: Known::of(records, new_services),
            records,
            today,
        };
        evidence.take_rows(sample);
        let columns = (0..evidence.header.names.len()).map(|index| evidence.candidate(index));
        evidence.columns = columns.collect();
        Some(evidence)
    }

    fn take_rows(&mut self, sample: &'a Sample) {
        let mut body = sample
            .rows
            .iter()
            .filter(|row| row.line > self.header.line)
            .peekable();
        let may_have_bands = self.header.width() > NARROWEST_WITH_BANDS;
        let mut band = 0;
        while let Some(row) = body.next() {
            let heads_the_next = |column| {
                let below = body.peek().map(|next| next.cells.get(column));
                below.is_some_and(|below| !self.dates_its_own_row(column, below))
            };
            let date = band_in(row.cells.iter()).filter(|_| may_have_bands);
            if date.map(|date| date.column).is_some_and(heads_the_next) {
                self.is_banded = true;
                band += 1;
            } else if !self.repeats_header(row) {
                self.rows.push(BodyRow { row, band });
            }
        }
    }

    /// A date that is written in the first column may stand above a start, or a date of birth.
    fn dates_its_own_row(&self, column: usize, cell: Cell<&str>) -> bool {
        let phrase = HeaderPhrase::of(self.header.names.get(column).map_or("", String::as_str));
        let is_headed_so = phrase.proposes(Field::Date).is_some();
        let is_unnamed = phrase.known_words() == 0 && cell.small_number().is_none();
        (is_headed_so || is_unnamed) && WrittenTime::of(cell).is_some_and(WrittenTime::has_date)
    }

    fn repeats_header(&self, row: &SampleRow) -> bool {
        let names = self.header.names.iter().map(|name| Cell::text(name));
        row.cells.iter().eq(names)
    }

    fn candidate(&self, index: usize) -> Candidate {
        let name = self.header.names[index].clone();
        let phrase = HeaderPhrase::of(&name);
        Candidate {
            index,
            time: TimeHeader::of(&phrase).filter(|_| !phrase.has_unknown),
            profile: Profile::of(&Vec::from_iter(self.values(index)), &self.known),
            name,
            phrase,
        }
    }

    /// Without its blanks.
    pub fn values(&self, column: usize) -> impl Iterator<Item = Cell<&'a str>> {
        let cells = self.rows.iter().map(move |row| row.cell(column));
        cells.filter(|cell| !matches!(cell, Cell::Blank | Cell::Uncomputed))
    }

    /// By its very name, by a like one, or by its letters.
    pub fn column_called(&self, typed: &str) -> Option<usize> {
        let names = &self.header.names;
        let is_alike = |name: &String| !name.is_empty() && key(name) == key(typed);
        let exact = names.iter().position(|name| name == typed);
        exact
            .or_else(|| names.iter().position(is_alike))
            .or_else(|| (0..names.len()).find(|&column| letters(column) == typed))
    }

    pub fn hold_the_same(&self, one: usize, other: usize) -> bool {
        self.rows.iter().all(|row| row.cell(one) == row.cell(other))
    }

    /// How many rows differ in those columns, or in the date above them.
    pub fn distinct_rows(&self, columns: &[usize]) -> usize {
        let fingerprint = |row: &BodyRow| {
            let mut hasher = DefaultHasher::new();
            hasher.write_usize(row.band);
            for &column in columns {
                hasher.write_u64(row.cell(column).fingerprint());
            }
            hasher.finish()
        };
        HashSet::<u64>::from_iter(self.rows.iter().map(fingerprint)).len()
    }

    pub fn excerpt(&self, column: usize) -> ColumnExcerpt {
        ColumnExcerpt::new(
            letters(column),
            self.header.shown(column),
            self.rows.iter().map(|row| row.cell(column)),
        )
    }

    /// Such as `"Booked" (column C)`.
    pub fn label(&self, column: usize) -> String {
        match self.header.shown(column).as_str() {
            "" => format!("column {}", letters(column)),
            name => format!("\"{name}\" (column {})", letters(column)),
        }
    }
}
