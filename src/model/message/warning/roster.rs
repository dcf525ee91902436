use derive_more::Display;

use crate::model::format::{count, days, list};
use crate::model::{Date, Key, Month, PersonId, ServiceDay, ServiceId, Vacancy};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum RosterWarning {
    #[display(
        "No people are listed for {}, so their places have no names.",
        list(_0)
    )]
    NoStaff(Vec<ServiceId>),
    #[display(
        "{service}, {}: nobody is free for {}. {}",
        days(dates),
        count(*vacancies as usize, "place"),
        blockers(rules)
    )]
    Unfilled {
        service: ServiceId,
        dates: Vec<Date>,
        vacancies: u32,
        rules: Vec<Key>,
    },
    #[display(
        "People run out in {} under {rule}. Relaxing it by one would {}{} about {amount}.",
        list(services),
        filling(*fills),
        if *saves { "save" } else { "cost" }
    )]
    BindingRule {
        rule: Key,
        services: Vec<ServiceId>,
        fills: u32,
        saves: bool,
        amount: String,
    },
    #[display(
        "{day}: {} is away, and her place {} is open. Choose who covers it.",
        vacancy.name,
        vacancy.role
    )]
    LeftOpen { day: ServiceDay, vacancy: Vacancy },
    #[display(
        "{day} ({}): {name} has a place and is on leave. Swap the day to say who works it.",
        day.date
    )]
    AssignedOnLeave { day: ServiceDay, name: PersonId },
    #[display(
        "{} of {} passed with no published roster, so no names are known.",
        count(*days, "day"),
        month.name()
    )]
    PastWithoutNames { month: Month, days: usize },
    #[display(
        "{}: on call at least three days more than her share by working time. \
         To limit that, give her a max_listed of her own.",
        list(_0)
    )]
    TooOftenBackup(Vec<PersonId>),
    /// In the words of the rule.
    #[display("{name} {words}.")]
    Breach { name: PersonId, words: String },
}

fn filling(vacancies: u32) -> String {
    match vacancies {
        0 => String::new(),
        _ => format!("fill {} and ", count(vacancies as usize, "open place")),
    }
}

fn blockers(rules: &[Key]) -> String {
    match rules {
        [] => "Everyone who could is away, or has a place.".to_owned(),
        _ => format!("In the way: {}.", list(rules)),
    }
}
