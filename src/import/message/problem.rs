use std::{fmt, io};

use derive_more::Display;

use super::question::{Question, a_table_of};
use super::remedy::{FrontEnd, Remedy};
use crate::error::{IN_USE, is_in_use};
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::limits::{MAX_CALENDAR_ROWS, MAX_CELLS, MAX_MEBIBYTES};
use crate::model::format::{self, list, whole};
use crate::model::{Date, MAX_HOURS, MAX_PEOPLE, MAX_SERVICES, PersonId, ServiceId};

/// Why a whole file or table cannot be used. Its words follow the file's name.
#[derive(Clone, Debug, Display)]
pub enum FileError {
    // The file. A `cause` is in the words of the system, or of the library that read it.
    #[display("it could not be read: {cause}. Check its name and folder.")]
    Unreadable {
        cause: String,
    },
    #[display("{IN_USE}")]
    InUse,
    #[display(
        "it is over the limit of {MAX_MEBIBYTES} MiB, unzipped. \
         Export fewer columns or a shorter period, and import it in parts."
    )]
    TooLarge,
    #[display("it is a database. {}.", Remedy::OpenDepartment.on(*front_end))]
    Database {
        front_end: FrontEnd,
    },
    #[display("\"{typed}\" is not an encoding. Try utf-8, windows-1252 or shift_jis.")]
    NoSuchEncoding {
        typed: String,
    },
    #[display(
        "it is neither a table in a usual text encoding nor a workbook. \
         Save it as CSV UTF-8 or as xlsx."
    )]
    NotATable,
    #[display("it is {_0}, whatever its name says. {}", _0.remedy())]
    Document(DocumentFormat),
    #[display("it has no rows of data. Check that it is the right file.")]
    NoRows,

    // Workbooks.
    #[display("it is not a workbook that can be read ({cause}). {SAVE_AGAIN}")]
    BadWorkbook {
        cause: String,
    },
    #[display("it is not a workbook that can be read (it is damaged). {SAVE_AGAIN}")]
    DamagedWorkbook,
    #[display(
        "a sheet claims {rows} rows by {columns} columns, over the limit of {} cells. \
         Copy the table to a new workbook, or save it as CSV.",
        whole(MAX_CELLS as f64)
    )]
    SheetTooLarge {
        rows: u64,
        columns: u64,
    },
    #[display(
        "it has no sheet \"{typed}\". {} {}.",
        Remedy::GiveSheet.on(*front_end),
        list(sheets)
    )]
    NoSuchSheet {
        typed: String,
        sheets: Vec<String>,
        front_end: FrontEnd,
    },
    #[display("sheet \"{sheet}\": {problem}")]
    InSheet {
        sheet: String,
        problem: Box<Self>,
    },

    #[display(
        "line {line}, column \"{header}\" is a formula that was saved without its result. \
         Open the workbook in a spreadsheet program, and save it again."
    )]
    Uncomputed {
        line: u32,
        header: String,
    },

    // Calendars.
    #[display("the event on line {line} {why}. Export the calendar again, or correct that event.")]
    BadEvent {
        line: u32,
        why: BadEvent,
    },
    #[display(
        "it is over the limit of {} events, counting each repeat. Export a shorter period.",
        whole(MAX_CALENDAR_ROWS as f64)
    )]
    CalendarTooLong,
    #[display(
        "it is a roster that Callboard wrote for a calendar. To bring one back, export it as CSV \
         or xlsx."
    )]
    CallboardCalendar,
    #[display(
        "it has only the days of {_0}, and would take everyone else off them. \
         Import the whole roster, or swap or pin her days."
    )]
    OnePersonsRoster(PersonId),

    // The header.
    MissingColumn(MissingColumn),
    #[display(
        "its first row holds data. \
         Add a row of headers above it, such as date,service,booked_hours."
    )]
    NoHeader,
    #[display(
        "its columns are numbered days, with no month. Head each with its whole date, such as \
         2025-03-14."
    )]
    DaysWithoutMonth,
    #[display("its {field} columns differ in their units. Give them all the same.")]
    MixedUnits {
        field: Field,
    },
    Question(Box<Question>),

    // The department's limits.
    #[display(
        "it takes the department over the limit of {MAX_SERVICES} services. \
         Check the service column, or {}.",
        Remedy::NameService.on(*front_end)
    )]
    TooManyServices {
        front_end: FrontEnd,
    },
    #[display("it takes {service} over the limit of {MAX_PEOPLE} people. Split the service.")]
    TooManyStaff {
        service: ServiceId,
    },
    #[display(
        "{service} on {} adds up to more than the limit of {} hours or {MAX_PEOPLE} people. \
         Check the unit and the merged services.",
        format::date(*date),
        whole(MAX_HOURS)
    )]
    DayOverLimit {
        service: ServiceId,
        date: Date,
    },
}

#[derive(Clone, Copy, Debug, Display)]
pub enum DocumentFormat {
    #[display("a web page (HTML)")]
    WebPage,
    #[display("an XML document")]
    Xml,
    #[display("a PDF")]
    Pdf,
}

impl DocumentFormat {
    fn remedy(self) -> &'static str {
        match self {
            Self::WebPage | Self::Xml => {
                "Open it in a spreadsheet program, and save it as xlsx or CSV."
            }
            Self::Pdf => "Export the report again, as xlsx or CSV.",
        }
    }
}

/// Its words follow "the event".
#[derive(Clone, Copy, Debug, Display)]
pub enum BadEvent {
    #[display("cannot be read")]
    Unreadable,
    #[display("has no start")]
    NoStart,
    #[display("has a date or a length that cannot be read")]
    BadDate,
    #[display("repeats by a rule that is not understood, or more than once a day")]
    BadRule,
    #[display("is over 1 MiB long")]
    TooLong,
    #[display("does not end, as if the file were cut off")]
    CutOff,
}

const SAVE_AGAIN: &str =
    "Open it in a spreadsheet program, and save it again as xlsx or CSV with no password.";

impl FileError {
    pub fn unreadable(cause: impl Into<io::Error>) -> Self {
        let cause = cause.into();
        if is_in_use(&cause) {
            return Self::InUse;
        }
        Self::Unreadable {
            cause: cause.to_string(),
        }
    }

    pub fn bad_workbook(cause: impl fmt::Display) -> Self {
        Self::BadWorkbook {
            cause: cause.to_string(),
        }
    }

    /// The same, with the sheet that it is about. A text file's one sheet has no name to give.
    pub fn in_sheet(self, sheet: &str) -> Self {
        if sheet.is_empty() {
            return self;
        }
        Self::InSheet {
            sheet: sheet.to_owned(),
            problem: Box::new(self),
        }
    }
}

#[derive(Clone, Debug)]
pub struct MissingColumn {
    pub kind: FileKind,
    pub any_of: &'static [Field],
    pub header_line: u32,
    pub front_end: FrontEnd,
}

impl fmt::Display for MissingColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = match self.any_of[0] {
            Field::Booked if self.any_of.len() > 1 => "booked or actual".to_owned(),
            first => first.to_string(),
        };
        let line = self.header_line;
        let kind = a_table_of(self.kind);
        write!(
            f,
            "it is read as {kind}, but no {fields} column was found (header on line {line}). "
        )?;

        let likeliest = self.any_of[0];
        f.write_str(&Remedy::NameColumn(likeliest).on(self.front_end))?;
        if self.any_of == [Field::Service] {
            let give_service = Remedy::GiveService.on(self.front_end);
            write!(f, ", or {give_service} if it is all one service")?;
        }
        let give_kind = Remedy::GiveSomeKind.on(self.front_end);
        write!(f, ". Or {give_kind}.")
    }
}
