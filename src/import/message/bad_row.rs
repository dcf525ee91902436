use derive_more::Display;

use super::remedy::{FrontEnd, Remedy};
use crate::import::choices::{DateOrder, FileKind};
use crate::import::field::Field;
use crate::import::limits::{
    LONGEST_CASE_HOURS, LONGEST_HOLIDAY_DAYS, LONGEST_SERIES_YEARS, MAX_DAYS_AHEAD,
};
use crate::model::duration::DecimalMark;
use crate::model::format::{self, or_dash};
use crate::model::{
    BadValue, Date, DateRange, MAX_NAME_CHARS, MAX_PEOPLE, MAX_ROOMS, ServiceId, YEARS,
};

/// Enough characters of a cell to know it by.
const LONGEST_QUOTE: usize = 40;

#[derive(Clone, Debug, Display)]
pub enum BadRow {
    #[display("line {line}: {flaw}.")]
    Misshapen { line: u32, flaw: RowError },
    #[display("line {line}, column \"{header}\" is {}: {fault}.", quoted(value))]
    BadCell {
        line: u32,
        header: String,
        value: String,
        fault: CellError,
    },
}

#[derive(Clone, Copy, Debug, Display)]
pub enum RowError {
    #[display("a quote opens here and does not close, which swallows the rows after it")]
    UnclosedQuote,
    #[display(
        "it has more fields than the header; put quotes around any value that holds the separator"
    )]
    ExtraFields,
    #[display("the last row stops short, as if the file were cut off; export it again")]
    CutOff,
}

/// What is wrong with one cell. Its words end a sentence that has quoted the cell.
#[derive(Clone, Debug, Display)]
pub enum CellError {
    BadValue(BadValue),

    // Names and flags.
    #[display("it needs a name")]
    Nameless,
    #[display(
        "a letter in it could not be decoded; type it again, or {}",
        Remedy::GiveEncoding.on(*front_end)
    )]
    UndecodedLetter {
        front_end: FrontEnd,
    },
    #[display("a name has at most {MAX_NAME_CHARS} characters")]
    LongName,
    #[display("that is a formula's error, and no name; mend the formula")]
    ErrorForAName,
    #[display("write yes or no, or {}", Remedy::IgnoreColumn(*field).on(*front_end))]
    NotYesOrNo {
        field: Field,
        front_end: FrontEnd,
    },

    // Dates.
    #[display("every row needs a date, such as 2025-03-14")]
    NoDate,
    #[display("write a date such as 2025-03-14, or a time such as 07:30")]
    NotADateOrTime,
    #[display("years run from {} to {}", YEARS.start(), YEARS.end())]
    YearOutOfRange,
    #[display("no such date falls on that day of the week")]
    WrongWeekday,
    #[display("there is no such date when read {order}, like the rest of its column")]
    NoSuchDate {
        order: DateOrder,
    },
    #[display("that is far from all the other dates; check the year")]
    FarDate,

    // Amounts.
    #[display(
        "write a length of time like the others in its column, such as {} or 7:30",
        seven_and_a_half(*mark)
    )]
    NotADuration {
        mark: DecimalMark,
    },
    #[display("{why}; if these are minutes, {}", Remedy::GiveMinutes.on(*front_end))]
    PerhapsMinutes {
        why: BadValue,
        front_end: FrontEnd,
    },
    #[display("write a whole number of people, 0 or more")]
    NotAHeadCount,
    #[display("that is over the limit of {MAX_PEOPLE} people")]
    TooManyPeople,
    #[display(
        "write a whole number of rooms from 0 to {MAX_ROOMS}, or {}",
        Remedy::IgnoreColumn(Field::Rooms).on(*front_end)
    )]
    NotACountOfRooms {
        front_end: FrontEnd,
    },
    #[display("write a whole number of days, from 0 to {MAX_DAYS_AHEAD}")]
    NotACountOfDays,

    // Days and bookings.
    #[display(
        "line {line} says otherwise for {service} on {}; keep one of them, \
         or {} if each row is one case",
        format::date(*date),
        Remedy::GiveKind(FileKind::Cases).on(*front_end)
    )]
    HistoryDisagrees {
        line: u32,
        service: ServiceId,
        date: Date,
        front_end: FrontEnd,
    },
    #[display(
        "line {line} says otherwise for {service} on {}; keep one of them",
        format::date(*date)
    )]
    AvailabilityDisagrees {
        line: u32,
        service: ServiceId,
        date: Date,
    },
    #[display("line {line} says otherwise as of {}; keep one of them", format::date(*as_of))]
    BookingDisagrees {
        line: u32,
        as_of: Date,
    },
    #[display("every row needs to say when it was looked at")]
    NoAsOf,

    // Cases.
    #[display("a case that ended needs its start")]
    CaseWithoutStart,
    #[display("a past case that started needs its end")]
    CaseWithoutEnd,
    #[display("it needs a time of day")]
    NoTimeOfDay,
    #[display("the case ends before it starts")]
    CaseBackwards,
    #[display(
        "no case takes over {LONGEST_CASE_HOURS} hours; check it, or {}",
        Remedy::GiveMinutesOrHistory.on(*front_end)
    )]
    CaseTooLong {
        front_end: FrontEnd,
    },

    // Holidays, people and leave.
    #[display(
        "that is a person and not a holiday; for days of leave, {}",
        Remedy::GiveKind(FileKind::Leave).on(*front_end)
    )]
    PersonAsHoliday {
        front_end: FrontEnd,
    },
    #[display(
        "that name is also on line {line}; list each person once, or once for each valid_from, \
         and tell namesakes apart"
    )]
    NameRepeated {
        line: u32,
    },
    #[display(
        "her last day, {}, is before her first, {}; give both",
        or_dash(*ends, format::date),
        or_dash(*starts, format::date)
    )]
    EndsBeforeStarting {
        starts: Option<Date>,
        ends: Option<Date>,
    },
    #[display(
        "nobody on the staff list has that name; check the spelling, or import the people first"
    )]
    NoSuchPerson,
    #[display("the leave ends before it starts")]
    LeaveBackwards,
    #[display("that many days may or may not count a weekend; give her last day")]
    LengthOverAWeekend,
    #[display("write weekly, or every so many weeks; for any other repeat, give each time a row")]
    NotARepeat,
    #[display(
        "leave that repeats needs a last day, a week or more on and within \
         {LONGEST_SERIES_YEARS} years"
    )]
    RepeatWithoutEnd,
    #[display("a holiday ends on or after its first day, and within {LONGEST_HOLIDAY_DAYS} days")]
    HolidaySpan,
    #[display("write off or on")]
    NotAWish,
    #[display(
        "a wish ends on or after its first day, and within {} days; for longer, give leave",
        DateRange::LONGEST_WISH_DAYS
    )]
    WishSpan,
    #[display("line {line} has the opposite wish for the same day; keep one")]
    WishesDisagree {
        line: u32,
    },
    #[display("write on duty or on call")]
    NotARole,
    #[display("she also has a place that day on line {line}; keep one")]
    TwoAssignments {
        line: u32,
    },
    #[display("that service has no history; check the spelling, or import its hours first")]
    UnplannedService,
}

fn quoted(value: &str) -> String {
    if value.is_empty() {
        return "blank".to_owned();
    }
    match value.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("\"{}…\"", &value[..end]),
        None => format!("\"{value}\""),
    }
}

fn seven_and_a_half(mark: DecimalMark) -> &'static str {
    match mark {
        DecimalMark::Point => "7.5",
        DecimalMark::Comma => "7,5",
    }
}
