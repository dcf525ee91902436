//! Whether the built-in holidays are this department's own.

use chrono::TimeDelta;

use crate::model::calendar::{Calendar, HolidaySet, shifted};
use crate::model::{Date, Rules, Warning};
use crate::numerics::stats;

/// The days of history that are looked at.
const TWO_YEARS: i64 = 731;
/// A day with this share of the usual hours was worked in full.
const FULL_WORK: f64 = 0.75;
/// The usual hours are those of the same day of the week, this many weeks either side.
const WEEKS_AROUND: i64 = 4;

/// A warning, where the history shows full work on half or more of the built-in holidays.
pub fn holiday_warning(rules: Rules) -> Option<Warning> {
    let history = &rules.records.history;
    let last_days = history
        .services()
        .filter_map(|service| history.days(service).next_back());
    let end = last_days.map(|(date, _)| date).max()?.min(rules.today);
    let calendar = rules.calendar();
    let major = Calendar {
        set: HolidaySet::UsMajor,
        ..calendar
    };
    // On a weekend, a holiday is much like any other day.
    let no_holidays = Calendar {
        set: HolidaySet::None,
        ..calendar
    };
    let built_in = (0..TWO_YEARS)
        .map(|back| end - TimeDelta::days(back))
        .filter(|date| calendar.is_holiday(*date) && !no_holidays.is_weekend_or_holiday(*date));
    let (major_days, minor_days): (Vec<Date>, Vec<Date>) =
        built_in.partition(|date| major.is_holiday(*date));
    worked_in_full(rules, &major_days, HolidaySet::None)
        .or_else(|| worked_in_full(rules, &minor_days, HolidaySet::UsMajor))
}

fn worked_in_full(rules: Rules, holidays: &[Date], better: HolidaySet) -> Option<Warning> {
    let known = holidays
        .iter()
        .filter_map(|&date| Some((date, share_of_usual(rules, date)?)));
    let (worked, quiet): (Vec<_>, Vec<_>) = known.partition(|(_, share)| *share >= FULL_WORK);
    let (latest, _) = worked
        .first()
        .filter(|_| worked.len() >= quiet.len().max(2))?;
    Some(Warning::HolidaysWorked {
        worked: worked.len(),
        seen: worked.len() + quiet.len(),
        name: rules.calendar().holiday(*latest)?,
        latest: *latest,
        better,
    })
}

/// All services' hours on `date`, over the median of the working days in the weeks around it.
fn share_of_usual(rules: Rules, date: Date) -> Option<f64> {
    let history = &rules.records.history;
    let hours = |date: Date| {
        let records = history
            .services()
            .filter_map(|service| history.get(service, date));
        records
            .filter_map(|day| day.booked_hours.or(day.actual_hours))
            .reduce(|sum, hours| sum + hours)
    };
    let around = (-WEEKS_AROUND..=WEEKS_AROUND).map(|weeks| shifted(date, 7 * weeks));
    let working = around.filter(|date| !rules.calendar().is_holiday(*date));
    let usual = stats::median(working.filter_map(hours))?;
    // A table of working days leaves out the holidays that it keeps.
    stats::ratio(hours(date).unwrap_or(0.0), usual)
}
