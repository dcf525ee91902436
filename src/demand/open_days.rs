//! Which days of a service's history count, and on which days it is open.

use std::ops::Range;

use crate::model::calendar::{Holidays, add_days, days_between};
use crate::model::{ByDate, ByKind, Date, DayKind, DayRecord, Weekdays};

/// The history after which a day of the week that never had work counts as closed.
pub const FOUR_WEEKS: i64 = 28;
pub const TWELVE_WEEKS: i64 = 84;
/// Work on one day out of this many of its kind is a stray, and does not open the service on that
/// kind of day.
const STRAY_AMONG: usize = 8;
/// Between listed dates that are more days apart than this, no missing date counts as empty.
const LONGEST_GAP: i64 = 7;

#[derive(Clone, Copy, Debug)]
pub struct KnownDay {
    pub date: Date,
    pub record: DayRecord,
}

/// The `dates` with any hours known, less a long empty stretch from before the service
/// began.
///
/// A date after tomorrow counts only with actual hours, since its bookings may still be coming in.
pub fn days_with_hours(
    history: &ByDate<DayRecord>,
    dates: Range<Date>,
    today: Date,
) -> Vec<KnownDay> {
    let tomorrow = add_days(today, 1);
    let mut days = Vec::new();
    for (&date, &record) in history.range(dates) {
        let is_booked = record.booked_hours.is_some() && date <= tomorrow;
        if is_booked || record.actual_hours.is_some() {
            days.push(KnownDay { date, record });
        }
    }
    let first_work = days.iter().position(|day| day.record.had_work());
    if let Some(empty_days) = first_work
        && empty_days as i64 > TWELVE_WEEKS
    {
        days.drain(..empty_days);
    }
    days
}

/// The days from the first to the last, both included.
pub fn span(days: &[KnownDay]) -> i64 {
    match (days.first(), days.last()) {
        (Some(first), Some(last)) => (last.date - first.date).num_days() + 1,
        _ => 0,
    }
}

/// The days of the week that have had work, apart from a single stray day.
pub fn days_worked(days: &[KnownDay]) -> Weekdays {
    let worked = count_by_weekday(days.iter().filter(|day| day.record.had_work()));
    let is_busy = worked.values().any(|&count| count >= STRAY_AMONG);
    let strays = usize::from(is_busy);
    let is_too_early = span(days) < FOUR_WEEKS;
    Weekdays::from_fn(|weekday| is_too_early || worked[weekday] > strays)
}

/// Whether any holiday has had work, apart from a single stray day.
pub fn works_on_holidays(days: &[KnownDay], calendar: Holidays) -> bool {
    let is_worked_holiday =
        |day: &&KnownDay| day.record.had_work() && calendar.is_holiday(day.date);
    match days.iter().filter(is_worked_holiday).count() {
        0 => false,
        1 => {
            let dates = days[0].date.iter_days().take(span(days) as usize);
            dates.filter(|date| calendar.is_holiday(*date)).count() < STRAY_AMONG
        }
        _ => true,
    }
}

/// The missing dates of each weekday that is recorded under half as often as another.
///
/// A table of working days leaves out its empty weekends, so two Saturday emergencies must not
/// speak for all Saturdays.
pub fn missing_days(days: &[KnownDay]) -> Vec<Date> {
    let recorded = count_by_weekday(days.iter());
    let most = recorded.into_values().max().unwrap_or(0);
    let is_rare = |date: &Date| {
        let times = recorded[DayKind::weekday_of(*date)];
        (1..most / 2).contains(&times)
    };
    let mut missing = Vec::new();
    for [before, after] in days.array_windows() {
        if (after.date - before.date).num_days() > LONGEST_GAP {
            continue;
        }
        missing.extend(days_between(before.date, after.date).filter(is_rare));
    }
    missing
}

/// A holiday counts under its day of the week.
fn count_by_weekday<'a>(days: impl Iterator<Item = &'a KnownDay>) -> ByKind<usize> {
    let mut counts = ByKind::default();
    for day in days {
        counts[DayKind::weekday_of(day.date)] += 1;
    }
    counts
}
