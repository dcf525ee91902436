//! The month's numbers: in each week, a row for each service.

use super::weeks::{DAYS, Week};
use super::{Cell, Look, Orientation, Poster};
use crate::export::month::WallPlan;
use crate::model::{ServiceId, format};
use crate::solve::PlannedDay;

/// In days' widths.
const SERVICE_WIDTH: f64 = 1.9;

pub fn poster(wall: &WallPlan) -> Poster {
    let widths = [&[SERVICE_WIDTH][..], &[1.0; DAYS]].concat();
    let mut blocks = Vec::new();
    for week in Week::all(wall.rules, wall.plan.month) {
        let row = |service: &ServiceId| {
            let day = |date| cell(wall.plan.day(service, date));
            week.row(Some(Cell::plain(service)), day)
        };
        let rows = wall.plan.services().map(row).collect();
        blocks.push(week.block(widths.len(), rows, wall.notes(week.days)));
    }
    if let Some(last) = blocks.last_mut() {
        last.notes.extend(format::words(&wall.news));
    }
    Poster {
        name: "Calendar",
        orientation: Orientation::Portrait,
        widths,
        legend: WallPlan::LEGEND.to_owned(),
        blocks,
    }
}

/// `10/2`, `10/2*` or `closed`.
pub fn cell(day: Option<&PlannedDay>) -> Cell {
    let cell = match day {
        None => Cell::plain(""),
        Some(day) if day.overridden => Cell::new(format!("{}*", day.staffing), Look::Marked),
        Some(day) if day.is_closed() => Cell::new("closed", Look::Muted),
        Some(day) => Cell::plain(day.staffing),
    };
    cell.centred()
}
