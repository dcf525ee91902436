//! The values typed over the stored settings.

use std::collections::BTreeMap;

use super::parameters::{self, Parameter, spelled};
use crate::department::Result;
use crate::model::{NewSetting, SettingKey};
use crate::tui::context::Context;
use crate::tui::widgets::TextField;

#[derive(Default)]
pub struct TrialSettings {
    typed: BTreeMap<SettingKey, TextField>,
}

impl TrialSettings {
    pub fn field(&self, parameter: &Parameter) -> TextField {
        self.typed
            .get(&parameter.key)
            .cloned()
            .unwrap_or_else(|| untouched(parameter))
    }

    pub fn field_mut(&mut self, parameter: &Parameter) -> &mut TextField {
        self.typed
            .entry(parameter.key.clone())
            .or_insert_with(|| untouched(parameter))
    }

    /// The figure's value where that differs from the stored one, or why it cannot be used.
    pub fn change(&self, parameter: &Parameter, context: &Context) -> Option<Result<NewSetting>> {
        let field = self
            .typed
            .get(&parameter.key)
            .filter(|field| field.is_touched())?;
        match parameter.read(field.value(), context) {
            Ok(value) if value == parameter.stored => None,
            read => Some(read.map(|value| NewSetting::new(parameter.key.clone(), value))),
        }
    }

    /// The changes that can be used, so that a half-typed figure does not stop the solving.
    pub fn settings(&self, context: &Context) -> Vec<NewSetting> {
        self.changes(context).flatten().collect()
    }

    pub fn checked_settings(&self, context: &Context) -> Result<Vec<NewSetting>> {
        self.changes(context).collect()
    }

    pub fn nudge(&mut self, parameter: &Parameter, steps: f64, context: &Context) {
        let field = self.field_mut(parameter);
        let now = parameter
            .read(field.value(), context)
            .unwrap_or_else(|_| parameter.stored.clone());
        let nudged = parameter.number(&now, context) + steps * parameter.step;
        field.set(spelled(&parameter.allowed(nudged, context).unwrap_or(now)));
    }

    pub fn reset(&mut self, parameter: &Parameter) {
        self.typed.remove(&parameter.key);
    }

    pub fn drop_stored(&mut self, context: &Context) {
        let mut changed = parameters::all(context);
        changed.retain(|parameter| self.change(parameter, context).is_some());
        self.typed
            .retain(|key, _| changed.iter().any(|parameter| parameter.key == *key));
    }

    pub fn select_fields(&mut self) {
        for field in self.typed.values_mut() {
            field.select();
        }
    }

    fn changes(&self, context: &Context) -> impl Iterator<Item = Result<NewSetting>> {
        let parameters = parameters::all(context).into_iter();
        parameters.filter_map(|parameter| self.change(&parameter, context))
    }
}

fn untouched(parameter: &Parameter) -> TextField {
    TextField::any_figure(spelled(&parameter.stored))
}
