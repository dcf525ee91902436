//! What one more person would save, or one person trained for another service. Each is a month
//! solved with names.

use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use super::{DepartmentState, Result, Trials};
use crate::error::refuse;
use crate::model::{Fact, Month, NewSetting, PersonId, Records, Refusal, ServiceId, ServiceKey};
use crate::progress::Progress;
use crate::roster::{PersonMonth, RosterReport};
use crate::solve::RosterCost;

/// For each service, someone is tried from at most this many others.
const MAX_TRAINEES: usize = 3;

#[derive(Clone, Debug, Serialize)]
pub struct Hiring {
    pub month: Month,
    /// Of the month as it would be published now.
    pub total_cost: f64,
    /// In money: a saving below this may be the search's own error.
    pub margin: f64,
    /// First those that fill most vacancies, and then the greatest saving.
    pub options: Vec<StaffOption>,
}

#[derive(Clone, Debug, Serialize)]
pub struct StaffOption {
    pub service: ServiceId,
    /// Who would be trained for it; `None` for a full-time hire.
    pub trainee: Option<Trainee>,
    /// In the month, before any salary or fee for the training.
    pub saving: f64,
    pub extra_shifts: u32,
    /// Vacancies come before money, so filling them may cost more than it saves.
    pub places_filled: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct Trainee {
    pub name: PersonId,
    pub service: ServiceId,
}

impl Trials<'_> {
    pub fn hiring(&self, month: Month, progress: &Progress) -> Result<Hiring> {
        if self.context().has_kept_draft(month) {
            // A kept draft would hide part of what another person could save.
            let afresh = self.publishing().start_afresh(month).edit;
            return self
                .with_records(Arc::new(afresh.records().clone()))?
                .trials()
                .hiring(month, progress);
        }
        let roster = self.plans().roster_unless_cancelled(month, progress)?;
        let now = self.best_cost(month, progress)?;
        let open_now = self.plans().best_names(month)?.vacancies();
        let mut trials = Vec::new();
        for service in roster.on(month.first()).iter().map(|day| &day.service) {
            trials.push((service, None));
            let trainees = self.trainees(&roster, service).into_iter();
            trials.extend(trainees.map(|trainee| (service, Some(trainee))));
        }
        progress.add_steps(trials.len());
        let try_one = |(service, trainee): (&ServiceId, Option<Trainee>)| {
            let trial = match &trainee {
                Some(trainee) => self.with_training(&trainee.name, service)?,
                None => self.with_hire(service)?,
            };
            let then = trial.trials().best_cost(month, progress)?;
            progress.step()?;
            Ok(StaffOption {
                service: service.clone(),
                trainee,
                saving: now.total_cost - then.total_cost,
                extra_shifts: then.extra_shifts,
                places_filled: open_now
                    .saturating_sub(trial.plans().best_names(month)?.vacancies()),
            })
        };
        let mut options: Vec<StaffOption> =
            trials.into_par_iter().map(try_one).collect::<Result<_>>()?;
        options.sort_by(|one, other| {
            let by_filled = other.places_filled.cmp(&one.places_filled);
            by_filled.then(other.saving.total_cmp(&one.saving))
        });
        Ok(Hiring {
            month,
            total_cost: now.total_cost,
            margin: self.plans().best_names(month)?.search_error(),
            options,
        })
    }

    fn best_cost(&self, month: Month, progress: &Progress) -> Result<RosterCost> {
        let plan = self.plans().plan_for_costs(month, progress)?;
        match plan.best_roster.filter(|_| month.last() >= self.today) {
            Some(cost) => Ok(cost),
            None => refuse!(Refusal::NoNamesToChoose(month)),
        }
    }

    /// From each other service the one with most days to spare, and then with most days, among
    /// those who cannot work in `service` yet.
    fn trainees(&self, roster: &RosterReport, service: &ServiceId) -> Vec<Trainee> {
        let date = roster.month.last();
        let could_learn = |person: &&PersonMonth| {
            let entry = self.records.people.get(&person.name);
            entry.is_some_and(|entry| !self.context().can_work_in(entry.contract_on(date), service))
        };
        let rank = |person: &&PersonMonth| {
            Reverse((
                i64::from(person.owed) - i64::from(person.duty_days),
                person.owed,
            ))
        };
        let by_service = roster
            .people
            .chunk_by(|one, next| one.service == next.service);
        let best_of =
            |people: &'_ [PersonMonth]| people.iter().filter(could_learn).min_by_key(rank).cloned();
        let mut best: Vec<PersonMonth> = by_service.filter_map(best_of).collect();
        best.sort_by_key(|person| rank(&person));
        let trainee = |PersonMonth { name, service, .. }| Trainee { name, service };
        best.into_iter().take(MAX_TRAINEES).map(trainee).collect()
    }

    fn with_hire(&self, service: &ServiceId) -> Result<DepartmentState> {
        let extra = self.settings.of(service).extra + 1;
        self.with_settings(&[NewSetting::new(ServiceKey::Extra.of(service), extra)])
    }

    fn with_training(&self, name: &PersonId, service: &ServiceId) -> Result<DepartmentState> {
        let mut records = Records::clone(&self.records);
        let mut person = records.people[name].clone();
        for contract in person.contracts_mut() {
            contract.also.push(service.clone());
        }
        records.apply(Fact::Person(name.clone(), Some(person)));
        self.with_records(Arc::new(records))
    }
}
