//! Unsaved entries, which are kept across days and screens.

use std::collections::{BTreeMap, BTreeSet};

use super::draft::CallDraft;
use crate::department::DepartmentState;
use crate::model::{Date, ServiceDay};

#[derive(Default)]
pub struct CallDrafts(BTreeMap<ServiceDay, CallDraft>);

impl CallDrafts {
    pub fn on(&self, date: Date, state: &DepartmentState) -> Vec<CallDraft> {
        let services = state.services().open_on(date);
        let draft = |service| self.of(ServiceDay::new(service, date), state);
        services.map(draft).collect()
    }

    pub fn of(&self, service_day: ServiceDay, state: &DepartmentState) -> CallDraft {
        match self.0.get(&service_day) {
            Some(typed) => typed.clone(),
            None => CallDraft::of(state, service_day),
        }
    }

    pub fn keep(&mut self, draft: CallDraft) -> &mut CallDraft {
        self.0.entry(draft.service_day.clone()).or_insert(draft)
    }

    pub fn discard(&mut self, draft: &CallDraft) {
        self.0.remove(&draft.service_day);
    }

    pub fn forget_names(&mut self, date: Date) {
        for draft in self
            .0
            .values_mut()
            .filter(|draft| draft.service_day.date == date)
        {
            draft.answers.clear();
            draft.loans.clear();
            draft.not_to_ask.clear();
        }
    }

    /// A draft is dropped only once the department holds it, so that a failed save loses nothing. A
    /// day on which a drafted service has since been merged away starts afresh, since the rest
    /// would be only part of its hours.
    pub fn drop_saved(&mut self, state: &DepartmentState) {
        let gone = self.0.keys().filter(|service_day| {
            state
                .services()
                .all()
                .all(|known| *known != service_day.service)
        });
        let dates: BTreeSet<Date> = gone.map(|service_day| service_day.date).collect();
        self.0.retain(|service_day, draft| {
            draft.is_unsaved() && !draft.is_stored_in(state) && !dates.contains(&service_day.date)
        });
    }

    pub fn unsaved_dates(&self) -> BTreeSet<Date> {
        let unsaved = self.0.values().filter(|draft| draft.is_unsaved());
        unsaved.map(|draft| draft.service_day.date).collect()
    }

    pub fn conflicts(&self, state: &DepartmentState) -> Vec<String> {
        self.0
            .values()
            .filter_map(|draft| draft.conflict(state))
            .collect()
    }

    pub fn select_fields(&mut self) {
        for draft in self.0.values_mut() {
            draft.hours.select();
            draft.rooms.select();
        }
    }
}
