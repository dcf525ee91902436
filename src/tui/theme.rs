//! Mid-tone colours on the terminal's own background, so that light and dark both read. None is the
//! only signal.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier, Style};

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = Style::new().bold();
pub const MUTED: Style = Style::new().fg(Color::Indexed(244));
pub const ACCENT: Style = Style::new().fg(Color::Indexed(32));
pub const HEADING: Style = ACCENT.bold();
pub const SELECTED: Style = ACCENT.bold().reversed();
pub const GOOD: Style = Style::new().fg(Color::Indexed(35));
pub const CAUTION: Style = Style::new().fg(Color::Indexed(172));
pub const BAD: Style = Style::new().fg(Color::Indexed(167));
pub const FADED: Style = MUTED.remove_modifier(Modifier::all());
/// For what was set by hand.
pub const MANUAL: Style = Style::new().fg(Color::Indexed(134)).bold();

pub fn of_row(is_selected: bool) -> Style {
    if is_selected { HEADING } else { PLAIN }
}

pub fn of_saving(saving: f64) -> Style {
    match saving {
        0.5.. => GOOD,
        ..-0.5 => BAD,
        _ => PLAIN,
    }
}

/// Leaves bold, underline and reversal, which carry every signal by themselves.
pub fn strip_colour(buffer: &mut Buffer) {
    buffer.set_style(buffer.area, PLAIN.fg(Color::Reset).bg(Color::Reset));
}
