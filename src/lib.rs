//! Callboard plans who is on duty and on call in an anesthesia department, after Rath and Rajaram
//! (2022).
//!
//! Most people want the `callboard` program. This library is the part of it that other programs can
//! rely on: the two decisions, and the plan of a department.
//!
//! ```
//! use callboard::{Costs, Forecast, Staffing, Usage, advise, cost_tables};
//!
//! let costs = Costs::default();
//! let usage = Usage::as_booked(0.15);
//!
//! // A month ahead: about 96 hours will be booked, and 22 people are available.
//! let forecast = Forecast::lognormal(0.0, f64::ln(96.0), 0.2);
//! let table = cost_tables(&costs, &usage, &[forecast], 22)?.remove(0);
//! let staffing = table.best(22);
//! assert_eq!(staffing, Staffing::new(11, 1));
//! assert!(table.cost(Staffing::new(12, 3)) > table.cost(staffing));
//!
//! // The afternoon before: 125 hours are booked.
//! assert_eq!(advise(&costs, &usage, staffing, 125.0)?.call, 1);
//! # Ok::<(), callboard::Error>(())
//! ```
//!
//! A [`CostModel`] does both with rooms. A [`Department`] fits its forecasts from its own history:
//!
//! ```
//! let plan = callboard::Department::sample()?.plan("2027-01".parse()?)?; // simulated data
//! assert_eq!(plan.days.len(), 31 * 4);
//! # Ok::<(), callboard::Error>(())
//! ```

mod analysis;
mod atomic_file;
mod cli;
mod demand;
mod department;
mod error;
mod estimate;
mod export;
mod import;
mod model;
mod numerics;
mod own_console;
mod panics;
mod present;
mod program;
mod progress;
mod roster;
mod simulate;
mod solve;
mod store;
#[cfg(test)]
mod testing;
mod tui;

pub use demand::{Component, Forecast, RoomLaw, Shape, Unbooked, Usage};
pub use department::Department;
pub use error::{Error, Result};
pub use model::{CostSplit, Costs, Month, Staffing};
pub use program::run;
pub use solve::{
    CallAdvice, CallOption, CostModel, CostTable, MonthPlan, PlannedDay, advise, cost_tables,
};
