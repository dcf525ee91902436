//! The two decisions: how many to call in tomorrow, and how many to put on duty and on call each
//! day of a month.

mod cover;
mod daily;
mod exact;
mod grid;
mod kernel;
mod plan;
mod saa;
mod table;

pub use daily::{CallAdvice, CallOption, advise, best_call, call_options, pays_from};
pub use exact::{DayProblem, cost_tables, solve_service};
pub use kernel::Kernel;
pub use plan::{Method, MonthPlan, PlannedDay, plan_month};
pub use table::CostTable;
