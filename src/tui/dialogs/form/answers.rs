//! A form's entries, and the handles by which each answer is read.

use crate::tui::widgets::Field;

#[derive(Default)]
pub struct Answers {
    pub(super) entries: Vec<Entry>,
}

pub(super) struct Entry {
    pub label: String,
    pub input: Input,
}

pub(super) enum Input {
    Field(Field),
    Choice { names: Vec<String>, place: usize },
}

/// Stands for one field.
#[derive(Clone, Copy)]
pub struct Typed {
    index: usize,
}

/// Stands for one choice among values of `T`.
pub struct Chosen<T> {
    index: usize,
    options: Vec<T>,
}

impl Answers {
    /// Without the spaces around it.
    pub fn text(&self, field: Typed) -> &str {
        self.entries[field.index].input.as_shown()
    }

    /// What `read` makes of the field; `None` where it is empty.
    pub fn optional<T, E>(
        &self,
        field: Typed,
        read: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        match self.text(field) {
            "" => Ok(None),
            text => read(text).map(Some),
        }
    }

    pub fn chosen<T: Clone>(&self, choice: &Chosen<T>) -> T {
        let Input::Choice { place, .. } = self.entries[choice.index].input else {
            unreachable!("a handle is used only with the form that gave it");
        };
        choice.options[place].clone()
    }

    pub(super) fn add_field(&mut self, label: String, value: String) -> Typed {
        let index = self.add(label, Input::Field(Field::text(value)));
        Typed { index }
    }

    pub(super) fn add_choice<T>(
        &mut self,
        label: String,
        input: Input,
        options: Vec<T>,
    ) -> Chosen<T> {
        let index = self.add(label, input);
        Chosen { index, options }
    }

    pub(super) fn as_shown(&self) -> Vec<String> {
        let inputs = self.entries.iter().map(|entry| &entry.input);
        inputs.map(|input| input.as_shown().to_owned()).collect()
    }

    fn add(&mut self, label: String, input: Input) -> usize {
        self.entries.push(Entry { label, input });
        self.entries.len() - 1
    }
}

impl Input {
    pub fn as_shown(&self) -> &str {
        match self {
            Self::Field(field) => field.value().trim(),
            Self::Choice { names, place } => &names[*place],
        }
    }
}
