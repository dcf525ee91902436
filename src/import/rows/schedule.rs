//! Whether a table of days is a forward schedule, and whether it is as new as it is taken to be.

use std::collections::BTreeSet;

use super::day_row::DayRow;
use super::report::TableReport;
use crate::import::message::TableWarning;
use crate::model::calendar::add_days;
use crate::model::{Date, Records};

/// Actual hours are often this many days late, which says nothing of a schedule's age.
const USUAL_DELAY_DAYS: usize = 3;
/// Fewer days than this may all have ended just as they stood.
const MIN_REPEATS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum TableDirection {
    /// Its booked hours are final.
    Back,
    /// It is a schedule, whose later days are still filling.
    Forward,
    /// It is a schedule that was imported days ago. Stored as today's, it would make the coming
    /// days look empty.
    Repeated,
}

/// Also blanks the figures in `days` that must not become history.
pub fn recognise(
    report: &mut TableReport,
    records: &Records,
    days: &mut [DayRow],
) -> TableDirection {
    let as_of = report.timing.as_of;
    clear_placeholders(days, as_of);
    warn_of_early_actual_hours(report, days);
    if let Some(taken) = repeated_snapshot(records, days, as_of) {
        for day in days {
            if is_filling(day, taken) && day.date <= as_of {
                day.record = day.record.without_bookings();
            }
        }
        report.warn(TableWarning::ScheduleRepeated { taken });
        TableDirection::Repeated
    } else if days.iter().any(|day| is_filling(day, as_of)) {
        warn_of_age(report, records, days);
        TableDirection::Forward
    } else if report.options.as_of.is_some() {
        TableDirection::Forward
    } else {
        TableDirection::Back
    }
}

/// Seen from `as_of`, the next day's bookings are final, and those of later days are not.
fn is_filling(day: &DayRow, as_of: Date) -> bool {
    day.date > add_days(as_of, 1) && day.open_hours().is_some()
}

fn has_worked_hours(day: &DayRow) -> bool {
    day.record.actual_hours.is_some_and(|hours| hours > 0.0)
}

fn last_date(days: &[DayRow], counts: impl Fn(&DayRow) -> bool) -> Option<Date> {
    days.iter()
        .filter(|day| counts(day))
        .map(|day| day.date)
        .max()
}

/// Some schedules write 0 actual hours for the days that are still to come.
fn clear_placeholders(days: &mut [DayRow], as_of: Date) {
    let last_worked = last_date(days, has_worked_hours);
    let is_placeholder = |day: &DayRow| {
        let is_coming = day.date >= as_of && last_worked.is_none_or(|last| day.date > last);
        is_coming && day.record.actual_hours == Some(0.0) && day.record.called.is_none()
    };
    let is_booked_ahead = |day: &DayRow| {
        let is_booked = day.record.booked_hours.is_some_and(|hours| hours > 0.0);
        is_booked && day.date > add_days(as_of, 1)
    };
    if !days
        .iter()
        .any(|day| is_placeholder(day) && is_booked_ahead(day))
    {
        return;
    }
    for day in days {
        if is_placeholder(day) {
            day.record.actual_hours = None;
        }
    }
}

fn repeated_snapshot(records: &Records, days: &[DayRow], as_of: Date) -> Option<Date> {
    let open: Vec<&DayRow> = days
        .iter()
        .filter(|day| day.open_hours().is_some())
        .collect();
    // A snapshot that is repeated must have reached as far as this table does.
    let furthest = open.iter().max_by_key(|day| day.date)?;
    let snapshots = records.bookings.get(furthest.service, furthest.date)?;
    snapshots
        .iter()
        .map(|snapshot| snapshot.as_of)
        .find(|&taken| repeats_snapshot(records, &open, taken, as_of))
}

/// Whether the days after `taken` are just as they stood then, though some that were still filling
/// have since passed.
fn repeats_snapshot(records: &Records, open: &[&DayRow], taken: Date, as_of: Date) -> bool {
    let ahead = || open.iter().filter(|day| day.date > taken);
    let hours_then = |day: &DayRow| {
        let snapshots = records.bookings.get(day.service, day.date)?;
        Some(snapshots.taken_on(taken)?.booked_hours)
    };
    let has_aged = ahead().any(|day| is_filling(day, taken) && day.date < as_of);
    has_aged
        && ahead().count() >= MIN_REPEATS
        && ahead().all(|day| hours_then(day) == day.open_hours())
}

/// A schedule that begins well before today was probably taken then.
fn warn_of_age(report: &mut TableReport, records: &Records, days: &[DayRow]) {
    let last_actual = last_date(days, |day| day.record.actual_hours.is_some());
    let mut taken_as_final = BTreeSet::new();
    for day in days {
        let is_past = day.date < report.timing.as_of;
        let follows_actual_hours = last_actual.is_none_or(|last| day.date > last);
        if !is_past || !follows_actual_hours || day.open_hours().is_none() {
            continue;
        }
        if records.day(day.service, day.date).booked_hours.is_none() {
            taken_as_final.insert(day.date);
        }
    }
    if taken_as_final.len() > USUAL_DELAY_DAYS
        && let Some(&first) = taken_as_final.first()
    {
        report.warn(TableWarning::ScheduleLooksOld {
            days: taken_as_final.len(),
            first,
            front_end: report.front_end(),
        });
    }
}

fn warn_of_early_actual_hours(report: &mut TableReport, days: &[DayRow]) {
    if let Some(last) = last_date(days, has_worked_hours)
        && last > report.timing.today
    {
        let front_end = report.front_end();
        report.warn(TableWarning::ActualHoursAhead { last, front_end });
    }
}
