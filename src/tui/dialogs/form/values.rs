//! A form's rows, and the typed handles by which their values are read.

use crate::tui::widgets::TextField;

#[derive(Default)]
pub struct FormValues {
    pub(super) rows: Vec<FormRow>,
}

pub(super) struct FormRow {
    pub label: String,
    pub input: FormInput,
}

pub(super) enum FormInput {
    Field(TextField),
    Choice { names: Vec<String>, selected: usize },
}

#[derive(Clone, Copy)]
pub struct FieldId {
    index: usize,
}

pub struct ChoiceId<T> {
    index: usize,
    options: Vec<T>,
}

impl FormValues {
    pub fn text(&self, field: FieldId) -> &str {
        self.rows[field.index].input.as_shown()
    }

    pub fn optional<T, E>(
        &self,
        field: FieldId,
        read: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<Option<T>, E> {
        match self.text(field) {
            "" => Ok(None),
            text => read(text).map(Some),
        }
    }

    pub fn chosen<T: Clone>(&self, choice: &ChoiceId<T>) -> T {
        let FormInput::Choice {
            selected: index, ..
        } = self.rows[choice.index].input
        else {
            unreachable!("a handle is used only with the form that gave it");
        };
        choice.options[index].clone()
    }

    pub(super) fn add_field(&mut self, label: String, value: String) -> FieldId {
        let index = self.add(label, FormInput::Field(TextField::text(value)));
        FieldId { index }
    }

    pub(super) fn add_choice<T>(
        &mut self,
        label: String,
        input: FormInput,
        options: Vec<T>,
    ) -> ChoiceId<T> {
        let index = self.add(label, input);
        ChoiceId { index, options }
    }

    pub(super) fn as_shown(&self) -> Vec<String> {
        let inputs = self.rows.iter().map(|entry| &entry.input);
        inputs.map(|input| input.as_shown().to_owned()).collect()
    }

    fn add(&mut self, label: String, input: FormInput) -> usize {
        self.rows.push(FormRow { label, input });
        self.rows.len() - 1
    }
}

impl FormInput {
    pub fn as_shown(&self) -> &str {
        match self {
            Self::Field(field) => field.value().trim(),
            Self::Choice {
                names,
                selected: index,
            } => &names[*index],
        }
    }
}
