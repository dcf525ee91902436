//! How the panels share the screen: the answer, the table, and then as much else as fits.

use ratatui::layout::{Constraint, Layout, Rect};

use super::draft::CallDraft;
use super::table::{self, DayTable};
use super::{CallInScreen, instructions, names, options, similar_days};
use crate::model::format;
use crate::tui::context::{Context, View};
use crate::tui::screens::{DOT, is_tall, titled};
use crate::tui::widgets::{Page, Surface, cells, stacked};

/// The rows that are kept for the answer, so that the table holds still during typing.
const ANSWER_ROWS: u16 = 4;
const TALL_ANSWER_ROWS: u16 = 6;
const MIN_TABLE_ROWS: u16 = 5;
const WARNING_ROWS: u16 = 4;
/// A gap, and a row for at least a count of the warnings.
const FOOT_ROWS: u16 = 2;

pub fn screen(screen: &CallInScreen, surface: &mut Surface, area: Rect, context: &Context) {
    let day = screen.day(context);
    let report = screen.report(context);
    let body = titled(surface, area, &title(screen, &day, context));

    let table_rows = table::HEADING_ROWS + cells(day.len());
    let spare = body.height.saturating_sub(table_rows + FOOT_ROWS + 1);
    let kept = if is_tall(area) {
        TALL_ANSWER_ROWS
    } else {
        ANSWER_ROWS
    };
    let kept = kept.min(cells(day.len()));
    let answer = instructions::page(report, body.width, spare.max(kept), context);
    let most = body
        .height
        .saturating_sub(MIN_TABLE_ROWS.min(table_rows) + FOOT_ROWS + 1);
    let answer_rows = cells(answer.height()).max(kept).min(most.max(1));
    let [top, rest] = stacked(body, answer_rows);
    surface.render(top, answer);
    if let Some((index, report)) = screen.selected_name.zip(report) {
        let rows = names::rows(report);
        let index = index.min(rows.len().saturating_sub(1));
        let mut foot = Page::new(rest.width);
        foot.warnings_within(FOOT_ROWS, &screen.warnings(context));
        let [list, below] = Layout::vertical([
            Constraint::Fill(1),
            Constraint::Length(cells(foot.height())),
        ])
        .areas(rest);
        surface.render(below, foot);
        return surface.list(list, &names::table(&rows), index);
    }

    let table_rows = table_rows.min(rest.height.saturating_sub(FOOT_ROWS));
    let [middle, below] = stacked(rest, table_rows);
    let has_moves = report.is_some_and(|report| !report.moves.is_empty());
    let table = DayTable {
        drafts: &day,
        calls: report.map(|report| &report.services[..]),
        cursor: screen.cursor,
        is_typing: screen.takes_digits(),
        can_move: day.len() > 1 && (has_moves || context.state.call_in().could_lend()),
        currency: context.currency(),
    };
    table.draw(surface, middle);
    surface.render(below, panels(screen, below, context));
}

fn title(screen: &CallInScreen, day: &[CallDraft], context: &Context) -> String {
    let date = screen.date(context);
    let mut parts = vec![format!("Call-in for {}", format::date(date))];
    match screen.days_ahead {
        0 => parts.push("tomorrow".to_owned()),
        -1 => parts.push("today".to_owned()),
        ..-1 => parts.push("past".to_owned()),
        _ => {}
    }
    if date >= context.state.today && day.iter().any(CallDraft::is_from_a_file) {
        parts.push("from the schedule".to_owned());
    } else if let Some(draft) = day.get(screen.cursor.service) {
        let is_published = context
            .state
            .publishing()
            .is_day_published(&draft.service_day);
        parts.push(format!("{} plan", format::publication(is_published)));
    }
    let mut unsaved = screen.drafts.unsaved_dates();
    if screen
        .report(context)
        .is_some_and(|report| !report.is_saved())
    {
        unsaved.insert(date);
    }
    let has_call = |draft: &CallDraft| {
        context
            .state
            .call_in()
            .stored(&draft.service_day)
            .called
            .is_some()
    };
    if unsaved.iter().any(|&other| other != date) {
        parts.push(format!("{} not saved", format::count(unsaved.len(), "day")));
    } else if !unsaved.is_empty() {
        parts.push("not saved".to_owned());
    } else if day.iter().any(has_call) {
        parts.push("saved (x: sheet)".to_owned());
    }
    parts.join(DOT)
}

fn panels(screen: &CallInScreen, area: Rect, context: &Context) -> Page {
    let mut page = Page::new(area.width);

    let Some(report) = screen.report(context) else {
        page.status(screen.advice.status(), "Working it out");
        return page;
    };
    let mut notes = Page::new(area.width);
    notes.warnings_within(WARNING_ROWS.min(area.height / 2), &screen.warnings(context));
    let missing = context.state.call_in().days_missing_actual();
    if !missing.is_empty() {
        let days = format::days(&missing);
        notes.note(&format!(
            "Actual hours are missing for {days}. Press a to enter them."
        ));
    }
    let room = page.room_in(area).saturating_sub(cells(notes.height()));
    let services = options::OptionPanels {
        calls: &report.services,
        selected: screen.cursor.service,
        currency: context.currency(),
    };
    if room >= options::MIN_ROWS {
        services.write(&mut page, room);
    }
    if usize::from(page.room_in(area)) > notes.height() {
        page.gap();
    }
    page.append(notes).gap();
    if let Some(call) = report.services.get(screen.cursor.service) {
        let room = page.room_in(area);
        similar_days::write(&mut page, call, report.date, room, context);
    }
    page
}
