//! What she has typed over the stored figures.

use std::collections::BTreeMap;

use super::figures::{self, Figure, spelled};
use crate::department::Result;
use crate::model::{NewSetting, SettingKey};
use crate::tui::context::Context;
use crate::tui::widgets::Field;

#[derive(Default)]
pub struct Trial {
    typed: BTreeMap<SettingKey, Field>,
}

impl Trial {
    pub fn field(&self, figure: &Figure) -> Field {
        self.typed
            .get(&figure.key)
            .cloned()
            .unwrap_or_else(|| untouched(figure))
    }

    pub fn field_mut(&mut self, figure: &Figure) -> &mut Field {
        self.typed
            .entry(figure.key.clone())
            .or_insert_with(|| untouched(figure))
    }

    /// The figure's value where that differs from the stored one, or why it cannot be used.
    pub fn change(&self, figure: &Figure, context: &Context) -> Option<Result<NewSetting>> {
        let field = self
            .typed
            .get(&figure.key)
            .filter(|field| field.is_touched())?;
        match figure.read(field.value(), context) {
            Ok(value) if value == figure.stored => None,
            read => Some(read.map(|value| NewSetting::new(figure.key.clone(), value))),
        }
    }

    /// The changes that can be used, so that a half-typed figure does not stop the solving.
    pub fn settings(&self, context: &Context) -> Vec<NewSetting> {
        self.changes(context).flatten().collect()
    }

    /// All the changes, or why one of them cannot be used.
    pub fn checked_settings(&self, context: &Context) -> Result<Vec<NewSetting>> {
        self.changes(context).collect()
    }

    /// Moves a figure by so many `steps`, unless that is out of range.
    pub fn nudge(&mut self, figure: &Figure, steps: f64, context: &Context) {
        let field = self.field_mut(figure);
        let now = figure
            .read(field.value(), context)
            .unwrap_or_else(|_| figure.stored.clone());
        let nudged = figure.number(&now, context) + steps * figure.step;
        field.set(spelled(&figure.allowed(nudged, context).unwrap_or(now)));
    }

    pub fn reset(&mut self, figure: &Figure) {
        self.typed.remove(&figure.key);
    }

    /// Forgets each figure that is now as stored.
    pub fn drop_stored(&mut self, context: &Context) {
        let mut changed = figures::all(context);
        changed.retain(|figure| self.change(figure, context).is_some());
        self.typed
            .retain(|key, _| changed.iter().any(|figure| figure.key == *key));
    }

    /// Makes the next key replace the figure, in whichever field it lands.
    pub fn select_fields(&mut self) {
        for field in self.typed.values_mut() {
            field.select();
        }
    }

    fn changes(&self, context: &Context) -> impl Iterator<Item = Result<NewSetting>> {
        let figures = figures::all(context).into_iter();
        figures.filter_map(|figure| self.change(&figure, context))
    }
}

fn untouched(figure: &Figure) -> Field {
    Field::any_figure(spelled(&figure.stored))
}
