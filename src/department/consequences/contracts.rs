//! Contracted days in a published month follow contracts, and the duty days that absences take.

use std::collections::BTreeSet;

use crate::model::{ContractedDays, Edit, Fact, Month, PersonId, PlanningContext, Role};
use crate::roster::contracted;

/// Runs before the crews are repaired. Someone with nothing stored, such as a newcomer or anyone in
/// a month that an earlier release published, has it stored before their absences change.
pub fn follow_contracts(before: PlanningContext, edit: &mut Edit) {
    let changed = edit.facts().iter().filter_map(|fact| match fact {
        Fact::Person(name, _) | Fact::Leave(name, _) => Some(name.clone()),
        _ => None,
    });
    let changed: BTreeSet<PersonId> = changed.collect();
    let published = before.records.published.iter().map(|(_, date, _)| date);
    let coming = published
        .filter(|&date| date >= before.today)
        .map(Month::of);
    let months: BTreeSet<Month> = coming.collect();
    for name in &changed {
        for &month in &months {
            follow_month(before, name, month, edit);
        }
    }
}

fn follow_month(before: PlanningContext, name: &PersonId, month: Month, edit: &mut Edit) {
    let Some(new) = edit.records().people.get(name).cloned() else {
        return;
    };
    let fact =
        |contracted: ContractedDays| Fact::Owed(name.clone(), month.first(), Some(contracted));
    let old = before.records.people.get(name);
    if let Some(old) = old {
        edit.set(fact(contracted::current(before, name, old, month)));
    }
    let is_unchanged = |date| old.is_some_and(|old| old.contract_on(date) == new.contract_on(date));
    if !month.days().all(is_unchanged) {
        let renewed = contracted::renewed(before.with_records(edit.records()), name, &new, month);
        edit.set(fact(renewed));
    }
}

/// Runs after the crews are repaired.
pub fn note_lost_days(before: PlanningContext, edit: &mut Edit) {
    for fact in edit.facts().to_vec() {
        let Fact::Crew(service, date, Some(_)) = fact else {
            continue;
        };
        let month = Month::of(date);
        let old = before.records.crews.get(&service, date);
        for name in old.iter().flat_map(|crew| &crew.regular) {
            let records = edit.records();
            let is_taken = records.is_excused(name, date)
                && records.assignment_of(name, date).role() != Some(Role::Duty);
            let Some(contracted) = records.contracted_days(name, month).filter(|_| is_taken) else {
                continue;
            };
            if !contracted.lost.contains(&date) && !contracted.excused.contains(&date) {
                let mut contracted = contracted.clone();
                contracted.lost.push(date);
                edit.set(Fact::Owed(name.clone(), month.first(), Some(contracted)));
            }
        }
    }
}
