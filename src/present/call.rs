use super::{Column, Table, row};
use crate::department::ServiceCall;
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
    format!("{verdict}. {regular} on duty, {on_call} on call, {hours} h booked{rooms}.")
}

/// What to expect from each number of calls.
pub fn options(call: &ServiceCall, currency: &Currency) -> Table {
    let columns = [
        Column::text("Call"),
        Column::figure("Overtime h"),
        Column::figure("Idle h"),
        Column::figure("Overtime chance"),
        Column::figure("Expected cost"),
        Column::figure("Uncovered penalty"),
        Column::text(""),
    ];
    let row = |option: &CallOption| {
        let best = if option.call == call.call {
            "← best"
        } else {
            ""
        };
        if call.has_nobody_with(option.call) {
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
