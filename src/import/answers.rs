//! What the planner can answer to the import's questions, as a flag and as it is remembered.

use std::fmt;

use clap::ValueEnum;

use super::choices::{DateOrder, FileKind, GridContents, HiddenRows, Unit, WordMeaning, as_typed};
use super::field::Field;
use crate::model::SavedAnswers;
use crate::model::duration::DecimalMark;

pub const ALL_OTHER_WORDS: &str = "*";
const NO_COLUMN: &str = "(none)";

#[derive(Clone, Debug, PartialEq)]
pub enum Answer {
    FileKind(FileKind),
    /// By its header or its letters. Empty where none holds the field.
    Column(Field, String),
    GridContents(GridContents),
    DateOrder(DateOrder),
    Unit(Unit),
    Decimal(DecimalMark),
    Encoding(String),
    HiddenRows(HiddenRows),
    Means {
        field: Field,
        word: String,
        meaning: WordMeaning,
    },
}

/// An answer that holds only for the tables with those headers.
#[derive(Clone, Debug, PartialEq)]
pub struct ScopedAnswer {
    pub headers: String,
    pub answer: Answer,
}

impl Answer {
    pub fn flag(&self) -> String {
        let value = self.value();
        match self {
            Self::Column(field, column) => format!("--map {}", quoted(format!("{field}={column}"))),
            Self::Means { word, .. } => format!("--means {}", quoted(format!("{word}={value}"))),
            _ => format!("--{} {value}", self.topic().replace(' ', "-")),
        }
    }

    /// What was asked. It is part of the department file's format.
    pub fn topic(&self) -> String {
        match self {
            Self::FileKind(_) => "kind".into(),
            Self::Column(field, _) => format!("{field} column"),
            Self::GridContents(_) => "cells".into(),
            Self::DateOrder(_) => "date order".into(),
            Self::Unit(_) => "unit".into(),
            Self::Decimal(_) => "decimal".into(),
            Self::Encoding(_) => "encoding".into(),
            Self::HiddenRows(_) => "hidden rows".into(),
            Self::Means { field, word, .. } => format!("{field} \"{word}\""),
        }
    }

    pub fn value(&self) -> String {
        match self {
            Self::FileKind(kind) => as_typed(kind),
            Self::Column(_, column) if column.is_empty() => NO_COLUMN.into(),
            Self::Column(_, text) | Self::Encoding(text) => text.clone(),
            Self::GridContents(cells) => as_typed(cells),
            Self::DateOrder(order) => as_typed(order),
            Self::Unit(unit) => as_typed(unit),
            Self::Decimal(mark) => as_typed(mark),
            Self::HiddenRows(rows) => as_typed(rows),
            Self::Means { meaning, .. } => as_typed(meaning),
        }
    }

    /// Those that can be read: a later Callboard may have stored others.
    pub fn stored_in(layout: &SavedAnswers) -> Vec<Self> {
        let stored = layout.answers.iter();
        stored
            .filter_map(|(topic, value)| Self::read(topic, value))
            .collect()
    }

    fn read(topic: &str, value: &str) -> Option<Self> {
        fn choice<T: ValueEnum>(value: &str) -> Option<T> {
            T::from_str(value, false).ok()
        }
        if let Some((field, word)) = topic.split_once(" \"") {
            return Some(Self::Means {
                field: field.parse().ok()?,
                word: word.strip_suffix('"')?.to_owned(),
                meaning: choice(value)?,
            });
        }
        if let Some(field) = topic.strip_suffix(" column") {
            let column = if value == NO_COLUMN { "" } else { value };
            return Some(Self::Column(field.parse().ok()?, column.to_owned()));
        }
        match topic {
            "kind" => choice(value).map(Self::FileKind),
            "cells" => choice(value).map(Self::GridContents),
            "date order" => choice(value).map(Self::DateOrder),
            "unit" => choice(value).map(Self::Unit),
            "decimal" => choice(value).map(Self::Decimal),
            "encoding" => Some(Self::Encoding(value.to_owned())),
            "hidden rows" => choice(value).map(Self::HiddenRows),
            _ => None,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.topic(), self.value())
    }
}

fn quoted(value: String) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "=_-".contains(c);
    if value.chars().all(is_plain) {
        value
    } else {
        format!("\"{value}\"")
    }
}
