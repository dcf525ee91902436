//! What the planner is told when something is wrong or doubtful.
//!
//! The rest of the crate says *what* happened, as data. The words for it stand here alone, each
//! beside the data that it is made from, so that they can be read and kept in one voice.

mod bad_value;
mod refusal;
mod warning;

pub use bad_value::BadValue;
pub use refusal::{Conflict, Refusal};
pub use warning::{
    BacktestWarning, Borrowed, DayConcern, EstimateWarning, Following, ForecastWarning,
    NoiseTrouble, RosterWarning, StatementWarning, Trend, Warning,
};
