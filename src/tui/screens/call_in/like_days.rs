//! How recent days of the same kind went, to hold the typed hours and the advice against.

use crate::department::ServiceCall;
use crate::model::format::{self, or_dash};
use crate::model::{Date, DayRecord};
use crate::present::{Column, Table, row};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page};

/// The least width of the table beside its bars.
const HALF_WIDTH: u16 = 56;
/// The title and the heading.
const FIXED_ROWS: u16 = 2;
/// Fewer days than this are not worth their heading.
const FEWEST_DAYS: usize = 2;

struct PastDay<'a> {
    date: Date,
    record: &'a DayRecord,
}

pub fn write(page: &mut Page, call: &ServiceCall, date: Date, room: u16, context: &Context) {
    let snapshot = &context.snapshot;
    let calendar = snapshot.rules().calendar();
    let kind = calendar.kind(date);
    let history = snapshot
        .records
        .history
        .days(&call.service)
        .rev()
        .map(|(date, record)| PastDay { date, record });
    let is_like =
        |day: &PastDay| day.date < date.min(snapshot.today) && calendar.kind(day.date) == kind;
    let days: Vec<PastDay> = history
        .filter(is_like)
        .take(room.saturating_sub(FIXED_ROWS).into())
        .collect();
    if days.len() < FEWEST_DAYS {
        return;
    }
    let mut halves = page.halves(HALF_WIDTH);
    halves
        .left
        .heading(&format!("Recent {kind}s in {}", call.service))
        .table(&table(&days));
    if page.has_halves_of(HALF_WIDTH) {
        halves
            .right
            .heading("Booked hours")
            .bars(bars(call, date, &days));
        page.join(halves);
    } else {
        page.append(halves.left);
    }
}

fn table(days: &[PastDay]) -> Table {
    let has_rooms = days.iter().any(|day| day.record.rooms.is_some());
    let mut columns = vec![
        Column::text(""),
        Column::figure("Duty/call"),
        Column::figure("Booked"),
    ];
    columns.extend(has_rooms.then(|| Column::figure("Rooms")));
    columns.extend([Column::figure("Called in"), Column::figure("Actual")]);
    let rows = days.iter().map(|PastDay { date, record }| {
        let mut row = row![
            format::day(*date),
            or_dash(record.staffing(), |staffing| staffing.to_string()),
            or_dash(record.booked_hours, format::hours)
        ];
        row.extend(has_rooms.then(|| or_dash(record.rooms, |rooms| rooms.to_string())));
        row.push(or_dash(record.called, |called| called.to_string()));
        row.push(or_dash(record.actual_hours, format::hours));
        row
    });
    Table::new(columns, rows)
}

/// The day in hand is level with the table's heading, and each earlier day with its row.
fn bars(call: &ServiceCall, date: Date, days: &[PastDay]) -> Vec<Bar> {
    let bar = |date, hours: Option<f64>, style| Bar {
        label: format::day(date),
        value: hours.unwrap_or(0.0),
        figure: or_dash(hours, format::hours),
        note: String::new(),
        style,
    };
    let mut bars = vec![bar(date, call.booked_hours, theme::ACCENT)];
    for day in days {
        bars.push(bar(day.date, day.record.booked_hours, theme::MUTED));
    }
    bars
}
