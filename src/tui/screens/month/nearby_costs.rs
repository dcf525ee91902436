//! What neighbouring numbers would cost: a row for each number on duty, and a column for each on
//! call.

use std::iter;

use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Row;

use crate::model::{Staffing, format};
use crate::solve::PlannedDay;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Page, right};

const LABEL: u16 = 3;
const CELL: u16 = 5;
const MAX_COLUMNS: u16 = 5;
const MAX_REACH: u16 = 3;
/// The title, the heading and the day's own row.
const FIXED_ROWS: u16 = 3;
// As shares of the best plan's cost.
const SLIGHT: f64 = 0.05;
const SEVERE: f64 = 0.3;

pub fn write(page: &mut Page, day: &PlannedDay, area: Rect) {
    let room = page.room_in(area);
    let reach = (room.saturating_sub(FIXED_ROWS + 1) / 2).clamp(1, MAX_REACH);
    if room > FIXED_ROWS + 2 * reach {
        page.gap();
    }
    let count = (page.width().saturating_sub(LABEL) / (CELL + 1)).min(MAX_COLUMNS);
    let first_backups = day
        .staffing
        .on_call
        .saturating_sub(u32::from(count.saturating_sub(1) / 2));
    let backups = first_backups..first_backups + u32::from(count);
    let first_regular = day.staffing.regular.saturating_sub(reach.into());

    let row = |regular: u32| {
        let label = Span::styled(regular.to_string(), theme::MUTED);
        let cells = backups
            .clone()
            .map(|on_call| cell(day, Staffing::new(regular, on_call)));
        Row::new(iter::once(label).chain(cells).map(right))
    };
    let heading = backups.clone().map(|on_call| format!("/{on_call}"));
    let heading = Row::new(iter::once(String::new()).chain(heading).map(right)).style(theme::MUTED);
    let widths = iter::once(LABEL).chain(iter::repeat_n(CELL, count.into()));
    let rows = (first_regular..=first_regular + 2 * u32::from(reach)).map(row);
    let table = ColumnLayout::new(widths, 1, page.width())
        .table(rows)
        .header(heading);
    page.styled("Extra cost nearby", theme::STRONG);
    page.widget(2 * reach + 2, table);
}

fn cell(day: &PlannedDay, staffing: Staffing) -> Span<'static> {
    let is_planned = staffing == day.staffing;
    let cost = day
        .cost_of(staffing)
        .filter(|_| is_planned || day.has_people_for(staffing));
    let cell = match cost.map(|cost| cost - day.best_cost) {
        None => Span::styled("·", theme::MUTED),
        Some(_) if staffing == day.best => Span::styled("best", theme::GOOD.bold()),
        Some(_) if day.breaks_risk(staffing) => Span::styled("risky", theme::MUTED),
        Some(extra) if extra < SLIGHT * day.best_cost => Span::styled(compact(extra), theme::GOOD),
        Some(extra) if extra < SEVERE * day.best_cost => {
            Span::styled(compact(extra), theme::CAUTION)
        }
        Some(extra) => Span::styled(compact(extra), theme::BAD),
    };
    if is_planned {
        cell.patch_style(theme::PLAIN.reversed())
    } else {
        cell
    }
}

/// `+640` or `+1.2k`, in five cells.
fn compact(money: f64) -> String {
    match money.abs() {
        ..999.5 => format!("{:+.0}", format::without_negative_zero(money.round())),
        ..9950.0 => format!("{:+.1}k", money / 1e3),
        ..999_500.0 => format!("{:+.0}k", money / 1e3),
        _ => format!("{:+.0}M", money / 1e6),
    }
}
