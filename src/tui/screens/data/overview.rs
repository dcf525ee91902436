//! What the department holds.

use ratatui::layout::Rect;

use super::workload;
use crate::analysis::HistorySummary;
use crate::demand;
use crate::department::{DepartmentState, Inventory, Result};
use crate::model::{Warning, format};
use crate::present::history;
use crate::tui::task::Task;
use crate::tui::theme;
use crate::tui::widgets::Page;

pub struct Overview {
    summaries: Vec<HistorySummary>,
    warnings: Vec<Warning>,
}

impl Overview {
    pub fn of(state: &DepartmentState) -> Result<Self> {
        let mut warnings = state.unread_settings.clone();
        let of_forecast = demand::warnings(state.demand()?);
        warnings.extend(of_forecast.into_iter().map(Warning::Forecast));
        Ok(Self {
            summaries: state.imports().history_summaries()?,
            warnings,
        })
    }
}

pub fn page(overview: &Task<(), Overview>, state: &DepartmentState, area: Rect) -> Page {
    let mut page = Page::new(area.width);
    if state.simulated {
        page.styled(
            "This is a simulated sample. To load your own data, press i.",
            theme::STRONG,
        );
        page.text(
            "Choose a case export, or a table of date, service, booked_hours and actual_hours. \
             You see what was understood before anything is stored. With no history, add a service \
             under Services.",
        );
        page.gap();
    }
    page.status(overview.status(), "Looking through the history");
    let Some(Overview {
        summaries,
        warnings,
    }) = overview.current()
    else {
        return page;
    };
    page.table(&history::coverage(summaries));
    let mut notes = vec!["Each figure counts the days that have it.".to_owned()];
    notes.extend(other_contents(state.imports().inventory()));
    page.note(&notes.join(" "));
    page.warnings(warnings).warnings(history::gaps(summaries));
    if summaries.iter().any(HistorySummary::has_staffing) {
        page.heading("Past staffing: mean ± deviation (least–most)")
            .table(&history::staffing(summaries));
    }
    workload::write(&mut page, summaries, area);
    page
}

fn other_contents(held: Inventory) -> Option<String> {
    let mut contents = Vec::new();
    let mut mention = |number: usize, noun: &str, of_what: &str| {
        if number > 0 {
            contents.push(format::count(number, noun) + of_what);
        }
    };
    mention(held.people, "person", "");
    mention(held.leaves, "spell", " of leave");
    mention(held.available_days, "day", " with their own availability");
    mention(held.holidays, "marked holiday", "");
    mention(held.booked_days, "day", " with bookings so far");
    (!contents.is_empty()).then(|| format!("Also {}.", format::list(contents)))
}
