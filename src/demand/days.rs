//! Which days of a service's history count, and on which days it is open.

use crate::model::calendar::{Calendar, shifted, weekday_of};
use crate::model::{Date, DayRecord, Days, Weekdays};

/// The history after which a day of the week that never had work counts as closed.
pub const FOUR_WEEKS: i64 = 28;
/// Less history than this is thin.
pub const TWELVE_WEEKS: i64 = 84;
/// Work on one day out of this many of its kind is a stray, and does not open the service on that
/// kind of day.
const STRAY_AMONG: usize = 8;

/// One day of one service's history.
#[derive(Clone, Copy, Debug)]
pub struct KnownDay {
    pub date: Date,
    pub record: DayRecord,
}

/// The days before `end` with any hours known, less a long empty stretch from before the service
/// began.
///
/// A date after tomorrow counts only with actual hours, since its bookings may still be coming in.
pub fn days_with_hours(history: &Days<DayRecord>, end: Date, today: Date) -> Vec<KnownDay> {
    let tomorrow = shifted(today, 1);
    let is_known = |day: &KnownDay| {
        let is_booked = day.record.booked_hours.is_some() && day.date <= tomorrow;
        is_booked || day.record.actual_hours.is_some()
    };
    let all = history
        .range(..end)
        .map(|(&date, &record)| KnownDay { date, record });
    let mut days: Vec<KnownDay> = all.filter(is_known).collect();
    let began = days
        .iter()
        .position(|day| day.record.had_work())
        .unwrap_or(0);
    if began as i64 > TWELVE_WEEKS {
        days.drain(..began);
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
    let is_busy = worked.iter().any(|&count| count >= STRAY_AMONG);
    let strays = usize::from(is_busy);
    let is_too_early = span(days) < FOUR_WEEKS;
    Weekdays::from_fn(|weekday| is_too_early || worked[weekday as usize] > strays)
}

/// Whether any holiday has had work, apart from a single stray day.
pub fn works_on_holidays(days: &[KnownDay], calendar: Calendar) -> bool {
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

/// The missing dates of each day of the week that is listed, but under half as often as another.
///
/// A table of working days leaves out its empty weekends, so two Saturday emergencies must not
/// speak for all Saturdays.
pub fn unlisted_days(days: &[KnownDay]) -> Vec<Date> {
    let listed = count_by_weekday(days.iter());
    let most = listed.into_iter().max().unwrap_or(0);
    let is_rare = |date: &Date| (1..most / 2).contains(&listed[weekday_of(*date)]);
    let mut unlisted = Vec::new();
    for pair in days
        .windows(2)
        .filter(|pair| (pair[1].date - pair[0].date).num_days() <= 7)
    {
        let between = pair[0]
            .date
            .iter_days()
            .skip(1)
            .take_while(|date| *date < pair[1].date);
        unlisted.extend(between.filter(is_rare));
    }
    unlisted
}

fn count_by_weekday<'a>(days: impl Iterator<Item = &'a KnownDay>) -> [usize; 7] {
    let mut counts = [0; 7];
    for day in days {
        counts[weekday_of(day.date)] += 1;
    }
    counts
}
