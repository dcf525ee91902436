use crate::import::choices::{FileKind, as_typed};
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
    NameService,
    IgnoreColumn(Field),
    IgnoreActualHours,
    CorrectMapping { field: Field, column: &'a str },

    // The other options.
    GiveService,
    GiveSomeKind,
    GiveKind(FileKind),
    GiveMinutes,
    RereadAsMinutes,
    GiveMinutesOrHistory,
    GiveEncoding,
    GiveSheet,
    GiveAsOf,
    SkipBadRows,
    Replace,
    SkipHiddenRows,
    NameLeftover,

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
            Self::NameColumns => {
                "name its columns, as in --map date=COLUMN --map booked=COLUMN".into()
            }
            Self::NameService => "name it with --map service=COLUMN".into(),
            Self::IgnoreColumn(field) => format!("ignore the column with --map {field}="),
            Self::IgnoreActualHours => {
                "import it without that column (--map actual=) instead".into()
            }
            Self::CorrectMapping { field, column } => format!(
                "--map {field}={column}: no column has that header. \
                 Check its spelling, or give its letter"
            ),
            Self::GiveService => "give --service NAME".into(),
            Self::GiveSomeKind => "say with --kind what else it is".into(),
            Self::GiveKind(kind) => format!("give --kind {}", as_typed(&kind)),
            Self::GiveMinutes => "give --unit minutes".into(),
            Self::RereadAsMinutes => "import it again with --unit minutes".into(),
            Self::GiveMinutesOrHistory => "give --unit minutes or --kind history".into(),
            Self::GiveEncoding => "give --encoding".into(),
            Self::GiveSheet => "Give --sheet one of".into(),
            Self::GiveAsOf => "import it as of that day (--as-of) instead".into(),
            Self::SkipBadRows => "leave them out with --skip-bad-rows".into(),
            Self::Replace => "import it again with --replace".into(),
            Self::SkipHiddenRows => "give --hidden-rows skip".into(),
            Self::NameLeftover => "name its field with --map FIELD=COLUMN".into(),
            Self::OpenDepartment => "Open a department file with -d FILE".into(),
        }
    }

    /// In the preview of an import, `c` opens the columns' meanings and `o` the other options.
    fn with_keys(self) -> String {
        match self {
            Self::NameColumn(_) => "Press c and say which column it is".into(),
            Self::NameColumns => "press c and say what each column means".into(),
            Self::NameService => "press c and say which column it is".into(),
            Self::IgnoreColumn(_) => "press c and set the column to \"not used\"".into(),
            Self::IgnoreActualHours => "press c and set that column to \"not used\"".into(),
            Self::CorrectMapping { field, column } => format!(
                "There is no column {column} to read as {field}. \
                 Press c and say what each column means"
            ),
            Self::GiveService => "press o and fill in \"Service, if no column\"".into(),
            Self::GiveSomeKind => "press o and set \"Kind of table\" to what else it is".into(),
            Self::GiveKind(kind) => {
                format!("press o and set \"Kind of table\" to {}", as_typed(&kind))
            }
            Self::GiveMinutes | Self::RereadAsMinutes => {
                "press o and set \"Unit\" to minutes".into()
            }
            Self::GiveMinutesOrHistory => {
                "press o and set \"Unit\" to minutes or \"Kind of table\" to history".into()
            }
            Self::GiveEncoding => "press o and fill in \"Encoding\"".into(),
            Self::GiveSheet => "Press o and set \"Sheet\" to one of".into(),
            Self::GiveAsOf => "press o and set \"Schedule as of\" to that day".into(),
            Self::SkipBadRows => "press o and set \"Bad rows\" to \"leave them out\"".into(),
            Self::Replace => {
                "press o and set \"Stored, but not listed\" to \"end or remove\"".into()
            }
            Self::SkipHiddenRows => "press o and set \"Filtered rows\" to skip".into(),
            Self::NameLeftover => "press c and say what it means".into(),
            Self::OpenDepartment => "Choose a CSV file or a workbook".into(),
        }
    }
}
