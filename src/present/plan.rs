use super::{Column, Table, row};
use crate::model::Staffing;
use crate::model::format::{self, Currency, DASH};
use crate::numerics::stats;
use crate::solve::{MonthPlan, PlannedDay};

/// A smaller chance than this is not worth a mention.
pub const NEGLIGIBLE: f64 = 0.005;
pub const LEGEND: &str =
    "on duty/on call   * override   ! at risk or short of people   † holiday   – closed";

/// `January 2027 · draft · expected $412,300 · risk 5% costs +$9,100 · 2 overrides cost +$640`.
pub fn heading(plan: &MonthPlan, currency: &Currency) -> String {
    let expected = currency.amount(plan.expected_cost);
    let status = match plan.published_cost.map(|cost| currency.amount(cost)) {
        Some(then) if then != expected => format!("published at {then} · now {expected}"),
        _ => format!(
            "{} · expected {expected}",
            format::publication(plan.published)
        ),
    };
    let mut heading = format!("{} · {status}", plan.month.name());
    if let Some(risk) = plan.risk.map(format::exact_percent) {
        heading += &match plan.days_over_risk {
            0 => format!(" · risk {risk} costs {}", currency.change(plan.risk_cost)),
            days => format!(" · {} over risk {risk}", format::count(days, "day")),
        };
    }
    let extra = currency.change(plan.override_cost);
    match plan.overrides {
        0 => {}
        1 => heading += &format!(" · 1 override costs {extra}"),
        many => heading += &format!(" · {} cost {extra}", format::count(many, "override")),
    }
    if let Some(roster) = plan
        .roster
        .as_ref()
        .filter(|roster| roster.paid().next().is_some())
    {
        heading += &format!(" · {} with the rules", currency.amount(roster.total_cost));
    }
    heading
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

/// A sentence on `staffing`, where it would put the day at risk.
pub fn chance_short(day: &PlannedDay, staffing: Staffing) -> Option<String> {
    let chance = day
        .uncovered_chance_of(staffing)
        .filter(|&chance| day.is_risky(chance))?;
    Some(format!(
        "Its chance of being short is {}.",
        format::percent(chance)
    ))
}

/// One line on the services that are planned without rooms, if there are any.
pub fn rooms_missing(plan: &MonthPlan) -> Option<String> {
    let without = plan.services.iter().filter(|(_, own)| own.rooms.is_none());
    let without = format::words(without.map(|(service, _)| service));
    let whose = match without.len() {
        0 => return None,
        all if all == plan.services.len() => String::new(),
        _ => format!(" for {}", format::list(without)),
    };
    Some(format!(
        "Rooms are not known{whose}: hours alone may leave a room without anyone."
    ))
}

/// For each service that has rooms: how often they set its numbers, and its chance of being short.
pub fn rooms(plan: &MonthPlan) -> Option<Table> {
    let columns = [
        Column::text("Rooms"),
        Column::figure("A person"),
        Column::figure("Days set by rooms"),
        Column::figure("Chance short"),
        Column::figure("Worst day"),
    ];
    let mut table = Table::new(columns, []);
    for (service, own) in plan.services.iter().filter(|(_, own)| own.rooms.is_some()) {
        let is_own_open_day =
            |day: &&PlannedDay| day.service_id == *service && day.forecast.is_some();
        let days = plan.days.iter().filter(is_own_open_day);
        let set_by_rooms = days.clone().filter(|day| day.is_set_by_rooms()).count();
        let chances = days.clone().map(|day| day.uncovered_chance);
        table.rows.push(row![
            service,
            own.rooms_per_person,
            format!("{set_by_rooms} of {}", days.count()),
            format::or_dash(stats::mean(chances.clone()), format::percent),
            format::or_dash(chances.reduce(f64::max), format::percent)
        ]);
    }
    (!table.rows.is_empty()).then_some(table)
}
