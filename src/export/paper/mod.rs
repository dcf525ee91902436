//! Posters on pages: the largest type that takes the fewest, with no word cut off.
//!
//! A spreadsheet does not make a row higher for a merged cell, and its fit to the page overrides
//! manual page breaks. So every row is given its height here, and where a page should end, a sheet
//! does.

mod measure;
mod worksheet;

use std::ops::RangeInclusive;

use super::document::Document;
use super::poster::{Block, Cell, Look, Orientation, Poster, Row};
use crate::model::{Date, format};
use measure::Ruler;
pub use worksheet::set_up_page;

/// The sizes of type, in points.
const TYPE_SIZES: RangeInclusive<u8> = 9..=16;
const TITLE_SIZE: f64 = 16.0;
/// Of the words below the title, and the largest for notes.
const SUBTITLE_SIZE: f64 = 9.0;
const NOTE_SIZE: f64 = 11.0;
/// In points, around the page. The foot also holds the page's number.
const MARGIN: f64 = 29.0;
const FOOT_MARGIN: f64 = 40.0;
/// The sides that both A4 and Letter have, in points, so that either takes the same pages.
const SHORT_SIDE: f64 = 595.0;
const LONG_SIDE: f64 = 792.0;
/// Rows grow to fill a page, by at most this factor.
const MOST_STRETCH: f64 = 2.0;
/// A note is cut into rows of this many characters, since a row has a greatest height.
const NOTE_LENGTH: usize = 1000;

/// A part of a poster that starts on a new page. Lengths are in points.
pub struct Sheet {
    pub name: String,
    pub orientation: Orientation,
    pub widths: Vec<f64>,
    /// At the top of each of its pages.
    pub top: Vec<Line>,
    pub body: Vec<Line>,
    pub pages: u16,
}

/// A row in its type.
pub struct Line {
    pub cells: Row,
    pub type_size: f64,
    pub is_title: bool,
    pub height: f64,
    /// Whether a word is wider than its cell, and so runs on in the next line.
    breaks_a_word: bool,
}

/// Sets one poster in one size of type.
struct Typesetter<'a> {
    document: &'a Document<'a>,
    poster: &'a Poster,
    widths: Vec<f64>,
    type_size: f64,
}

impl Document<'_> {
    pub(super) fn sheets(&self) -> Vec<Sheet> {
        let posters = self.posters();
        posters.iter().flat_map(|own| self.fit(own)).collect()
    }

    fn fit(&self, poster: &Poster) -> Vec<Sheet> {
        let largest_first = TYPE_SIZES.rev();
        let trials = largest_first.map(|size| Typesetter::new(self, poster, size).sheets());
        let best = trials.min_by_key(|sheets| {
            let pages: usize = sheets.iter().map(|sheet| usize::from(sheet.pages)).sum();
            (sheets.iter().any(Sheet::breaks_a_word), pages)
        });
        let mut sheets = best.unwrap_or_default();
        for sheet in &mut sheets {
            sheet.fill_the_page();
        }
        sheets
    }
}

impl<'a> Typesetter<'a> {
    fn new(document: &'a Document<'a>, poster: &'a Poster, type_size: u8) -> Self {
        let scale = poster.orientation.width() / poster.widths.iter().sum::<f64>();
        Self {
            document,
            poster,
            widths: poster.widths.iter().map(|share| scale * share).collect(),
            type_size: type_size.into(),
        }
    }

    /// As many blocks to a sheet as fit on a page. One that fits on none has a sheet to itself.
    fn sheets(&self) -> Vec<Sheet> {
        let mut sheets = Vec::new();
        let mut rest = &self.poster.blocks[..];
        while !rest.is_empty() {
            let fits = |count: &usize| self.sheet(&rest[..*count]).pages == 1;
            let count = (2..=rest.len()).take_while(fits).last().unwrap_or(1);
            sheets.push(self.sheet(&rest[..count]));
            rest = &rest[count..];
        }
        sheets
    }

    fn sheet(&self, blocks: &[Block]) -> Sheet {
        let subtitle = format!("{} {}", self.document.origin(), self.poster.legend);
        let mut top = vec![
            Line {
                is_title: true,
                ..self.note(&self.document.full_title(), TITLE_SIZE)
            },
            self.note(subtitle.trim(), SUBTITLE_SIZE),
        ];
        let line = |row: &Row| self.line(row.clone(), self.type_size);
        let mut body = Vec::new();
        for block in blocks {
            let place = if blocks.len() == 1 {
                &mut top
            } else {
                &mut body
            };
            place.extend(block.head.iter().map(line));
            body.extend(block.rows.iter().map(line));
        }
        for note in blocks.iter().flat_map(|block| &block.notes) {
            for part in textwrap::wrap(note, NOTE_LENGTH) {
                body.push(self.note(&part, self.type_size.min(NOTE_SIZE)));
            }
        }
        let room = self.poster.orientation.height() - height(&top);
        Sheet {
            name: self.name(blocks),
            orientation: self.poster.orientation,
            widths: self.widths.clone(),
            pages: pages(&body, room),
            top,
            body,
        }
    }

    /// A part of a calendar is named for its days.
    fn name(&self, blocks: &[Block]) -> String {
        let spans = || blocks.iter().filter_map(|block| block.days);
        match spans().next().zip(spans().next_back()) {
            Some((first, last)) if blocks.len() < self.poster.blocks.len() => {
                let is_within = |date: &Date| *date <= last.to;
                let dates = first.from.iter_days().take_while(is_within);
                format::days_of_one_month(&Vec::from_iter(dates))
            }
            _ => self.poster.name.to_owned(),
        }
    }

    fn note(&self, words: &str, type_size: f64) -> Line {
        let cell = Cell::new(words, Look::Note).across(self.widths.len());
        self.line(vec![cell], type_size)
    }

    fn line(&self, cells: Row, type_size: f64) -> Line {
        let mut widths = self.widths.iter();
        let mut lines = 1;
        let mut breaks_a_word = false;
        for cell in &cells {
            let width = widths.by_ref().take(cell.span).sum();
            let wrapped = Ruler::new(type_size, cell.look).wrap(&cell.text, width);
            lines = lines.max(wrapped.lines);
            breaks_a_word |= wrapped.breaks_a_word && cell.look != Look::Note;
        }
        Line {
            cells,
            type_size,
            is_title: false,
            height: measure::row_height(type_size, lines),
            breaks_a_word,
        }
    }
}

impl Sheet {
    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        self.top.iter().chain(&self.body)
    }

    fn breaks_a_word(&self) -> bool {
        self.lines().any(|line| line.breaks_a_word)
    }

    /// Shares what is left of a single page among the rows of its table.
    fn fill_the_page(&mut self) {
        let spare = self.orientation.height() - height(&self.top) - height(&self.body);
        let is_of_the_table =
            |line: &&mut Line| line.cells.iter().all(|cell| cell.look != Look::Note);
        let table: Vec<&mut Line> = self.body.iter_mut().filter(is_of_the_table).collect();
        let table_height: f64 = table.iter().map(|line| line.height).sum();
        let stretch = (1.0 + spare / table_height).clamp(1.0, MOST_STRETCH);
        for line in table {
            line.height *= stretch;
        }
    }
}

impl Orientation {
    /// Within the margins, in points.
    pub(super) fn width(self) -> f64 {
        let side = match self {
            Self::Portrait => SHORT_SIDE,
            Self::Landscape => LONG_SIDE,
        };
        side - 2.0 * MARGIN
    }

    fn height(self) -> f64 {
        let side = match self {
            Self::Portrait => LONG_SIDE,
            Self::Landscape => SHORT_SIDE,
        };
        side - MARGIN - FOOT_MARGIN
    }
}

fn height(lines: &[Line]) -> f64 {
    lines.iter().map(|line| line.height).sum()
}

/// How many it takes, where each has that `room` and no row is split.
fn pages(lines: &[Line], room: f64) -> u16 {
    let mut pages: u16 = 1;
    let mut used = 0.0;
    for line in lines {
        if used > 0.0 && used + line.height > room {
            pages = pages.saturating_add(1);
            used = 0.0;
        }
        used += line.height;
    }
    pages
}
