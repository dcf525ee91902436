//! The box around a dialog.

use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Clear, Padding};

use crate::tui::theme;
use crate::tui::widgets::{Page, Surface, cells, shorten};

const WIDEST: u16 = 88;
/// The border and the padding, on both sides.
const SIDES: u16 = 4;
const TOP_AND_BOTTOM: usize = 2;

pub fn page(area: Rect) -> Page {
    Page::new(width(area).saturating_sub(SIDES))
}

/// A titled box in the middle of `area`, for contents of that height. Gives its inside.
pub fn draw(surface: &mut Surface, area: Rect, title: &str, height: usize) -> Rect {
    let height = cells(height + TOP_AND_BOTTOM).min(area.height);
    let frame = area.centered(Constraint::Length(width(area)), Constraint::Length(height));
    let title = Line::styled(format!(" {title} "), theme::HEADING);
    let block = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(theme::ACCENT)
        .title(shorten(title, frame.width.saturating_sub(2)))
        .padding(Padding::horizontal(1));
    let inside = block.inner(frame);
    surface.render(frame.outer(Margin::new(1, 0)), Clear);
    surface.render(frame, block);
    inside
}

pub fn draw_page(surface: &mut Surface, area: Rect, title: &str, page: Page, offset: usize) {
    let inside = draw(surface, area, title, page.height());
    surface.scrolled(inside, page, offset);
}

/// With a blank cell at each side, which sets it off from the screen behind.
fn width(area: Rect) -> u16 {
    area.width.saturating_sub(2).min(WIDEST)
}
