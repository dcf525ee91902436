//! One value of a file, and a column of them.

use std::fmt;

use chrono::{NaiveDateTime, NaiveTime};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<Text> {
    Blank,
    Text(Text),
    Number(f64),
    /// A workbook's date, with its time of day.
    Moment(NaiveDateTime),
    /// A workbook's time of day or duration, in hours.
    Hours(f64),
}

/// How databases and people write "unknown".
const UNKNOWN: [&str; 8] = ["null", "n/a", "na", "nan", "nat", "#n/a", "(null)", "\\n"];
/// A byte-order mark, a space of no width, and the mark with which DOS ends a file.
const INVISIBLE: [char; 3] = ['\u{feff}', '\u{200b}', '\u{1a}'];
/// In bytes. Longer than any name or value; the rest is of no use even in a message.
const LONGEST_TEXT: usize = 1024;

impl<'a> Cell<&'a str> {
    pub fn text(text: &'a str) -> Self {
        let text = text.trim_matches(|c: char| c.is_whitespace() || INVISIBLE.contains(&c));
        // Excel's way of keeping a value as text in a CSV file.
        let text = text
            .strip_prefix("=\"")
            .and_then(|rest| rest.strip_suffix('"'))
            .unwrap_or(text);
        if text.is_empty() {
            Self::Blank
        } else {
            Self::Text(text)
        }
    }

    /// Blank where the text is a word or a dash that stands for "unknown".
    pub fn known(self) -> Self {
        match self {
            Self::Text(text) if stands_for_unknown(text) => Self::Blank,
            _ => self,
        }
    }

    pub fn is_blank(self) -> bool {
        matches!(self, Self::Blank)
    }

    pub fn as_text(self) -> Option<&'a str> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }
}

fn stands_for_unknown(text: &str) -> bool {
    let is_dashes = text.chars().all(|c| matches!(c, '-' | '–' | '—'));
    is_dashes || UNKNOWN.iter().any(|word| text.eq_ignore_ascii_case(word))
}

impl<Text> Cell<Text> {
    fn map<Other>(self, convert: impl FnOnce(Text) -> Other) -> Cell<Other> {
        match self {
            Self::Blank => Cell::Blank,
            Self::Text(text) => Cell::Text(convert(text)),
            Self::Number(number) => Cell::Number(number),
            Self::Moment(moment) => Cell::Moment(moment),
            Self::Hours(hours) => Cell::Hours(hours),
        }
    }
}

impl fmt::Display for Cell<&str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Number(number) => number.fmt(f),
            Self::Moment(moment) if moment.time() == NaiveTime::MIN => moment.date().fmt(f),
            Self::Moment(moment) => moment.fmt(f),
            Self::Hours(hours) => {
                let minutes = (60.0 * hours.fract().abs()).round();
                write!(f, "{}:{minutes:02}", hours.trunc())
            }
        }
    }
}

/// Cells with their text end to end in one string, so that half a million rows stay small.
#[derive(Debug, Default)]
pub struct Column {
    cells: Vec<Cell<TextRange>>,
    text: String,
}

/// Where a cell's text lies in its column's.
#[derive(Clone, Copy, Debug)]
struct TextRange {
    start: u32,
    end: u32,
}

impl Column {
    pub fn push(&mut self, cell: Cell<&str>) {
        let stored = cell.map(|text| self.append_text(text));
        self.cells.push(stored);
    }

    fn append_text(&mut self, text: &str) -> TextRange {
        let kept = &text[..text.floor_char_boundary(LONGEST_TEXT)];
        let start = self.text.len() as u32;
        self.text.push_str(kept);
        let end = self.text.len() as u32;
        TextRange { start, end }
    }

    /// The bytes held.
    pub fn size(&self) -> usize {
        self.text.len() + size_of_val(self.cells.as_slice())
    }

    pub fn get(&self, row: usize) -> Cell<&str> {
        self.cells[row].map(|range| &self.text[range.start as usize..range.end as usize])
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell<&str>> + Clone {
        (0..self.cells.len()).map(|row| self.get(row))
    }
}
