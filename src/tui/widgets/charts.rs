//! Bar charts with their labels and figures, and histograms.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::{Marker, bar};
use ratatui::text::Line;
use ratatui::widgets::{self, BarChart, Dataset, Row, Sparkline, SparklineBar, Widget};

use super::columns::{ColumnLayout, right};
use super::text::{fit, widest};
use crate::tui::theme;

/// Short of a line's height, so that neighbouring bars do not merge.
const BLOCK: &str = "▆";
/// ratatui's charts take whole numbers, so values are given as parts of this.
const FULL_SCALE: u64 = 100_000;
const GAP: u16 = 2;

pub struct Bar {
    pub label: String,
    pub value: f64,
    pub figure: String,
    pub note: String,
    pub style: Style,
}

/// A line for each bar: its words, and its length from zero, leftwards if it is negative.
pub struct Bars(pub Vec<Bar>);

impl Bars {
    fn draw_words(&self, area: Rect, buffer: &mut Buffer) -> Rect {
        let labels = widest(self.0.iter().map(|bar| &bar.label)).min(area.width / 2);
        let figures = widest(self.0.iter().map(|bar| &bar.figure));
        let notes = widest(self.0.iter().map(|bar| &bar.note));
        let widths = [labels, figures, notes]
            .into_iter()
            .filter(|&width| width > 0);
        let columns = ColumnLayout::new(widths, GAP, area.width);
        let rows = self.0.iter().map(|bar| {
            Row::new([
                Line::from(fit(&bar.label, labels)),
                right(bar.figure.as_str()),
                Line::styled(&bar.note, bar.style),
            ])
        });
        columns.table(rows).render(area, buffer);
        let words_end = columns
            .areas(area)
            .last()
            .map_or(area.x, |last| last.right());
        Rect {
            x: words_end + 1,
            ..area
        }
        .intersection(area)
    }

    /// `share` gives each bar's length, from 0 to 1, which is drawn with `full` and the rest with
    /// `empty`.
    fn chart(&self, share: impl Fn(f64) -> f64, symbols: bar::Set<'static>) -> BarChart<'static> {
        let bars = self.0.iter().map(|bar| {
            widgets::Bar::new(scaled(share(bar.value)))
                .text_value("")
                .style(bar.style)
        });
        BarChart::horizontal(bars.collect::<Vec<_>>())
            .bar_gap(0)
            .bar_set(symbols)
            .max(FULL_SCALE)
    }
}

impl Widget for Bars {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = self.draw_words(area, buffer);
        let values = self.0.iter().map(|bar| bar.value);
        let deepest = -values.clone().fold(0.0, f64::min);
        let highest = values.fold(0.0, f64::max);
        let left_share = deepest / (deepest + highest).max(f64::MIN_POSITIVE);
        let left_width = (left_share * f64::from(area.width)).round() as u16;
        let [left, right] =
            Layout::horizontal([Constraint::Length(left_width), Constraint::Fill(1)]).areas(area);
        // ratatui has no bars that run leftwards, so there the rest of each line is drawn instead.
        let leftwards = bar::Set {
            full: " ",
            empty: BLOCK,
            ..bar::NINE_LEVELS
        };
        let rightwards = bar::Set {
            full: BLOCK,
            ..bar::NINE_LEVELS
        };
        self.chart(|value| 1.0 + value / deepest, leftwards)
            .render(left, buffer);
        self.chart(|value| value / highest, rightwards)
            .render(right, buffer);
    }
}

/// A column for each weight. Those that are not `marked` are muted.
pub fn histogram(weights: &[f64], marked: impl Fn(usize) -> bool) -> Sparkline<'static> {
    let tallest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let column = |(index, weight): (usize, &f64)| {
        let style = if marked(index) {
            theme::ACCENT
        } else {
            theme::MUTED
        };
        SparklineBar::from(scaled(weight / tallest)).style(style)
    };
    Sparkline::default()
        .data(weights.iter().enumerate().map(column))
        .max(FULL_SCALE)
}

pub fn marks(points: &[(f64, f64)], mark: char, style: Style) -> Dataset<'_> {
    Dataset::default()
        .data(points)
        .marker(Marker::Custom(mark))
        .style(style)
}

fn scaled(share: f64) -> u64 {
    (share.clamp(0.0, 1.0) * FULL_SCALE as f64).round() as u64
}
