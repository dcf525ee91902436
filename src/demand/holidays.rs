//! Whether the built-in holidays are this department's own.

use chrono::TimeDelta;

use crate::model::calendar::{HolidaySet, Holidays, add_days};
use crate::model::{Date, ForecastWarning, PlanningContext};
use crate::numerics::stats;

const TWO_YEARS: i64 = 731;
/// A day with this share of the usual hours was worked in full.
const FULL_WORK: f64 = 0.75;
/// The usual hours are those of the same day of the week, this many weeks either side.
const WEEKS_AROUND: i64 = 4;
const MIN_WORKED: usize = 2;

/// A warning, where the history shows full work on half or more of the built-in holidays.
pub fn holiday_warning(ctx: PlanningContext) -> Option<ForecastWarning> {
    let end = last_recorded_day(ctx)?.min(ctx.today);
    let calendar = ctx.calendar();
    let major = Holidays {
        set: HolidaySet::UsMajor,
        ..calendar
    };
    let marked = Holidays {
        set: HolidaySet::None,
        ..calendar
    };
    let mut major_days = Vec::new();
    let mut minor_days = Vec::new();
    for back in 0..TWO_YEARS {
        let date = end - TimeDelta::days(back);
        // On a weekend, a holiday is much like any other day.
        if !calendar.is_holiday(date) || marked.is_weekend_or_holiday(date) {
            continue;
        }
        if major.is_holiday(date) {
            major_days.push(date);
        } else {
            minor_days.push(date);
        }
    }
    worked_in_full(ctx, &major_days, HolidaySet::None)
        .or_else(|| worked_in_full(ctx, &minor_days, HolidaySet::UsMajor))
}

fn last_recorded_day(ctx: PlanningContext) -> Option<Date> {
    let histories = ctx.records.history.by_service().values();
    let last_days = histories.filter_map(|days| days.keys().next_back());
    last_days.max().copied()
}

/// Suggests the `better` set if most of `holidays`, which come latest first, were worked in full.
fn worked_in_full(
    ctx: PlanningContext,
    holidays: &[Date],
    better: HolidaySet,
) -> Option<ForecastWarning> {
    let mut worked = Vec::new();
    let mut quiet = 0;
    for &date in holidays {
        match share_of_usual(ctx, date) {
            Some(share) if share >= FULL_WORK => worked.push(date),
            Some(_) => quiet += 1,
            None => {}
        }
    }
    if worked.len() < MIN_WORKED.max(quiet) {
        return None;
    }
    let latest = *worked.first()?;
    Some(ForecastWarning::HolidaysWorked {
        worked: worked.len(),
        seen: worked.len() + quiet,
        name: ctx.calendar().holiday(latest)?,
        latest,
        better,
    })
}

/// All services' hours on `date`, over the median of the working days in the weeks around it.
fn share_of_usual(ctx: PlanningContext, date: Date) -> Option<f64> {
    let around = (-WEEKS_AROUND..=WEEKS_AROUND).map(|weeks| add_days(date, 7 * weeks));
    let working = around.filter(|date| !ctx.calendar().is_holiday(*date));
    let usual = stats::median(working.filter_map(|date| total_hours(ctx, date)))?;
    // A table of working days leaves out the holidays that are observed.
    let hours = total_hours(ctx, date).unwrap_or(0.0);
    stats::ratio(hours, usual)
}

/// `None` where no service has hours on `date`.
fn total_hours(ctx: PlanningContext, date: Date) -> Option<f64> {
    let histories = ctx.records.history.by_service().values();
    histories
        .filter_map(|days| days.get(&date))
        .filter_map(|day| day.booked_hours.or(day.actual_hours))
        .reduce(|sum, hours| sum + hours)
}
