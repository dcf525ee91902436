//! One value of a file, and a column of them.

use std::fmt;
use std::hash::{DefaultHasher, Hash, Hasher};

use chrono::{NaiveDateTime, NaiveTime};

use crate::model::duration::{self, DecimalMark, TypedDuration};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<Text> {
    Blank,
    Text(Text),
    Number(f64),
    /// A workbook's date, with its time of day.
    Moment(NaiveDateTime),
    /// A workbook's time of day or duration, in hours.
    Hours(f64),
    /// A formula that was saved without its result.
    Uncomputed,
}

const UNKNOWN: [&str; 8] = ["null", "n/a", "na", "nan", "nat", "#n/a", "(null)", "\\n"];
const ERRORS: [&str; 15] = [
    "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
    "#ERROR!", "#DATA!", "#NV", "#BEZUG!", "#WERT!", "#ZAHL!",
];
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

    pub fn is_error(self) -> bool {
        self.as_text().is_some_and(|text| ERRORS.contains(&text))
    }

    /// A number that has no thousands, so that either mark is a decimal one.
    pub fn small_number(self) -> Option<f64> {
        match self {
            Self::Text(text) => duration::plain_number(text).filter(|number| number.is_finite()),
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    pub fn duration(self, mark: DecimalMark) -> Option<TypedDuration> {
        match self {
            Self::Text(text) => TypedDuration::parse(text, mark),
            Self::Number(number) if number.is_finite() => Some(TypedDuration::Bare(number)),
            Self::Hours(hours) if hours.is_finite() => Some(TypedDuration::Hours(hours)),
            _ => None,
        }
    }

    /// The same for equal values, and all but never for others. It does not give the value away.
    pub fn fingerprint(self) -> u64 {
        let mut hasher = DefaultHasher::new();
        match self {
            Self::Text(text) => text.hash(&mut hasher),
            other => other.to_string().hash(&mut hasher),
        }
        hasher.finish()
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
            Self::Uncomputed => Cell::Uncomputed,
        }
    }
}

impl fmt::Display for Cell<&str> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank | Self::Uncomputed => Ok(()),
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
pub struct CellColumn {
    text: String,
    /// Where each cell's text ends.
    ends: Vec<u32>,
    /// Each cell up to the last that is neither text nor blank. A text file has none.
    typed: Vec<Cell<()>>,
}

impl CellColumn {
    pub fn push(&mut self, cell: Cell<&str>) {
        match cell {
            Cell::Blank => {}
            Cell::Text(text) => self.text += &text[..text.floor_char_boundary(LONGEST_TEXT)],
            typed => {
                self.typed.resize(self.len(), Cell::Blank);
                self.typed.push(typed.map(|_| ()));
            }
        }
        self.ends.push(self.text.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn size(&self) -> usize {
        self.text.len() + size_of_val(self.ends.as_slice()) + size_of_val(self.typed.as_slice())
    }

    /// Blank beyond its end.
    pub fn get(&self, row: usize) -> Cell<&str> {
        let Some(&end) = self.ends.get(row) else {
            return Cell::Blank;
        };
        let start = row.checked_sub(1).map_or(0, |above| self.ends[above]);
        if start < end {
            return Cell::Text(&self.text[start as usize..end as usize]);
        }
        let typed = self.typed.get(row);
        typed.map_or(Cell::Blank, |typed| typed.map(|()| ""))
    }

    pub fn iter(&self) -> impl Iterator<Item = Cell<&str>> + Clone {
        (0..self.len()).map(|row| self.get(row))
    }
}

impl<'a> FromIterator<Cell<&'a str>> for CellColumn {
    fn from_iter<I: IntoIterator<Item = Cell<&'a str>>>(cells: I) -> Self {
        let mut column = Self::default();
        for cell in cells {
            column.push(cell);
        }
        column
    }
}
