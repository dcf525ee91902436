//! The times at which an event takes place.

use chrono::{NaiveDateTime, NaiveTime};
use rrule::{Frequency, RRule, Tz, Unvalidated};

use super::event::{CalendarEvent, EventTime};
use crate::import::message::BadEvent;
use crate::model::{Date, DateRange};

/// More than a daily rule gives within the years of any record.
const MAX_REPEATS: u16 = 50_000;

/// A rule with no end of its own is followed as far as `horizon`.
pub fn starts(event: &CalendarEvent, horizon: Date) -> Result<Vec<NaiveDateTime>, BadEvent> {
    let mut starts = vec![event.start.time];
    if let Some(rule) = &event.rule {
        starts.extend(by_rule(rule, event.start.time, horizon).ok_or(BadEvent::BadRule)?);
    }
    starts.extend(event.added.iter().map(|added| added.time));
    starts.sort();
    starts.dedup();
    if event.repeats() {
        // A yearly holiday may date from long before any record.
        starts.retain(EventTime::is_of_a_recorded_year);
    }
    for excepted in &event.excepted {
        starts.retain(|start| start.date() != excepted.time.date());
    }
    Ok(starts)
}

/// Reckoned on a clock that never changes, so that an event keeps its time of day.
fn by_rule(rule: &str, first: NaiveDateTime, horizon: Date) -> Option<Vec<NaiveDateTime>> {
    let on_that_clock = |time: NaiveDateTime| time.and_utc().with_timezone(&Tz::UTC);
    // The crate would read an UNTIL that is a date on the computer's clock.
    let (until, rest): (Vec<&str>, Vec<&str>) =
        rule.split(';').partition(|part| part.starts_with("UNTIL="));
    let rule: RRule<Unvalidated> = rest.join(";").parse().ok()?;
    let is_of_days = matches!(
        rule.get_freq(),
        Frequency::Daily | Frequency::Weekly | Frequency::Monthly | Frequency::Yearly
    );
    let times_a_day = [
        rule.get_by_hour(),
        rule.get_by_minute(),
        rule.get_by_second(),
    ];
    if !is_of_days || times_a_day.iter().any(|times| times.len() > 1) {
        return None;
    }
    let last = match until.first() {
        Some(until) => EventTime::parse(until.split_once('=')?.1)?.last_instant(),
        None if rule.get_count().is_some() => DateRange::NO_END.and_time(NaiveTime::MIN),
        None => horizon.and_time(NaiveTime::MIN),
    };
    let series = rule.build(on_that_clock(first)).ok()?;
    let found = series.before(on_that_clock(last)).all(MAX_REPEATS);
    Some(found.dates.iter().map(|start| start.naive_utc()).collect())
}
