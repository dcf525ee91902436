//! The footer's key hints: as many as fit, always with help and quit.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::action::Action;
use crate::tui::context::{Context, View};
use crate::tui::keys::{self, Binding, SCROLL};
use crate::tui::theme;
use crate::tui::widgets::{ColumnLayout, Surface, width};

const GAP: u16 = 2;

struct KeyHint {
    /// The key, a space, and its word.
    label: &'static str,
    on_click: Action,
}

/// While digits are typed they cannot choose screens, so the keys that can are named.
pub fn draw(surface: &mut Surface, area: Rect, view: &dyn View, context: &Context) {
    let can_scroll = surface.drawn.scroll_limit > 0;
    let is_named = |binding: &&Binding| match binding.footer {
        "" => false,
        SCROLL => can_scroll,
        _ => view.offers(binding.action(), context),
    };
    let bindings = keys::bindings(view.scope()).into_iter().filter(is_named);
    let hints = bindings.map(|binding| KeyHint {
        label: binding.footer,
        on_click: binding.action(),
    });
    let (mut kept, mut hints): (Vec<KeyHint>, Vec<KeyHint>) =
        hints.partition(|hint| matches!(hint.on_click, Action::Help | Action::Quit));
    if view.takes_digits() {
        kept.insert(
            0,
            KeyHint {
                label: "F1-8 screens",
                on_click: Action::Back,
            },
        );
    }
    while !hints.is_empty() && total_width(&hints) + total_width(&kept) > area.width + GAP {
        hints.pop();
    }
    hints.extend(kept);

    let widths = hints.iter().map(|hint| width(hint.label));
    let areas = ColumnLayout::new(widths, GAP, area.width).areas(area);
    for (hint, area) in hints.iter().zip(areas) {
        let (key, word) = hint.label.split_once(' ').unwrap_or_default();
        let spans = [Span::styled(key, theme::HEADING), " ".into(), word.into()];
        surface.line(area, Line::from_iter(spans));
        surface.on_click(area, hint.on_click);
    }
}

fn total_width(hints: &[KeyHint]) -> u16 {
    hints.iter().map(|hint| width(hint.label) + GAP).sum()
}
