use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Tabs;

use super::columns::ColumnLayout;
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
    let widths = tabs.iter().map(|tab| cells(tab.title.width()));
    let used = widths.clone().fold(0, u16::saturating_add).min(area.width);
    let areas = ColumnLayout::new(widths, 0, area.width).areas(area);
    for (tab, area) in tabs.iter().zip(areas) {
        surface.on_click(area, tab.on_click);
    }
    let titles = tabs.into_iter().map(|tab| tab.title);
    let bar = Tabs::new(titles)
        .select(selected)
        .highlight_style(theme::SELECTED)
        .padding("", "")
        .divider("");
    surface.render(area, bar);
    Rect {
        x: area.x + used,
        width: area.width - used,
        ..area
    }
}
