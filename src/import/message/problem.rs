use std::fmt;

use derive_more::Display;

use super::remedy::{FrontEnd, Remedy};
use crate::import::field::Field;
use crate::import::limits::{MAX_CELLS, MAX_MEBIBYTES};
use crate::model::format::{self, list, whole};
use crate::model::{Date, MAX_HOURS, MAX_PEOPLE, MAX_SERVICES, ServiceId};

/// Why a whole file or table cannot be used. Its words follow the file's name.
#[derive(Clone, Debug, Display)]
pub enum Problem {
    // The file. A `cause` is in the words of the system, or of the library that read it.
    #[display("it could not be read: {cause}. Check its name and folder.")]
    Unreadable {
        cause: String,
    },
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

    // The header.
    MissingColumn(MissingColumn),
    #[display(
        "its first row holds data. \
         Add a row of headers above it, such as date,service,booked_hours."
    )]
    NoHeader,
    #[display(
        "columns {first} and {second} both look like {field}. {}.",
        Remedy::ChooseColumn { field: *field, first, second }.on(*front_end)
    )]
    ContestedField {
        field: Field,
        first: String,
        second: String,
        front_end: FrontEnd,
    },
    #[display("it has an end column but no start. {}.", Remedy::NameStart.on(*front_end))]
    EndWithoutStart {
        front_end: FrontEnd,
    },
    #[display(
        "it has dates, but no other column that is known. {}; or {}.",
        Remedy::NameColumns.on(*front_end),
        Remedy::GiveGridOrHolidays.on(*front_end)
    )]
    OnlyDatesKnown {
        front_end: FrontEnd,
    },

    // A column's spelling.
    #[display(
        "{cell} could be {} or {}. {}.",
        format::date(*one),
        format::date(*other),
        Remedy::GiveDateOrder.on(*front_end)
    )]
    AmbiguousDate {
        cell: CellText,
        one: Date,
        other: Date,
        front_end: FrontEnd,
    },
    #[display(
        "{cell} is not in the same order as other dates in its column. {}.",
        Remedy::GiveDateOrder.on(*front_end)
    )]
    MixedDateOrders {
        cell: CellText,
        front_end: FrontEnd,
    },
    #[display(
        "{cell} could have thousands or decimals. {}.",
        Remedy::GiveDecimalMark.on(*front_end)
    )]
    AmbiguousNumber {
        cell: CellText,
        front_end: FrontEnd,
    },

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

const SAVE_AGAIN: &str =
    "Open it in a spreadsheet program, and save it again as xlsx or CSV with no password.";

impl Problem {
    pub fn unreadable(cause: impl fmt::Display) -> Self {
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

/// A cell that shows what is doubtful about its column.
#[derive(Clone, Debug, Display)]
#[display("line {line}, column \"{header}\": \"{value}\"")]
pub struct CellText {
    pub line: u32,
    pub header: String,
    pub value: String,
}

/// A header that lacks what its kind of table needs.
#[derive(Clone, Debug)]
pub struct MissingColumn {
    /// Any one of these would do.
    pub any_of: &'static [Field],
    pub header_line: u32,
    /// Whether the table was taken for daily history only for want of a better guess.
    pub kind_is_doubtful: bool,
    pub front_end: FrontEnd,
}

impl fmt::Display for MissingColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fields = format::words(self.any_of).join(" or ");
        let line = self.header_line;
        write!(
            f,
            "no {fields} column was found in its header (line {line}). "
        )?;

        let likeliest = self.any_of[0];
        f.write_str(&Remedy::NameColumn(likeliest).on(self.front_end))?;
        if self.any_of == [Field::Service] {
            let give_service = Remedy::GiveService.on(self.front_end);
            write!(f, ", or {give_service} if it is all one service")?;
        }
        f.write_str(".")?;

        if self.kind_is_doubtful {
            let give_kind = Remedy::GiveSomeKind.on(self.front_end);
            write!(f, " If it lists people or leave, {give_kind}.")?;
        }
        Ok(())
    }
}
