use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Scrollbar, ScrollbarOrientation, ScrollbarState, StatefulWidget, Widget};

use super::page::Page;
use super::text::shorten;
use crate::tui::action::Action;
use crate::tui::theme;

pub struct Surface<'a> {
    buffer: &'a mut Buffer,
    pub drawn: FrameInfo,
}

/// What drawing a frame found out. Drawing changes nothing else.
#[derive(Default)]
pub struct FrameInfo {
    targets: Vec<ClickTarget>,
    pub cursor: Option<Position>,
    pub scroll_limit: usize,
}

struct ClickTarget {
    area: Rect,
    action: Action,
}

impl FrameInfo {
    /// What a click at `position` does. What was drawn last is on top.
    pub fn action_at(&self, position: Position) -> Option<Action> {
        let mut targets = self.targets.iter();
        let target = targets.rfind(|target| target.area.contains(position))?;
        Some(target.action)
    }
}

impl<'a> Surface<'a> {
    pub fn new(buffer: &'a mut Buffer) -> Self {
        Self {
            buffer,
            drawn: FrameInfo::default(),
        }
    }

    pub fn area(&self) -> Rect {
        self.buffer.area
    }

    pub fn render(&mut self, area: Rect, widget: impl Widget) {
        let area = area.intersection(self.area());
        if !area.is_empty() {
            widget.render(area, self.buffer);
        }
    }

    /// One line at the top of `area`, with an ellipsis if it is too long.
    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) {
        self.render(area, shorten(line.into(), area.width));
    }

    pub fn on_click(&mut self, area: Rect, action: Action) {
        self.drawn.targets.push(ClickTarget { area, action });
    }

    pub fn scrolled(&mut self, area: Rect, page: Page, offset: usize) {
        let height = page.height();
        self.drawn.scroll_limit = height.saturating_sub(area.height.into());
        let first = offset.min(self.drawn.scroll_limit);
        self.render(area, page.scrolled_to(first));
        self.scrollbar(area, first, height);
    }

    /// Drawn in the margin just right of `area`, and only where `length` rows do not fit.
    pub fn scrollbar(&mut self, area: Rect, first: usize, length: usize) {
        let hidden = length.saturating_sub(area.height.into());
        let margin = Rect {
            x: area.right(),
            width: 1,
            ..area
        }
        .intersection(self.area());
        if hidden == 0 || margin.is_empty() {
            return;
        }
        // ratatui counts the positions that the top row can take.
        let mut state = ScrollbarState::new(hidden + 1).position(first);
        Scrollbar::new(ScrollbarOrientation::VerticalRight)
            .begin_symbol(None)
            .end_symbol(None)
            .track_symbol(Some("│"))
            .track_style(theme::MUTED)
            .thumb_symbol("┃")
            .thumb_style(theme::ACCENT)
            .render(margin, self.buffer, &mut state);
    }

    /// Pushes what is drawn in `area` behind a dialog, where it takes neither clicks nor keys.
    pub fn fade(&mut self, area: Rect) {
        self.buffer.set_style(area, theme::FADED);
        self.drawn = FrameInfo::default();
    }
}
