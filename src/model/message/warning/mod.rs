//! Things to be wary of, in a result that still stands: a file for each kind of result.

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
pub use estimate::{EstimateWarning, NoiseTrouble};
pub use forecast::{Following, ForecastWarning, Trend};
pub use planned_day::{Borrowed, DayConcern};
pub use revision::RevisionNote;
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
    Borrowed,
    CallWarning,
    EstimateWarning,
    ForecastWarning,
    RevisionNote,
    RosterWarning,
    StatementWarning,
    Warning
);
