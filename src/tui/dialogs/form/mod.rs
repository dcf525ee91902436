//! A few labelled fields and choices. It stays open, with the reason, until its answers are
//! accepted.

mod answers;
mod draw;

use ratatui::layout::Rect;

pub use answers::{Answers, Chosen, Typed};

use crate::department::Result;
use crate::tui::action::{Action, next_around, previous_around};
use crate::tui::context::{Context, Request, View};
use crate::tui::keys::Scope;
use crate::tui::widgets::{Field, Surface};
use answers::{Entry, Input};

type Submit = Box<dyn Fn(&Answers, &mut Context) -> Result<()>>;
type Hint = Box<dyn Fn(&Answers) -> Option<String>>;

/// Adding an entry gives the handle by which its answer is read.
pub struct Form {
    title: String,
    note: String,
    answers: Answers,
    focus: usize,
    hint: Hint,
    submit: Submit,
    refused: Option<Refused>,
}

/// The reason shows for as long as the answers are still those that were refused.
struct Refused {
    answers: Vec<String>,
    why: String,
}

impl Form {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            note: String::new(),
            answers: Answers::default(),
            focus: 0,
            hint: Box::new(|_| None),
            submit: Box::new(|_, _| Ok(())),
            refused: None,
        }
    }

    pub fn with_note(self, note: impl Into<String>) -> Self {
        Self {
            note: note.into(),
            ..self
        }
    }

    pub fn field(&mut self, label: impl Into<String>, value: impl ToString) -> Typed {
        self.answers.add_field(label.into(), value.to_string())
    }

    /// A field that is empty where there is no `value`.
    pub fn optional_field(&mut self, label: &str, value: Option<impl ToString>) -> Typed {
        let value = value.map(|value| value.to_string());
        self.field(label, value.unwrap_or_default())
    }

    /// One of `options`, which must not be empty: `chosen` at first, or else the first.
    pub fn choice<T: PartialEq>(
        &mut self,
        label: impl Into<String>,
        options: impl IntoIterator<Item = T>,
        chosen: &T,
        name: impl Fn(&T) -> String,
    ) -> Chosen<T> {
        let options: Vec<T> = options.into_iter().collect();
        let input = Input::Choice {
            names: options.iter().map(name).collect(),
            place: options.iter().position(|own| own == chosen).unwrap_or(0),
        };
        self.answers.add_choice(label.into(), input, options)
    }

    /// A line that follows the answers as they are typed.
    pub fn with_hint(self, hint: impl Fn(&Answers) -> Option<String> + 'static) -> Self {
        Self {
            hint: Box::new(hint),
            ..self
        }
    }

    pub fn on_submit(
        self,
        submit: impl Fn(&Answers, &mut Context) -> Result<()> + 'static,
    ) -> Self {
        Self {
            submit: Box::new(submit),
            ..self
        }
    }

    fn focused(&mut self) -> Option<&mut Input> {
        let Entry { input, .. } = self.answers.entries.get_mut(self.focus)?;
        Some(input)
    }

    fn accept(&mut self, context: &mut Context) {
        // It closes before anything that submitting opens.
        let first_request = context.requests.len();
        match (self.submit)(&self.answers, context) {
            Ok(()) => context.requests.insert(first_request, Request::Close),
            Err(error) => {
                self.refused = Some(Refused {
                    answers: self.answers.as_shown(),
                    why: error.to_string(),
                });
            }
        }
    }

    fn turn_choice(&mut self, step: fn(usize, usize) -> usize) {
        if let Some(Input::Choice { names, place }) = self.focused() {
            *place = step(*place, names.len());
        }
    }
}

impl View for Form {
    fn scope(&self) -> Scope {
        let focused = self.answers.entries.get(self.focus);
        match focused.map(|entry| &entry.input) {
            Some(Input::Choice { .. }) => Scope::Choice,
            _ => Scope::Form,
        }
    }

    fn field(&mut self, _: &Context) -> Option<&mut Field> {
        match self.focused()? {
            Input::Field(field) => Some(field),
            Input::Choice { .. } => None,
        }
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        action != Action::Down || self.answers.entries.len() > 1
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let count = self.answers.entries.len();
        match action {
            Action::Back => context.close(),
            Action::Accept => self.accept(context),
            Action::Left => self.turn_choice(previous_around),
            Action::Right => self.turn_choice(next_around),
            Action::Up => self.focus = previous_around(self.focus, count),
            Action::Down => self.focus = next_around(self.focus, count),
            Action::Select(row) => self.focus = row,
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        draw::form(self, surface, area);
    }
}
