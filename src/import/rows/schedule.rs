//! Whether a table of days is a forward schedule, and whether it is as new as it is taken to be.

use std::collections::BTreeSet;

use super::history::DayRow;
use super::reader::Reader;
use crate::model::calendar::shifted;
use crate::model::{Date, Records, format};

/// Actual hours are often this many days late, which says nothing of a schedule's age.
const USUAL_DELAY_DAYS: usize = 3;
/// Fewer days than this may all have ended just as they stood.
const FEWEST_REPEATS: usize = 3;

/// Says whether `days` are a forward schedule, and blanks the figures in them that must not become
/// history.
pub fn recognise(reader: &mut Reader, records: &Records, days: &mut [DayRow]) -> bool {
    let as_of = reader.moment.as_of;
    clear_placeholders(days, as_of);
    warn_of_early_actual_hours(reader, days);
    if let Some(taken) = repeated_look(records, days, as_of) {
        let was_filling = |day: &&mut DayRow| shifted(taken, 1) < day.date && day.date <= as_of;
        for day in days.iter_mut().filter(was_filling) {
            if day.open_hours().is_some() {
                day.record.booked_hours = None;
            }
        }
        reader.warn(format!(
            "it repeats the schedule of {}, so its hours for the days since then are left out. Import a newer one.",
            format::date(taken)
        ));
        return true;
    }
    let is_filling = |day: &DayRow| day.date > shifted(as_of, 1) && day.open_hours().is_some();
    let looks_ahead = days.iter().any(is_filling);
    if looks_ahead {
        warn_of_age(reader, records, days);
    }
    looks_ahead || reader.options.as_of.is_some()
}

/// Some schedules write 0 actual hours for the days that are still to come.
fn clear_placeholders(days: &mut [DayRow], as_of: Date) {
    let worked = days
        .iter()
        .filter(|day| day.record.actual_hours > Some(0.0));
    let last_worked = worked.map(|day| day.date).max();
    let is_placeholder = |day: &DayRow| {
        let is_coming = day.date >= as_of && Some(day.date) > last_worked;
        is_coming && day.record.actual_hours == Some(0.0) && day.record.called.is_none()
    };
    let is_booked_ahead =
        |day: &DayRow| day.date > shifted(as_of, 1) && day.record.booked_hours > Some(0.0);
    if days
        .iter()
        .any(|day| is_placeholder(day) && is_booked_ahead(day))
    {
        for day in days.iter_mut().filter(|day| is_placeholder(day)) {
            day.record.actual_hours = None;
        }
    }
}

/// The day of a stored look that `days` repeat hour for hour, where some that were then filling
/// have since passed.
fn repeated_look(records: &Records, days: &[DayRow], as_of: Date) -> Option<Date> {
    let open = || days.iter().filter(|day| day.open_hours().is_some());
    let furthest = open().max_by_key(|day| day.date)?;
    let looks = records.bookings.get(furthest.service, furthest.date)?;
    let is_repeated = |taken: &Date| {
        let repeats = |day: &DayRow| {
            let looks = records.bookings.get(day.service, day.date);
            let seen = looks.and_then(|looks| looks.get(taken));
            seen.map(|booking| booking.booked_hours) == day.open_hours()
        };
        let ahead = || open().filter(|day| day.date > *taken);
        let has_aged = ahead().any(|day| shifted(*taken, 1) < day.date && day.date < as_of);
        has_aged && ahead().count() >= FEWEST_REPEATS && ahead().all(repeats)
    };
    looks.keys().copied().find(is_repeated)
}

/// A schedule that begins well before today was probably taken then.
fn warn_of_age(reader: &mut Reader, records: &Records, days: &[DayRow]) {
    let worked = days.iter().filter(|day| day.record.actual_hours.is_some());
    let last_worked = worked.map(|day| day.date).max();
    let is_new_history = |day: &&DayRow| {
        let is_past = last_worked < Some(day.date) && day.date < reader.moment.as_of;
        let is_new = records.day(day.service, day.date).booked_hours.is_none();
        is_past && is_new && day.open_hours().is_some()
    };
    let dates: BTreeSet<Date> = days
        .iter()
        .filter(is_new_history)
        .map(|day| day.date)
        .collect();
    if let Some(first) = dates.first().filter(|_| dates.len() > USUAL_DELAY_DAYS) {
        reader.warn(format!(
            "{} from {} have passed with no actual hours, and their bookings are taken as final. \
             If this schedule is from an earlier day, import it as of that day (--as-of) instead.",
            format::count(dates.len(), "day"),
            format::date(*first)
        ));
    }
}

fn warn_of_early_actual_hours(reader: &mut Reader, days: &[DayRow]) {
    let is_early =
        |day: &&DayRow| day.date > reader.moment.today && day.record.actual_hours > Some(0.0);
    if let Some(last) = days.iter().filter(is_early).map(|day| day.date).max() {
        reader.warn(format!(
            "it has actual hours for days that have not happened, up to {}, and they are taken as history. \
             Check the dates. If it is a schedule, import it without that column (--map actual=) instead.",
            format::date(last)
        ));
    }
}
