use derive_more::Display;
use serde::{Serialize, Serializer};

use super::bad_row::BadRow;
use super::flag::ImportFlag;
use super::problem::FileError;
use super::remedy::{FrontEnd, Remedy};
use crate::import::choices::FileKind;
use crate::import::field::Field;
use crate::import::limits::LONGEST_LIKELY_NIGHT_HOURS;
use crate::model::format::{self, count, list};
use crate::model::{self, Date, DateRange, PersonId, ServiceDay, ServiceId};

/// Something to be wary of, in an import that is still stored. In JSON it is its sentence.
#[derive(Clone, Debug, Display)]
pub enum ImportWarning {
    /// `source` is the file, and the sheet where there is one.
    #[display("{source}: {warning}")]
    InTable {
        source: String,
        warning: TableWarning,
    },
    #[display("{file}: left out {problem}")]
    SheetLeftOut { file: String, problem: FileError },
    #[display(
        "The days already stored under {service} stay there. \
         Merge the two services to add them too."
    )]
    StoredDaysNotMerged { service: ServiceId },
    #[display(
        "There is no history for {}, so nothing is planned there. \
         Check the spelling, or import its hours.",
        list(services)
    )]
    NoHistory { services: Vec<ServiceId> },
    #[display("{} has no effect: {}.", flag.name(*front_end), flag.why_it_has_no_effect())]
    NoEffect {
        flag: ImportFlag,
        front_end: FrontEnd,
    },
    #[display(
        "Stored, but no longer on this staff list: {}. If they have left, {}.",
        list(names),
        Remedy::Replace.on(*front_end)
    )]
    PeopleNotListed {
        names: Vec<PersonId>,
        front_end: FrontEnd,
    },
    #[display(
        "Stored, but no longer on this list: {}. If it is withdrawn, {}.",
        leave_of(leaves),
        Remedy::Replace.on(*front_end)
    )]
    LeaveNotListed {
        leaves: Vec<(PersonId, DateRange)>,
        front_end: FrontEnd,
    },
    #[display(
        "{name} is stored as away {stored}, and listed as away {}. An import only adds leave; to \
         shorten it, {}.",
        list(in_files),
        Remedy::Replace.on(*front_end)
    )]
    LeaveStaysLonger {
        name: PersonId,
        stored: DateRange,
        in_files: Vec<DateRange>,
        front_end: FrontEnd,
    },
    #[display("Nothing is ended or removed, since the bad rows that were left out may list it.")]
    NotReplaced,
    #[display(
        "{file}: left out sheet \"{sheet}\", by its name. If it counts, import that sheet alone."
    )]
    SheetSetAside { file: String, sheet: String },
    /// About the department as the import would leave it.
    Department(model::ForecastWarning),
}

/// What may have been misread in one table. Its words follow the table's name.
#[derive(Clone, Debug, Display)]
pub enum TableWarning {
    // Rows and columns.
    #[display("left out {}. The first is {first}", count(*rows, "bad row"))]
    BadRowsLeftOut { rows: usize, first: BadRow },
    #[display(
        "on {}, a row has fewer fields than the header. The missing ones are read as unknown.",
        numbered(lines)
    )]
    ShortRows { lines: Vec<u32> },
    #[display(
        "not used: {}. If one of them counts, {}.",
        unused(columns),
        Remedy::NameLeftover.on(*front_end)
    )]
    ColumnsUnused {
        columns: Vec<(String, Resemblance)>,
        front_end: FrontEnd,
    },
    #[display(
        "it gives no {field} hours, and the plan needs both booked and actual. {}, or import \
         them from another file.",
        Remedy::NameColumn(*field).on(*front_end)
    )]
    LogLacks { field: Field, front_end: FrontEnd },
    #[display(
        "its encoding is guessed to be {encoding}. If \"{sample}\" is not spelled so, {}.",
        Remedy::GiveEncoding.on(*front_end)
    )]
    EncodingGuessed {
        encoding: &'static str,
        sample: String,
        front_end: FrontEnd,
    },
    #[display(
        "it has {} from line {first_line} on, read like the others. To leave such rows out, {}.",
        count(*rows, "hidden row"),
        Remedy::SkipHiddenRows.on(*front_end)
    )]
    HiddenRowsRead {
        rows: usize,
        first_line: u32,
        front_end: FrontEnd,
    },
    #[display("left out {}, as you said.", count(*rows, "hidden row"))]
    HiddenRowsLeftOut { rows: usize },
    #[display(
        "\"{header}\" is read as hours, but looks like minutes. If it is, {}.",
        Remedy::RereadAsMinutes.on(*front_end)
    )]
    LooksLikeMinutes { header: String, front_end: FrontEnd },
    #[display(
        "\"{header}\" holds no numbers, so it is not used. \
         To plan for rooms, give the most that run at once on each day."
    )]
    RoomsNotCounts { header: String },
    #[display(
        "on {}, over a tenth of the booked hours have no date in \"{header}\", so it is not known \
         how those filled. Write its dates as the cases' own are written.",
        count(*days, "service-day")
    )]
    BookingDatesUnknown { header: String, days: usize },

    // Days.
    #[display(
        "on {}, an earlier row's hours are repeated, and count once. \
         If each row is a room or a case, {}.",
        numbered(lines),
        Remedy::GiveKind(FileKind::Cases).on(*front_end)
    )]
    HoursRepeated {
        lines: Vec<u32>,
        front_end: FrontEnd,
    },
    #[display(
        "it is read as people available, and gives {} over twice the staff list. \
         If these are hours, undo this import, and give a row to each date and service.",
        list(services)
    )]
    FarMoreThanStaff { services: Vec<ServiceId> },
    #[display(
        "it lowers the stored hours of {}. If it is a partial export, undo this import.",
        with_years(days)
    )]
    HoursLowered { days: Vec<ServiceDay> },
    #[display(
        "far less is booked than at the last look for {}. If it is a partial export, undo this \
         import, or the plan will follow it.",
        with_years(days)
    )]
    BookingsFell { days: Vec<ServiceDay> },
    #[display(
        "are the rooms right for {}? That is more than the service has run on other days.",
        with_years(days)
    )]
    ManyRooms { days: Vec<ServiceDay> },
    #[display(
        "the booked hours and the rooms do not go together for {}. Check both.",
        with_years(days)
    )]
    RoomsAgainstHours { days: Vec<ServiceDay> },
    #[display(
        "more were called than listed in {}. Those days are kept, but teach nothing about costs.",
        with_years(days)
    )]
    Overcalled { days: Vec<ServiceDay> },
    #[display(
        "it has other bookings than the saved call of {}. \
         That call stands until you decide it again.",
        with_years(days)
    )]
    CallsOutdated { days: Vec<ServiceDay> },

    #[display(
        "an earlier table of this import has other hours for {}, and this one's replace them. If \
         they should add up, give each its own service, and merge those.",
        with_years(days)
    )]
    TablesDisagree { days: Vec<ServiceDay> },

    // Cases.
    #[display(
        "on {}, a case has the identifier of an earlier row and another duration, and is added to \
         it. If each gives the whole case, export one row for each.",
        count(*rows, "row")
    )]
    PartsAdded { rows: usize },
    #[display(
        "it shares {} with an earlier log. Nothing identifies their cases, and they differ, so \
         they add up. If they are the same cases, import only the newer log.",
        count(*days, "day")
    )]
    LogsAdded { days: usize },
    #[display(
        "the hours of {} are left unknown, since a bad row belongs there.",
        with_years(days)
    )]
    DaysWithBadRows { days: Vec<ServiceDay> },
    #[display(
        "{} had no date that could be read, so some day's hours may be too low.",
        count(*rows, "bad row")
    )]
    BadRowsUndated { rows: usize },
    #[display(
        "on {}, a case runs past midnight for over {LONGEST_LIKELY_NIGHT_HOURS} hours. \
         Check for a slip, or a missing PM.",
        numbered(lines)
    )]
    LongNights { lines: Vec<u32> },
    #[display(
        "on {}, a case has the times of the row above, and both count. \
         Export one row for each case, not each procedure.",
        numbered(lines)
    )]
    TimesRepeated { lines: Vec<u32> },
    #[display(
        "on {} a case has no {field} time, so the day's {field} hours are left unknown.",
        count(*days, "service-day")
    )]
    HoursUnknown { field: Field, days: usize },
    #[display(
        "on {} a booked case lacks its times or its room, so the day's rooms are left unknown.",
        count(*days, "service-day")
    )]
    RoomsUnknown { days: usize },
    #[display(
        "cases in one \"{header}\" often run at the same time, and count as one room. \
         If it names a site and not a room, {}.",
        Remedy::IgnoreColumn(Field::Room).on(*front_end)
    )]
    RoomsShared { header: String, front_end: FrontEnd },
    #[display(
        "it has no cases {}. That is taken for a gap in the data, and those days stay unknown.",
        list(gaps)
    )]
    Gaps { gaps: Vec<DateGap> },

    // Forward schedules.
    #[display(
        "it repeats the schedule of {}, so its hours for the days since then are left out. \
         Import a newer one.",
        format::date(*taken)
    )]
    ScheduleRepeated { taken: Date },
    #[display(
        "{} from {} have passed with no actual hours, and their bookings are taken as final. \
         If this schedule is from an earlier day, {}.",
        count(*days, "day"),
        format::date(*first),
        Remedy::GiveAsOf.on(*front_end)
    )]
    ScheduleLooksOld {
        days: usize,
        first: Date,
        front_end: FrontEnd,
    },
    #[display(
        "it has actual hours for days that have not happened, up to {}, and they are taken as \
         history. Check the dates. If it is a schedule, {}.",
        format::date(*last),
        Remedy::IgnoreActualHours.on(*front_end)
    )]
    ActualHoursAhead { last: Date, front_end: FrontEnd },
    #[display(
        "{} of people who are away or do not work that day, such as {name} on {}, \
         will go to others.",
        count(*assignments, "place"),
        format::day(*date)
    )]
    AbsentPeopleAssigned {
        assignments: usize,
        name: PersonId,
        date: Date,
    },
    #[display(
        "it gives no last day for {}. A newer list can end that leave, and so can People.",
        list(leaves.iter().map(|(name, leave)| format!("{name}, who is away from {leave}")))
    )]
    LeaveWithoutEnd { leaves: Vec<(PersonId, DateRange)> },
    #[display(
        "it lists {}, whose stored last day has passed. If she is back, remove that \
         day on People.",
        list(names)
    )]
    ListedAfterLeaving { names: Vec<PersonId> },
    #[display(
        "{new} is added as a new person. If that is {known}, undo this import and mend the \
         spelling."
    )]
    SimilarName { new: PersonId, known: PersonId },
}

#[derive(Clone, Copy, Debug, Display)]
#[display("between {} and {}", format::date(*before), format::date(*after))]
pub struct DateGap {
    pub before: Date,
    pub after: Date,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Resemblance {
    Duration,
    End,
    Status,
    Site,
    /// A term of a contract, a repeat, or the like.
    Detail,
}

impl Serialize for ImportWarning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

fn leave_of(leaves: &[(PersonId, DateRange)]) -> String {
    list(
        leaves
            .iter()
            .map(|(name, leave)| format!("{name}'s leave of {leave}")),
    )
}

fn unused(columns: &[(String, Resemblance)]) -> String {
    list(columns.iter().map(|(header, looks_like)| {
        let likeness = match looks_like {
            Resemblance::Duration => " (a duration?)",
            Resemblance::End => " (an end?)",
            Resemblance::Status => " (a status?)",
            Resemblance::Site => " (a site, all of which count together)",
            Resemblance::Detail => "",
        };
        format!("\"{header}\"{likeness}")
    }))
}

fn numbered(lines: &[u32]) -> String {
    match lines {
        [line] => format!("line {line}"),
        _ => format!("lines {}", list(lines)),
    }
}

/// A file may span years, so its days are named in full.
fn with_years(days: &[ServiceDay]) -> String {
    let in_full = |day: &ServiceDay| format!("{} on {}", day.service, format::date(day.date));
    list(days.iter().map(in_full))
}
