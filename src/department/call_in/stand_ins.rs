//! Whom to ask once the backups are used up.

use std::collections::BTreeSet;

use super::ServiceCall;
use super::day_state::ServiceDayState;
use super::report::StandInAdvice;
use crate::department::{CallIn, Result};
use crate::model::{Date, DateRange, Month, PersonId, Role};
use crate::progress::Progress;

impl CallIn<'_> {
    /// Lists who could come in on a day off. The best is put forward only where the day has lost
    /// someone or is short, so that people who are off are not phoned for every long day.
    pub(super) fn offer_stand_ins(
        &self,
        date: Date,
        states: &[ServiceDayState],
        calls: &mut [ServiceCall],
    ) -> Result<()> {
        if states.iter().all(|state| state.crew.is_none()) {
            return Ok(());
        }
        let names = self.plans().names(Month::of(date), &Progress::default())?;
        let has_lost_someone = states.iter().any(|state| {
            !state.backups.declined.is_empty() || state.staffing != state.planned || state.is_stale
        });
        let coming = calls.iter().flat_map(|call| &call.from_outside);
        let mut taken: BTreeSet<PersonId> = coming.cloned().collect();
        taken.extend(
            states
                .iter()
                .flat_map(|state| state.declines.stay_home.clone()),
        );
        let mut open = self
            .absences()
            .vacancy_options(None, DateRange::single(date))?;
        open.retain(|vacancy| vacancy.role == Role::Duty);
        for (state, call) in states.iter().zip(calls) {
            if state.crew.is_none() {
                continue;
            }
            let mut vacancies = open
                .iter()
                .filter(|vacancy| vacancy.service == state.service)
                .peekable();
            let role = if vacancies.peek().is_some() {
                Role::Duty
            } else {
                Role::Backup
            };
            call.could_come = names.stand_ins(&self.records, &state.service, date, role);
            let is_for_cover = state.is_short_with(call.people_in);
            // Whoever newly comes takes a vacancy, and the next is offered as on People.
            let newly_in =
                (call.all_called() + call.borrowed).saturating_sub(call.saved_names.len() as u32);
            if let Some(vacancy) = vacancies.nth(newly_in as usize) {
                let is_free = |name: &PersonId| {
                    !taken.contains(name)
                        && !call.declined.contains(name)
                        && !call.called_names.contains(name)
                };
                let best = vacancy
                    .covers
                    .iter()
                    .find(|cover| cover.comes_alone && is_free(&cover.name));
                call.ask = best.map(|best| StandInAdvice {
                    name: best.name.clone(),
                    saving: state.cost_with(call.people_in)
                        - state.cost_with(call.people_in + 1)
                        - state.model.costs.call,
                    is_for_cover,
                    covers_for: Some(vacancy.name.clone()),
                });
                taken.extend(best.map(|best| best.name.clone()));
                continue;
            }
            let is_needed = date >= self.today && (has_lost_someone || is_for_cover);
            let saving = state.saving_of_one_more(call).filter(|_| is_needed);
            let mut free = call.could_come.iter().filter(|one| one.objection.is_none());
            let best = free.find(|one| !taken.contains(&one.name));
            if let Some((saving, best)) = saving.zip(best) {
                let name = best.name.clone();
                taken.insert(name.clone());
                call.ask = Some(StandInAdvice {
                    name,
                    saving,
                    is_for_cover,
                    covers_for: None,
                });
            }
        }
        Ok(())
    }
}
