//! Files to mail and print: CSV, Excel and iCalendar. In each, a name stays text.

pub mod calendar_sheet;
pub mod call_sheet;
pub mod csv;
pub mod ical;
pub mod statement;
pub mod tables;
mod wall_calendar;
pub mod xlsx;

use std::path::Path;

use crate::error::{Error, Result, refuse};
use crate::model::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileFormat {
    Csv,
    Xlsx,
    Ics,
}

impl FileFormat {
    pub fn of(path: &Path) -> Result<Self> {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        match extension.to_lowercase().as_str() {
            "csv" => Ok(Self::Csv),
            "xlsx" => Ok(Self::Xlsx),
            "ics" => Ok(Self::Ics),
            _ => refuse!(Refusal::UnknownExtension(path.to_owned())),
        }
    }
}

fn unwritable(error: impl std::fmt::Display) -> Error {
    Error::Invalid(format!(
        "The export could not be made: {error}. Try one month at a time, or CSV."
    ))
}
