//! Recent days of the same kind, to compare with the typed hours and the advice.

use crate::department::ServiceCall;
use crate::model::format::{self, or_dash};
use crate::model::{Date, DayRecord};
use crate::present::{Column, Table, row};
use crate::tui::context::Context;
use crate::tui::theme;
use crate::tui::widgets::{Bar, Page};

const HALF_WIDTH: u16 = 56;
/// The title and the heading.
const FIXED_ROWS: u16 = 2;
const MIN_DAYS: usize = 2;

type CellFn = fn(&DayRecord) -> Option<String>;

const FIGURES: [(&str, CellFn); 5] = [
    ("Duty/call", |day| Some(day.staffing()?.to_string())),
    ("Booked", |day| day.booked_hours.map(format::hours)),
    ("Rooms", |day| Some(day.rooms?.to_string())),
    ("Called in", |day| Some(day.called?.to_string())),
    ("Actual", |day| day.actual_hours.map(format::hours)),
];

type SimilarDay<'a> = (Date, &'a DayRecord);

pub fn write(page: &mut Page, call: &ServiceCall, date: Date, room: u16, context: &Context) {
    let kind = context.state.holidays().kind(date);
    let history = context.state.history();
    let most = room.saturating_sub(FIXED_ROWS).into();
    let days = Vec::from_iter(history.similar_days(&call.service, date).take(most));
    if days.len() < MIN_DAYS {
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

/// A figure that none of the days has gets no column.
fn table(days: &[SimilarDay]) -> Table {
    let mut figures = FIGURES.to_vec();
    figures.retain(|(_, figure)| days.iter().any(|(_, day)| figure(day).is_some()));
    let mut columns = vec![Column::text("")];
    columns.extend(figures.iter().map(|(heading, _)| Column::figure(*heading)));
    let rows = days.iter().map(|(date, record)| {
        let mut row = row![format::day(*date)];
        row.extend(
            figures
                .iter()
                .map(|(_, figure)| or_dash(figure(record), |words| words)),
        );
        row
    });
    Table::new(columns, rows)
}

/// The selected day is level with the table's heading, and each earlier day with its row.
fn bars(call: &ServiceCall, date: Date, days: &[SimilarDay]) -> Vec<Bar> {
    let bar = |date, hours: Option<f64>, style| Bar {
        label: format::day(date),
        value: hours.unwrap_or(0.0),
        figure: or_dash(hours, format::hours),
        note: String::new(),
        style,
    };
    let mut bars = vec![bar(date, call.booked_hours, theme::ACCENT)];
    for (date, record) in days {
        bars.push(bar(*date, record.booked_hours, theme::MUTED));
    }
    bars
}
