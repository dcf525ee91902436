//! As many keys as fit, always with those that lead elsewhere.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::tui::action::Action;
use crate::tui::keys::{self, Scope};
use crate::tui::theme;
use crate::tui::widgets::{Columns, Surface, width};

const GAP: u16 = 2;

struct Hint {
    /// The key, a space, and its word.
    words: &'static str,
    on_click: Action,
}

/// While `digits_are_typed` they cannot choose screens, so the keys that can are named.
pub fn draw(surface: &mut Surface, area: Rect, scope: Scope, digits_are_typed: bool) {
    let bindings = keys::bindings(scope)
        .into_iter()
        .filter(|binding| !binding.footer.is_empty());
    let hints = bindings.map(|binding| Hint {
        words: binding.footer,
        on_click: binding.action(),
    });
    let (mut kept, mut hints): (Vec<Hint>, Vec<Hint>) =
        hints.partition(|hint| matches!(hint.on_click, Action::Help | Action::Quit));
    if digits_are_typed {
        kept.insert(
            0,
            Hint {
                words: "F1-8 screens",
                on_click: Action::Back,
            },
        );
    }
    while !hints.is_empty() && room_for(&hints) + room_for(&kept) > area.width + GAP {
        hints.pop();
    }
    hints.extend(kept);

    let widths = hints.iter().map(|hint| width(hint.words));
    let areas = Columns::new(widths, GAP, area.width).areas(area);
    for (hint, area) in hints.iter().zip(areas) {
        let (key, word) = hint.words.split_once(' ').unwrap_or_default();
        let spans = [Span::styled(key, theme::HEADING), " ".into(), word.into()];
        surface.line(area, Line::from_iter(spans));
        surface.on_click(area, hint.on_click);
    }
}

fn room_for(hints: &[Hint]) -> u16 {
    hints.iter().map(|hint| width(hint.words) + GAP).sum()
}
