use super::{Column, Table, row};
use crate::department::{CallReport, ServiceCall};
use crate::model::Staffing;
use crate::model::format::{self, Currency, DASH};
use crate::solve::CallOption;

/// In place of an overtime that would mean nothing.
pub const NOBODY: &str = "Nobody to do it";

/// `General: call 1 (Jade Wren). 13 on duty, 1 on call, 131.0 h booked in 14 rooms.`
pub fn verdict(call: &ServiceCall) -> String {
    let service = &call.service;
    let Some(hours) = call.booked_hours.map(format::hours) else {
        return format!("{service}: no booked hours.");
    };
    let mut verdict = format!("{service}: call {}", call.called);
    if !call.called_names.is_empty() {
        verdict += &format!(" ({})", format::list(&call.called_names));
    }
    if call.called != call.call {
        verdict += &format!("; the advice was {}", call.call);
    }
    let Staffing { regular, on_call } = call.staffing;
    let rooms = match (call.rooms, call.usual_rooms) {
        (Some(rooms), _) => format!(" in {}", format::rooms(rooms)),
        (None, Some(usual @ 1..)) => format!(", which usually take {}", format::rooms(usual)),
        _ => String::new(),
    };
    verdict += &format!(". {regular} on duty, {on_call} on call, {hours} h booked{rooms}.");
    if !call.declined.is_empty() {
        verdict += &format!(" {} declined.", format::list(&call.declined));
    }
    if !call.from_outside.is_empty() {
        verdict += &format!(
            " From outside the list: {}.",
            format::list(&call.from_outside)
        );
    }
    verdict.extend(describe_moves(call).map(|moves| format!(" {moves} Without moves:")));
    verdict
}

/// `It lends 2, and so has 5 in. Alone it would call 0, and expect 0.4 h of overtime and 10.2 h
/// idle.`
pub fn describe_moves(call: &ServiceCall) -> Option<String> {
    let moves = match (call.lent, call.borrowed) {
        (0, 0) => return None,
        (lent, 0) => format!("lends {lent}"),
        (0, borrowed) => format!("borrows {borrowed}"),
        (lent, borrowed) => format!("lends {lent} and borrows {borrowed}"),
    };
    let alone = call.best_alone()?;
    let outlook = if call.has_nobody_with(alone) {
        "have nobody to do its work".to_owned()
    } else {
        let overtime = format::hours_with_unit(alone.overtime_hours);
        let idle = format::hours_with_unit(alone.idle_hours);
        format!("expect {overtime} of overtime and {idle} idle")
    };
    Some(format!(
        "It {moves}, and so has {} in. Alone it would call {}, and {outlook}.",
        call.people_in, alone.call
    ))
}

/// `Expect about $2,100 in cash, and $7,000 of weighed costs that nobody pays. Without moves it would
/// be at least $11,240 in all.`
pub fn total(report: &CallReport, currency: &Currency) -> String {
    let cash = |call: &ServiceCall| Some(call.expected?.cost_split.explicit());
    let cash: f64 = report.services.iter().filter_map(cash).sum();
    let mut total = format!(
        "Expect about {} in cash, and {} of weighed costs that nobody pays.",
        currency.amount(cash),
        currency.amount((report.expected_cost - cash).max(0.0))
    );
    let penalty = |call: &ServiceCall| Some(call.expected?.cost_split.uncovered);
    let penalty: f64 = report.services.iter().filter_map(penalty).sum();
    if penalty.round() > 0.0 {
        total += &format!(
            " {} of that is the cover penalty.",
            currency.amount(penalty)
        );
    }
    if !report.moves.is_empty() {
        let alone = currency.amount(report.cost_without_lending);
        total += &format!(" Without moves it would be at least {alone} in all.");
    }
    total
}

pub fn overview(report: &CallReport, currency: &Currency) -> Table {
    let figures = [
        "Duty", "List", "Booked", "Rooms", "Call", "Moved", "In", "Overtime", "Idle", "Cost",
    ];
    let columns = [Column::text("Service")]
        .into_iter()
        .chain(figures.map(Column::figure));
    let row = |call: &ServiceCall| {
        let mut row = row![call.service, call.staffing.regular, call.staffing.on_call];
        row.push(format::or_dash(call.booked_hours, format::hours));
        let Some(expected) = call.expected else {
            return row;
        };
        row.push(format::or_dash(call.rooms, |rooms| rooms.to_string()));
        row.extend(row![
            call.all_called(),
            format::moves(call.borrowed, call.lent),
            call.people_in
        ]);
        if call.has_nobody() {
            row.push(NOBODY.to_owned());
        } else {
            row.extend([expected.overtime_hours, expected.idle_hours].map(format::hours_with_unit));
            row.push(currency.amount(expected.expected_cost));
        }
        row
    };
    Table::new(columns, report.services.iter().map(row))
}

/// Marks the cheapest of the options, which are priced without moves.
pub fn best_mark(call: &ServiceCall, option: &CallOption) -> Option<&'static str> {
    let is_best = call
        .best_alone()
        .is_some_and(|best| best.call == option.call);
    is_best.then_some(if takes_part_in_moves(call) {
        "best alone"
    } else {
        "best"
    })
}

fn takes_part_in_moves(call: &ServiceCall) -> bool {
    call.lent + call.borrowed > 0
}

pub fn options(call: &ServiceCall, currency: &Currency) -> Table {
    let columns = [
        Column::text("Call"),
        Column::figure("Overtime h"),
        Column::figure("Idle h"),
        Column::figure("Overtime chance").optional(),
        Column::figure("Expected cost"),
        Column::figure("Cover penalty"),
        Column::text(""),
    ];
    let row = |option: &CallOption| {
        let best = best_mark(call, option).map_or(String::new(), |mark| format!("← {mark}"));
        if call.has_nobody_with(option) {
            let note = format!("{NOBODY} {best}");
            return row![option.call, DASH, DASH, DASH, DASH, DASH, note.trim()];
        }
        let penalty = option.cost_split.uncovered;
        let any_penalty = (penalty.round() > 0.0).then_some(penalty);
        row![
            option.call,
            format::hours(option.overtime_hours),
            format::hours(option.idle_hours),
            format::percent(option.overtime_chance),
            currency.amount(option.expected_cost - penalty),
            format::or_dash(any_penalty, |penalty| currency.amount(penalty)),
            best
        ]
    };
    Table::new(columns, call.options.iter().map(row))
}
