//! Callboard plans who is on duty and on call in an anesthesia department.

mod analysis;
mod demand;
mod error;
mod estimate;
mod model;
mod numerics;
mod progress;
mod roster;
mod simulate;
mod solve;
#[cfg(test)]
mod testing;

pub use demand::{Component, Forecast, Shape, Unbooked, Usage};
pub use error::{Error, Result};
pub use model::{CostSplit, Costs, Month, Staffing};
pub use solve::{CallAdvice, CallOption, CostTable, MonthPlan, PlannedDay, advise, cost_tables};
