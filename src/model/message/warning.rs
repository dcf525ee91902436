use derive_more::Display;
use serde::{Serialize, Serializer};

use crate::model::calendar::HolidaySet;
use crate::model::format::{self, count, days, list, percent, whole};
use crate::model::{
    BookedSoFar, Date, DayKind, Key, Month, PersonId, ServiceDay, ServiceId, SettingKey, Staffing,
    Weekdays,
};

/// Something to be wary of, in a result that still stands. In JSON it is its sentence.
#[derive(Clone, Debug, PartialEq, Display)]
pub enum Warning {
    // Settings.
    #[display(
        "The stored setting {key}={value} is not one that this Callboard can read. \
         It is kept in the file, and has no effect here."
    )]
    UnreadSetting { key: String, value: String },
    #[display(
        "A shift ({shift_hours} h) is longer than max_hours ({max_hours} h), \
         so the shift counts as the longest day. Raise max_hours."
    )]
    ShiftTooLong { shift_hours: f64, max_hours: f64 },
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

    // What was probably mistyped.
    #[display("Is {} the right date? It is {}.", format::date(*date), distance(*date, *today))]
    FarDate { date: Date, today: Date },
    #[display(
        "Is {} the right date? It is {}. Its hours count as history only once it comes.",
        format::date(*date),
        distance(*date, *today)
    )]
    FarCall { date: Date, today: Date },
    #[display(
        "Is {} h right for {service}? Its busiest day had {} h. \
         If those were minutes, that is {} h.",
        format::hours(*hours),
        format::hours(*busiest),
        format::hours(*hours / 60.0)
    )]
    OddHours {
        service: ServiceId,
        hours: f64,
        busiest: f64,
    },

    // A service's history.
    #[display(
        "{_0}: no booked hours on an open day, so only emergencies are planned for. \
         Import its hours."
    )]
    NoBookings(ServiceId),
    #[display(
        "{service}: only {} of history, so the plan is rough. Twelve weeks is a fair start.",
        count(*days, "day")
    )]
    ShortHistory { service: ServiceId, days: usize },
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
        following: Following,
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
    EmptyDaysChanged { service: ServiceId, trend: Trend },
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

    // The month.
    #[display("{service}, {}: {concern}.", days(dates))]
    PlannedDays {
        service: ServiceId,
        dates: Vec<Date>,
        concern: DayConcern,
    },
    #[display(
        "{}: not in the published plan, so still a draft that can move. Publish the month again.",
        list(_0)
    )]
    StillDraft(Vec<ServiceId>),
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

    // The call.
    #[display(
        "{} is not published for {}, so these numbers are from the draft.",
        month.name(),
        list(services)
    )]
    CallOnDraft {
        month: Month,
        services: Vec<ServiceId>,
    },
    #[display("Nobody else is on {_0}'s list, so nobody comes.")]
    NobodyComes(ServiceId),
    #[display("Nobody else is on {service}'s list, so only {coming} of {wanted} come.")]
    FewerCome {
        service: ServiceId,
        coming: u32,
        wanted: u32,
    },
    #[display(
        "{_0} has no call saved for this past day, so only its hours are stored. \
         Give the number called to store that too."
    )]
    PastCallUnknown(ServiceId),
    #[display(
        "{service}'s call is out of date: it was saved for {} h, and the schedule has {so_far}.",
        format::hours(*saved_for)
    )]
    CallOutOfDate {
        service: ServiceId,
        saved_for: f64,
        so_far: BookedSoFar,
    },
    #[display(
        "{service}'s saved call was {called}, against advice of {advised}. \
         If someone cannot come, pass her over again."
    )]
    ChoiceReplaced {
        service: ServiceId,
        called: u32,
        advised: u32,
    },
    #[display(
        "{service} has only {available} of the {planned} planned, so this advice counts people \
         who are away. Override the day with those who can come."
    )]
    CountsAbsentPeople {
        service: ServiceId,
        available: u32,
        planned: u32,
    },
    #[display("{service} has {} h booked, and nobody to do it.", format::hours(*hours))]
    NobodyIn { service: ServiceId, hours: f64 },
    #[display(
        "{service} is {} short of covering the bookings, even at {longest_day} hours each.",
        count(*people, "person")
    )]
    ShortOfCover {
        service: ServiceId,
        people: usize,
        longest_day: f64,
    },
    #[display("{_0}'s list is used up, and one more person would pay.")]
    ListUsedUp(ServiceId),
    #[display("{service} calls {called}, which is more than the {listed} listed.")]
    CallsBeyondList {
        service: ServiceId,
        called: u32,
        listed: u32,
    },

    // What follows from a change.
    #[display("The department had changed meanwhile, so this was worked out again.")]
    Reworked,
    #[display("The call of {day} was saved for {staffing}. Decide it again.")]
    CallRenumbered { day: ServiceDay, staffing: Staffing },
    #[display("{name} had been called in for {day}. Decide that call again.")]
    CalledPersonGone { name: PersonId, day: ServiceDay },
    #[display("{name} had been called in for {day}, and no longer is.")]
    NoLongerCalled { name: PersonId, day: ServiceDay },
    #[display("Nobody is left to fill a place in {}. Override those days.", list(_0))]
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
    KeepsPastPlaces { name: PersonId, dates: Vec<Date> },

    // The roster.
    #[display(
        "No people are listed for {}, so their places have no names.",
        list(_0)
    )]
    NoPeopleListed(Vec<ServiceId>),
    #[display("{day} ({}): nobody is free for {}.", day.date, count(*places, "place"))]
    Unfilled { day: ServiceDay, places: usize },
    #[display(
        "{day} ({}): {name} has a place and is on leave. Swap the day to say who works it.",
        day.date
    )]
    PlacedOnLeave { day: ServiceDay, name: PersonId },
    #[display(
        "{} of {} passed with no published roster, so no names are known.",
        count(*days, "day"),
        month.name()
    )]
    PassedUnnamed { month: Month, days: usize },
    #[display("{name} has {duty_days} duty days, over a share of {share}.")]
    OverShare {
        name: PersonId,
        duty_days: u32,
        share: u32,
    },
    #[display("{name} works more than {most} days running on {}.", format::day(*date))]
    LongRun {
        name: PersonId,
        most: u32,
        date: Date,
    },

    // Learning the hidden costs.
    #[display(
        "Left out {} with more called than listed. Correct the lists and import again to use them.",
        count(*calls, "call")
    )]
    LeftOutOvercalled { calls: usize },
    #[display(
        "Left out {} saved with the recommendation in view, which would teach Callboard its own \
         answer.",
        count(*calls, "call")
    )]
    LeftOutAdvised { calls: usize },
    #[display(
        "No past call can be learned from, so neither hidden cost can be estimated. Import days \
         with booked hours, the numbers on duty, a call list and the number called in, or set the \
         costs by judgement in the settings."
    )]
    NoDecisions,
    #[display(
        "Too few decisions to estimate either hidden cost: {}, where {fewest} is the least. \
         Import more history, and keep the present costs until then.",
        count(*calls, "past call")
    )]
    FewDecisions { calls: usize, fewest: usize },
    #[display(
        "Everyone listed was always called in, so nothing shows how much passing someone over, or \
         idle time, costs. {BY_JUDGEMENT}"
    )]
    AlwaysCalled,
    #[display(
        "Nobody was ever called in, so nothing shows how much idle time, or passing someone over, \
         costs. {BY_JUDGEMENT}"
    )]
    NeverCalled,
    #[display(
        "The call fee is zero, so there is nothing to weigh the hidden costs against. \
         Set call to its real value."
    )]
    FreeCalls,
    #[display(
        "How much your calls vary cannot be told, since {_0}. It is taken to equal the call fee, \
         as in the paper, and both costs rest on that."
    )]
    NoiseUnknown(NoiseTrouble),
    #[display(
        "No list was ever longer than one, so the cost of passing people over, and how many go \
         free, cannot be learned. Set not_called and threshold by judgement."
    )]
    SingleLists,
    #[display(
        "The calls follow one rule without exception, so many different costs fit them equally \
         well. Set not_called and idle by judgement, or import more history."
    )]
    CallsNeverStray,
    #[display(
        "The calls set no upper bound on {_0}, so it is not adopted. \
         Import more history, or set it by judgement."
    )]
    Unbounded(Key),
    #[display(
        "Intervals from {} are rough, and may even miss their estimate. Use {fewest} or more.",
        count(*resamples, "resample")
    )]
    FewResamples { resamples: usize, fewest: usize },

    // The backtest.
    #[display(
        "Left out {} of services that had no earlier month to learn from.",
        count(*days, "service-day")
    )]
    Untestable { days: usize },
    #[display(
        "The first months tested rest on under three months of history, so read the result as \
         rough."
    )]
    EarlyTest,
    #[display("The history has no recorded decisions, so Callboard is held against rules only.")]
    NothingRecorded,
    #[display(
        "Decisions were recorded on {} of {}; the saving over them counts only those.",
        whole(*recorded as f64),
        count(*tested, "service-day")
    )]
    PartlyRecorded { recorded: usize, tested: usize },
}

const BY_JUDGEMENT: &str =
    "Set not_called and idle by judgement in the settings, and try them in What-if.";

/// How far the forecast goes along with a shift in the booked hours.
#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum Following {
    #[display("The forecast follows")]
    Fully,
    #[display("The forecast follows in part, until more days agree")]
    InPart,
    #[display("Its forecast model does not follow a shift; the auto model does")]
    NotAtAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum Trend {
    #[display("more")]
    More,
    #[display("fewer")]
    Fewer,
}

/// What is amiss with a planned day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum DayConcern {
    #[display("fewer people are available than the plan or its minimums need")]
    ShortOfPeople,
    Borrowed(Borrowed),
    #[display("over a 5% chance that even the whole list cannot cover the bookings")]
    AtRisk,
}

/// How a kind of day that was never seen is planned. In JSON it is its words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum Borrowed {
    #[display("no {unseen} is in the history, so it is planned like a {like}")]
    Like { unseen: DayKind, like: DayKind },
    #[display("no holiday is in the history, so it is planned as closed")]
    Closed,
}

/// Why the scatter of the planner's calls cannot be estimated.
#[derive(Clone, Copy, Debug, PartialEq, Display)]
pub enum NoiseTrouble {
    #[display("a call costs just a shift of overtime")]
    FeeEqualsOvertime,
    #[display("the likeliest threshold is 0")]
    NoThreshold,
    #[display("they hardly follow the money at stake")]
    Erratic,
}

impl Serialize for Warning {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Borrowed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// `335 days ago`.
fn distance(date: Date, today: Date) -> String {
    let apart = (date - today).num_days();
    let direction = if apart > 0 { "ahead" } else { "ago" };
    let days = count(apart.unsigned_abs() as usize, "day");
    format!("{days} {direction}")
}
