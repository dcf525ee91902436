//! The month's numbers: in each week, a row for each service.

use super::weeks::{DAYS, Week};
use super::{Cell, Look, Orientation, Poster};
use crate::export::month::WallPlan;
use crate::model::{Date, ServiceId, format};

/// In days' widths.
const SERVICE_WIDTH: f64 = 1.9;

pub fn poster(wall: &WallPlan) -> Poster {
    let widths = [&[SERVICE_WIDTH][..], &[1.0; DAYS]].concat();
    let mut blocks = Vec::new();
    for week in Week::all(wall.rules, wall.plan.month) {
        let row = |service: &ServiceId| {
            let day = |date| cell(wall, service, date);
            week.row(Some(Cell::plain(service)), day)
        };
        let rows = wall.plan.services().map(row).collect();
        blocks.push(week.block(widths.len(), rows, wall.notes(week.days)));
    }
    if let Some(last) = blocks.last_mut() {
        last.notes.extend(format::strings(&wall.news));
    }
    Poster {
        name: "Calendar",
        orientation: Orientation::Portrait,
        widths,
        legend: WallPlan::LEGEND.to_owned(),
        blocks,
    }
}

/// `10/2`, `10/2*` or `closed`. A past day is as it went, and never what would have been advised.
pub fn cell(wall: &WallPlan, service: &ServiceId, date: Date) -> Cell {
    let has_passed = date < wall.rules.today;
    let recorded = wall.rules.records.day(service, date).staffing();
    let cell = match (wall.plan.day(service, date), recorded) {
        (None, _) => Cell::plain(""),
        (Some(day), _) if day.overridden => Cell::new(format!("{}*", day.staffing), Look::Marked),
        (_, Some(recorded)) if has_passed => Cell::plain(recorded),
        (Some(day), _) if has_passed && !day.published => Cell::plain(format::DASH),
        (Some(day), _) if day.is_closed() => Cell::new("closed", Look::Muted),
        (Some(day), _) => Cell::plain(day.staffing),
    };
    cell.centred()
}
