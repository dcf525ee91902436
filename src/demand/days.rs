//! Which days of a service's history count, and on which days of the week it is open.

use crate::model::calendar::weekday_of;
use crate::model::{Date, DayRecord, Days, Weekdays};

/// The history after which a day of the week that never had work counts as closed.
pub const FOUR_WEEKS: i64 = 28;
/// Less history than this is thin.
pub const TWELVE_WEEKS: i64 = 84;

/// The days with any hours known, less a long empty stretch from before the service began.
pub fn days_with_hours(history: &Days<DayRecord>, end: Date) -> Vec<(Date, DayRecord)> {
    let known = history
        .range(..end)
        .filter(|(_, record)| record.booked_hours.or(record.actual_hours).is_some());
    let mut days: Vec<_> = known.map(|(date, record)| (*date, *record)).collect();
    let began = days
        .iter()
        .position(|(_, record)| record.had_work())
        .unwrap_or(0);
    if began as i64 > TWELVE_WEEKS {
        days.drain(..began);
    }
    days
}

pub fn days_worked(days: &[(Date, DayRecord)], span: i64) -> Weekdays {
    let mut worked = [span < FOUR_WEEKS; 7];
    for (date, _) in days.iter().filter(|(_, record)| record.had_work()) {
        worked[weekday_of(*date)] = true;
    }
    Weekdays::from_fn(|weekday| worked[weekday])
}

/// The missing dates of each day of the week that is listed, but under half as often as another.
///
/// A table of working days leaves out its empty weekends, so one Saturday emergency must not speak for all Saturdays.
pub fn unlisted_days(days: &[(Date, DayRecord)]) -> Vec<Date> {
    let mut counts = [0; 7];
    days.iter()
        .for_each(|(date, _)| counts[weekday_of(*date)] += 1);
    let most = counts.into_iter().max().unwrap_or(0);
    let is_rare = |date: &Date| (1..most / 2).contains(&counts[weekday_of(*date)]);
    let short_gaps = days
        .windows(2)
        .map(|pair| (pair[0].0, pair[1].0))
        .filter(|(from, to)| (*to - *from).num_days() <= 7);
    short_gaps
        .flat_map(|(from, to)| from.iter_days().skip(1).take_while(move |date| *date < to))
        .filter(is_rare)
        .collect()
}
