//! Storing a table's days. What has happened is history; what is still filling is bookings so far;
//! and head counts for a coming day are the planner's own plan for it.

use super::day_row::DayRow;
use super::implausible_rooms;
use super::report::{RowChange, TableReport};
use super::schedule::{self, TableDirection};
use crate::import::message::{FileError, TableWarning};
use crate::model::calendar::add_days;
use crate::model::{Booking, BookingSnapshot, Edit, Fact, Override, ServiceDay, Staffing};

/// Hours that differ by less are the same but for rounding.
const ROUNDING_HOURS: f64 = 1e-6;

#[derive(Default)]
struct DoubtfulDays {
    lowered: Vec<ServiceDay>,
    emptied: Vec<ServiceDay>,
    many_rooms: Vec<ServiceDay>,
    rooms_at_odds: Vec<ServiceDay>,
    overcalled: Vec<ServiceDay>,
    outdated_calls: Vec<ServiceDay>,
}

/// Merges days into the records: what a day does not know erases nothing.
pub fn store_history(
    report: &mut TableReport,
    edit: &mut Edit,
    mut days: Vec<DayRow>,
) -> Result<(), FileError> {
    let outlook = schedule::recognise(report, edit.records(), &mut days);
    let mut doubtful = DoubtfulDays {
        many_rooms: implausible_rooms::implausible_days(&days, edit.records()),
        ..DoubtfulDays::default()
    };
    for mut day in days {
        if day.says_nothing() {
            continue;
        }
        day.check_limits()?;
        report.summary.booked_hours += day.record.booked_hours.unwrap_or(0.0);
        report.summary.actual_hours += day.record.actual_hours.unwrap_or(0.0);
        report.summary.rooms.note(day.record.rooms);
        report.note_service(day.service);
        report.note_date(day.date);

        let records = edit.records();
        let as_of = report.timing.as_of;
        let existed = records.history.get(day.service, day.date).is_some()
            || records
                .booked_so_far(day.service, day.date, as_of)
                .is_some();
        let facts_before = edit.facts().len();
        if outlook != TableDirection::Back {
            take_bookings(report, edit, &mut day, outlook, &mut doubtful);
        }
        take_head_counts(report, edit, &mut day);
        merge(edit, &day, &mut doubtful);
        let differs = edit.facts().len() > facts_before;
        report.count_stored(RowChange { existed, differs });
    }
    doubtful.report(report);
    Ok(())
}

fn store_booking(report: &mut TableReport, edit: &mut Edit, day: &DayRow) {
    let Some(booking) = day.record.booking() else {
        return;
    };
    report.summary.bookings_so_far += 1;
    edit.set(Fact::Booked {
        service: day.service.clone(),
        date: day.date,
        as_of: report.timing.as_of,
        booking: Some(booking),
    });
}

/// Of a forward schedule's row, stores the bookings so far, and leaves in it only what may be
/// history.
fn take_bookings(
    report: &mut TableReport,
    edit: &mut Edit,
    day: &mut DayRow,
    outlook: TableDirection,
    doubtful: &mut DoubtfulDays,
) {
    let Some(booked_hours) = day.open_hours() else {
        return;
    };
    let as_of = report.timing.as_of;
    let stored = edit.records().day(day.service, day.date);
    let has_begun = day.date <= report.timing.today;
    let is_fixed = stored.booked_hours.is_some() && (has_begun || stored.called.is_some());
    // On its own day a schedule may hold only what is left, which shows as less than it held
    // before, or as nothing.
    let earlier = edit.records().booked_so_far(day.service, day.date, as_of);
    let has_shrunk = match earlier {
        Some(earlier) => booked_hours < earlier.booking.booked_hours,
        None => booked_hours == 0.0,
    };
    let may_be_partial = day.date == as_of && has_shrunk;
    let is_still_filling = day.date > add_days(as_of, 1);

    if day.date > as_of && outlook == TableDirection::Forward {
        let has_fallen = |earlier: BookingSnapshot| {
            Booking::of_hours(booked_hours).has_fallen_from(earlier.booking)
        };
        if earlier.is_some_and(has_fallen) {
            doubtful.emptied.push(day.service_day());
        }
        store_booking(report, edit, day);
    }
    let has_news = stored.updated(day.record).booking() != stored.booking();
    if is_fixed && !has_begun && has_news {
        doubtful.outdated_calls.push(day.service_day());
    }
    if is_fixed || may_be_partial || is_still_filling {
        day.record = day.record.without_bookings();
    }
}

/// Makes an override of the head counts of a day that is still to be worked. Only a call's stay in
/// the history too.
fn take_head_counts(report: &mut TableReport, edit: &mut Edit, day: &mut DayRow) {
    let record = &mut day.record;
    let Some(regular) = record.regular else {
        return;
    };
    let is_coming = day.date >= report.timing.today && record.actual_hours.is_none();
    if !is_coming {
        return;
    }
    let already_set = edit.records().chosen_staffing(day.service, day.date);
    let on_call = record.on_call.or(already_set.map(|set| set.on_call));
    let staffing = Staffing::new(regular, on_call.unwrap_or(0));
    let is_call = record.called.is_some() && record.booked_hours.is_some();
    let needs_override = match already_set {
        Some(set) => set != staffing,
        None => !is_call,
    };
    if needs_override {
        let reason = "imported".to_owned();
        let imported = Override { staffing, reason };
        edit.set(Fact::Override(
            day.service.clone(),
            day.date,
            Some(imported),
        ));
        report.summary.overrides += 1;
    }
    if !is_call {
        record.regular = None;
        record.on_call = None;
    }
}

fn merge(edit: &mut Edit, day: &DayRow, doubtful: &mut DoubtfulDays) {
    if day.says_nothing() {
        return;
    }
    let stored = edit.records().day(day.service, day.date);
    let updated = stored.updated(day.record);
    if fell(stored.booked_hours, updated.booked_hours)
        || fell(stored.actual_hours, updated.actual_hours)
    {
        doubtful.lowered.push(day.service_day());
    }
    if updated != stored && updated.booking().is_some_and(Booking::is_implausible) {
        doubtful.rooms_at_odds.push(day.service_day());
    }
    if updated.is_overcalled() {
        doubtful.overcalled.push(day.service_day());
    }
    edit.set(Fact::History(day.service.clone(), day.date, Some(updated)));
}

fn fell(old_hours: Option<f64>, new_hours: Option<f64>) -> bool {
    let both = old_hours.zip(new_hours);
    both.is_some_and(|(old, new)| new < old - ROUNDING_HOURS)
}

impl DoubtfulDays {
    fn report(self, report: &mut TableReport) {
        let mut warn = |days: Vec<_>, warning: fn(_) -> _| {
            if !days.is_empty() {
                report.warn(warning(days));
            }
        };
        warn(self.lowered, |days| TableWarning::HoursLowered { days });
        warn(self.emptied, |days| TableWarning::BookingsFell { days });
        warn(self.many_rooms, |days| TableWarning::ManyRooms { days });
        warn(self.rooms_at_odds, |days| TableWarning::RoomsAgainstHours {
            days,
        });
        warn(self.overcalled, |days| TableWarning::Overcalled { days });
        warn(self.outdated_calls, |days| TableWarning::CallsOutdated {
            days,
        });
    }
}
