use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use strum::VariantArray;

use crate::tui::action::Action;
use crate::tui::screen::Screen;
use crate::tui::theme;
use crate::tui::widgets::{Surface, Tab, draw_tabs, width};

const NAME: &str = "  Callboard ";

pub fn draw(surface: &mut Surface, area: Rect, shown: Screen) {
    let mut tabs = all_tabs(|_| true);
    if tabs.iter().map(|tab| tab.title.width()).sum::<usize>() > area.width.into() {
        tabs = all_tabs(|screen| screen == shown);
    }
    let rest = draw_tabs(surface, area, tabs, shown as usize);
    if rest.width >= width(NAME) {
        surface.line(rest, Line::styled(NAME, theme::HEADING).right_aligned());
    }
}

fn all_tabs(has_title: impl Fn(Screen) -> bool) -> Vec<Tab> {
    let tab = |&screen: &Screen| {
        let mut title = Line::from(Span::styled(format!(" {} ", screen.number()), theme::MUTED));
        if has_title(screen) {
            title.push_span(format!("{} ", screen.title()));
        }
        Tab {
            title,
            on_click: Action::Show(screen),
        }
    };
    Screen::VARIANTS.iter().map(tab).collect()
}
