use derive_more::Display;

use crate::model::format::{self, count, list};
use crate::model::{Booking, BookingSnapshot, Date, Month, PersonId, ServiceId};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum CallWarning {
    #[display(
        "{} is not published for {}, so these numbers are from the draft.",
        month.name(),
        list(services)
    )]
    OnDraft {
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
        "{service}'s call is out of date: it was saved for {saved_for}, and the schedule has \
         {snapshot}."
    )]
    OutOfDate {
        service: ServiceId,
        saved_for: Booking,
        snapshot: BookingSnapshot,
    },
    #[display("{service}'s schedule has more rooms than this call counts: {snapshot}.")]
    MoreRoomsScheduled {
        service: ServiceId,
        snapshot: BookingSnapshot,
    },
    #[display(
        "{service}'s saved call was {called}, against advice of {advised}. \
         Give that number again to keep it."
    )]
    ChoiceReplaced {
        service: ServiceId,
        called: u32,
        advised: u32,
    },
    #[display(
        "{service}'s day has begun, so its saved call of {called} stands. \
         To call more, give the number called."
    )]
    CallIsFinal { service: ServiceId, called: u32 },
    #[display(
        "{service} has {planned} names for the day, and only {available} available. \
         Record who is away, so that the advice leaves them out."
    )]
    CountsAbsentPeople {
        service: ServiceId,
        available: u32,
        planned: u32,
    },
    #[display(
        "{service} has {} open, so this advice counts only those who are there.",
        count(*vacancies as usize, "place")
    )]
    Vacancies { service: ServiceId, vacancies: u32 },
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
    #[display(
        "{service} is {} short of covering its {}.",
        count(*people, "person"),
        format::rooms(*rooms)
    )]
    ShortOfRooms {
        service: ServiceId,
        people: usize,
        rooms: u32,
    },
    #[display(
        "{service} has a {} chance of more rooms than its people can cover. \
         Give its rooms to know.",
        format::percent(*chance)
    )]
    MayLackRooms { service: ServiceId, chance: f64 },
    #[display("{_0}'s list is used up, and one more person would pay.")]
    BackupsUsedUp(ServiceId),
    #[display("{service} calls {called}, which is more than the {backups} listed.")]
    CallsBeyondBackups {
        service: ServiceId,
        called: u32,
        backups: u32,
    },
    #[display(
        "{service}'s hours are from the schedule of {}, and may have grown since. \
         Load today's, or type them.",
        format::day(*as_of)
    )]
    OldSchedule { service: ServiceId, as_of: Date },
    #[display("{name} comes from outside the list, though she {objection}.")]
    ComesAnyway { name: PersonId, objection: String },
    #[display(
        "The call saved for {} counts on other people or bookings than it now has. \
         Decide it again.",
        format::days(_0)
    )]
    StaleCalls(Vec<Date>),
    #[display(
        "The call of {} is not saved, or is out of date, so the sheet may not say who comes. \
         Save the call first.",
        list(_0)
    )]
    SheetUndecided(Vec<ServiceId>),
}
