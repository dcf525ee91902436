use crate::model::format::{self, Currency, DASH};
use crate::solve::{MonthPlan, PlannedDay};

/// A smaller chance than this is not worth a mention.
pub const NEGLIGIBLE: f64 = 0.005;
pub const LEGEND: &str =
    "on duty/on call   * override   ! at risk or short of people   † holiday   – closed";

/// `January 2027 · draft · expected $412,300 · 2 overrides cost +$640`.
pub fn heading(plan: &MonthPlan, currency: &Currency) -> String {
    let expected = currency.amount(plan.expected_cost);
    let status = match plan.published_cost.map(|cost| currency.amount(cost)) {
        Some(then) if then != expected => format!("published at {then} · now {expected}"),
        _ => format!(
            "{} · expected {expected}",
            format::publication(plan.published)
        ),
    };
    let heading = format!("{} · {status}", plan.month.name());
    let extra = currency.change(plan.override_cost);
    match plan.overrides {
        0 => heading,
        1 => format!("{heading} · 1 override costs {extra}"),
        many => format!(
            "{heading} · {} cost {extra}",
            format::count(many, "override")
        ),
    }
}

/// `10/2`, and a mark or a space.
pub fn cell(day: &PlannedDay) -> String {
    if day.is_closed() && !day.overridden {
        return format!("{DASH} ");
    }
    let mark = match (day.overridden, day.is_in_trouble()) {
        (true, true) => "*!",
        (true, false) => "*",
        (false, true) => "!",
        (false, false) => " ",
    };
    format!("{}{mark}", day.staffing)
}
