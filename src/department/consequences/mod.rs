//! What a change makes necessary, so that the numbers, the names and the saved calls stay one
//! record.

mod names;
mod owed;

use std::collections::BTreeSet;

use crate::error::Result;
use crate::model::{Booking, Crew, Date, Edit, Fact, Reach, Rules, ServiceDay, ServiceId};

/// Adds to `edit`, which was made under the rules `before`. A past day is touched only where
/// `reach` names it.
pub fn follow(before: Rules, reach: &Reach, edit: &mut Edit) -> Result<()> {
    let is_open = |date: Date| date >= before.today || reach.names(date);
    let mut renumbered = Vec::new();
    let mut recounted = Vec::new();
    for fact in edit.facts() {
        let Some((service, date)) = fact.service_day() else {
            continue;
        };
        let is_named = edit.records().crews.get(service, date).is_some();
        match fact {
            Fact::Override(..) | Fact::Published(..) if is_open(date) => {
                renumbered.push(ServiceDay::new(service, date));
            }
            Fact::History(..) if is_named => recounted.push(ServiceDay::new(service, date)),
            _ => {}
        }
    }
    for ServiceDay { service, date } in &renumbered {
        renumber_history(edit, service, *date);
    }
    for ServiceDay { service, date } in &recounted {
        trim_who_came(edit, service, *date);
    }
    keep_bookings_current(before, edit);
    owed::follow_terms(before, edit);
    names::follow(before, &renumbered, edit)?;
    owed::note_lost_days(before, edit);
    let renamed = edit.facts().iter().filter_map(|fact| match fact {
        Fact::Crew(service, date, Some(_)) => Some(ServiceDay::new(service, *date)),
        _ => None,
    });
    let changed: BTreeSet<ServiceDay> = renamed.chain(renumbered).collect();
    for day in &changed {
        keep_call_true(before, edit, day);
    }
    Ok(())
}

/// A saved call counts nobody who has left its list, and no place that is open. A past day's
/// counts follow its names only where they agreed with them.
fn keep_call_true(before: Rules, edit: &mut Edit, day: &ServiceDay) {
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
        let gone = old
            .who_came()
            .iter()
            .filter(|name| !crew.on_call.contains(name));
        let fewer = old.who_came().len().saturating_sub(crew.who_came().len());
        let lost = gone.count().min(fewer) as u32;
        record.called = record.called.map(|called| called.saturating_sub(lost));
    }
    let was_as_named = record.staffing() == old_crew.map(Crew::staffing);
    let follows_names = record.recommended.is_some() && (*date >= before.today || was_as_named);
    if follows_names && records.set_staffing(service, *date).is_some() {
        record = record.with_staffing(crew.staffing());
    }
    edit.set(Fact::History(service.clone(), *date, record.if_known()));
}

/// The head counts in a day's history follow its new numbers.
fn renumber_history(edit: &mut Edit, service: &ServiceId, date: Date) {
    let records = edit.records();
    let day = records.day(service, date);
    let Some((old, new)) = day.staffing().zip(records.set_staffing(service, date)) else {
        return;
    };
    let mut day = day.with_staffing(new);
    // Where it is known who came, the count follows their names instead.
    let is_named = records
        .crews
        .get(service, date)
        .is_some_and(|crew| crew.came.is_some());
    if !is_named && new.on_call < old.on_call {
        day.called = day.called.map(|called| called.min(new.on_call));
    }
    edit.set(Fact::History(service.clone(), date, Some(day)));
}

/// Hours that are given for a coming day are also the latest word on its bookings so far.
fn keep_bookings_current(before: Rules, edit: &mut Edit) {
    let as_of = before.today;
    let newer = |fact: &Fact| {
        let Fact::History(service, date, Some(day)) = fact else {
            return None;
        };
        let booked_hours = day.booked_hours.filter(|_| *date > as_of)?;
        let latest = edit.records().booked_so_far(service, *date, as_of)?.booking;
        let is_new = before.records.day(service, *date).booked_hours != Some(booked_hours);
        (is_new && latest.booked_hours != booked_hours).then(|| Fact::Booked {
            service: service.clone(),
            date: *date,
            as_of,
            booking: Some(Booking {
                booked_hours,
                ..latest
            }),
        })
    };
    let facts: Vec<Fact> = edit.facts().iter().filter_map(newer).collect();
    for fact in facts {
        edit.set(fact);
    }
}

/// No more can have come than were called.
fn trim_who_came(edit: &mut Edit, service: &ServiceId, date: Date) {
    let called = edit.records().day(service, date).called;
    let Some(mut crew) = edit.records().crews.get(service, date).cloned() else {
        return;
    };
    if let Some((came, called)) = crew.came.as_mut().zip(called) {
        came.truncate(called as usize);
    }
    edit.set(Fact::Crew(service.clone(), date, Some(crew)));
}
