//! The month's numbers: in each week, a row for each service.

use super::weeks::{DAYS, WeekBlock};
use super::{CellStyle, Orientation, PrintCell, PrintLayout};
use crate::export::printouts::PlanPrintout;
use crate::model::{Date, ServiceId, format};

/// In days' widths.
const SERVICE_WIDTH: f64 = 1.9;

pub fn layout(printout: &PlanPrintout) -> PrintLayout {
    let widths = [&[SERVICE_WIDTH][..], &[1.0; DAYS]].concat();
    let mut blocks = Vec::new();
    for week in WeekBlock::all(printout.ctx, printout.plan.month) {
        let row = |service: &ServiceId| {
            let day = |date| cell(printout, service, date);
            week.row(Some(PrintCell::plain(service)), day)
        };
        let rows = printout.plan.services().map(row).collect();
        blocks.push(week.block(widths.len(), rows, printout.notes(week.days)));
    }
    if let Some(last) = blocks.last_mut() {
        last.notes
            .extend(format::strings(&printout.workload_changes));
    }
    PrintLayout {
        name: "Calendar",
        orientation: Orientation::Portrait,
        widths,
        legend: PlanPrintout::LEGEND.to_owned(),
        blocks,
    }
}

/// `10/2`, `10/2*` or `closed`. A past day is as it went, and never what would have been advised.
pub fn cell(printout: &PlanPrintout, service: &ServiceId, date: Date) -> PrintCell {
    let has_passed = date < printout.ctx.today;
    let recorded = printout.ctx.records.day(service, date).staffing();
    let cell = match (printout.plan.day(service, date), recorded) {
        (None, _) => PrintCell::plain(""),
        (Some(day), _) if day.overridden => {
            PrintCell::new(format!("{}*", day.staffing), CellStyle::Marked)
        }
        (_, Some(recorded)) if has_passed => PrintCell::plain(recorded),
        (Some(day), _) if has_passed && !day.published => PrintCell::plain(format::DASH),
        (Some(day), _) if day.is_closed() => PrintCell::new("closed", CellStyle::Muted),
        (Some(day), _) => PrintCell::plain(day.staffing),
    };
    cell.centred()
}
