use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::Paragraph;
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use super::surface::Surface;
use super::text::cells;
use crate::model::text;
use crate::tui::theme;

/// In characters.
const LONGEST: usize = 500;

/// A line to type in. As in a spreadsheet, the first key typed replaces what it held.
#[derive(Clone, Default)]
pub struct TextField {
    input: Input,
    /// What it takes besides digits, if it is for a figure and leaves letters and arrows to the
    /// screen.
    marks: Option<&'static str>,
    is_fresh: bool,
    is_touched: bool,
}

impl TextField {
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

    /// It may also have a sign, or be a percentage or a fraction.
    pub fn any_figure(value: impl Into<String>) -> Self {
        Self {
            marks: Some(".,:+-%/"),
            ..Self::text(value)
        }
    }

    pub fn value(&self) -> &str {
        self.input.value()
    }

    pub fn is_touched(&self) -> bool {
        self.is_touched
    }

    /// Sets the value as if it had been typed.
    pub fn set(&mut self, value: String) {
        self.input = Input::new(value);
        self.is_fresh = self.is_figure();
        self.is_touched = true;
    }

    pub fn select(&mut self) {
        self.is_fresh = true;
    }

    /// Says whether the key was taken.
    pub fn press(&mut self, key: KeyEvent) -> bool {
        let is_for_the_screen = self.is_figure() && key.modifiers != KeyModifiers::CONTROL;
        match key.code {
            KeyCode::Char(typed) if is_plain(key) && self.takes(typed) => self.insert(typed),
            KeyCode::Delete if self.is_fresh => self.set(String::new()),
            KeyCode::Char(_) | KeyCode::Left | KeyCode::Right if is_for_the_screen => return false,
            _ => {
                let Some(request) = to_input_request(&Event::Key(key)) else {
                    return false;
                };
                let changed = self.input.handle(request);
                self.is_touched |= changed.is_some_and(|changed| changed.value);
                self.is_fresh = false;
            }
        }
        true
    }

    pub fn paste(&mut self, pasted: &str) {
        for typed in text::clean(pasted).chars().take(LONGEST) {
            self.insert(typed);
        }
    }

    /// `line` is one row high.
    pub fn draw(&self, surface: &mut Surface, line: Rect, has_focus: bool) {
        let mut value = Span::raw(text::printable(self.value()));
        let mut scroll = 0;
        if has_focus && !line.is_empty() {
            scroll = self.input.visual_scroll(usize::from(line.width) - 1);
            let column = cells(self.input.visual_cursor().saturating_sub(scroll));
            surface.drawn.cursor = Some(Position::new(line.x + column, line.y));
            if self.is_fresh {
                value = value.style(theme::SELECTED.not_underlined());
            }
        }
        let field = Paragraph::new(value)
            .style(theme::of_row(has_focus).underlined())
            .scroll((0, cells(scroll)));
        surface.render(line, field);
    }

    fn is_figure(&self) -> bool {
        self.marks.is_some()
    }

    fn takes(&self, typed: char) -> bool {
        self.marks
            .is_none_or(|marks| typed.is_ascii_digit() || marks.contains(typed))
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

/// Whether the key types its character. Windows reports AltGr as Ctrl and Alt together.
fn is_plain(key: KeyEvent) -> bool {
    let alt_gr = KeyModifiers::CONTROL | KeyModifiers::ALT;
    key.modifiers.difference(KeyModifiers::SHIFT).is_empty() || key.modifiers.contains(alt_gr)
}
