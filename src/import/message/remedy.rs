use clap::ValueEnum;

use crate::import::choices::Kind;
use crate::import::field::Field;

/// Where a message will be read, which decides whether it speaks of flags or of keys.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FrontEnd {
    #[default]
    CommandLine,
    Dashboard,
}

/// Something that the planner can tell the importer. Its words are the part of a sentence that
/// differs between the front ends.
#[derive(Clone, Copy, Debug)]
pub enum Remedy<'a> {
    // What each column means.
    NameColumn(Field),
    NameColumns,
    NameStart,
    NameService,
    ChooseColumn {
        field: Field,
        first: &'a str,
        second: &'a str,
    },
    UseColumn {
        field: Field,
        letters: &'a str,
    },
    IgnoreColumn(Field),
    IgnoreActualHours,
    CorrectMapping {
        field: Field,
        column: &'a str,
    },

    // The other options.
    GiveService,
    GiveSomeKind,
    GiveKind(Kind),
    GiveGridOrHolidays,
    GiveMinutes,
    RereadAsMinutes,
    GiveMinutesOrHistory,
    GiveDateOrder,
    GiveDecimalMark,
    GiveEncoding,
    GiveSheet,
    GiveAsOf,
    SkipBadRows,

    OpenDepartment,
}

impl Remedy<'_> {
    pub fn on(self, front_end: FrontEnd) -> String {
        match front_end {
            FrontEnd::CommandLine => self.with_flags(),
            FrontEnd::Dashboard => self.with_keys(),
        }
    }

    fn with_flags(self) -> String {
        match self {
            Self::NameColumn(field) => {
                format!("Name it, by header or letter, with --map {field}=COLUMN")
            }
            Self::NameColumns => "Name them, as in --map service=COLUMN --map booked=COLUMN".into(),
            Self::NameStart => "Name that with --map start=COLUMN".into(),
            Self::NameService => "name it with --map service=COLUMN".into(),
            Self::ChooseColumn {
                field,
                first,
                second,
            } => {
                format!("Choose with --map {field}={first} or --map {field}={second}")
            }
            Self::UseColumn { field, letters } => {
                format!("import again with --map {field}={letters}")
            }
            Self::IgnoreColumn(field) => format!("ignore the column with --map {field}="),
            Self::IgnoreActualHours => {
                "import it without that column (--map actual=) instead".into()
            }
            Self::CorrectMapping { field, column } => format!(
                "--map {field}={column}: no column has that header. \
                 Check its spelling, or give its letter"
            ),
            Self::GiveService => "give --service NAME".into(),
            Self::GiveSomeKind => "say so with --kind".into(),
            Self::GiveKind(kind) => format!("give --kind {}", as_typed(kind)),
            Self::GiveGridOrHolidays => {
                "give --kind availability for a grid of dates by services, \
                or --kind holidays for a list of holidays"
                    .into()
            }
            Self::GiveMinutes => "give --unit minutes".into(),
            Self::RereadAsMinutes => "import it again with --unit minutes".into(),
            Self::GiveMinutesOrHistory => "give --unit minutes or --kind history".into(),
            Self::GiveDateOrder => "Say which comes first with --date-order dmy (the day) \
                or --date-order mdy (the month)"
                .into(),
            Self::GiveDecimalMark => {
                "Say which mark is the decimal one with --decimal point or --decimal comma".into()
            }
            Self::GiveEncoding => "give --encoding".into(),
            Self::GiveSheet => "Give --sheet one of".into(),
            Self::GiveAsOf => "import it as of that day (--as-of) instead".into(),
            Self::SkipBadRows => "leave them out with --skip-bad-rows".into(),
            Self::OpenDepartment => "Open a department file with -d FILE".into(),
        }
    }

    /// In the preview of an import, `c` opens the columns' meanings and `o` the other options.
    fn with_keys(self) -> String {
        match self {
            Self::NameColumn(_) => "Press c and say which column it is".into(),
            Self::NameColumns => "Press c and say what each column means".into(),
            Self::NameStart => "Press c and say which column is the start".into(),
            Self::NameService => "press c and say which column it is".into(),
            Self::ChooseColumn { field, .. } => format!("Press c and set just one to {field}"),
            Self::UseColumn { field, letters } => format!("press c and set {letters} to {field}"),
            Self::IgnoreColumn(_) => "press c and set the column to \"not used\"".into(),
            Self::IgnoreActualHours => "press c and set that column to \"not used\"".into(),
            Self::CorrectMapping { field, column } => format!(
                "There is no column {column} to read as {field}. \
                 Press c and say what each column means"
            ),
            Self::GiveService => "press o and fill in \"Service, if no column\"".into(),
            Self::GiveSomeKind => "press o and set \"Kind of table\"".into(),
            Self::GiveKind(kind) => {
                format!("press o and set \"Kind of table\" to {}", as_typed(kind))
            }
            Self::GiveGridOrHolidays => "press o and set \"Kind of table\" to availability \
                for a grid of dates by services, or to holidays for a list of holidays"
                .into(),
            Self::GiveMinutes | Self::RereadAsMinutes => {
                "press o and set \"Unit\" to minutes".into()
            }
            Self::GiveMinutesOrHistory => {
                "press o and set \"Unit\" to minutes or \"Kind of table\" to history".into()
            }
            Self::GiveDateOrder => {
                "Press o and set \"Date order\" to dmy (day first) or mdy (month first)".into()
            }
            Self::GiveDecimalMark => "Press o and set \"Decimal mark\" to point or comma".into(),
            Self::GiveEncoding => "press o and fill in \"Encoding\"".into(),
            Self::GiveSheet => "Press o and set \"Sheet\" to one of".into(),
            Self::GiveAsOf => "press o and set \"Schedule as of\" to that day".into(),
            Self::SkipBadRows => "press o and set \"Bad rows\" to \"leave them out\"".into(),
            Self::OpenDepartment => "Choose a CSV file or a workbook".into(),
        }
    }
}

/// The word for a kind in the flag and in the form.
fn as_typed(kind: Kind) -> String {
    let value = kind.to_possible_value().unwrap_or_default();
    value.get_name().to_owned()
}
