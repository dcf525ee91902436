//! The two decisions: whom to call in and whom to move tomorrow, and how many to put on duty and on
//! call each day of a month.
//!
//! A month is planned in three steps, each of which knows nothing of how the others work:
//!
//! 1. [`price`]: the expected cost of every staffing of every service-day.
//! 2. [`choose`](mod@choose): one staffing for each.
//! 3. [`report`]: the choices, and what to expect of them, as a [`MonthPlan`].

mod choose;
mod cost_model;
mod daily;
mod distinct;
mod exact;
mod grid;
mod hours_cover;
mod kernel;
mod lending;
mod need;
mod plan;
mod price;
mod report;
mod revise;
mod roster_cost;
mod saa;
mod table;
mod without_rooms;

pub use choose::{Choices, NamedChoice, SolveMethod, choose};
pub use cost_model::CostModel;
pub use daily::{BookedDay, CallAdvice, CallOption, advise};
pub use distinct::DistinctForecasts;
pub use exact::cost_tables;
pub use kernel::Kernel;
pub use lending::{CanJoin, Deployment, Workforce, deploy};
pub use need::{ChanceShort, PeopleNeeded};
pub use plan::{MonthPlan, PlannedDay};
pub use price::{DayInputs, PricedDay, PricedService, price_month};
pub use report::month as report_month;
pub use roster_cost::{NoBound, RosterCost, RuleCost};
pub use saa::SaaReport;
pub use table::{CostTable, TIE};
pub use without_rooms::compare_with_hours_alone;

use crate::demand::Demand;
use crate::model::{Month, PlanningContext, StaffPool};

/// Plans `month` by numbers alone, with each service's own people, nothing set by hand, and no
/// bookings so far.
pub fn plan_month(ctx: PlanningContext, demand: &Demand, month: Month) -> MonthPlan {
    let priced = price_month(ctx, demand, month, StaffPool::Own, |_, _| {
        DayInputs::default()
    });
    let choices = choose(&priced, SolveMethod::Exact);
    report::month(ctx, month, priced, &choices)
}
