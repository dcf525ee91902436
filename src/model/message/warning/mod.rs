//! Warnings about a result that is still usable: a file for each kind of result.

mod backtest;
mod call;
mod department;
mod estimate;
mod forecast;
mod planned_day;
mod revision;
mod roster;
mod service;
mod statement;

use serde::{Serialize, Serializer};

pub use backtest::BacktestWarning;
pub use call::CallWarning;
pub use department::Warning;
pub use estimate::{EstimateWarning, NoiseProblem};
pub use forecast::{ForecastWarning, MoreOrFewer, ShiftResponse};
pub use planned_day::{DayWarning, UnseenDay};
pub use revision::RevisionWarning;
pub use roster::RosterWarning;
pub use service::ServiceWarning;
pub use statement::StatementWarning;

/// In JSON, each is its words.
macro_rules! serialize_as_words {
    ($($message:ty),*) => {$(
        impl Serialize for $message {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_str(self)
            }
        }
    )*};
}

serialize_as_words!(
    BacktestWarning,
    UnseenDay,
    CallWarning,
    EstimateWarning,
    ForecastWarning,
    RevisionWarning,
    RosterWarning,
    StatementWarning,
    Warning
);
