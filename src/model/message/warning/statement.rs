use derive_more::Display;

use crate::model::format::{self, count, list};
use crate::model::{Date, Key, Month, ServiceDay};

#[derive(Clone, Debug, PartialEq, Display)]
pub enum StatementWarning {
    #[display("{} is not over, so this counts only to {}.", month.name(), format::day(*through))]
    NotOver { month: Month, through: Date },
    #[display("Nothing is on record for {}. Check the month.", _0.name())]
    NothingRecorded(Month),
    #[display("{} has no published cost to hold what happened against.", _0.name())]
    NoPublishedCost(Month),
    #[display(
        "It uses the paper's figure for {}. If yours differ, set them from {}.",
        list(keys),
        month.first()
    )]
    DefaultRates { keys: Vec<Key>, month: Month },
    #[display(
        "Figures are missing for {}. Each is left out of the sums that need it. \
         Save those days' calls, and enter their actual hours.",
        count(*days, "service-day")
    )]
    DaysMissing { days: usize },
    #[display(
        "{} has no names on record, so nobody's pay is known. Import its roster.",
        _0.name()
    )]
    NoNames(Month),
    #[display(
        "The pay of {} may be too low, since the record does not say who worked or was called on \
         some of their days.",
        count(*people, "person")
    )]
    PayUnsure { people: usize },
    #[display(
        "The head counts are not those of the names for {}, so people's pay does not add up to the \
         services'. Save each call with who came, or override the day.",
        list(_0)
    )]
    NamesDisagree(Vec<ServiceDay>),
    #[display(
        "The people of {} changed after the call was saved, and it was not decided again. It counts \
         as nobody more being called. Save each call again, with whoever came.",
        list(_0)
    )]
    NotDecidedAgain(Vec<ServiceDay>),
}

impl StatementWarning {
    pub fn is_missing_data(&self) -> bool {
        !matches!(self, Self::NoPublishedCost(_) | Self::DefaultRates { .. })
    }
}
