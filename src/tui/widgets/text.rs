//! Text by its display width.

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::model::text::printable;
use crate::present::Table;
use crate::tui::theme;

pub fn width(text: &str) -> usize {
    text.width()
}

/// The longest start of `text` that fits.
fn start(text: &str, room: usize) -> &str {
    let mut used = 0;
    let beyond = text.grapheme_indices(true).find(|(_, grapheme)| {
        used += grapheme.width();
        used > room
    });
    beyond.map_or(text, |(end, _)| &text[..end])
}

/// Exactly `room` columns: padded, or cut with an ellipsis.
pub fn fit(text: &str, room: usize) -> String {
    let shown = if text.width() <= room || room == 0 {
        start(text, room).to_owned()
    } else {
        format!("{}…", start(text, room - 1))
    };
    let padding = " ".repeat(room.saturating_sub(shown.width()));
    shown + &padding
}

pub(super) fn shorten(mut line: Line<'_>, room: usize) -> Line<'_> {
    if line.width() > room {
        let mut left = room;
        for span in &mut line.spans {
            if span.width() >= left {
                span.content = fit(&format!("{} ", span.content), left).into();
            }
            left = left.saturating_sub(span.width());
        }
    }
    line
}

/// A label at the left of `room` columns, and a figure at the right.
pub fn spread(label: &str, figure: &str, room: usize, style: Style) -> Line<'static> {
    Line::styled(
        format!(
            "{}{figure}",
            fit(label, room.saturating_sub(figure.width()))
        ),
        style,
    )
}

pub fn wrap(text: &str, room: usize, style: Style) -> Vec<Line<'static>> {
    textwrap::wrap(&printable(text), room.max(1))
        .into_iter()
        .map(|line| Line::styled(line.into_owned(), style))
        .collect()
}

/// A line for the heading and for each row. Where it is too wide, the widest column of words gives
/// way.
pub fn table(table: &Table, room: usize) -> Vec<Line<'static>> {
    let rows: Vec<Vec<String>> = table
        .headings()
        .into_iter()
        .chain(table.rows.clone())
        .collect();
    let count = table.columns.len();
    let figures: Vec<bool> = table
        .columns
        .iter()
        .map(|column| column.is_figure)
        .collect();
    let widest = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .max()
            .unwrap_or(0)
    };
    let mut widths: Vec<usize> = (0..count).map(widest).collect();
    let gaps = count.saturating_sub(1);
    let gap = if widths.iter().sum::<usize>() + 3 * gaps <= room {
        3
    } else {
        2
    };
    for _ in room..widths.iter().sum::<usize>() + gap * gaps {
        let words = (0..count)
            .filter(|&column| !figures[column] && widths[column] > 8)
            .max_by_key(|&column| widths[column]);
        words.into_iter().for_each(|column| widths[column] -= 1);
    }
    let line = |(index, row): (usize, &Vec<String>)| {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| match figures[column] {
                true => format!("{}{cell}", " ".repeat(widths[column] - cell.width())),
                false => fit(cell, widths[column]),
            });
        Line::from(Span::styled(
            cells.collect::<Vec<_>>().join(&" ".repeat(gap)),
            if index == 0 {
                theme::MUTED
            } else {
                theme::PLAIN
            },
        ))
    };
    rows.iter().enumerate().map(line).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_are_fitted_by_their_columns() {
        assert_eq!(
            [fit("心臓外科", 6), fit("心臓", 6), fit("abc", 0)],
            ["心臓… ", "心臓  ", ""]
        );
    }
}
