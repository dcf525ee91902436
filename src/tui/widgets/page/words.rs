//! The ways of writing on a page.

use std::fmt::Display;

use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::LineGauge;

use super::Page;
use crate::department::Failure;
use crate::model::format;
use crate::present::{Column, Table};
use crate::tui::task::TaskStatus;
use crate::tui::theme;
use crate::tui::widgets::text::{LabelledFigure, cells, fit, wrap};

/// Longer lines of prose are hard to read.
const WIDEST_TEXT: u16 = 120;
const GAUGE_WIDTH: u16 = 36;

impl Page {
    pub fn heading(&mut self, text: &str) -> &mut Self {
        self.gap().styled(text, theme::HEADING)
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.styled(text, theme::PLAIN)
    }

    pub fn note(&mut self, text: &str) -> &mut Self {
        self.styled(text, theme::MUTED)
    }

    pub fn styled(&mut self, text: &str, style: Style) -> &mut Self {
        for line in wrap(text, self.width.min(WIDEST_TEXT), style) {
            self.line(line);
        }
        self
    }

    pub fn entry(&mut self, label: &str, figure: &str, style: Style) -> &mut Self {
        let label = Line::styled(label.to_owned(), style);
        let figure = Line::styled(figure.to_owned(), style);
        self.widget(1, LabelledFigure { label, figure })
    }

    pub fn labelled(&mut self, label: &str, indent: u16, text: &str) -> &mut Self {
        self.hanging(
            Span::styled(fit(label, indent), theme::ACCENT),
            text,
            theme::PLAIN,
        )
    }

    /// A few rows of a file, the first of which is its header.
    pub fn example<const N: usize>(&mut self, rows: &[[&str; N]]) -> &mut Self {
        let Some((header, rows)) = rows.split_first() else {
            return self;
        };
        let table = Table::new(header.map(Column::text), rows.iter().map(format::strings));
        self.gap().table(&table).gap()
    }

    pub fn refusal(&mut self, why: &str) -> &mut Self {
        self.hanging(Span::styled("! ", theme::BAD), why, theme::BAD)
    }

    pub fn warnings(&mut self, warnings: impl IntoIterator<Item = impl Display>) -> &mut Self {
        for warning in warnings {
            let mark = Span::styled("! ", theme::CAUTION);
            self.hanging(mark, &warning.to_string(), theme::CAUTION);
        }
        self
    }

    /// As many whole warnings as fit in `room` rows, and a count of the others.
    pub fn warnings_within(&mut self, room: u16, warnings: &[String]) -> &mut Self {
        let mut left = usize::from(room);
        for (index, warning) in warnings.iter().enumerate() {
            let mut one = Self::new(self.width);
            one.warnings([warning]);
            let row_for_the_count = usize::from(index + 1 < warnings.len());
            if one.height() + row_for_the_count > left {
                let noun = if index == 0 {
                    "warning"
                } else {
                    "more warning"
                };
                let others = format::count(warnings.len() - index, noun);
                return self.line(Line::styled(
                    format!("! {others}: press ! to read"),
                    theme::CAUTION,
                ));
            }
            left -= one.height();
            self.append(one);
        }
        self
    }

    /// Phrases side by side, each kept whole. Later lines are indented by `indent` cells.
    pub fn flow(
        &mut self,
        indent: u16,
        phrases: impl IntoIterator<Item = Vec<Span<'static>>>,
    ) -> &mut Self {
        let mut line = Line::default();
        for phrase in phrases {
            let width: usize = phrase.iter().map(Span::width).sum();
            if line.width() > indent.into() && line.width() + width > self.width.into() {
                self.line(line);
                line = Line::from(fit("", indent));
            }
            line.extend(phrase);
        }
        self.line(line)
    }

    /// How a task is getting on, or why it failed. `doing` is such as `Solving`.
    pub fn status(&mut self, status: TaskStatus, doing: &str) -> &mut Self {
        match status {
            TaskStatus::Done => self,
            TaskStatus::Working { percent: 0 } => self.note(&format!("{doing}…")),
            TaskStatus::Working { percent } => {
                let gauge = LineGauge::default()
                    .ratio(percent.min(100) as f64 / 100.0)
                    .filled_symbol("━")
                    .filled_style(theme::ACCENT)
                    .unfilled_style(theme::MUTED);
                let mut narrow = Self::new(self.width.min(GAUGE_WIDTH));
                narrow.widget(1, gauge);
                self.note(&format!("{doing}…")).widget(1, narrow)
            }
            TaskStatus::Failed(Failure::Cancelled(_)) => self.text("Cancelled. Press r to run it."),
            TaskStatus::Failed(error) => self.styled(&error.to_string(), theme::BAD),
        }
    }

    fn hanging(&mut self, label: Span<'static>, text: &str, style: Style) -> &mut Self {
        let indent = cells(label.width());
        let room = self.width.min(WIDEST_TEXT).saturating_sub(indent);
        let mut lead = label;
        for mut line in wrap(text, room, style) {
            line.spans.insert(0, lead);
            self.line(line);
            lead = Span::raw(fit("", indent));
        }
        self
    }
}
