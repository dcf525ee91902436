use crate::model::format::{self, Currency};
use crate::solve::{MonthPlan, PlannedDay};

pub const LEGEND: &str =
    "on duty/on call   * override   ! at risk or short of people   † holiday   – closed";

/// `January 2027 · draft · expected $412,300 · 2 overrides cost +$640`.
pub fn heading(plan: &MonthPlan, currency: &Currency) -> String {
    let expected = currency.amount(plan.expected_cost);
    let status = match plan.published_cost.map(|cost| currency.amount(cost)) {
        Some(then) if then != expected => format!("published at {then} · now {expected}"),
        _ if plan.published => format!("published · expected {expected}"),
        _ => format!("draft · expected {expected}"),
    };
    let overrides = match plan.overrides {
        0 => String::new(),
        1 => format!(
            " · 1 override costs {}",
            currency.change(plan.override_cost)
        ),
        many => format!(
            " · {} cost {}",
            format::count(many, "override"),
            currency.change(plan.override_cost)
        ),
    };
    format!("{} · {status}{overrides}", plan.month.name())
}

/// `10/2`, and a mark or a space.
pub fn cell(day: &PlannedDay) -> String {
    let mark = match (day.overridden, day.is_at_risk() || day.short_of_people) {
        (true, true) => "*!",
        (true, false) => "*",
        (false, true) => "!",
        (false, false) => " ",
    };
    if day.is_closed() && !day.overridden {
        "– ".to_owned()
    } else {
        format!("{}{mark}", day.staffing)
    }
}
