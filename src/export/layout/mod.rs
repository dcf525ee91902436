//! Print layouts as rows of styled text, with no type sizes or file formats.

mod call_sheet;
pub mod plan;
mod roster;
mod statement;
mod weeks;

use super::document::{Document, DocumentBody};
use crate::model::{DateRange, text};

pub struct PrintLayout {
    pub name: &'static str,
    pub orientation: Orientation,
    /// Of its columns, in proportion to each other.
    pub widths: Vec<f64>,
    pub legend: String,
    pub blocks: Vec<PrintBlock>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Orientation {
    Portrait,
    Landscape,
}

/// What stays on one page if it can, such as a week.
#[derive(Default)]
pub struct PrintBlock {
    /// Which days it has, where it is of a month.
    pub days: Option<DateRange>,
    /// It stands on every page that the block takes.
    pub head: Vec<PrintRow>,
    pub rows: Vec<PrintRow>,
    pub notes: Vec<String>,
}

pub type PrintRow = Vec<PrintCell>;

#[derive(Clone)]
pub struct PrintCell {
    pub text: String,
    /// The columns that it takes.
    pub span: usize,
    pub style: CellStyle,
    pub align: Align,
}

/// None is the only signal, since most pages are printed in grey.
#[derive(Clone, Copy, PartialEq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub enum CellStyle {
    Plain,
    Heading,
    Band,
    /// On a weekend or a holiday.
    Shaded,
    OnCall,
    /// What the reader might not expect.
    Marked,
    Muted,
    /// Words outside the table.
    Note,
}

#[derive(Clone, Copy, PartialEq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Align {
    Left,
    Centre,
    Right,
}

impl Document<'_> {
    pub(super) fn layouts(&self) -> Vec<PrintLayout> {
        match &self.contents {
            DocumentBody::Plan(printout) => vec![plan::layout(printout)],
            DocumentBody::Roster(printout) => roster::layouts(printout),
            DocumentBody::CallSheet(sheet) => vec![call_sheet::layout(sheet)],
            DocumentBody::Statement(statement) => statement::layouts(statement),
        }
    }
}

impl PrintCell {
    pub fn new(words: impl ToString, style: CellStyle) -> Self {
        Self {
            text: text::printable(&words.to_string()).into_owned(),
            span: 1,
            style,
            align: Align::Left,
        }
    }

    fn plain(words: impl ToString) -> Self {
        Self::new(words, CellStyle::Plain)
    }

    pub fn across(self, span: usize) -> Self {
        Self { span, ..self }
    }

    fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    fn centred(self) -> Self {
        self.aligned(Align::Centre)
    }
}
