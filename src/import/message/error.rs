use std::fmt;

use derive_more::Display;

use super::bad_row::BadRow;
use super::problem::FileError;
use super::question::Question;
use super::remedy::{FrontEnd, Remedy};

use crate::import::field::Field;
use crate::model::format::{self, count, whole};
use crate::model::{Date, Refusal};

#[derive(Debug, Display)]
pub enum ImportError {
    BadAsOf(Refusal),
    #[display(
        "A schedule cannot be as of {}, which is still to come. Check the date.",
        format::date(*as_of)
    )]
    AsOfStillToCome {
        as_of: Date,
    },
    #[display("{}.", Remedy::CorrectMapping { field: *field, column }.on(*front_end))]
    MappedColumnMissing {
        field: Field,
        column: String,
        front_end: FrontEnd,
    },
    /// `source` is the file, and the sheet where that is known.
    #[display("{source}: {problem}")]
    Unusable {
        source: String,
        problem: FileError,
    },
    BadRows(BadRows),
}

#[derive(Debug)]
pub struct BadRows {
    pub source: String,
    pub bad_rows: usize,
    pub good_rows: usize,
    pub shown: Vec<BadRow>,
    pub front_end: FrontEnd,
}

impl fmt::Display for BadRows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "{} has {}:",
            self.source,
            count(self.bad_rows, "bad row")
        )?;
        for row in &self.shown {
            writeln!(f, "  {row}")?;
        }
        let not_shown = self.bad_rows - self.shown.len();
        if not_shown > 0 {
            writeln!(f, "  … and {} more.", whole(not_shown as f64))?;
        }
        if self.good_rows == 0 {
            return write!(f, "Correct them.");
        }
        let skip = Remedy::SkipBadRows.on(self.front_end);
        write!(f, "Correct them, or {skip}.")
    }
}

impl ImportError {
    /// The file and sheet that it is about, and the question, where an answer would mend it.
    pub fn question(&self) -> Option<(String, &Question)> {
        let Self::Unusable { source, problem } = self else {
            return None;
        };
        match problem {
            FileError::Question(question) => Some((source.clone(), question)),
            FileError::InSheet { sheet, problem } => match &**problem {
                FileError::Question(question) => {
                    Some((format!("{source}, sheet \"{sheet}\""), question))
                }
                _ => None,
            },
            _ => None,
        }
    }
}
