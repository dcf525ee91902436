//! What the planner is told when something is wrong or doubtful.
//!
//! The rest of the crate says *what* happened, as data. The words for it stand here alone, each
//! beside the data that it is made from, so that they can be read and kept in one voice.

mod bad_value;
mod call_refusal;
mod refusal;
mod service_refusal;
mod warning;

pub use bad_value::BadValue;
pub use call_refusal::CallRefusal;
pub use refusal::{Conflict, Refusal};
pub use service_refusal::ServiceRefusal;
pub use warning::{
    BacktestWarning, CallWarning, DayWarning, EstimateWarning, ForecastWarning, MoreOrFewer,
    NoiseProblem, RevisionWarning, RosterWarning, ServiceWarning, ShiftResponse, StatementWarning,
    UnseenDay, Warning,
};
