//! How the panels share the screen: the answer, the table, and then as much else as fits.

use ratatui::layout::{Constraint, Layout, Rect};

use super::draft::Draft;
use super::table::{self, DayTable};
use super::{CallIn, answer, like_days, options};
use crate::model::format;
use crate::tui::context::Context;
use crate::tui::screens::{DOT, is_tall, titled};
use crate::tui::widgets::{Page, Surface, cells};

/// The rows that are kept for the answer, so that the table holds still while she types.
const ANSWER_ROWS: u16 = 2;
const TALL_ANSWER_ROWS: u16 = 4;
/// The most rows that warnings take from the panels.
const WARNING_ROWS: u16 = 4;

pub fn screen(screen: &CallIn, surface: &mut Surface, area: Rect, context: &Context) {
    let day = screen.day(context);
    let calls = screen.report(context).map(|report| &report.services[..]);
    let body = titled(surface, area, &title(screen, &day, context));

    let most_kept = if is_tall(area) {
        TALL_ANSWER_ROWS
    } else {
        ANSWER_ROWS
    };
    let kept = most_kept.min(cells(day.len()));
    let is_past = screen.date(context) < context.snapshot.today;
    let answer = answer::page(calls.unwrap_or_default(), is_past, body.width, kept);
    let answer_rows = cells(answer.height()).max(kept).min(body.height / 2);
    let table_rows =
        (table::HEADING_ROWS + cells(day.len())).min((body.height - answer_rows) * 3 / 5);
    let [top, _, middle, _, below] = Layout::vertical([
        Constraint::Length(answer_rows),
        Constraint::Length(is_tall(area).into()),
        Constraint::Length(table_rows),
        Constraint::Length(1),
        Constraint::Fill(1),
    ])
    .areas(body);
    surface.render(top, answer);
    let table = DayTable {
        drafts: &day,
        calls,
        cursor: screen.cursor,
        is_typing: screen.is_typing,
        currency: context.currency(),
    };
    table.draw(surface, middle);
    surface.render(below, panels(screen, &day, below, context));
}

fn title(screen: &CallIn, day: &[Draft], context: &Context) -> String {
    let date = screen.date(context);
    let records = &context.snapshot.records;
    let mut parts = vec![format!("Call-in for {}", format::date(date))];
    match screen.ahead {
        0 => parts.push("tomorrow".to_owned()),
        -1 => parts.push("today".to_owned()),
        ..-1 => parts.push("past".to_owned()),
        _ => {}
    }
    if let Some(draft) = day.get(screen.cursor.service) {
        let is_published = records.published.get(&draft.place.service, date).is_some();
        parts.push(format!("{} plan", format::publication(is_published)));
    }
    let unsaved = screen.drafts.unsaved_dates();
    let has_call = |draft: &Draft| records.day(&draft.place.service, date).called.is_some();
    if unsaved.iter().any(|&other| other != date) {
        parts.push(format!("{} not saved", format::count(unsaved.len(), "day")));
    } else if !unsaved.is_empty() {
        parts.push("not saved".to_owned());
    } else if day.iter().any(has_call) {
        parts.push("saved".to_owned());
    }
    parts.join(DOT)
}

fn panels(screen: &CallIn, day: &[Draft], area: Rect, context: &Context) -> Page {
    let mut page = Page::new(area.width);

    let Some(report) = screen.report(context) else {
        page.status(screen.advice.status(), "Working it out");
        return page;
    };
    let mut notes = Page::new(area.width);
    notes.warnings_within(WARNING_ROWS.min(area.height / 2), &screen.warnings(context));
    let missing = context.snapshot.days_missing_actual();
    if !missing.is_empty() {
        let days = format::days(&missing);
        notes.note(&format!(
            "Actual hours are missing for {days}. Press a to enter them."
        ));
    }
    let room = page.room_in(area).saturating_sub(cells(notes.height()));
    let services = options::Services {
        calls: &report.services,
        drafts: day,
        selected: screen.cursor.service,
        currency: context.currency(),
    };
    services.write(&mut page, room);
    if usize::from(page.room_in(area)) > notes.height() {
        page.gap();
    }
    page.append(notes).gap();
    if let Some(call) = report.services.get(screen.cursor.service) {
        let room = page.room_in(area);
        like_days::write(&mut page, call, report.date, room, context);
    }
    page
}
