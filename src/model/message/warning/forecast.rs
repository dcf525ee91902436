use derive_more::Display;

use crate::model::calendar::HolidaySet;
use crate::model::format::{self, count, percent};
use crate::model::{Date, DayKind, Month, ServiceId, Weekdays};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum ForecastWarning {
    // A service's history.
    #[display(
        "{_0}: no booked hours on an open day, so only emergencies are planned for. \
         Import its hours, or give its typical ones."
    )]
    NoBookings(ServiceId),
    #[display(
        "{service}: only {} of history, so the plan is rough. Twelve weeks is a fair start.",
        count(*days, "day")
    )]
    ShortHistory { service: ServiceId, days: usize },
    #[display(
        "{service}: planned from its typical hours and {} of history, so the plan is rough. \
         After twelve weeks its history takes over.",
        count(*days, "day")
    )]
    FromTypicalHours { service: ServiceId, days: usize },
    #[display("{service}: only {} with bookings, so the plan is rough.", count(*days, "day"))]
    FewBookedDays { service: ServiceId, days: usize },
    #[display(
        "{_0}: the booked hours never vary, so their spread is assumed, and so is any saving from \
         it. Check that the right column was imported."
    )]
    ConstantBookings(ServiceId),
    #[display("{_0}: few days have booked hours, so actual hours stand in for them.")]
    ActualStandsIn(ServiceId),
    #[display("{_0}: few days have actual hours, so days are assumed to run about as booked.")]
    FewActualHours(ServiceId),
    #[display(
        "{service}: rooms are known on only {}, so months are planned without them until there \
         are {enough}. To plan with them now, set {service}.rooms.",
        count(*days, "day")
    )]
    FewDaysWithRooms {
        service: ServiceId,
        days: usize,
        enough: usize,
    },
    #[display(
        "{service}: rooms are known only on days of {} h or more, so those of quieter days are a \
         guess. Set {service}.rooms, or give the rooms of a few quiet days.",
        format::hours(*hours)
    )]
    NoRoomsOnQuietDays { service: ServiceId, hours: f64 },
    #[display(
        "{service}: {weekdays} is seldom in the history, so its missing dates count as having no \
         bookings. Set {service}.open_days to say whether it is open."
    )]
    RareWeekdays {
        service: ServiceId,
        weekdays: Weekdays,
    },
    #[display(
        "{service}: {} is the only {} with work, so that day of the week is planned as closed. \
         Set {service}.open_days to say whether it is open.",
        format::date(*date),
        DayKind::weekday_of(*date)
    )]
    StrayDay { service: ServiceId, date: Date },

    // The forecast.
    #[display(
        "{service}: booked hours have been about {} {} since {}. {following}.",
        percent((*factor - 1.0).abs()),
        if *factor > 1.0 { "higher" } else { "lower" },
        format::date(*since)
    )]
    Shifted {
        service: ServiceId,
        factor: f64,
        since: Date,
        following: ShiftResponse,
    },
    #[display(
        "{service}: the same hours have taken about {} {} rooms since {}. The plan follows.",
        percent((*factor - 1.0).abs()),
        if *factor > 1.0 { MoreOrFewer::More } else { MoreOrFewer::Fewer },
        format::date(*since)
    )]
    RoomsShifted {
        service: ServiceId,
        factor: f64,
        since: Date,
    },
    #[display(
        "{service}: its work seems to have stopped since {}. The forecast follows{}. \
         If this is only a pause, override the days on which it will work.",
        format::date(*since),
        if *is_certain { "" } else { " in part" }
    )]
    Stopped {
        service: ServiceId,
        since: Date,
        is_certain: bool,
    },
    #[display(
        "{service}: far {trend} of its days have lately had nothing booked. The forecast follows."
    )]
    EmptyDaysChanged {
        service: ServiceId,
        trend: MoreOrFewer,
    },
    #[display(
        "{service}: the same bookings took {effect} hours with each further person in. The plan \
         assumes that staffing does not change the work, so its savings are overstated."
    )]
    StaffingDrivesWork { service: ServiceId, effect: String },
    #[display(
        "The history ends on {}, {} before {}, so this is little more than a guess. \
         Check the month, or import newer hours.",
        format::date(*last_day),
        count(month.since(Month::of(*last_day)) as usize, "month"),
        month.name()
    )]
    FarAhead { month: Month, last_day: Date },
    #[display(
        "The history shows a full day's work on {worked} of {seen} built-in US holidays, such as \
         {name} on {}. If they are working days here, set holidays={better}.",
        format::date(*latest)
    )]
    HolidaysWorked {
        worked: usize,
        seen: usize,
        name: String,
        latest: Date,
        better: HolidaySet,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum ShiftResponse {
    #[display("The forecast follows")]
    Fully,
    #[display("The forecast follows in part, until more days agree")]
    InPart,
    #[display("Its forecast model does not follow a shift; the auto model does")]
    NotAtAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum MoreOrFewer {
    #[display("more")]
    More,
    #[display("fewer")]
    Fewer,
}
