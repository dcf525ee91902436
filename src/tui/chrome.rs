//! What surrounds every screen: the tabs, the status line and the footer.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::context::Context;
use super::keys::{self, Action, Scope};
use super::widgets::{Canvas, rows, width};
use super::{screens, theme};
use crate::model::format;

const SMALLEST: (u16, u16) = (40, 10);

/// Gives the area that is left for the screen, unless the window is too small. `context` is `None`
/// while opening.
pub fn draw(
    canvas: &mut Canvas,
    shown: usize,
    typing: bool,
    scope: Scope,
    context: Option<&Context>,
) -> Option<Rect> {
    let area = canvas.area();
    if area.width < SMALLEST.0 || area.height < SMALLEST.1 {
        canvas.lines(
            area,
            ["Callboard needs", "a larger window.", "q quits."].map(Line::from),
        );
        return None;
    }
    tabs(canvas, rows(area, 0, 1), shown, typing);
    let inner = Rect {
        x: area.x + 1,
        width: area.width - 2,
        ..area
    };
    footer(canvas, rows(inner, area.height - 1, 1), scope);
    let gap = u16::from(area.height >= 30);
    let body = rows(inner, 1 + gap, area.height - 3 - gap);
    match context {
        Some(context) => status(canvas, rows(inner, area.height - 2, 1), context),
        None => canvas.line(body, Line::styled("Opening…", theme::MUTED)),
    }
    Some(body)
}

fn tabs(canvas: &mut Canvas, area: Rect, shown: usize, typing: bool) {
    let mut left = area;
    for (index, (title, _)) in screens::TITLES.iter().enumerate() {
        let key = format!("{}{}", if typing { "F" } else { " " }, index + 1);
        let title = if area.width >= 78 || index == shown {
            format!(" {title} ")
        } else {
            " ".to_owned()
        };
        let styles = if index == shown {
            [theme::SELECTED; 2]
        } else {
            [theme::MUTED, theme::PLAIN]
        };
        let tab = Line::from(vec![
            Span::styled(key, styles[0]),
            Span::styled(title, styles[1]),
        ]);
        left = canvas.button(left, tab, Action::Screen(index));
    }
    if left.width > 12 {
        canvas.line(
            left,
            Line::styled("Callboard ", theme::HEADING).right_aligned(),
        );
    }
}

fn status(canvas: &mut Canvas, area: Rect, context: &Context) {
    let snapshot = &context.snapshot;
    let place = match &snapshot.path {
        _ if snapshot.simulated => "Press i to load your own data.".to_owned(),
        Some(path) => path.display().to_string(),
        None => "Not kept in a file: s on Data.".to_owned(),
    };
    let message = match &context.message {
        Some(Ok(message)) => Line::styled(format!("✓ {message}"), theme::GOOD),
        Some(Err(message)) => Line::styled(format!("! {message}"), theme::BAD.bold()),
        None => Line::styled(place, theme::MUTED),
    };
    let mut caveats = format::words(snapshot.caveats_on_money()).join(" · ");
    if message.width() + width(&caveats) + 2 > area.width.into() {
        caveats = if snapshot.simulated {
            "simulated".to_owned()
        } else {
            String::new()
        };
    }
    canvas.line(
        Rect {
            width: area.width - (width(&caveats) as u16 + 1).min(area.width),
            ..area
        },
        message,
    );
    canvas.line(
        area,
        Span::styled(caveats, theme::CAUTION).into_right_aligned_line(),
    );
}

/// As many keys as fit, always with help and quit.
fn footer(canvas: &mut Canvas, mut area: Rect, scope: Scope) {
    let mut shown = keys::bindings(scope);
    shown.retain(|binding| !binding.footer.is_empty());
    while shown.len() > 2
        && shown
            .iter()
            .map(|binding| width(binding.footer) + 2)
            .sum::<usize>()
            > usize::from(area.width) + 2
    {
        shown.remove(shown.len() - 3);
    }
    for binding in shown {
        let (key, word) = binding.footer.split_once(' ').unwrap_or_default();
        area = canvas.button(
            area,
            Line::from(vec![
                Span::styled(key, theme::HEADING),
                Span::raw(format!(" {word}")),
            ]),
            binding.action(),
        );
        area = Rect {
            x: area.x + 2,
            width: area.width.saturating_sub(2),
            ..area
        };
    }
}
