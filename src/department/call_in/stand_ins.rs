//! Whom to ask once a list is used up.

use std::collections::BTreeSet;

use super::ServiceCall;
use super::report::Ask;
use super::situation::Situation;
use crate::department::Snapshot;
use crate::error::Result;
use crate::model::{Date, DateRange, Month, PersonId, Role};
use crate::progress::Progress;

impl Snapshot {
    /// Lists who could come from outside each list. The best is put forward only where the day has
    /// lost someone or is short, so that people who are off are not phoned for every long day.
    pub(super) fn offer_stand_ins(
        &self,
        date: Date,
        situations: &[Situation],
        calls: &mut [ServiceCall],
    ) -> Result<()> {
        if situations.iter().all(|own| own.crew.is_none()) {
            return Ok(());
        }
        let names = self.names(Month::of(date), &Progress::default())?;
        let has_lost_someone = situations.iter().any(|own| {
            !own.list.declined.is_empty() || own.staffing != own.planned || own.has_other_people
        });
        let coming = calls.iter().flat_map(|call| &call.from_outside);
        let mut taken: BTreeSet<PersonId> = coming.cloned().collect();
        taken.extend(
            situations
                .iter()
                .flat_map(|own| own.refusals.stay_home.clone()),
        );
        let mut open = self.open_places(None, DateRange::single(date))?;
        open.retain(|place| place.role == Role::Duty);
        for (own, call) in situations.iter().zip(calls) {
            if own.crew.is_none() {
                continue;
            }
            let mut places = open
                .iter()
                .filter(|place| place.service == own.service)
                .peekable();
            let role = if places.peek().is_some() {
                Role::Duty
            } else {
                Role::Backup
            };
            call.could_come = names.stand_ins(&self.records, &own.service, date, role);
            let is_for_cover = own.is_short_with(call.people_in);
            // Whoever newly comes takes an open place, and the next is offered as on People.
            let newly_in =
                (call.all_called() + call.borrowed).saturating_sub(call.saved_names.len() as u32);
            if let Some(place) = places.nth(newly_in as usize) {
                let is_free = |name: &PersonId| {
                    !taken.contains(name)
                        && !call.declined.contains(name)
                        && !call.called_names.contains(name)
                };
                let best = place
                    .covers
                    .iter()
                    .find(|cover| cover.comes_alone && is_free(&cover.name));
                call.ask = best.map(|best| Ask {
                    name: best.name.clone(),
                    saving: own.cost_with(call.people_in)
                        - own.cost_with(call.people_in + 1)
                        - own.model.costs.call,
                    is_for_cover,
                    covers_for: Some(place.name.clone()),
                });
                taken.extend(best.map(|best| best.name.clone()));
                continue;
            }
            let is_needed = date >= self.today && (has_lost_someone || is_for_cover);
            let saving = own.saving_of_one_more(call).filter(|_| is_needed);
            let mut free = call.could_come.iter().filter(|one| one.objection.is_none());
            let best = free.find(|one| !taken.contains(&one.name));
            if let Some((saving, best)) = saving.zip(best) {
                let name = best.name.clone();
                taken.insert(name.clone());
                call.ask = Some(Ask {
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
