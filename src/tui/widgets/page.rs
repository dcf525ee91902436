use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::text::{shorten, table, wrap};
use super::{Bar, bars};
use crate::error::Error;
use crate::present::Table;
use crate::tui::task::State;
use crate::tui::theme;

const GUTTER: usize = 4;

/// Text, tables and charts one below the other, laid out for one width.
pub struct Page {
    pub width: usize,
    pub lines: Vec<Line<'static>>,
}

impl Page {
    pub fn new(width: impl Into<usize>) -> Self {
        Self {
            width: width.into(),
            lines: Vec::new(),
        }
    }

    /// A blank line, unless there already is one.
    pub fn gap(&mut self) -> &mut Self {
        if self.lines.last().is_some_and(|line| line.width() > 0) {
            self.lines.push(Line::default());
        }
        self
    }

    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.gap().styled(text, theme::HEADING)
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.styled(text, theme::PLAIN)
    }

    pub fn styled(&mut self, text: &str, style: Style) -> &mut Self {
        self.add(wrap(text, self.width.min(120), style))
    }

    pub fn warnings(&mut self, warnings: impl IntoIterator<Item = impl ToString>) -> &mut Self {
        for warning in warnings {
            self.labelled("!", 2, &warning.to_string(), theme::CAUTION);
        }
        self
    }

    /// Text that hangs beside a label `indent` columns wide.
    pub fn labelled(&mut self, label: &str, indent: usize, text: &str, style: Style) -> &mut Self {
        let label_style = if style == theme::PLAIN {
            theme::ACCENT
        } else {
            style
        };
        for (index, mut line) in wrap(text, self.width.min(120).saturating_sub(indent), style)
            .into_iter()
            .enumerate()
        {
            line.spans.insert(
                0,
                Span::styled(
                    super::fit(if index == 0 { label } else { "" }, indent),
                    label_style,
                ),
            );
            self.lines.push(line);
        }
        self
    }

    /// Phrases side by side, each kept whole, on as many lines as they need.
    pub fn flow(&mut self, phrases: impl IntoIterator<Item = Line<'static>>) -> &mut Self {
        let mut line = Line::default();
        for phrase in phrases {
            if line.width() > 0 && line.width() + phrase.width() > self.width {
                self.lines
                    .push(std::mem::replace(&mut line, Line::from("  ")));
            }
            line.spans.extend(spans(phrase));
        }
        self.add([line])
    }

    pub fn table(&mut self, rows: &Table) -> &mut Self {
        self.add(table(rows, self.width))
    }

    pub fn bars(&mut self, items: &[Bar]) -> &mut Self {
        self.add(bars(items, self.width.min(100)))
    }

    pub fn add(&mut self, lines: impl IntoIterator<Item = Line<'static>>) -> &mut Self {
        self.lines.extend(lines);
        self
    }

    /// Two parts side by side where each can have `least` columns, and else one above the other.
    pub fn beside(
        &mut self,
        least: usize,
        left: impl FnOnce(&mut Self),
        right: impl FnOnce(&mut Self),
    ) -> &mut Self {
        let half = self.half();
        if half < least {
            left(self);
            right(self);
            return self;
        }
        let mut one = Self::new(half);
        let mut other = Self::new(half);
        left(&mut one);
        right(&mut other);
        let height = one.lines.len().max(other.lines.len());
        let [mut one, mut other] = [one, other].map(|part| {
            part.lines
                .into_iter()
                .map(move |line| spans(shorten(line, half)))
        });
        self.gap().add((0..height).map(|_| {
            let mut line = Line::from(one.next().unwrap_or_default());
            line.push_span(" ".repeat((half + GUTTER).saturating_sub(line.width())));
            line.spans.extend(other.next().unwrap_or_default());
            line
        }))
    }

    /// The width of each of two parts side by side.
    pub fn half(&self) -> usize {
        self.width.saturating_sub(GUTTER) / 2
    }

    /// The answer of a task; or `None`, with its progress or its failure put on the page.
    pub fn awaiting<'a, T>(&mut self, state: State<'a, T>, doing: &str) -> Option<&'a T> {
        match state {
            State::Done(answer) => return Some(answer),
            State::Working(0) => self.styled(&format!("{doing}…"), theme::MUTED),
            State::Working(percent) => {
                let done = 30 * percent / 100;
                let bar = [
                    Span::styled("━".repeat(done), theme::ACCENT),
                    Span::styled("─".repeat(30 - done), theme::MUTED),
                ];
                self.styled(&format!("{doing}…"), theme::MUTED)
                    .add([Line::from_iter(
                        bar.into_iter().chain([format!(" {percent}%").into()]),
                    )])
            }
            State::Failed(Error::Cancelled) => self.text("Cancelled. Press r to run it."),
            State::Failed(error) => self.styled(&error.to_string(), theme::BAD),
        };
        None
    }
}

/// A line's spans, each with the line's own style, so that they can join another line.
fn spans(line: Line<'static>) -> Vec<Span<'static>> {
    line.spans
        .into_iter()
        .map(|span| Span {
            style: line.style.patch(span.style),
            ..span
        })
        .collect()
}
