//! What people owe in a published month follows their terms, and the duty days that absences take.

use std::collections::BTreeSet;

use crate::model::{ContractedDays, Edit, Fact, Month, PersonId, PlanningContext, Role};
use crate::roster::contracted;

/// Before names are mended. Someone with nothing stored, such as a newcomer or anyone in a month
/// that an earlier release published, has it stored before her absences change.
pub fn follow_terms(before: PlanningContext, edit: &mut Edit) {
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
    let fact = |owed: ContractedDays| Fact::Owed(name.clone(), month.first(), Some(owed));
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

/// After names are mended.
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
            let Some(owed) = records.contracted_days(name, month).filter(|_| is_taken) else {
                continue;
            };
            if !owed.lost.contains(&date) && !owed.excused.contains(&date) {
                let mut owed = owed.clone();
                owed.lost.push(date);
                edit.set(Fact::Owed(name.clone(), month.first(), Some(owed)));
            }
        }
    }
}
