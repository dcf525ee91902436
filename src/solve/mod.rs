//! The two decisions: how many to call in tomorrow, and how many to put on duty and on call each
//! day of a month.
//!
//! A month is planned in three steps, each of which knows nothing of how the others work:
//!
//! 1. [`price`]: the expected cost of every staffing of every service-day.
//! 2. [`choose`](mod@choose): one staffing for each.
//! 3. [`report`]: the choices, and what to expect of them, as a [`MonthPlan`].

mod choose;
mod cost_model;
mod cover;
mod daily;
mod exact;
mod grid;
mod hours_alone;
mod kernel;
mod need;
mod plan;
mod price;
mod report;
mod saa;
mod table;

pub use choose::{Method, choose};
pub use cost_model::CostModel;
pub use daily::{CallAdvice, CallOption, advise};
pub use exact::cost_tables;
pub use hours_alone::compare_with_hours_alone;
pub use kernel::Kernel;
pub use need::Need;
pub use plan::{MonthPlan, PlannedDay};
pub use price::{PricedDay, PricedService, price_month};
pub use saa::SaaReport;
pub use table::{CostTable, TIE};

use crate::demand::Demand;
use crate::model::{Date, Month, Rules, ServiceId, Staffing};

/// Plans `month`. `fixed(service, date)` gives numbers that stand, whatever would be chosen.
pub fn plan_month(
    rules: Rules,
    demand: &Demand,
    month: Month,
    method: Method,
    fixed: impl Fn(&ServiceId, Date) -> Option<Staffing> + Sync,
) -> MonthPlan {
    let priced = price_month(rules, demand, month, fixed);
    let choices = choose(&priced, method);
    report::month(rules, month, priced, &choices)
}
