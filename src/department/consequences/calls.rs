//! A saved call counts and moves only people who are still there.

use std::collections::BTreeSet;

use crate::model::{
    Crew, Date, Edit, Fact, HeadCounts, Loan, PersonId, PlanningContext, Records, ServiceDay,
    ServiceId,
};

/// Runs after the crews are repaired. `renumbered` are the days whose numbers `edit` sets.
pub fn follow(before: PlanningContext, renumbered: Vec<ServiceDay>, edit: &mut Edit) {
    drop_lapsed_answers(before.today, edit);
    let renamed = edit.facts().iter().filter_map(|fact| match fact {
        Fact::Crew(service, date, Some(_)) => Some(ServiceDay::new(service, *date)),
        _ => None,
    });
    let changed: BTreeSet<ServiceDay> = renamed.chain(renumbered).collect();
    for day in &changed {
        sync_counts(before, edit, day);
    }
    let touched = touched_dates(edit);
    let saved = edit.records().calls.iter();
    let saved = saved.filter(|(_, date, _)| touched.contains(date));
    for day in Vec::from_iter(saved.map(|(service, date, _)| ServiceDay::new(service, date))) {
        sync_loans(before.today, edit, &day);
        let is_corrected =
            day.date < before.today && !before.records.is_call_stale(&day.service, day.date);
        if is_corrected || is_restored(before.records, edit.records(), &day) {
            edit.accept_head_counts(&day);
        }
    }
}

/// No more can have come than were called.
pub fn trim_called_in(edit: &mut Edit, service: &ServiceId, date: Date) {
    let called = edit.records().day(service, date).called;
    let Some(mut crew) = edit.records().crews.get(service, date).cloned() else {
        return;
    };
    if let Some((came, called)) = crew.came.as_mut().zip(called) {
        crew.from_outside.truncate(called as usize);
        came.truncate(called as usize - crew.from_outside.len());
    }
    edit.set(Fact::Crew(service.clone(), date, Some(crew)));
}

/// Whether a new cover gives the day as many people in as its call counted on.
fn is_restored(before: &Records, after: &Records, day: &ServiceDay) -> bool {
    let ServiceDay { service, date } = day;
    let covers = |records: &Records| {
        records
            .crews
            .get(service, *date)
            .map_or(0, |crew| crew.covers.len())
    };
    let decided = after
        .calls
        .get(service, *date)
        .map(|call| call.decided.people_in());
    covers(after) > covers(before)
        && decided == after.head_counts(service, *date).map(HeadCounts::people_in)
}

fn touched_dates(edit: &Edit) -> BTreeSet<Date> {
    let days = edit.facts().iter().filter_map(Fact::service_day);
    days.map(|(_, date)| date).collect()
}

/// Only a backup can have declined. Nobody comes in on a day off who is assigned that day, or is
/// away on a coming one.
fn drop_lapsed_answers(today: Date, edit: &mut Edit) {
    let touched = touched_dates(edit);
    let records = edit.records();
    let mut facts = Vec::new();
    for (service, date, stored) in records.crews.iter() {
        let has_answers = !stored.declined.is_empty() || !stored.from_outside.is_empty();
        if !has_answers || (date < today && !touched.contains(&date)) {
            continue;
        }
        let is_away = |name: &PersonId| {
            date >= today && (records.is_excused(name, date) || !records.people.contains_key(name))
        };
        let mut crew = stored.clone();
        crew.declined
            .retain(|name| stored.on_call.contains(name) && !stored.is_working(name));
        crew.from_outside
            .retain(|name| records.assignment_of(name, date).role().is_none() && !is_away(name));
        facts.push(Fact::Crew(service.clone(), date, Some(crew)));
    }
    edit.set_all(facts);
}

/// A saved call counts nobody who is no longer a backup, and no vacancy. A past day's counts follow
/// its names only where they agreed with them.
fn sync_counts(before: PlanningContext, edit: &mut Edit, day: &ServiceDay) {
    let ServiceDay { service, date } = day;
    let records = edit.records();
    let Some(crew) = records.crews.get(service, *date) else {
        return;
    };
    let mut record = records.day(service, *date);
    let old_crew = before.records.crews.get(service, *date);
    if let Some(old) = old_crew
        && record.called == before.records.day(service, *date).called
    {
        let gone = old.all_called().filter(|name| !crew.can_call(name));
        let fewer = old
            .all_called()
            .count()
            .saturating_sub(crew.all_called().count());
        let lost = gone.count().min(fewer) as u32;
        record.called = record.called.map(|called| called.saturating_sub(lost));
    }
    let was_as_named = record.staffing() == old_crew.map(Crew::staffing);
    let follows_names = record.recommended.is_some() && (*date >= before.today || was_as_named);
    if follows_names && records.chosen_staffing(service, *date).is_some() {
        record = record.with_staffing(crew.staffing());
    }
    edit.set(Fact::History(service.clone(), *date, record.non_empty()));
}

/// Nobody moves who is not in, nor to a coming day whose call has been taken back.
fn sync_loans(today: Date, edit: &mut Edit, day: &ServiceDay) {
    let ServiceDay { service, date } = day;
    let records = edit.records();
    let Some(mut saved) = records.calls.get(service, *date).cloned() else {
        return;
    };
    let crew = records.crews.get(service, *date);
    let is_kept = |loan: &Loan| {
        let is_in = |name: &PersonId| crew.is_some_and(|crew| crew.is_working(name));
        let is_wanted = *date < today || records.day(&loan.to, *date).called.is_some();
        is_wanted && loan.name.as_ref().is_none_or(is_in)
    };
    saved.loans.retain(is_kept);
    let counts = records.day(service, *date).head_counts();
    saved
        .loans
        .truncate(counts.unwrap_or_default().people_in() as usize);
    edit.set(Fact::Call(service.clone(), *date, counts.and(Some(saved))));
}
