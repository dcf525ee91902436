//! Charts made of block characters, as lines of text.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{fit, width};
use crate::tui::theme;

/// Short of a line's height, so that neighbouring bars do not merge.
const BAR: &str = "▆";
const HEIGHTS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub figure: String,
    pub note: String,
    pub style: Style,
}

impl Bar {
    pub fn new(label: impl Into<String>, value: f64, figure: String, style: Style) -> Self {
        Self {
            label: label.into(),
            value,
            figure,
            note: String::new(),
            style,
        }
    }
}

/// A line for each bar: its label, its figure, and its length from zero, leftwards if it is
/// negative.
pub fn bars(items: &[Bar], room: usize) -> Vec<Line<'static>> {
    let widest =
        |of: fn(&Bar) -> &String| items.iter().map(|bar| width(of(bar))).max().unwrap_or(0);
    let labels = widest(|bar| &bar.label).min(room / 2);
    let figures = widest(|bar| &bar.figure);
    let notes = widest(|bar| &bar.note);
    let (low, high) = items.iter().fold((0.0_f64, 0.0_f64), |(low, high), bar| {
        (low.min(bar.value), high.max(bar.value))
    });
    let scale = room.saturating_sub(labels + figures + notes + 6) as f64 / (high - low).max(1e-9);
    let axis = (-low * scale).round() as usize;
    let line = |bar: &Bar| {
        let [leftwards, rightwards] =
            [-bar.value, bar.value].map(|value| BAR.repeat((value * scale).round() as usize));
        Line::from(vec![
            Span::raw(format!(
                "{}  {}{} ",
                fit(&bar.label, labels),
                " ".repeat(figures - width(&bar.figure)),
                bar.figure
            )),
            Span::styled(format!("{leftwards:>axis$}"), bar.style),
            Span::styled(if low < 0.0 { "│" } else { "" }, theme::MUTED),
            Span::styled(format!("{rightwards} {}", bar.note), bar.style),
        ])
    };
    items.iter().map(line).collect()
}

/// A column for each weight, `height` lines tall at most. Columns that are not `marked` are muted.
pub fn histogram(
    weights: &[f64],
    height: usize,
    marked: impl Fn(usize) -> bool,
) -> Vec<Line<'static>> {
    let tallest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let column = |row: usize, index: usize| {
        let eighths = (8.0 * height as f64 * weights[index] / tallest).round() as usize;
        Span::styled(
            HEIGHTS[eighths.saturating_sub(8 * row).min(8)].to_string(),
            if marked(index) {
                theme::ACCENT
            } else {
                theme::MUTED
            },
        )
    };
    (0..height)
        .rev()
        .map(|row| (0..weights.len()).map(|index| column(row, index)).collect())
        .collect()
}
