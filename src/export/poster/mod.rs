//! What is to be pinned up, as rows of words. It knows nothing of type sizes or file formats.

mod call_sheet;
pub mod plan;
mod roster;
mod statement;
mod weeks;

use super::document::{Contents, Document};
use crate::model::{DateRange, text};

pub struct Poster {
    /// Of its sheet in a workbook.
    pub name: &'static str,
    pub orientation: Orientation,
    /// Of its columns, in proportion to each other.
    pub widths: Vec<f64>,
    /// Under the title.
    pub legend: String,
    pub blocks: Vec<Block>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Orientation {
    Portrait,
    Landscape,
}

/// What stays on one page if it can, such as a week.
#[derive(Default)]
pub struct Block {
    /// Which days it has, where it is of a month.
    pub days: Option<DateRange>,
    /// It stands on every page that the block takes.
    pub head: Vec<Row>,
    pub rows: Vec<Row>,
    /// For the foot of its page.
    pub notes: Vec<String>,
}

pub type Row = Vec<Cell>;

#[derive(Clone)]
pub struct Cell {
    pub text: String,
    /// The columns that it takes.
    pub span: usize,
    pub look: Look,
    pub align: Align,
}

/// None is the only signal, since most pages are printed in grey.
#[derive(Clone, Copy, PartialEq, strum::Display)]
#[strum(serialize_all = "kebab-case")]
pub enum Look {
    Plain,
    /// Of columns.
    Heading,
    /// Of a group of rows.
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
    pub(super) fn posters(&self) -> Vec<Poster> {
        match &self.contents {
            Contents::Plan(wall) => vec![plan::poster(wall)],
            Contents::Roster(wall) => roster::posters(wall),
            Contents::CallSheet(sheet) => vec![call_sheet::poster(sheet)],
            Contents::Statement(statement) => statement::posters(statement),
        }
    }
}

impl Cell {
    pub fn new(words: impl ToString, look: Look) -> Self {
        Self {
            text: text::printable(&words.to_string()).into_owned(),
            span: 1,
            look,
            align: Align::Left,
        }
    }

    fn plain(words: impl ToString) -> Self {
        Self::new(words, Look::Plain)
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
