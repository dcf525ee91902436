use derive_more::Display;

use crate::model::format::{self, count, list};
use crate::model::{Date, Month, PersonId, ServiceDay, ServiceId};

/// A place without a name, or a rule that a roster breaks.
#[derive(Clone, Debug, PartialEq, Display)]
pub enum RosterWarning {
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
}
