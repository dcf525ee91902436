use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;
use ratatui::widgets::Row;

use super::Form;
use super::values::{FormInput, FormRow};
use crate::tui::action::Action;
use crate::tui::dialogs::frame;
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Page, Surface, Viewport, cells, fit, widest};

const GAP: u16 = 2;
const WIDEST_FIELD: u16 = 48;
/// In a low window the note gives way to this many entries.
const MIN_ENTRIES: usize = 4;

pub fn form(form: &Form, surface: &mut Surface, area: Rect) {
    let mut note = frame::page(area);
    if !form.note.is_empty() {
        note.text(&form.note).gap();
    }
    let feedback = feedback(form, frame::page(area));
    let entries = form.values.rows.len();
    let inside = frame::draw(
        surface,
        area,
        &form.title,
        note.height() + entries + feedback.height(),
    );
    let kept = cells(entries.min(MIN_ENTRIES));
    let room = inside.height.saturating_sub(kept).max(inside.height / 2);
    let foot = cells(feedback.height()).min(room);
    let spare = inside.height.saturating_sub(foot + kept);
    let head = cells(note.height()).min(spare);
    let [above, list, below] = Layout::vertical([
        Constraint::Length(head),
        Constraint::Fill(1),
        Constraint::Length(foot),
    ])
    .areas(inside);
    surface.render(above, note);
    draw_entries(form, surface, list);
    surface.render(below, feedback);
}

/// Why the answers were refused, or else the hint. It keeps its line, so that the form holds still.
fn feedback(form: &Form, mut page: Page) -> Page {
    page.line("");
    match &form.refused {
        Some(refused) if refused.values == form.values.as_shown() => page.refusal(&refused.why),
        _ => {
            let hint = (form.hint)(&form.values);
            page.styled(&hint.unwrap_or_default(), theme::CAUTION)
        }
    };
    page
}

fn draw_entries(form: &Form, surface: &mut Surface, area: Rect) {
    let entries = &form.values.rows;
    let labels = widest(entries.iter().map(|entry| &entry.label)).min(area.width / 2);
    let inputs = area.width.saturating_sub(labels + GAP).min(WIDEST_FIELD);
    let columns = ColumnLayout::new([labels, inputs], GAP, area.width);
    let viewport = Viewport::new(area, 0, entries.len()).around(form.focus);
    let rows = viewport
        .indices()
        .map(|index| row(&entries[index], labels, index == form.focus));
    viewport.draw(surface, columns.table(rows));
    viewport.select_on_click(surface);
    for (index, line) in viewport.rows() {
        let [_, cell] = columns.areas(line)[..] else {
            continue;
        };
        let has_focus = index == form.focus;
        match &entries[index].input {
            FormInput::Field(field) => field.draw(surface, cell, has_focus),
            FormInput::Choice { .. } if has_focus => surface.on_click(cell, Action::Right),
            FormInput::Choice { .. } => {}
        }
    }
}

/// A field's cell is left empty, for the field to draw itself in.
fn row(entry: &FormRow, label_width: u16, has_focus: bool) -> Row<'static> {
    let mut label = Span::raw(fit(&entry.label, label_width));
    let mut choice = match entry.input {
        FormInput::Field(_) => Span::default(),
        FormInput::Choice { .. } => Span::raw(format!("‹ {} ›", entry.input.as_shown())),
    };
    if has_focus {
        label = label.style(theme::STRONG);
        choice = choice.style(theme::SELECTED);
    }
    Row::new([label, choice])
}
