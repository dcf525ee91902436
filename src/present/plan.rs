use std::collections::BTreeSet;

use super::{Column, Table, row};
use crate::model::Staffing;
use crate::model::format::{self, Currency, DASH};
use crate::numerics::stats;
use crate::solve::{MonthPlan, PlannedDay};

pub const NEGLIGIBLE: f64 = 0.005;
pub const LEGEND: &str =
    "on duty/on call   * override   ! at risk or short of people   † holiday   – closed";

pub const KEY_TO_MONEY: &str = "Cash is call fees, standby, extra shifts and estimated overtime. \
    Weighed costs, such as idle time, steer the plan, and nobody pays them.";

/// `January 2027 · draft · about $41,300 cash, $71,000 weighed`, and then what the risk, overrides
/// and the time since publishing add to the two together.
pub fn heading(plan: &MonthPlan, currency: &Currency) -> String {
    let mut heading = format!(
        "{} · {} · about {} cash, {} weighed",
        plan.month.name(),
        status(plan.published, plan.kept),
        currency.amount(plan.expected_cash),
        currency.amount(plan.expected_weighed)
    );

    if let Some(risk) = plan.risk.map(format::exact_percent) {
        heading += &match plan.days_over_risk {
            0 => format!(" · risk {risk} {}", currency.change(plan.risk_cost)),
            days => format!(" · {} over risk {risk}", format::count(days, "day")),
        };
    }
    let extra = currency.change(plan.override_cost);
    if plan.overrides > 0 {
        heading += &format!(" · {} {extra}", format::count(plan.overrides, "override"));
    }
    let since = plan.published_cost.map(|then| plan.expected_cost - then);
    if let Some(since) = since.filter(|since| since.abs() >= 0.5) {
        heading += &format!(" · {} since publishing", currency.change(since));
    }

    heading
}

pub fn status(is_published: bool, is_kept: bool) -> &'static str {
    if is_kept && !is_published {
        "kept draft"
    } else {
        format::publication(is_published)
    }
}

/// `10/2`, and a mark or a space.
pub fn cell(day: &PlannedDay) -> String {
    if day.is_closed() && !day.overridden {
        return format!("{DASH} ");
    }
    let mark = match (day.overridden, day.has_problem()) {
        (true, true) => "*!",
        (true, false) => "*",
        (false, true) => "!",
        (false, false) => " ",
    };
    format!("{}{mark}", day.staffing)
}

pub fn chance_short(day: &PlannedDay, staffing: Staffing) -> Option<String> {
    let chance = day
        .uncovered_chance_of(staffing)
        .filter(|&chance| day.is_risky(chance))?;
    Some(format!("Its chance of being short is {chance}."))
}

pub fn rooms_missing(plan: &MonthPlan) -> Option<String> {
    let unknown = plan
        .days
        .iter()
        .filter(|day| !day.uncovered_chance.is_known);
    let without = BTreeSet::from_iter(unknown.map(|day| &day.service));
    let first = without.first()?;
    let whose = match without.len() {
        all if all == plan.services.len() => String::new(),
        _ => format!(" for {}", format::list(&without)),
    };
    Some(format!(
        "Rooms are unknown{whose}, so this may be too few people. Set {first}.rooms."
    ))
}

pub fn rooms(plan: &MonthPlan) -> Option<Table> {
    let columns = [
        Column::text("Rooms"),
        Column::figure("A person"),
        Column::figure("Days set by rooms"),
        Column::figure("Chance short"),
        Column::figure("Worst day"),
    ];
    let mut table = Table::new(columns, []);
    for (service, totals) in &plan.services {
        let has_rooms =
            |day: &&PlannedDay| day.service_id == *service && day.by_hours_alone.is_some();
        let days = plan.days.iter().filter(has_rooms);
        if days.clone().next().is_none() {
            continue;
        }
        let set_by_rooms = days.clone().filter(|day| day.is_set_by_rooms()).count();
        let chances = days.clone().map(|day| day.uncovered_chance.at_least);
        table.rows.push(row![
            service,
            totals.rooms_per_person,
            format!("{set_by_rooms} of {}", days.count()),
            format::or_dash(stats::mean(chances.clone()), format::percent),
            format::or_dash(chances.reduce(f64::max), format::percent)
        ]);
    }
    (!table.rows.is_empty()).then_some(table)
}
