//! All that she has typed, which is kept while she looks at other days and screens.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use crate::model::{Date, Records, ServiceDay};

#[derive(Default)]
pub struct Drafts(BTreeMap<ServiceDay, Draft>);

impl Drafts {
    /// Each service's draft for `date`: what she typed, or else what is stored.
    pub fn on(&self, date: Date, records: &Records) -> Vec<Draft> {
        let draft = |service| {
            let place = ServiceDay::new(service, date);
            match self.0.get(&place) {
                Some(typed) => typed.clone(),
                None => Draft::of(records, place),
            }
        };
        records.history.services().map(draft).collect()
    }

    pub fn keep(&mut self, draft: Draft) -> &mut Draft {
        self.0.entry(draft.place.clone()).or_insert(draft)
    }

    pub fn discard(&mut self, draft: &Draft) {
        self.0.remove(&draft.place);
    }

    /// A draft is dropped only once the department holds it, so that a failed save loses nothing.
    pub fn drop_saved(&mut self, records: &Records) {
        self.0
            .retain(|_, draft| draft.is_unsaved() && !draft.is_stored_in(records));
    }

    pub fn unsaved_dates(&self) -> BTreeSet<Date> {
        let unsaved = self.0.values().filter(|draft| draft.is_unsaved());
        unsaved.map(|draft| draft.place.date).collect()
    }

    /// What others have saved since she began to type it.
    pub fn clashes(&self, records: &Records) -> Vec<String> {
        self.0
            .values()
            .filter_map(|draft| draft.clash(records))
            .collect()
    }

    /// Makes the next key replace the figure, in whichever field it lands.
    pub fn select_fields(&mut self) {
        for draft in self.0.values_mut() {
            draft.hours.select();
            draft.rooms.select();
        }
    }
}
