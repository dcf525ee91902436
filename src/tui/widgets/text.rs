//! Text by its display width, in cells.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::model::text::printable;

const NO_BREAK_SPACE: char = '\u{a0}';

pub fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX)
}

pub fn width(text: &str) -> u16 {
    cells(text.width())
}

pub fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>) -> u16 {
    let widths = texts.into_iter().map(|text| width(text.as_ref()));
    widths.max().unwrap_or(0)
}

/// Exactly `room` cells: padded, or cut with an ellipsis.
pub fn fit(text: &str, room: u16) -> String {
    let shown = if width(text) <= room || room == 0 {
        start(text, room).to_owned()
    } else {
        format!("{}…", start(text, room - 1))
    };
    let padding = room.saturating_sub(width(&shown));
    shown + &" ".repeat(padding.into())
}

pub fn shorten(mut line: Line<'_>, room: u16) -> Line<'_> {
    if line.width() <= room.into() {
        return line;
    }
    let mut left = room;
    for total_width in &mut line.spans {
        if width(&total_width.content) >= left {
            // The space makes even a span that just fits give way to the ellipsis.
            total_width.content = fit(&format!("{} ", total_width.content), left).into();
        }
        left = left.saturating_sub(width(&total_width.content));
    }
    line
}

pub fn wrap(text: &str, room: u16, style: Style) -> Vec<Line<'static>> {
    let text = with_units_bound(&printable(text));
    let lines = textwrap::wrap(&text, usize::from(room.max(1)));
    lines
        .into_iter()
        .map(|line| Line::styled(line.replace(NO_BREAK_SPACE, " "), style))
        .collect()
}

/// So that no line begins with the `h` of `11 h`, or with the dot between two phrases.
fn with_units_bound(text: &str) -> String {
    let mut bound = String::new();
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            let clings = matches!(word.trim_end_matches(['.', ',', ';']), "h" | "·");
            bound.push(if clings { NO_BREAK_SPACE } else { ' ' });
        }
        bound += word;
    }
    bound
}

fn start(text: &str, room: u16) -> &str {
    let mut used = 0;
    for (end, grapheme) in text.grapheme_indices(true) {
        used += grapheme.width();
        if used > room.into() {
            return &text[..end];
        }
    }
    text
}

pub struct LabelledFigure {
    pub label: Line<'static>,
    pub figure: Line<'static>,
}

impl Widget for LabelledFigure {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let figure_width = cells(self.figure.width()).min(area.width);
        let label = Rect {
            width: (area.width - figure_width).saturating_sub(1),
            ..area
        };
        let figure = Rect {
            x: area.right() - figure_width,
            width: figure_width,
            ..area
        };
        shorten(self.label, label.width).render(label, buffer);
        shorten(self.figure, figure.width).render(figure, buffer);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hours_stay_beside_their_figure() {
        let lines = wrap("a usual 11 h. So", 10, Style::new());
        assert_eq!(
            Vec::from_iter(lines.iter().map(Line::to_string)),
            ["a usual", "11 h. So"]
        );
    }

    #[test]
    fn wide_characters_are_fitted_by_their_columns() {
        assert_eq!(
            [fit("心臓外科", 6), fit("心臓", 6), fit("abc", 0)],
            ["心臓… ", "心臓  ", ""]
        );
    }
}
