//! What a change makes necessary, so that the numbers, the names and the saved calls stay one
//! record.

mod calls;
mod contracts;
mod crews;

use super::Result;
use crate::model::{Booking, Date, Edit, Fact, PastEdits, PlanningContext, ServiceDay, ServiceId};

/// Adds to `edit`, which was made in the context `before`. A past day is touched only where
/// `past_edits` names it.
pub fn follow(before: PlanningContext, past_edits: &PastEdits, edit: &mut Edit) -> Result<()> {
    let is_open = |date: Date| date >= before.today || past_edits.includes(date);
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
        calls::trim_called_in(edit, service, *date);
    }
    keep_bookings_current(before, edit);
    contracts::follow_contracts(before, edit);
    crews::follow(before, &renumbered, edit)?;
    contracts::note_lost_days(before, edit);
    calls::follow(before, renumbered, edit);
    Ok(())
}

/// The head counts in a day's history follow its new numbers.
fn renumber_history(edit: &mut Edit, service: &ServiceId, date: Date) {
    let records = edit.records();
    let day = records.day(service, date);
    let Some((old, new)) = day.staffing().zip(records.chosen_staffing(service, date)) else {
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
fn keep_bookings_current(before: PlanningContext, edit: &mut Edit) {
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
    edit.set_all(facts);
}
