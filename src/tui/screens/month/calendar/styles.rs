//! The text and style of the calendar's cells. Each ends in a mark or a space.

use chrono::Datelike;
use ratatui::text::{Line, Span};

use crate::department::DayChange;
use crate::model::format::DASH;
use crate::model::{Date, Staffing};
use crate::present::plan::cell;
use crate::solve::{MonthPlan, PlannedDay};
use crate::tui::context::Context;
use crate::tui::theme;

pub fn date(date: Date, context: &Context) -> Span<'static> {
    let day = date.day();
    if date == context.state.today {
        Span::styled(format!(" {day}•"), theme::GOOD.bold())
    } else if context.state.holidays().is_holiday(date) {
        Span::styled(format!(" {day}†"), theme::CAUTION.bold())
    } else {
        Span::styled(format!(" {day} "), theme::ACCENT)
    }
}

/// `text` at the right end of a rule `room` cells long.
pub fn ruled(text: Span<'static>, room: u16) -> Line<'static> {
    let rule = "─".repeat(usize::from(room).saturating_sub(text.width()));
    Line::from_iter([Span::styled(rule, theme::MUTED), text])
}

pub fn service_day(
    plan: &MonthPlan,
    day: &PlannedDay,
    change: Option<&DayChange>,
    context: &Context,
) -> Span<'static> {
    if let Some(recorded) = recorded(day, context) {
        return Span::styled(format!("{recorded} "), theme::MUTED);
    }
    if let Some(change) = change {
        let arrow = if change.adds_people() { '↑' } else { '↓' };
        let style = if day.has_problem() {
            theme::BAD.bold()
        } else {
            theme::HEADING
        };
        return Span::styled(format!("{}{arrow}", day.staffing), style);
    }
    let is_past = day.date < context.state.today;
    let style = if day.has_problem() {
        theme::BAD.bold()
    } else if day.overridden {
        theme::MANUAL
    } else if plan.published && !day.published && !is_past {
        theme::CAUTION.italic()
    } else if is_past || day.is_closed() {
        theme::MUTED
    } else {
        theme::PLAIN
    };
    Span::styled(cell(day), style)
}

pub fn total(days: &[PlannedDay], context: &Context) -> Span<'static> {
    let shown = |day| recorded(day, context).unwrap_or(day.staffing);
    let total = Staffing::total(days.iter().map(shown));
    if total.people() == 0 {
        return Span::styled(format!("{DASH} "), theme::MUTED);
    }
    let is_past = days.iter().all(|day| day.date < context.state.today);
    let style = if is_past { theme::MUTED } else { theme::PLAIN };
    Span::styled(format!("{total} "), style.bold())
}

fn recorded(day: &PlannedDay, context: &Context) -> Option<Staffing> {
    let recorded = context.state.history().day(&day.service_id, day.date);
    recorded
        .staffing()
        .filter(|_| day.date < context.state.today)
}
