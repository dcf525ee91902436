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

impl<'a> Cell<&'a str> {
    pub fn text(text: &'a str) -> Self {
        let text = text.trim_matches(|c: char| {
            c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
        });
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
        let is_unknown = |text: &str| {
            text.chars().all(|c| matches!(c, '-' | '–' | '—'))
                || UNKNOWN.iter().any(|word| text.eq_ignore_ascii_case(word))
        };
        if matches!(self, Self::Text(text) if is_unknown(text)) {
            Self::Blank
        } else {
            self
        }
    }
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
            Self::Hours(hours) => write!(
                f,
                "{}:{:02}",
                hours.trunc(),
                (60.0 * hours.fract().abs()).round()
            ),
        }
    }
}

/// Cells with their text end to end in one string, so that half a million rows stay small.
#[derive(Debug, Default)]
pub struct Column {
    cells: Vec<Cell<(u32, u32)>>,
    text: String,
}

impl Column {
    pub fn push(&mut self, cell: Cell<&str>) {
        /// Longer than any name or value; the rest is of no use even in a message.
        const LONGEST: usize = 1024;
        let stored = cell.map(|text| {
            let start = self.text.len() as u32;
            self.text
                .push_str(&text[..text.floor_char_boundary(LONGEST)]);
            (start, self.text.len() as u32)
        });
        self.cells.push(stored);
    }

    /// The bytes of text held.
    pub fn size(&self) -> usize {
        self.text.len() + 16 * self.cells.len()
    }

    pub fn get(&self, row: usize) -> Cell<&str> {
        self.cells[row].map(|(start, end)| &self.text[start as usize..end as usize])
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell<&str>> + Clone {
        (0..self.cells.len()).map(|row| self.get(row))
    }
}
