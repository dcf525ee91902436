//! How evenly a policy's calls would have fallen on people: the paper's Table 7.

use std::collections::BTreeMap;

use super::Policy;
use super::replay::ReplayedDay;
use crate::model::{Crew, Date, PersonId, PlanningContext, ServiceId, Staffing};
use crate::roster::CallHistory;

/// Plays a policy's decisions through the service's own people, who are backups in turn and are
/// called in order, and gives the coefficient of variation of their shares called. Contracts and
/// rest do not count here.
pub fn call_share_variation(
    ctx: PlanningContext,
    service: &ServiceId,
    policy: Policy,
    days: &[ReplayedDay],
) -> Option<f64> {
    if policy == Policy::Hindsight || ctx.records.staff_of(service).count() < 2 {
        return None;
    }
    let mut turns = BackupRotation::default();
    let mut history = CallHistory::default();
    for day in days {
        if let Some(counts) = day.counts[policy] {
            let mut crew = turns.next_backups(ctx, service, day.date, counts.staffing);
            history.order(&mut crew.on_call);
            crew.call_first(counts.called);
            history.count(&crew);
        }
    }
    history.unevenness()
}

/// Each person's backup days so far, over their share of full time.
#[derive(Default)]
struct BackupRotation(BTreeMap<PersonId, f64>);

impl BackupRotation {
    fn next_backups(
        &mut self,
        ctx: PlanningContext,
        service: &ServiceId,
        date: Date,
        wanted: Staffing,
    ) -> Crew {
        let records = ctx.records;
        let mut free: Vec<_> = records.staff_of(service).collect();
        free.retain(|(name, person)| {
            person.contract_on(date).service == *service && records.is_present(name, date)
        });
        let turns_had = |name: &PersonId| self.0.get(name).copied().unwrap_or(0.0);
        free.sort_by(|(one, _), (other, _)| turns_had(one).total_cmp(&turns_had(other)));
        let spare = free.len().saturating_sub(wanted.regular as usize);
        let mut crew = Crew::default();
        for (name, person) in free.into_iter().take(spare.min(wanted.on_call as usize)) {
            *self.0.entry(name.clone()).or_default() += 1.0 / person.contract_on(date).fte;
            crew.on_call.push(name.clone());
        }
        crew
    }
}
