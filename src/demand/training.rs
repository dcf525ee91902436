//! One service's history, prepared for fitting, and the warnings about it.

use std::ops::Range;

use chrono::Datelike;

use super::inputs::FitInputs;
use super::open_days::{self, FOUR_WEEKS, KnownDay, TWELVE_WEEKS};
use super::rooms_training::RoomsData;
use super::series::{DayFeatures, Observation};
use super::{outliers, usage_fit};
use crate::model::calendar::Holidays;
use crate::model::{Date, DayHours, DayKind, ForecastWarning, ServiceId, Weekdays};

/// Bookings under half a minute are rounding, and would wreck a fit in logarithms.
const MIN_HOURS: f64 = 0.008;
const ENOUGH_BOOKED_DAYS: usize = 20;
/// With fewer days that have bookings, equal hours on all of them get no warning.
const MIN_CONSTANT_DAYS: usize = ENOUGH_BOOKED_DAYS / 2;

pub struct TrainingData {
    pub open_days: Weekdays,
    pub is_open_on_holidays: bool,
    pub series: Vec<Observation>,
    /// The days with bookings, with outliers winsorized.
    pub booked: Vec<Observation>,
    pub hours: Vec<DayHours>,
    pub rooms: RoomsData,
    /// From the first day to the last, in days.
    span: i64,
    /// Whether a day with no booked hours counts with its actual hours.
    uses_actual: bool,
    /// Missing dates that count as having no bookings.
    missing: Vec<Date>,
    /// The only day with work on a day of the week that is taken to be closed.
    strays: Vec<Date>,
}

impl TrainingData {
    pub fn gather(inputs: &FitInputs, dates: Range<Date>) -> Self {
        let calendar = inputs.calendar;
        let known = open_days::days_with_hours(inputs.history, dates, inputs.today);
        let span = open_days::span(&known);
        let chosen_days = inputs.open_days;
        let open_days = chosen_days.unwrap_or_else(|| open_days::days_worked(&known));
        let (open, closed): (Vec<KnownDay>, Vec<KnownDay>) =
            known.iter().partition(|day| open_days.includes(day.date));

        let mut missing = Vec::new();
        let mut strays = Vec::new();
        let are_days_inferred = span >= FOUR_WEEKS && chosen_days.is_none();
        if are_days_inferred {
            missing = open_days::missing_days(&open);
            let worked = closed.iter().filter(|day| day.record.had_work());
            strays = worked.map(|day| day.date).collect();
        }

        let uses_actual = lacks_booked_hours(&open);
        let series = series_of(&open, &missing, uses_actual, calendar);
        let mut booked = series.clone();
        booked.retain(|obs| obs.hours > 0.0);
        outliers::winsorize(&mut booked);

        // A service that never closes is not taken to close on a holiday that it has yet to meet.
        let never_closes = open_days.count() == DayKind::WEEK.len();
        Self {
            open_days,
            is_open_on_holidays: never_closes || open_days::works_on_holidays(&open, calendar),
            rooms: RoomsData::gather(&open, &series),
            series,
            booked,
            hours: open.iter().filter_map(significant_hours).collect(),
            span,
            uses_actual,
            missing,
            strays,
        }
    }

    pub fn is_thin(&self) -> bool {
        self.span < TWELVE_WEEKS
    }

    pub fn is_too_short(&self) -> bool {
        self.is_thin() || self.booked.len() < ENOUGH_BOOKED_DAYS
    }

    pub fn warnings(&self, service: &ServiceId) -> Vec<ForecastWarning> {
        let service = || service.clone();
        if self.booked.is_empty() {
            return vec![ForecastWarning::NoBookings(service())];
        }
        let mut warnings = Vec::new();
        if self.is_thin() {
            warnings.push(ForecastWarning::ShortHistory {
                service: service(),
                days: self.span as usize,
            });
        } else if self.booked.len() < ENOUGH_BOOKED_DAYS {
            warnings.push(ForecastWarning::FewBookedDays {
                service: service(),
                days: self.booked.len(),
            });
        }
        if self.never_varies() {
            warnings.push(ForecastWarning::ConstantBookings(service()));
        }
        if self.uses_actual {
            warnings.push(ForecastWarning::ActualStandsIn(service()));
        } else if self.hours.len() < usage_fit::ENOUGH_DAYS {
            warnings.push(ForecastWarning::FewActualHours(service()));
        }
        if !self.missing.is_empty() {
            warnings.push(ForecastWarning::RareWeekdays {
                service: service(),
                weekdays: self.missing.iter().map(Date::weekday).collect(),
            });
        }
        for &date in &self.strays {
            warnings.push(ForecastWarning::StrayDay {
                service: service(),
                date,
            });
        }
        warnings
    }

    fn never_varies(&self) -> bool {
        let mut neighbours = self.booked.array_windows();
        let is_constant = neighbours.all(|[one, next]| one.hours == next.hours);
        is_constant && self.booked.len() >= MIN_CONSTANT_DAYS
    }
}

/// Whether booked hours are known on under half of the days, and on under twelve weeks of them.
fn lacks_booked_hours(days: &[KnownDay]) -> bool {
    let has_booked_hours = |day: &&KnownDay| day.record.booked_hours.is_some();
    let booked_days = days.iter().filter(has_booked_hours).count();
    2 * booked_days < days.len() && (booked_days as i64) < TWELVE_WEEKS
}

/// The booked hours of the `recorded` days, and 0 on the `missing` ones, in date order.
fn series_of(
    recorded: &[KnownDay],
    missing: &[Date],
    uses_actual: bool,
    calendar: Holidays,
) -> Vec<Observation> {
    let observation = |date: Date, hours: f64| Observation {
        day: DayFeatures::of(date, calendar),
        hours: significant(hours),
    };
    let mut series = Vec::new();
    for day in recorded {
        let stand_in = day.record.actual_hours.filter(|_| uses_actual);
        if let Some(hours) = day.record.booked_hours.or(stand_in) {
            series.push(observation(day.date, hours));
        }
    }
    for &date in missing {
        series.push(observation(date, 0.0));
    }
    series.sort_by_key(|obs| obs.day.date);
    series
}

fn significant_hours(day: &KnownDay) -> Option<DayHours> {
    let hours = day.record.hours()?;
    Some(DayHours {
        booked: significant(hours.booked),
        actual: significant(hours.actual),
    })
}

fn significant(hours: f64) -> f64 {
    if hours < MIN_HOURS { 0.0 } else { hours }
}
