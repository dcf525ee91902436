use derive_more::Display;

use crate::model::{Date, Leave, PersonId, ServiceDay, ServiceId, format};

#[derive(Debug, Display)]
pub enum CallRefusal {
    #[display("{_0} has no booked hours. Give them first.")]
    NoHours(ServiceDay),
    #[display("{_0} has no names. Give the number called instead.")]
    NoNames(ServiceDay),
    #[display("\"{name}\" is not on the list of {day}. Check the name and the date.")]
    NotABackup { name: PersonId, day: ServiceDay },
    #[display(
        "{name} is already working: on duty in {day}. Check the name. If she is sick, record her \
         as away."
    )]
    OnDuty { name: PersonId, day: ServiceDay },
    #[display("{name} is on the list of {day}. Call her there, and then move her.")]
    BackupElsewhere { name: PersonId, day: ServiceDay },
    #[display("{_0} is already working that day, for another service. Choose someone else.")]
    AlreadyWorking(PersonId),
    #[display("{name} is on leave {leave}. Choose someone else, or shorten her leave first.")]
    OnLeave { name: PersonId, leave: Leave },
    #[display(
        "{name} is not on the staff on {}. Choose someone else, or correct her first or last day.",
        format::date(*date)
    )]
    NotEmployed { name: PersonId, date: Date },
    #[display(
        "{name} does not work in {service}. Choose someone else, or add it to her other services."
    )]
    CannotWorkThere { name: PersonId, service: ServiceId },
    #[display("{name} is neither on duty nor able to come from the list of {day}. Check the name.")]
    NotThereToMove { name: PersonId, day: ServiceDay },
    #[display("{_0} has names. Say who moves, in place of the service.")]
    NameNeeded(ServiceDay),
    #[display("{_0} has fewer people than that to move. Move fewer.")]
    TooManyMoved(ServiceDay),
    #[display("Nobody can move from {_0} to {_0}. Name two services.")]
    SameService(ServiceId),
    #[display("Two things are said of {_0} that cannot both be so. Give one.")]
    Contradictory(PersonId),
}
