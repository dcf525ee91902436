//! Whom a change must be told to, what it corrects, and its warnings.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::changed_day::ChangedDay;
use super::corrections::{self, Corrections};
use super::overrides::StaffingChange;
use super::services::Regrouping;
use crate::model::{
    Date, DayStatus, Edit, Fact, Month, PersonId, PlanningContext, ServiceDay, ServiceId, Warning,
    format,
};

pub type Notices<Whom> = BTreeMap<Whom, Vec<String>>;

#[derive(Clone, Debug, Default, Serialize)]
pub struct ChangeOutcome {
    pub summary: String,
    /// Its id in the log; `None` where nothing changed.
    pub log_id: Option<i64>,
    pub tell: Notices<PersonId>,
    pub tell_services: Notices<ServiceId>,
    pub moved: Vec<StaffingChange>,
    /// What changed on days that had passed.
    pub corrected: Vec<String>,
    pub warnings: Vec<Warning>,
}

impl ChangeOutcome {
    /// The outcome of `edit`, made in the context `before`. In an undo or redo, even a figure that
    /// comes back is a correction.
    pub(super) fn of(
        summary: String,
        before: PlanningContext,
        edit: &Edit,
        is_reversal: bool,
    ) -> Self {
        let mut outcome = Self {
            summary,
            ..Self::default()
        };
        if let Some(regrouping) = Regrouping::of(before.records, edit) {
            outcome.corrected.extend(regrouping.correction());
            if let Some(notice) = regrouping.notice() {
                outcome.tell_service(&regrouping.former, notice);
            }
            return outcome;
        }
        let mut corrections = Corrections::new(is_reversal);
        let mut left_short = Vec::new();
        let days = edit.facts().iter().filter_map(Fact::service_day);
        let in_order: BTreeSet<(Date, &ServiceId)> =
            days.map(|(service, date)| (date, service)).collect();
        for (date, service) in in_order {
            let day = ChangedDay {
                service,
                date,
                before: before.records,
                after: edit.records(),
            };
            match before.status(service, date) {
                DayStatus::Past => {
                    corrections.add(&day);
                    continue;
                }
                DayStatus::Published => outcome.add_published(&day),
                // A saved call names a day of a draft.
                DayStatus::Draft => outcome.add_names(&day),
            }
            outcome.warnings.extend(day.call_warnings());
            outcome
                .warnings
                .extend(day.rebooking().filter(|_| date > before.today));
            left_short.extend(day.is_left_short().then(|| day.service_day()));
        }
        if !left_short.is_empty() {
            outcome.warnings.push(Warning::LeftShort(left_short));
        }
        outcome.warnings.extend(unavailable_warning(before, edit));
        outcome.corrected = corrections.describe();
        outcome
            .corrected
            .extend(corrections::of_rates(before, edit));
        outcome
    }

    pub fn message(&self) -> String {
        match self.log_id {
            Some(_) => format!("{}.", self.summary),
            None => "Nothing changed.".to_owned(),
        }
    }

    pub fn notices(&self) -> Vec<String> {
        let mut notices = Vec::new();
        for (name, days) in &self.tell {
            notices.push(format!("Tell {name}: now {}.", format::full_list(days)));
        }
        for (service, items) in &self.tell_services {
            notices.push(format!("Tell everyone in {service}: {}.", items.join("; ")));
        }
        notices
    }

    pub fn details(&self) -> Vec<String> {
        let corrected = self
            .corrected
            .iter()
            .map(|correction| format!("Corrected {correction}"));
        corrected.chain(self.notices()).collect()
    }

    /// The details under a heading, for a change that has not been stored. Empty without any.
    pub fn if_stored(&self) -> Vec<String> {
        let mut lines = self.details();
        if !lines.is_empty() {
            lines.insert(0, "If it is stored:".to_owned());
        }
        lines
    }

    pub(super) fn add_names(&mut self, day: &ChangedDay) {
        for (name, assignment) in day.new_assignments() {
            let notice = format!("{assignment} {}", format::day(day.date));
            let told = self.tell.entry(name.clone()).or_default();
            // A move between services shows in both.
            if !told.contains(&notice) {
                told.push(notice);
            }
        }
    }

    fn add_published(&mut self, day: &ChangedDay) {
        let ChangedDay { service, date, .. } = *day;
        let month = Month::of(date).name();
        if day.after.published.get(service, date).is_none() {
            return self.tell_service(service, format!("its days in {month} are a draft again"));
        }
        self.add_names(day);
        match (day.old_crew(), day.new_crew()) {
            (None, Some(_)) => {
                self.tell_service(service, format!("its days in {month} now have names"))
            }
            (Some(_), None) => {
                self.tell_service(service, format!("its days in {month} no longer have names"))
            }
            _ => {}
        }
        if let Some(from) = day.before.chosen_staffing(service, date)
            && let Some(to) = day.after.chosen_staffing(service, date)
            && from != to
        {
            self.moved.push(StaffingChange {
                date,
                service: service.clone(),
                from,
                to,
            });
            if day.new_assignments().is_empty() {
                self.tell_service(service, format!("{} is now {to}", format::day(date)));
            }
        }
    }

    fn tell_service(&mut self, service: &ServiceId, notice: String) {
        let told = self.tell_services.entry(service.clone()).or_default();
        if !told.contains(&notice) {
            told.push(notice);
        }
    }
}

fn unavailable_warning(before: PlanningContext, edit: &Edit) -> Option<Warning> {
    let short_day = |fact: &Fact| {
        let Fact::Available(service, date, Some(available)) = fact else {
            return None;
        };
        let count = edit.records().chosen_staffing(service, *date)?.people();
        let is_published = before.status(service, *date) == DayStatus::Published;
        (is_published && *available < count).then(|| ServiceDay::new(service, *date))
    };
    let days: Vec<ServiceDay> = edit.facts().iter().filter_map(short_day).collect();
    (!days.is_empty()).then_some(Warning::FewerThanPublished(days))
}
