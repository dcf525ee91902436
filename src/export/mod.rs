//! Files to mail and print: CSV, Excel, web pages and iCalendar. In each, a name stays text.
//!
//! [`tables`] are rows for other programs. A [`Document`] is for people: it becomes print layouts,
//! which `paper` fits to pages of a workbook, and [`html`] a page for the phone.

pub mod call_sheet;
pub mod csv;
mod document;
pub mod html;
pub mod ical;
mod layout;
mod paper;
mod printouts;
pub mod statement;
pub mod tables;
pub mod xlsx;

use std::path::Path;

use derive_more::Display;
use strum::VariantArray;

pub use document::{Document, DocumentBody, Timestamp};
pub use printouts::{PlanPrintout, RosterPrintout};

use crate::model::Refusal;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, VariantArray)]
pub enum FileFormat {
    #[display("Excel workbook, to print")]
    Xlsx,
    #[display("web page, for phones")]
    Html,
    #[display("calendar events")]
    Ics,
    #[display("plain table")]
    Csv,
}

impl FileFormat {
    pub fn of(path: &Path) -> Result<Self, Refusal> {
        let extension = path.extension().unwrap_or_default();
        let mut known = Self::VARIANTS.iter().copied();
        let format = known.find(|format| extension.eq_ignore_ascii_case(format.extension()));
        format.ok_or_else(|| Refusal::UnknownExtension(path.to_owned()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Xlsx => "xlsx",
            Self::Html => "html",
            Self::Ics => "ics",
            Self::Csv => "csv",
        }
    }
}

#[derive(Debug, derive_more::Display)]
#[display("The export could not be made: {_0}. Try one month at a time, or CSV.")]
pub struct ExportError(Box<dyn std::error::Error + Send + Sync>);

fn unwritable(error: impl std::error::Error + Send + Sync + 'static) -> ExportError {
    ExportError(error.into())
}
