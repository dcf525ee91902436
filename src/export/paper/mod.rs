//! Fits print layouts to pages: the largest type that takes the fewest, with no word cut off.
//!
//! A spreadsheet does not make a row higher for a merged cell, and its fit to the page overrides
//! manual page breaks. So every row is given its height here, and where a page should end, a sheet
//! does.

mod measure;
mod sheet;
mod worksheet;

use super::document::Document;
use super::layout::{CellStyle, Orientation, PrintBlock, PrintCell, PrintLayout, PrintRow};
use crate::model::{DateRange, format};
pub use measure::{POINTS_A_PIXEL, TextMeasure, USUAL_SIZE, row_height};
pub use sheet::{PrintSheet, TypesetRow};
pub use worksheet::set_up_page;

/// The sizes of type in points, the largest first.
const TYPE_SIZES: [f64; 8] = [16.0, 15.0, 14.0, 13.0, 12.0, 11.0, 10.0, SMALLEST_SIZE];
const SMALLEST_SIZE: f64 = 9.5;
const TITLE_SIZE: f64 = 16.0;
const LARGEST_NOTE_SIZE: f64 = 11.0;
/// A column's width counts digits, which are 7 pixels on screen and 7.4 on paper. So a sheet that is
/// laid out a page wide is printed this much smaller, and its smallest type at 9 points.
pub const PRINTED_SCALE: f64 = 0.945;
/// In points, around the page. The foot also holds the page's number.
const MARGIN: f64 = 29.0;
const FOOT_MARGIN: f64 = 40.0;
/// The sides that both A4 and Letter have, in points, so that either takes the same pages.
const SHORT_SIDE: f64 = 595.0;
const LONG_SIDE: f64 = 792.0;
/// A note is cut into rows of this many characters, since a row has a greatest height.
const NOTE_LENGTH: usize = 1000;

struct Typesetter<'a> {
    document: &'a Document<'a>,
    layout: &'a PrintLayout,
    widths: Vec<f64>,
    type_size: f64,
}

impl Document<'_> {
    pub(super) fn sheets(&self) -> Vec<PrintSheet> {
        let layouts = self.layouts();
        layouts.iter().flat_map(|layout| self.fit(layout)).collect()
    }

    /// Which blocks share a page is settled first. Each such part then gets its own largest type.
    fn fit(&self, layout: &PrintLayout) -> Vec<PrintSheet> {
        let setters = TYPE_SIZES.map(|size| Typesetter::new(self, layout, size));
        let partings = setters.iter().map(|setter| (setter, setter.parts()));
        let best = partings.min_by_key(|(setter, parts)| {
            let sheets = parts.iter().flat_map(|part| setter.sheets(part));
            badness(&Vec::from_iter(sheets))
        });
        let mut sheets = Vec::new();
        for part in best.map(|(_, parts)| parts).unwrap_or_default() {
            let trials = setters.iter().map(|setter| setter.sheets(part));
            sheets.extend(
                trials
                    .min_by_key(|sheets| badness(sheets))
                    .unwrap_or_default(),
            );
        }
        for sheet in &mut sheets {
            sheet.fill_the_page();
        }
        sheets
    }
}

/// Less is better: a broken word is worse than any number of pages.
fn badness(sheets: &[PrintSheet]) -> (bool, usize) {
    let pages = sheets.iter().map(PrintSheet::pages).sum();
    (sheets.iter().any(PrintSheet::breaks_a_word), pages)
}

impl<'a> Typesetter<'a> {
    fn new(document: &'a Document<'a>, layout: &'a PrintLayout, type_size: f64) -> Self {
        let scale = layout.orientation.width() / layout.widths.iter().sum::<f64>();
        Self {
            document,
            layout,
            widths: layout.widths.iter().map(|share| scale * share).collect(),
            type_size,
        }
    }

    /// As many blocks to a part as fit on a page, and at least one.
    fn parts(&self) -> Vec<&'a [PrintBlock]> {
        let mut parts = Vec::new();
        let mut rest = &self.layout.blocks[..];
        while !rest.is_empty() {
            let fits = |count: &usize| self.sheet(&rest[..*count]).pages() == 1;
            let count = (2..=rest.len()).take_while(fits).last().unwrap_or(1);
            parts.push(&rest[..count]);
            rest = &rest[count..];
        }
        parts
    }

    /// A part of a month has a sheet for each page. Any other runs on, so that printing its one sheet
    /// gives all of it.
    fn sheets(&self, part: &[PrintBlock]) -> Vec<PrintSheet> {
        let sheet = self.sheet(part);
        if part.iter().any(|block| block.days.is_some()) {
            return sheet.page_by_page();
        }
        vec![sheet]
    }

    fn sheet(&self, blocks: &[PrintBlock]) -> PrintSheet {
        let subtitle = format!("{} {}", self.document.origin(), self.layout.legend);
        let mut top = vec![
            TypesetRow {
                is_title: true,
                ..self.note(&self.document.full_title(), TITLE_SIZE)
            },
            self.note(subtitle.trim(), SMALLEST_SIZE),
        ];
        let line = |row: &PrintRow| self.line(row.clone(), self.type_size);
        let mut body = Vec::new();
        for block in blocks {
            let target = if blocks.len() == 1 {
                &mut top
            } else {
                &mut body
            };
            target.extend(block.head.iter().map(line));
            body.extend(block.rows.iter().map(line));
        }
        for note in blocks.iter().flat_map(|block| &block.notes) {
            for part in textwrap::wrap(note, NOTE_LENGTH) {
                body.push(self.note(&part, self.type_size.min(LARGEST_NOTE_SIZE)));
            }
        }
        PrintSheet {
            name: self.name(blocks),
            orientation: self.layout.orientation,
            widths: self.widths.clone(),
            top,
            body,
        }
    }

    fn name(&self, blocks: &[PrintBlock]) -> String {
        let ranges = || blocks.iter().filter_map(|block| block.days);
        match ranges().next().zip(ranges().next_back()) {
            Some((first, last)) if blocks.len() < self.layout.blocks.len() => {
                let whole = DateRange {
                    to: last.to,
                    ..first
                };
                format::days_of_one_month(&Vec::from_iter(whole.days()))
            }
            _ => self.layout.name.to_owned(),
        }
    }

    fn note(&self, words: &str, type_size: f64) -> TypesetRow {
        let cell = PrintCell::new(words, CellStyle::Note).across(self.widths.len());
        self.line(vec![cell], type_size)
    }

    fn line(&self, cells: PrintRow, type_size: f64) -> TypesetRow {
        let mut widths = self.widths.iter();
        let mut lines = 1;
        let mut breaks_a_word = false;
        for cell in &cells {
            let width = widths.by_ref().take(cell.span).sum();
            let wrapped = TextMeasure::new(type_size, cell.style).wrap(&cell.text, width);
            lines = lines.max(wrapped.lines);
            breaks_a_word |= wrapped.breaks_a_word && cell.style != CellStyle::Note;
        }
        TypesetRow {
            cells,
            type_size,
            is_title: false,
            height: row_height(type_size, lines),
            breaks_a_word,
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
        (side - MARGIN - FOOT_MARGIN) / PRINTED_SCALE
    }
}
