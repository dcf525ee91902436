//! All that she has typed, which is kept while she looks at other days and screens.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::Draft;
use crate::department::DepartmentState;
use crate::model::{Date, Records, ServiceDay};

#[derive(Default)]
pub struct Drafts(BTreeMap<ServiceDay, Draft>);

impl Drafts {
    /// Each service's draft for `date`.
    pub fn on(&self, date: Date, state: &DepartmentState) -> Vec<Draft> {
        let services = state.records.services_on(date);
        let draft = |service| self.of(ServiceDay::new(service, date), state);
        services.map(draft).collect()
    }

    /// What she typed, or else what is stored.
    pub fn of(&self, place: ServiceDay, state: &DepartmentState) -> Draft {
        match self.0.get(&place) {
            Some(typed) => typed.clone(),
            None => Draft::of(state, place),
        }
    }

    pub fn keep(&mut self, draft: Draft) -> &mut Draft {
        self.0.entry(draft.place.clone()).or_insert(draft)
    }

    pub fn discard(&mut self, draft: &Draft) {
        self.0.remove(&draft.place);
    }

    pub fn forget_names(&mut self, date: Date) {
        for draft in self.0.values_mut().filter(|draft| draft.place.date == date) {
            draft.answers.clear();
            draft.loans.clear();
            draft.not_to_ask.clear();
        }
    }

    /// A draft is dropped only once the department holds it, so that a failed save loses nothing.
    /// A day on which one of her services has since been merged away starts afresh, since the rest
    /// would be only part of its hours.
    pub fn drop_saved(&mut self, records: &Records) {
        let gone = self
            .0
            .keys()
            .filter(|place| !records.is_service(&place.service));
        let dates: BTreeSet<Date> = gone.map(|place| place.date).collect();
        self.0.retain(|place, draft| {
            draft.is_unsaved() && !draft.is_stored_in(records) && !dates.contains(&place.date)
        });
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
