//! What must hold after every stored change, judged from the file before and after it.

use std::collections::{BTreeMap, BTreeSet};

use super::super::*;
use super::steps::{Kind, Step};
use crate::model::{Crew, DayRecord, LogEntry, Role, ServiceId, Settings};

pub fn all_hold(before: &DepartmentState, after: &DepartmentState, step: &Step) {
    let entry = after.records.log.entries().last().unwrap();
    let mut days = service_days(&before.records);
    days.extend(service_days(&after.records));
    for (service, date) in days {
        if date < after.today {
            only_a_correction_moves_the_past(
                &before.records,
                &after.records,
                service,
                date,
                step,
                entry,
            );
        } else {
            a_change_to_a_published_day_is_told(
                &before.records,
                &after.records,
                service,
                date,
                entry,
            );
        }
        who_came_is_one_record(after, service, date);
        super::days::nobody_is_in_two_services(after, service, date);
    }
    past_rates_stay(before, after, step);
    whoever_moves_in_a_kept_draft_is_told(before, after, entry);
    past_rosters_stay(before, after, |date| {
        is_reversal(step) || date >= step.date && names_a_date(step)
    });
    nobody_away_is_assigned(after);
    names_fit_their_numbers(after);
    super::days::calls_are_paid_once(after);
    no_new_violation(before, after, step);
}

fn service_days(records: &Records) -> BTreeSet<(&ServiceId, Date)> {
    let mut days: BTreeSet<_> = records
        .history
        .iter()
        .map(|(service, date, _)| (service, date))
        .collect();
    days.extend(
        records
            .published
            .iter()
            .map(|(service, date, _)| (service, date)),
    );
    days.extend(
        records
            .overrides
            .iter()
            .map(|(service, date, _)| (service, date)),
    );
    days.extend(
        records
            .crews
            .iter()
            .map(|(service, date, _)| (service, date)),
    );
    days
}

fn is_reversal(step: &Step) -> bool {
    matches!(step.kind, Kind::Undo | Kind::Redo)
}

/// Whether it may change the numbers or the names of the date that it gives.
fn names_a_date(step: &Step) -> bool {
    matches!(
        step.kind,
        Kind::Override
            | Kind::ClearOverride
            | Kind::Swap
            | Kind::ImportRoster
            | Kind::Call
            | Kind::Day
            | Kind::ImportHistory
    )
}

fn only_a_correction_moves_the_past(
    before: &Records,
    after: &Records,
    service: &ServiceId,
    date: Date,
    step: &Step,
    entry: &LogEntry,
) {
    let plan = |records: &Records| {
        (
            records.chosen_staffing(service, date),
            records.crews.get(service, date).cloned(),
        )
    };
    let old = before.day(service, date);
    let new = after.day(service, date);
    // Someone who is put into one service leaves any other.
    let crosses_services = matches!(step.kind, Kind::Swap | Kind::ImportRoster | Kind::Day);
    let is_named = (*service == step.service || crosses_services) && step.date == date;
    let context = format!("{service} on {date}, by \"{}\"", entry.summary);
    if plan(before) != plan(after) {
        assert!(
            is_reversal(step) || (is_named && names_a_date(step)),
            "{context}"
        );
        assert!(!entry.corrected.is_empty(), "{context}");
    }
    if old == new {
        return;
    }
    let may_become = match step.kind {
        Kind::Undo | Kind::Redo => new,
        // A schedule that was made before midnight may fill in that day, and never replace it.
        Kind::ImportSchedule => DayRecord {
            booked_hours: old.booked_hours.or(new.booked_hours),
            rooms: old.rooms.or(new.rooms),
            ..old
        },
        _ if !is_named => old,
        Kind::Actual => DayRecord {
            actual_hours: new.actual_hours,
            ..old
        },
        Kind::ImportHeadCounts => DayRecord {
            regular: new.regular,
            on_call: new.on_call,
            ..old
        },
        Kind::Override | Kind::ClearOverride | Kind::ImportRoster => DayRecord {
            regular: new.regular,
            on_call: new.on_call,
            called: new.called,
            ..old
        },
        Kind::Call | Kind::Day => DayRecord {
            actual_hours: old.actual_hours,
            ..new
        },
        Kind::ImportHistory => DayRecord {
            booked_hours: new.booked_hours,
            actual_hours: new.actual_hours,
            called: new.called,
            ..old
        },
        // Whoever filled a vacancy is counted there, and no longer where they were.
        Kind::Swap if vacancies(after, date) < vacancies(before, date) => {
            let mut day = old;
            if new.staffing() != old.staffing() {
                day = day.with_staffing(after.crews.get(service, date).unwrap().staffing());
            }
            day.called = old.called.min(new.called);
            day
        }
        _ => old,
    };
    assert_eq!(new, may_become, "{context}");
    let only_fills_in = new.updated(old) == new;
    assert!(only_fills_in || !entry.corrected.is_empty(), "{context}");
}

fn vacancies(records: &Records, date: Date) -> usize {
    let crews = records.crews.on(date);
    crews.map(|crew| crew.left_open.len()).sum()
}

fn a_change_to_a_published_day_is_told(
    before: &Records,
    after: &Records,
    service: &ServiceId,
    date: Date,
    entry: &LogEntry,
) {
    if before.published.get(service, date).is_none() {
        return;
    }
    let is_told = |whom: &str| {
        entry
            .tell
            .iter()
            .any(|notice| notice.starts_with(&format!("Tell {whom}:")))
    };
    if is_told(&format!("everyone in {service}")) && after.published.get(service, date).is_none() {
        return;
    }
    let context = format!("{service} on {date}, by \"{}\"", entry.summary);
    let mut is_anyone_told = is_told(&format!("everyone in {service}"));
    match [before, after].map(|records| records.crews.get(service, date)) {
        [Some(old), Some(new)] => {
            for name in old
                .names()
                .chain(new.names())
                .filter(|name| old.role_of(name) != new.role_of(name))
            {
                assert!(is_told(name), "{name}: {context}");
                is_anyone_told = true;
            }
        }
        [old, new] => assert!(old == new || is_anyone_told, "{context}"),
    }
    let numbers = |records: &Records| {
        records
            .published
            .get(service, date)
            .and(records.chosen_staffing(service, date))
    };
    assert!(
        numbers(before) == numbers(after) || is_anyone_told,
        "{context}"
    );
}

fn whoever_moves_in_a_kept_draft_is_told(
    before: &DepartmentState,
    after: &DepartmentState,
    entry: &LogEntry,
) {
    for date in after.context().short_notice().days() {
        let month = Month::of(date);
        if !after.context().has_kept_draft(month) || before.records.is_published(month) {
            continue;
        }
        let [old, new] = [before, after].map(|now| now.plans().roster(month).unwrap());
        for name in after.records.people.keys() {
            let is_told = entry
                .tell
                .iter()
                .any(|notice| notice.starts_with(&format!("Tell {name}:")));
            assert!(
                is_told || old.assignment_of(name, date) == new.assignment_of(name, date),
                "{name} on {date}, by \"{}\"",
                entry.summary
            );
        }
    }
}

fn who_came_is_one_record(now: &DepartmentState, service: &ServiceId, date: Date) {
    let day = now.records.day(service, date);
    if let Some(Crew {
        on_call,
        came: Some(came),
        ..
    }) = now.records.crews.get(service, date)
    {
        assert!(
            came.iter().all(|name| on_call.contains(name)),
            "{service} on {date}"
        );
        assert!(day.called >= Some(came.len() as u32), "{service} on {date}");
    }
    if let Some((recorded, set)) = day
        .staffing()
        .zip(now.records.chosen_staffing(service, date))
    {
        let named = now.records.crews.get(service, date).map(Crew::staffing);
        let is_true = recorded == set || Some(recorded) == named;
        assert!(is_true || date < now.today, "{service} on {date}");
    }
}

fn past_rates_stay(before: &DepartmentState, after: &DepartmentState, step: &Step) {
    if is_reversal(step) || !before.records.has_used_rates(before.today) {
        return;
    }
    let first_changed = if step.kind == Kind::Rate {
        step.date.min(after.today)
    } else {
        after.today
    };
    for day in date("2027-01-01")
        .iter_days()
        .take_while(|day| *day < first_changed)
    {
        let rates = |now: &DepartmentState| Settings::on(&now.records, day).costs;
        assert_eq!(rates(before), rates(after), "{day}");
    }
}

/// The rosters as they are shown, which could drift even where nothing stored does.
pub fn past_rosters_stay(
    before: &DepartmentState,
    after: &DepartmentState,
    may_change: impl Fn(Date) -> bool,
) {
    for month in [-1, 0].map(|back| Month::of(before.today).plus(back)) {
        let shown = |now: &DepartmentState| {
            let mut days = now
                .plans()
                .roster(month)
                .map(|roster| roster.days.clone())
                .unwrap_or_default();
            days.retain(|day| {
                day.date < before.today && !may_change(day.date) && day.crew != Crew::default()
            });
            Vec::from_iter(
                days.into_iter()
                    .map(|day| (day.date, day.service, day.crew)),
            )
        };
        assert_eq!(shown(before), shown(after));
    }
}

fn names_fit_their_numbers(now: &DepartmentState) {
    for (service, date, crew) in now
        .records
        .crews
        .iter()
        .filter(|(_, date, _)| *date >= now.today)
    {
        let Some(set) = now.records.chosen_staffing(service, date) else {
            continue;
        };
        for role in Role::BOTH {
            let open = crew.left_open.iter().filter(|vacancy| vacancy.role == role);
            let taken = crew.in_role(role).len() + open.count();
            assert!(taken <= set.in_role(role) as usize, "{service} on {date}");
        }
    }
}

/// In stored names, and the pins of drafts. A new rule, an undo, and an imported roster may each
/// bring one. So may a call on a day off, which counts as a day's work once it is stored.
fn no_new_violation(before: &DepartmentState, after: &DepartmentState, step: &Step) {
    if is_reversal(step) || matches!(step.kind, Kind::RestRule | Kind::ImportRoster) {
        return;
    }
    let months = [-1, 0, 1].map(|ahead| Month::of(after.today).plus(ahead));
    let broken = |now: &DepartmentState, name: &PersonId| {
        let crews = now.records.crews.iter();
        let mut indices: BTreeMap<Date, Role> = BTreeMap::new();
        for (&date, pin) in now.records.pins.get(name).into_iter().flatten() {
            let is_drafted = pin
                .service()
                .is_some_and(|id| now.records.crews.get(id, date).is_none());
            if is_drafted && date >= now.today && now.records.is_present(name, date) {
                indices.extend(pin.role().map(|role| (date, role)));
            }
        }
        indices.extend(crews.filter_map(|(_, date, crew)| Some((date, crew.role_of(name)?))));
        for (_, date, crew) in before.records.crews.iter() {
            let still_comes = || now.records.came_from_outside(name, date).is_some();
            if crew.from_outside.contains(name) && still_comes() {
                indices.insert(date, Role::Duty);
            }
        }
        people::hard_rules::broken_rest_rules(now, name, &indices, &months)
    };
    for name in before.records.people.keys() {
        let old = broken(before, name);
        let new = broken(after, name);
        assert!(
            new.iter().all(|rule| old.contains(rule)),
            "{name}: {new:?} by {:?}",
            step.kind
        );
    }
}

fn nobody_away_is_assigned(now: &DepartmentState) {
    let months = [0, 1].map(|ahead| Month::of(now.today).plus(ahead));
    for roster in months
        .into_iter()
        .filter_map(|month| now.plans().roster(month).ok())
    {
        for day in roster.days.iter().filter(|day| day.date >= now.today) {
            let away = day
                .crew
                .names()
                .find(|name| !now.records.is_present(name, day.date));
            assert_eq!(away, None, "{}", day.date);
        }
    }
}
