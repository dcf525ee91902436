use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Tabs;

use super::surface::Surface;
use super::text::cells;
use crate::tui::action::Action;
use crate::tui::theme;

pub struct Tab {
    /// With its own padding, so that the highlight covers that too.
    pub title: Line<'static>,
    pub on_click: Action,
}

/// Gives the room that is left to their right.
pub fn draw_tabs(surface: &mut Surface, area: Rect, tabs: Vec<Tab>, selected: usize) -> Rect {
    let widths = tabs
        .iter()
        .map(|tab| Constraint::Length(cells(tab.title.width())));
    let areas = Layout::horizontal(widths.chain([Constraint::Fill(1)])).split(area);
    for (tab, &area) in tabs.iter().zip(areas.iter()) {
        surface.on_click(area, tab.on_click);
    }
    let rest = areas[tabs.len()];
    let titles = tabs.into_iter().map(|tab| tab.title);
    let bar = Tabs::new(titles)
        .select(selected)
        .highlight_style(theme::SELECTED)
        .padding("", "")
        .divider("");
    surface.render(area, bar);
    rest
}
