use derive_more::Display;

use super::call::CallWarning;
use super::forecast::ForecastWarning;
use super::planned_day::DayWarning;
use super::revision::list_or_count;
use super::roster::RosterWarning;
use super::service::ServiceWarning;
use super::statement::StatementWarning;
use crate::model::format::{self, count, days, list};
use crate::model::{
    Booking, Date, DateRange, Month, PersonId, ServiceDay, ServiceId, SettingKey, Staffing,
};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum Warning {
    #[display(
        "The stored setting {key}={value} is not one that this Callboard can read. \
         It is kept in the file, and has no effect here."
    )]
    UnreadSetting {
        key: String,
        value: String,
    },
    #[display(
        "A shift ({shift_hours} h) is longer than max_hours ({max_hours} h), \
         so the shift counts as the longest day. Raise max_hours."
    )]
    ShiftTooLong {
        shift_hours: f64,
        max_hours: f64,
    },
    #[display(
        "From {}, {key} is {value} as was set before. Set it from that date to change that.",
        format::date(*from)
    )]
    LaterRate {
        key: SettingKey,
        from: Date,
        value: String,
    },
    #[display(
        "{_0} has a staff list, which comes before {_0}.available. \
         To add or take away people, set {_0}.extra."
    )]
    StaffListComesFirst(ServiceId),
    #[display(
        "{}: most days run fewer rooms than rooms_per_person, so little is gained by it. \
         If one doctor directs rooms of several services, merge those services.",
        list(_0)
    )]
    TooFewRoomsToShare(Vec<ServiceId>),

    // Probable typos.
    #[display("Is {} the right date? It is {}.", format::date(*date), distance(*date, *today))]
    FarDate {
        date: Date,
        today: Date,
    },
    #[display(
        "Is {} the right date? It is {}. Its hours count as history only once it comes.",
        format::date(*date),
        distance(*date, *today)
    )]
    FarCall {
        date: Date,
        today: Date,
    },
    #[display(
        "Is {} h right for {service}? Its busiest day had {} h. \
         If those were minutes, that is {} h.",
        format::hours(*hours),
        format::hours(*busiest),
        format::hours(*hours / 60.0)
    )]
    ManyHours {
        service: ServiceId,
        hours: f64,
        busiest: f64,
    },
    #[display(
        "Is {} right for {service}? The most that it has run is {most}.",
        format::rooms(*rooms)
    )]
    ManyRooms {
        service: ServiceId,
        rooms: u32,
        most: u32,
    },
    #[display("Is {booking} right for {service}? Those hours and rooms do not go together.")]
    RoomsAgainstHours {
        service: ServiceId,
        booking: Booking,
    },

    Forecast(ForecastWarning),
    Call(CallWarning),
    Service(ServiceWarning),
    Statement(StatementWarning),

    // The month.
    #[display("{service}, {}: {warning}.", format::day_ranges(dates))]
    PlannedDays {
        service: ServiceId,
        dates: Vec<Date>,
        warning: DayWarning,
    },
    #[display(
        "{}: bookings so far are shown, but not used yet. That takes {}, each of a working day that \
         has since passed: about {} of importing the forward schedule, weekly or more often. A case \
         log with booked_on gives them at once.",
        list(services),
        count(*needed, "more snapshot"),
        count(needed.div_ceil(5), "week")
    )]
    TooFewSnapshots {
        services: Vec<ServiceId>,
        needed: usize,
    },
    #[display(
        "Some of these bookings are from {}. Import today's forward schedule first.",
        format::day(*_0)
    )]
    StaleBookings(Date),
    #[display(
        "Far less is booked than at the look before, for {}. Check that the whole schedule was \
         loaded.",
        list_or_count(_0)
    )]
    BookingsFell(Vec<ServiceDay>),
    #[display(
        "More rooms are booked than the published people can cover, for {}.",
        list_or_count(_0)
    )]
    RoomsBeyondPeople(Vec<ServiceDay>),
    #[display(
        "{}: not in the published plan, so still a draft that can move. Publish the month again.",
        list(_0)
    )]
    StillDraft(Vec<ServiceId>),
    #[display(
        "In {}, a rest rule is broken for {}. Days that are published or pinned are kept, even on \
         publishing again. The roster's warnings have each breach; swap or pin to mend it.",
        month.name(),
        list(names)
    )]
    RestRuleBroken {
        month: Month,
        names: Vec<PersonId>,
    },
    #[display("{} is over, and past days never move.", _0.name())]
    MonthIsOver(Month),
    #[display("{staffing} is below {service}'s minimum of {minimum}.")]
    BelowMinimum {
        service: ServiceId,
        staffing: Staffing,
        minimum: Staffing,
    },
    #[display(
        "That day is past, so clearing does not bring back the record that the override replaced. \
         If the override was a mistake, undo this and then it, or set the day as it was."
    )]
    PastOverrideCleared,
    #[display(
        "Any name that this adds to {_0}, or takes from it, is a guess. \
         Swap the day to say who it really was."
    )]
    NamesGuessed(ServiceDay),

    // Exports.
    #[display(
        "{} is already there, and is not as Callboard wrote it. Replacing it loses what it holds.",
        _0.display()
    )]
    NotOurFile(std::path::PathBuf),
    #[display(
        "The department could not note which days this draft gave, so a later calendar will not \
         cancel them. {_0}"
    )]
    DraftNotNoted(String),
    Roster(RosterWarning),

    // What follows from a change.
    #[display("The department had changed meanwhile, so this was worked out again.")]
    Recomputed,
    #[display(
        "The call of {day} was saved for {} on duty and {} on call, and the day now has {} and {}. \
         Decide that call again.",
        then.regular,
        then.on_call,
        now.regular,
        now.on_call
    )]
    CallRenumbered {
        day: ServiceDay,
        then: Staffing,
        now: Staffing,
    },
    #[display(
        "The call of {day} was saved for {then}, and the day now has {now}. Look at it again."
    )]
    CallRebooked {
        day: ServiceDay,
        then: Booking,
        now: Booking,
    },
    #[display("{name} was to move to {day}. Decide that call again.")]
    MovedPersonGone {
        name: PersonId,
        day: ServiceDay,
    },
    #[display("{name} had been called in for {day}. Decide that call again.")]
    CalledPersonGone {
        name: PersonId,
        day: ServiceDay,
    },
    #[display("{name} had been called in for {day}, and no longer is.")]
    NoLongerCalled {
        name: PersonId,
        day: ServiceDay,
    },
    #[display(
        "Nobody is left to fill a place in {}. The roster's warnings name the rule in the way.",
        list(_0)
    )]
    LeftShort(Vec<ServiceDay>),
    #[display(
        "Fewer are now available than were published for {}. \
         Override those days, or publish again.",
        list(_0)
    )]
    FewerThanPublished(Vec<ServiceDay>),
    #[display(
        "Past days stay as they were, so {name} still has a place on {}. \
         Swap each to say who worked it.",
        days(dates)
    )]
    KeepsPastDays {
        name: PersonId,
        dates: Vec<Date>,
    },
    #[display(
        "{name}'s place on {} passed open. If someone was called in for it, save that day's \
         call with their name. If they traded days, swap the two.",
        days(dates)
    )]
    PastVacancy {
        name: PersonId,
        dates: Vec<Date>,
    },
    #[display(
        "{name} has no open place on {leave}, so there is nothing to cover. A draft finds others by \
         itself."
    )]
    NothingToCover {
        name: PersonId,
        leave: DateRange,
    },
    #[display(
        "{day} is not covered: {}.",
        why.as_deref().unwrap_or("nobody can take it within the rules")
    )]
    NotCovered {
        day: ServiceDay,
        why: Option<String>,
    },
    #[display(
        "The names for {} are stored, and deny {name}'s wish. \
         To grant it, swap or pin her day, or publish again.",
        days(dates)
    )]
    WishTooLate {
        name: PersonId,
        dates: Vec<Date>,
    },
}

impl Warning {
    /// Whether it suspects a typo, and so is asked before anything is stored. A date far ahead is
    /// no typo by itself, since leave is planned a year out.
    pub fn needs_confirming(&self) -> bool {
        match self {
            Self::FarDate { date, today } => date < today,
            Self::FarCall { .. }
            | Self::ManyHours { .. }
            | Self::ManyRooms { .. }
            | Self::RoomsAgainstHours { .. } => true,
            _ => false,
        }
    }
}

fn distance(date: Date, today: Date) -> String {
    let apart = (date - today).num_days();
    let direction = if apart > 0 { "ahead" } else { "ago" };
    let days = count(apart.unsigned_abs() as usize, "day");
    format!("{days} {direction}")
}
