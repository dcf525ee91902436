//! What surrounds every screen: the tabs, the status line and the footer.

pub mod footer;
pub mod status;
pub mod tabs;

use ratatui::layout::{Constraint, Layout, Margin, Rect, Size};

const SMALLEST: Size = Size::new(40, 10);
/// From this height on, a blank line follows the tabs.
const TALL: u16 = 30;

pub const TOO_SMALL: &str = "Callboard needs\na larger window.\nq quits.";

pub struct WindowLayout {
    pub tabs: Rect,
    pub body: Rect,
    pub status: Rect,
    pub footer: Rect,
}

impl WindowLayout {
    /// `None` where the window is too small.
    pub fn of(window: Rect) -> Option<Self> {
        if window.width < SMALLEST.width || window.height < SMALLEST.height {
            return None;
        }
        let line = Constraint::Length(1);
        let gap = Constraint::Length((window.height >= TALL).into());
        let [tabs, _, body, status, footer] =
            Layout::vertical([line, gap, Constraint::Fill(1), line, line]).areas(window);
        let margin = Margin::new(1, 0);
        Some(Self {
            tabs,
            body: body.inner(margin),
            status: status.inner(margin),
            footer: footer.inner(margin),
        })
    }
}
