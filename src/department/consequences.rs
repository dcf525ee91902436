//! What a change makes necessary, so that the numbers, the names and the saved calls stay one
//! record.

use std::collections::BTreeSet;

use crate::model::{
    Booking, Crew, Date, DayRecord, Days, Edit, Fact, Month, Reach, Rules, ServiceDay, ServiceId,
    Staffing, Standing,
};
use crate::roster;

/// Adds to `edit`, which was made under the rules `before`. A past day is touched only where
/// `reach` names it.
pub fn follow(before: Rules, reach: &Reach, edit: &mut Edit) {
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
    let mut months = months_of_changed_people(before, edit);
    for ServiceDay { service, date } in renumbered {
        months.insert((service, Month::of(date)));
    }
    for (service, month) in months {
        mend_names(before, edit, &service, month, is_open);
    }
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

/// Each service's months with coming days, published or named, on which a changed person could have
/// a place.
fn months_of_changed_people(before: Rules, edit: &Edit) -> BTreeSet<(ServiceId, Month)> {
    let records = edit.records();
    let mut services = BTreeSet::new();
    for fact in edit.facts() {
        if let Fact::Person(name, _) | Fact::Leave(name, _) = fact {
            let entries = [before.records.people.get(name), records.people.get(name)];
            services.extend(entries.into_iter().flatten().map(|person| &person.service));
        }
    }
    let mut months = BTreeSet::new();
    for service in services {
        let published = records.published.days(service).map(|(date, _)| date);
        let named = records.crews.days(service).map(|(date, _)| date);
        let coming = published.chain(named).filter(|date| *date >= before.today);
        months.extend(coming.map(|date| (service.clone(), Month::of(date))));
    }
    months
}

fn mend_names(
    before: Rules,
    edit: &mut Edit,
    service: &ServiceId,
    month: Month,
    is_open: impl Fn(Date) -> bool,
) {
    let rules = Rules {
        records: edit.records(),
        ..before
    };
    let existing = roster::stored(rules.records, service, month);
    let has_staff = rules.records.has_staff(service);
    let wanted = |date: Date| match existing.get(&date) {
        Some(crew) => rules
            .fixed_staffing(service, date)
            .or(Some(crew.staffing())),
        None if has_staff && rules.standing(service, date) == Standing::Promised => {
            rules.fixed_staffing(service, date)
        }
        None => None,
    };
    let open = month.days().filter(|date| is_open(*date));
    let plan: Days<Staffing> = open
        .filter_map(|date| Some((date, wanted(date)?)))
        .collect();
    if plan.is_empty() {
        return;
    }
    for (date, crew) in roster::fill(rules, service, month, &plan, &existing) {
        let lost = existing
            .get(&date)
            .map_or(0, |old| count_came(old) - count_came(&crew));
        let day = edit.records().day(service, date);
        let day = DayRecord {
            called: day.called.map(|called| called.saturating_sub(lost)),
            ..day
        };
        edit.set(Fact::History(service.clone(), date, day.if_known()));
        edit.set(Fact::Crew(service.clone(), date, Some(crew)));
    }
}

fn count_came(crew: &Crew) -> u32 {
    crew.who_came().len() as u32
}
