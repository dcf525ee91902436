use std::path::PathBuf;

use derive_more::Display;
use strum::VariantArray;

use super::BadValue;
use crate::error::Error;
use crate::model::format::{self, commas, count, list};
use crate::model::{
    Assignment, Costs, Date, DateRange, Fact, Key, MAX_PEOPLE, Month, PersonId, Reversal, Role,
    ServiceDay, ServiceId, ServiceKey, SettingKey, Staffing, Warning,
};

/// Why a request is not carried out. Each says what is wrong, and what to do.
#[derive(Debug, Display)]
pub enum Refusal {
    // What was typed.
    #[display("{field}: {why}.")]
    BadValue { field: String, why: BadValue },
    #[display(
        "\"{typed}\" is not a date from 1990 to 2100. Write it as YYYY-MM-DD, such as 2027-01-04."
    )]
    NotADate { typed: String },
    #[display("\"{typed}\": the calendar has no such day. Check the day and the month.")]
    NoSuchDay { typed: String },
    #[display(
        "\"{typed}\" could be {} or {}. Write {one} or {other}.",
        format::date(*one),
        format::date(*other)
    )]
    AmbiguousDate {
        typed: String,
        one: Date,
        other: Date,
    },
    #[display("Write the month as YYYY-MM, such as 2027-01, in the years 1990 to 2100.")]
    NotAMonth,
    #[display("\"{typed}\" is not a number of hours. Write it like 7.5, 7,5 or 7:30.")]
    NotHours { typed: String },
    #[display("\"{typed}\" could be read two ways. Leave out the comma, or use a decimal point.")]
    AmbiguousHours { typed: String },
    #[display("\"{typed}\": {why}.")]
    ImpossibleHours { typed: String, why: BadValue },
    #[display("{subject}: {why}")]
    Within { subject: String, why: Box<Self> },
    #[display("Write on duty/on call as two whole numbers, such as 10/2.")]
    NotAStaffing,
    #[display("{_0} is more than the limit of {MAX_PEOPLE} people for one service and day.")]
    StaffingOverLimit(Staffing),
    #[display("\"{_0}\" gives no typical hours. Write DAYS=HOURS, such as mon-fri=96.")]
    NotTypicalHours(String),
    #[display("{_0} is given twice. Give it once.")]
    GivenTwice(ServiceId),

    // What the department lacks.
    #[display(
        "There is no history to plan from yet. Import daily hours or a case log, or add a \
         service with its typical hours."
    )]
    NoHistory,
    #[display("There is no service \"{typed}\" yet. Import its history, or add it first.")]
    NoServiceYet { typed: String },
    #[display(
        "There is no service \"{typed}\". The services are {}.",
        list(services)
    )]
    NoSuchService {
        typed: String,
        services: Vec<ServiceId>,
    },
    #[display(
        "There is no staff list yet, so the plan has no names. \
         Import a table of name and service, or add people on the People screen."
    )]
    NoStaffList,
    #[display(
        "\"{typed}\" is not on the staff list{}. Check the spelling, or add them first.",
        near.as_ref().map_or(String::new(), |near| format!(", though {near} is"))
    )]
    NoSuchPerson {
        typed: String,
        near: Option<PersonId>,
    },

    // Settings.
    #[display("There is no setting \"{typed}\". The settings are {}.", all_keys())]
    NoSuchSetting { typed: String },
    #[display("{_0} is the same for all services. Leave out the service, and write {_0} alone.")]
    NotPerService(Key),
    #[display("Each service has its own {_0}. Write SERVICE.{_0}.")]
    OnlyPerService(ServiceKey),
    #[display("{key} cannot be \"{value}\": {why}.")]
    BadSetting {
        key: SettingKey,
        value: String,
        why: BadValue,
    },
    #[display(
        "{key}={typed} could be read two ways, so nothing was changed. Write {large} or {small}."
    )]
    AmbiguousMoney {
        key: SettingKey,
        typed: String,
        large: f64,
        small: String,
    },
    #[display(
        "{_0} has no dates, so nothing was changed. Set it without a date; only rates, costs and \
         rooms have them."
    )]
    UndatedSetting(SettingKey),
    #[display(
        "The past calls do not tell either hidden cost, so nothing was adopted. \
         The present costs stay."
    )]
    NothingToAdopt,

    // Plans and calls.
    #[display(
        "{staffing} needs {}, but {service} has {available} available on {}. \
         Choose fewer, or raise that day's availability first.",
        count(staffing.people() as usize, "person"),
        format::date(*date)
    )]
    TooFewAvailable {
        service: ServiceId,
        date: Date,
        staffing: Staffing,
        available: u32,
    },
    #[display(
        "{service} is closed from {}. Check the date, or open it again first.",
        format::date(*from)
    )]
    ServiceClosed { service: ServiceId, from: Date },
    #[display("There is nothing to save yet. Give a service's booked hours first.")]
    NoBookedHours,
    #[display("There is nothing new to save. Type the hours first.")]
    NoActualHours,
    #[display(
        "{} has not happened yet, so it has no actual hours. Check the date.",
        format::date(*_0)
    )]
    NotYetHappened(Date),
    #[display(
        "That would change {}, which is past, so nothing was changed. Correct that day by itself.",
        _0.subject()
    )]
    ChangesThePast(Box<Fact>),
    #[display("There is nothing to {_0}.")]
    NothingToReverse(Reversal),
    #[display("No such answers are remembered. `callboard answers` lists those that are.")]
    NoSuchAnswers,

    #[display("{} has not begun, so it has no statement yet. Check the month.", _0.name())]
    NotYetBegun(Month),
    #[display(
        "No such change is proposed for {}. The whole list says which are, and which days are left \
         alone. It runs from the day after tomorrow, for as many days as you look ahead.",
        format::day(*_0)
    )]
    NothingToRevise(Date),

    // People.
    #[display("A person needs a name.")]
    EmptyName,
    #[display("{_0} is already on the staff list. Tell namesakes apart with an initial.")]
    AlreadyOnStaff(PersonId),
    #[display(
        "{name} is on the staff list until {}. If she is back, change her last day in {}. \
         Tell namesakes apart with an initial.",
        format::date(*ends),
        Month::of(*ends).name()
    )]
    OnStaffUntil { name: PersonId, ends: Date },
    #[display("{_0}'s last day would be before her first. Check the dates.")]
    EndsBeforeStarting(PersonId),
    #[display(
        "{name} had a place on {}, so she stays in the record. Give her last day instead.",
        format::date(*date)
    )]
    HasWorked { name: PersonId, date: Date },
    #[display(
        "The leave would end ({}) before it starts ({}). Check the dates.",
        format::date(_0.to),
        format::date(_0.from)
    )]
    LeaveBackwards(DateRange),
    #[display("{_0} cannot swap with herself. Name two people.")]
    SwapWithSelf(PersonId),
    #[display("{_0}, so nothing was changed. Choose another person or day.")]
    Impossible(String),
    #[display(
        "That breaks a rest rule, so nothing was changed: {_0}. \
         Choose another person or day, or do it anyway, which is logged."
    )]
    BreaksRest(String),
    #[display("{_0} Nothing was changed; choose someone else.")]
    CannotCover(Box<Warning>),
    #[display("{} has passed. To say who really worked it, swap the day.", format::date(*_0))]
    PinInThePast(Date),
    #[display(
        "Both are {assignment} on {}, so there is nothing to swap. Choose another day, or leave it out.",
        format::day(*date)
    )]
    NothingToSwap { date: Date, assignment: Assignment },
    #[display(
        "{day} has no place {role} that is not pinned already. \
         Override its numbers or its availability first, or unpin someone."
    )]
    NothingToPin { day: ServiceDay, role: Role },
    #[display(
        "A wish cannot run from {} to {}. It ends on or after its first day, and within {} days; \
         for longer, give leave or fixed days.",
        format::date(_0.from),
        format::date(_0.to),
        DateRange::LONGEST_WISH_DAYS
    )]
    WishSpan(DateRange),
    #[display("{name} is not on the staff of any planned service in {}.", month.name())]
    NotInMonth { name: PersonId, month: Month },
    #[display("{} has no names left to choose. Try a later month.", _0.name())]
    NoNamesToChoose(Month),
    #[display("{} passed with no published roster, so it has no names.", format::day(*_0))]
    PastWithoutNames(Date),

    // Exports.
    #[display("{}: end the name in .xlsx, .html, .ics or .csv.", _0.display())]
    UnknownExtension(PathBuf),
    #[display("{} is the department file itself. Choose another name.", _0.display())]
    OverwritesDepartment(PathBuf),
    #[display("Only a roster can be exported for one person.")]
    OnlyRosterByPerson,
    #[display("Only a statement has parts. Leave out --part.")]
    OnlyStatementInParts,
    #[display("Only a plan has the reasons of overrides. Leave out --reasons.")]
    OnlyPlanHasReasons,
    #[display("Only a roster can be exported as a calendar. End the name in .csv or .xlsx.")]
    OnlyRosterAsCalendar,
    #[display(
        "Only a plan, a roster or a call sheet can be exported as a web page. \
         End the name in .csv or .xlsx."
    )]
    NoWebPage,
    #[display("{name} has no day on duty or on call in {}, so no calendar was written.", month.name())]
    NoEventsOf { name: PersonId, month: Month },
    #[display("Nobody has a day in {}, so no calendar was written.", _0.name())]
    NoEvents(Month),

    // Arguments of the library's own functions. The laws are given as their `Debug` text.
    #[display("Costs run from 0 to 100,000,000, and shifts from 1 to 24 hours: {_0:?}.")]
    CostsOutOfRange(Costs),
    #[display(
        "Chances run from 0 to 1, the slope and sigmas from 0.01 to 3, and small_day to 1.5: {_0}."
    )]
    UsageOutOfRange(String),
    #[display(
        "A forecast needs chances from 0 to 1, weights that add up to 1 and positive spreads: {_0}."
    )]
    ForecastOutOfRange(String),
    #[display("A law of rooms needs a slope from 0 to 1.5, and a sigma from 0.02 to 1: {_0}.")]
    RoomLawOutOfRange(String),
    #[display("Rooms per person run from 1 to 4, and cannot be {_0}.")]
    RoomsPerPersonOutOfRange(f64),
    #[display("Booked hours run from 0 to 10,000, and cannot be {_0}.")]
    HoursOutOfRange(f64),
    #[display("{_0} is too many people for one service and day.")]
    StaffingOutOfRange(Staffing),
    #[display("{_0} is more than the limit of {MAX_PEOPLE} people for one service and day.")]
    PeopleOutOfRange(u32),
}

/// A change that lost a race with another user's.
#[derive(Debug, Display)]
pub enum Conflict {
    /// With the fact as it now is.
    #[display(
        "Someone else has just changed {} (now {}), so yours was not saved. Look, and try again.",
        _0.subject(),
        _0.value()
    )]
    ChangedByOther(Box<Fact>),
    #[display(
        "The department has changed in a way that alters this, so it was not saved. \
         Look, and try again."
    )]
    Outdated,
    #[display(
        "The department has changed since, so the {_0} was not made. \
         Look at the log, and try again."
    )]
    ReversalOutdated(Reversal),
    #[display(
        "The history or the settings have changed since this estimate, so nothing was adopted. \
         Estimate again."
    )]
    EstimateOutdated,
    #[display(
        "{} is already there, and was left untouched. \
         Open it and import there, or choose another name.",
        _0.display()
    )]
    FileExists(PathBuf),
}

impl Refusal {
    /// Prefixes the service or day that the refusal is about.
    pub fn within(self, subject: impl ToString) -> Self {
        Self::Within {
            subject: subject.to_string(),
            why: Box::new(self),
        }
    }
}

impl BadValue {
    /// A refusal that names the flag or field in which the value stands.
    pub fn at(self, field: impl Into<String>) -> Refusal {
        Refusal::BadValue {
            field: field.into(),
            why: self,
        }
    }
}

impl std::error::Error for Refusal {}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self::Invalid(refusal.to_string())
    }
}

fn all_keys() -> String {
    let per_service = ServiceKey::VARIANTS
        .iter()
        .map(|key| format!("SERVICE.{key}"));
    format!("{}, {}", commas(Key::VARIANTS), list(per_service))
}
