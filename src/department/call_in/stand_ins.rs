//! Whom to ask once a list is used up.

use std::collections::BTreeSet;

use super::ServiceCall;
use super::report::Ask;
use super::situation::Situation;
use crate::department::Snapshot;
use crate::error::Result;
use crate::model::{Date, Month, PersonId};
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
        for (own, call) in situations.iter().zip(calls) {
            if own.crew.is_none() {
                continue;
            }
            call.could_come = names.stand_ins(&self.records, &own.service, date);
            let is_for_cover = own.is_short_with(call.people_in);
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
                });
            }
        }
        Ok(())
    }
}
