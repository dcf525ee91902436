use std::collections::HashSet;
use std::fmt;

use derive_more::Display;

use super::remedy::{FrontEnd, Remedy};
use crate::import::answers::{Answer, ScopedAnswer};
use crate::import::cell::Cell;
use crate::import::choices::{FileKind, Unit};
use crate::import::field::Field;
use crate::model::format::{count, list};
use crate::model::text;

#[derive(Clone, Debug)]
pub struct Question {
    pub asked: QuestionKind,
    pub choices: Vec<AnswerChoice>,
    /// The columns that it is about. Only the dashboard shows their values.
    pub columns: Vec<ColumnExcerpt>,
    /// Those of the table, by which the answer is kept.
    pub headers: String,
    pub front_end: FrontEnd,
}

#[derive(Clone, Debug)]
pub struct AnswerChoice {
    pub label: String,
    pub answer: Answer,
}

#[derive(Clone, Debug, PartialEq)]
pub struct ColumnExcerpt {
    pub letters: String,
    pub header: String,
    /// The first few that differ.
    pub values: Vec<String>,
    /// Of the first rows, to stand beside another column's.
    pub first_rows: Vec<String>,
}

/// Its words follow the file's name.
#[derive(Clone, Debug, Display)]
pub enum QuestionKind {
    #[display("what kind of table is it? Its columns and their values do not settle that.")]
    FileKind,
    #[display("it is read as {}, but which column is the {field}?", a_table_of(*kind))]
    MissingColumn { kind: FileKind, field: Field },
    #[display("it is read as {}, but which column has the hours?", a_table_of(*kind))]
    MissingHours { kind: FileKind },
    #[display("two columns look like {field}, and differ. Which is it?")]
    ContestedColumn { field: Field },
    #[display("column \"{header}\" may hold the {field} hours, or something else. Which?")]
    DoubtfulHours { header: String, field: Field },
    #[display("column \"{header}\" has later dates. What are they?")]
    DoubtfulEnd { header: String },
    #[display("it is a grid of services by dates, but of what? Its figures look like hours.")]
    GridContents,
    #[display(
        "its days of leave all end at midnight, and are marked all-day. Is \"{header}\" her last \
         day away, or the day after?"
    )]
    MidnightEnd { header: String },
    #[display("{cell} can be read two ways. Which comes first?")]
    DateOrder { cell: CellText },
    #[display("{cell} is not in the same order as other dates in its column. Which comes first?")]
    MixedDateOrders { cell: CellText },
    #[display("{cell} could have thousands or decimals. Which is the decimal mark?")]
    DecimalMark { cell: CellText },
    #[display("{cell} does not look like {guess}. What is the unit of its column?")]
    Unit { cell: CellText, guess: Unit },
    #[display(
        "a filter has hidden {}, from line {first_line} on. Do they count?",
        count(*rows, "row")
    )]
    HiddenRows { rows: usize, first_line: u32 },
    #[display("{_0}")]
    Word(UnknownWords),
}

#[derive(Clone, Debug)]
pub struct UnknownWords {
    /// `None` for the cells of a grid, or what several columns show together.
    pub header: Option<String>,
    /// The one that is asked about, and where it first stands.
    pub word: String,
    pub line: u32,
    pub rows: usize,
    pub others: Vec<String>,
}

#[derive(Clone, Debug, Display)]
#[display("line {line}, column \"{header}\": \"{value}\"")]
pub struct CellText {
    pub line: u32,
    pub header: String,
    pub value: String,
}

impl ColumnExcerpt {
    const MAX_VALUES: usize = 6;

    pub fn new<'a>(
        letters: String,
        header: String,
        values: impl Iterator<Item = Cell<&'a str>> + Clone,
    ) -> Self {
        let shown = |cell: Cell<&str>| text::clean(&cell.to_string());
        let first_rows = values.clone().take(Self::MAX_VALUES).map(shown).collect();
        let mut seen = HashSet::new();
        let different = values.filter(|cell| !cell.is_blank() && seen.insert(cell.fingerprint()));
        Self {
            letters,
            header,
            values: different.take(Self::MAX_VALUES).map(shown).collect(),
            first_rows,
        }
    }
}

impl AnswerChoice {
    pub fn new(label: impl ToString, answer: Answer) -> Self {
        let label = label.to_string();
        Self { label, answer }
    }
}

impl fmt::Display for UnknownWords {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            header, word, line, ..
        } = self;
        write!(f, "line {line}")?;
        if let Some(header) = header {
            write!(f, ", column \"{header}\"")?;
        }
        write!(f, ": how should \"{word}\" count?")?;
        if self.rows > 1 {
            write!(f, " It is on {}.", count(self.rows, "row"))?;
        }
        if !self.others.is_empty() {
            let others = self.others.iter().map(|word| format!("\"{word}\""));
            write!(f, " Also not known: {}.", list(others))?;
        }
        Ok(())
    }
}

impl Question {
    /// No dialog has room for more.
    pub const MAX_COLUMNS: usize = 8;

    /// The choice at `index`, for the tables with these headers alone.
    pub fn answered_by(&self, index: usize) -> Option<ScopedAnswer> {
        Some(ScopedAnswer {
            headers: self.headers.clone(),
            answer: self.choices.get(index)?.answer.clone(),
        })
    }

    /// Where it stands alone, and not after the file's name.
    pub fn sentence(&self) -> String {
        let mut asked = self.asked.to_string();
        if let Some(first) = asked.get_mut(..1) {
            first.make_ascii_uppercase();
        }
        asked
    }

    pub fn otherwise(&self) -> Option<String> {
        let say = |remedy: Remedy| remedy.on(self.front_end);
        let kind = say(Remedy::GiveSomeKind);
        match self.asked {
            QuestionKind::FileKind => Some(format!("Or {kind}, or {}.", say(Remedy::NameColumns))),
            QuestionKind::MissingColumn {
                field: Field::Service,
                ..
            } => Some(format!(
                "Or {} if it is all one service.",
                say(Remedy::GiveService)
            )),
            QuestionKind::MissingColumn { .. } | QuestionKind::MissingHours { .. } => {
                Some(format!("Or {kind}."))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Question {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.asked)?;
        let labels = self.choices.iter().map(|choice| &choice.label);
        let width = labels.map(|label| label.chars().count()).max().unwrap_or(0);
        for AnswerChoice { label, answer } in &self.choices {
            match self.front_end {
                FrontEnd::CommandLine => write!(f, "\n  {label:width$}  {}", answer.flag())?,
                FrontEnd::Dashboard => write!(f, "\n  {label}")?,
            }
        }
        if let Some(otherwise) = self.otherwise() {
            write!(f, "\n{otherwise}")?;
        }
        if self.front_end == FrontEnd::CommandLine {
            f.write_str(
                "\nImport it again with your answer, which is remembered for its headers.",
            )?;
        }
        Ok(())
    }
}

pub fn a_table_of(kind: FileKind) -> String {
    match kind {
        FileKind::Cases | FileKind::People | FileKind::Roster => format!("a {kind}"),
        _ => kind.to_string(),
    }
}
