//! A few labelled fields and choices. It stays open, with the reason, until its values are
//! accepted.

mod draw;
mod values;

use ratatui::layout::Rect;

pub use values::{ChoiceId, FieldId, FormValues};

use crate::department::Result;
use crate::tui::action::{Action, next_wrapping, previous_wrapping};
use crate::tui::context::{AppRequest, Context, View};
use crate::tui::keys::Scope;
use crate::tui::widgets::{Surface, TextField};
use values::{FormInput, FormRow};

type SubmitFn = Box<dyn Fn(&FormValues, &mut Context) -> Result<()>>;
type HintFn = Box<dyn Fn(&FormValues) -> Option<String>>;

/// Adding a row returns the handle by which its value is read.
pub struct Form {
    title: String,
    note: String,
    values: FormValues,
    focus: usize,
    hint: HintFn,
    submit: SubmitFn,
    refused: Option<Rejected>,
}

/// The reason shows for as long as the values are still those that were refused.
struct Rejected {
    values: Vec<String>,
    why: String,
}

impl Form {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            note: String::new(),
            values: FormValues::default(),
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

    pub fn field(&mut self, label: impl Into<String>, value: impl ToString) -> FieldId {
        self.values.add_field(label.into(), value.to_string())
    }

    /// A field that is empty where there is no `value`.
    pub fn optional_field(&mut self, label: &str, value: Option<impl ToString>) -> FieldId {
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
    ) -> ChoiceId<T> {
        let options: Vec<T> = options.into_iter().collect();
        let input = FormInput::Choice {
            names: options.iter().map(name).collect(),
            selected: options
                .iter()
                .position(|option| option == chosen)
                .unwrap_or(0),
        };
        self.values.add_choice(label.into(), input, options)
    }

    pub fn with_hint(self, hint: impl Fn(&FormValues) -> Option<String> + 'static) -> Self {
        Self {
            hint: Box::new(hint),
            ..self
        }
    }

    pub fn on_submit(
        self,
        submit: impl Fn(&FormValues, &mut Context) -> Result<()> + 'static,
    ) -> Self {
        Self {
            submit: Box::new(submit),
            ..self
        }
    }

    fn focused(&mut self) -> Option<&mut FormInput> {
        let FormRow { input, .. } = self.values.rows.get_mut(self.focus)?;
        Some(input)
    }

    fn accept(&mut self, context: &mut Context) {
        // It closes before anything that submitting opens.
        let first_request = context.requests.len();
        match (self.submit)(&self.values, context) {
            Ok(()) => context.requests.insert(first_request, AppRequest::Close),
            Err(error) => {
                self.refused = Some(Rejected {
                    values: self.values.as_shown(),
                    why: error.to_string(),
                });
            }
        }
    }

    fn turn_choice(&mut self, step: fn(usize, usize) -> usize) {
        if let Some(FormInput::Choice {
            names,
            selected: index,
        }) = self.focused()
        {
            *index = step(*index, names.len());
        }
    }
}

impl View for Form {
    fn scope(&self) -> Scope {
        let focused = self.values.rows.get(self.focus);
        match focused.map(|entry| &entry.input) {
            Some(FormInput::Choice { .. }) => Scope::Choice,
            _ => Scope::Form,
        }
    }

    fn field(&mut self, _: &Context) -> Option<&mut TextField> {
        match self.focused()? {
            FormInput::Field(field) => Some(field),
            FormInput::Choice { .. } => None,
        }
    }

    fn offers(&self, action: Action, _: &Context) -> bool {
        action != Action::Down || self.values.rows.len() > 1
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Result<()> {
        let count = self.values.rows.len();
        match action {
            Action::Back => context.close(),
            Action::Accept => self.accept(context),
            Action::Left => self.turn_choice(previous_wrapping),
            Action::Right => self.turn_choice(next_wrapping),
            Action::Up => self.focus = previous_wrapping(self.focus, count),
            Action::Down => self.focus = next_wrapping(self.focus, count),
            Action::Select(row) => self.focus = row,
            _ => {}
        }
        Ok(())
    }

    fn draw(&self, surface: &mut Surface, area: Rect, _: &Context) {
        draw::form(self, surface, area);
    }
}
