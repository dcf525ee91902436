//! The status line: the last key's result, and caveats on the figures shown.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::department::DepartmentState;
use crate::model::{format, text};
use crate::tui::context::{Context, StatusMessage};
use crate::tui::screen::Screen;
use crate::tui::theme;
use crate::tui::widgets::{LabelledFigure, Surface, width};

pub fn draw(surface: &mut Surface, area: Rect, shown: Screen, context: &Context) {
    let state = &context.state;
    let (words, style) = match &context.message {
        Some(StatusMessage::Done(message)) => (format!("✓ {message}"), theme::GOOD),
        Some(StatusMessage::Refused(why)) => (format!("! {why}"), theme::BAD.bold()),
        None => (file_label(state), theme::MUTED),
    };
    // It may name a file, and nothing has cleaned that name.
    let label = Line::styled(text::printable(&words).into_owned(), style);
    let caveats = if shown.shows_money() {
        state.reports().caveats_on_money()
    } else {
        state.reports().caveats()
    };
    let mut caveats = format::strings(caveats).join(" · ");
    // A message needs the room for the moment, but simulated data always says so.
    let is_crowded = label.width() + usize::from(width(&caveats)) >= area.width.into();
    if is_crowded && context.message.is_some() {
        caveats = if state.simulated { "simulated" } else { "" }.to_owned();
    }
    let figure = Line::styled(caveats, theme::CAUTION);
    surface.render(area, LabelledFigure { label, figure });
}

fn file_label(state: &DepartmentState) -> String {
    match &state.path {
        _ if state.simulated => "Press i to load your own data.".to_owned(),
        Some(path) => path.display().to_string(),
        None => "Not kept in a file: s on Data.".to_owned(),
    }
}
