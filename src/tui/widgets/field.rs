use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use super::{Canvas, rows, width};
use crate::model::text;
use crate::tui::theme;

const LONGEST: usize = 500;

/// A line to type in. As in a spreadsheet, the first key typed replaces what it held.
#[derive(Clone, Default)]
pub struct Field {
    input: Input,
    /// What it takes besides digits, if it is for a figure and leaves letters and arrows to the
    /// screen.
    marks: Option<&'static str>,
    is_fresh: bool,
    is_touched: bool,
}

impl Field {
    pub fn text(value: impl Into<String>) -> Self {
        Self {
            input: Input::new(value.into()),
            is_fresh: true,
            ..Self::default()
        }
    }

    pub fn figure(value: impl Into<String>) -> Self {
        Self {
            marks: Some(".,:"),
            ..Self::text(value)
        }
    }

    pub fn signed_figure(value: impl Into<String>) -> Self {
        Self {
            marks: Some(".,:+-"),
            ..Self::text(value)
        }
    }

    pub fn value(&self) -> &str {
        self.input.value()
    }

    /// Whether anything was typed in it.
    pub fn is_touched(&self) -> bool {
        self.is_touched
    }

    /// Sets the value as if it had been typed.
    pub fn set(&mut self, value: String) {
        (self.input, self.is_fresh, self.is_touched) =
            (Input::new(value), self.marks.is_some(), true);
    }

    /// Makes the next key replace the value.
    pub fn select(&mut self) {
        self.is_fresh = true;
    }

    /// Says whether the key was taken.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        let is_plain = key.modifiers.difference(KeyModifiers::SHIFT).is_empty()
            || key
                .modifiers
                .contains(KeyModifiers::CONTROL | KeyModifiers::ALT);
        match key.code {
            KeyCode::Char(typed)
                if is_plain
                    && self
                        .marks
                        .is_none_or(|marks| typed.is_ascii_digit() || marks.contains(typed)) =>
            {
                self.insert(typed)
            }
            KeyCode::Delete if self.is_fresh => self.set(String::new()),
            KeyCode::Char(_) | KeyCode::Left | KeyCode::Right
                if self.marks.is_some() && key.modifiers != KeyModifiers::CONTROL =>
            {
                return false;
            }
            _ => {
                let Some(request) = to_input_request(&Event::Key(key)) else {
                    return false;
                };
                self.is_touched |= self
                    .input
                    .handle(request)
                    .is_some_and(|changed| changed.value);
                self.is_fresh = false;
            }
        }
        true
    }

    pub fn paste(&mut self, pasted: &str) {
        text::clean(pasted)
            .chars()
            .take(LONGEST)
            .for_each(|typed| self.insert(typed));
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, has_focus: bool) {
        let area = rows(area, 0, 1);
        let value = text::printable(self.value());
        let scroll = if has_focus {
            self.input
                .visual_scroll(usize::from(area.width).saturating_sub(1))
        } else {
            0
        };
        let style = if has_focus {
            theme::HEADING.underlined()
        } else {
            theme::PLAIN.underlined()
        };
        let blank = " ".repeat((usize::from(area.width) + scroll).saturating_sub(width(&value)));
        let line = Line::from(vec![
            Span::styled(
                value,
                if has_focus && self.is_fresh {
                    theme::SELECTED
                } else {
                    style
                },
            ),
            Span::styled(blank, style),
        ]);
        canvas.widget(area, Paragraph::new(line).scroll((0, scroll as u16)));
        if has_focus && !area.is_empty() {
            canvas.cursor = Some(Position::new(
                area.x + self.input.visual_cursor().saturating_sub(scroll) as u16,
                area.y,
            ));
        }
    }

    fn insert(&mut self, typed: char) {
        if std::mem::take(&mut self.is_fresh) {
            self.input.reset();
        }
        if self.value().chars().count() < LONGEST {
            self.input.handle(InputRequest::InsertChar(typed));
        }
        self.is_touched = true;
    }
}
