//! Booked hours beside what is known of each date in advance.

use chrono::Datelike;

use crate::model::calendar::Holidays;
use crate::model::{ByKind, Date, DayKind, Month};
use crate::numerics::stats;

pub const SEASONS: usize = 12;

#[derive(Clone, Copy, Debug)]
pub struct DayFeatures {
    pub date: Date,
    /// Its day of the week, even on a holiday.
    pub weekday: DayKind,
    pub is_holiday: bool,
    pub month: Month,
}

impl DayFeatures {
    pub fn of(date: Date, calendar: Holidays) -> Self {
        Self {
            date,
            weekday: DayKind::weekday_of(date),
            is_holiday: calendar.is_holiday(date),
            month: Month::of(date),
        }
    }

    pub fn kind(self) -> DayKind {
        if self.is_holiday {
            DayKind::Holiday
        } else {
            self.weekday
        }
    }

    /// The same month, on another kind of day.
    pub fn as_kind(self, kind: DayKind) -> Self {
        let is_holiday = kind == DayKind::Holiday;
        let weekday = if is_holiday { self.weekday } else { kind };
        Self {
            weekday,
            is_holiday,
            ..self
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub day: DayFeatures,
    pub hours: f64,
}

impl Observation {
    pub fn is_empty(&self) -> bool {
        self.hours <= 0.0
    }
}

/// The month of the year, from 0 for January.
pub fn season(month: Month) -> usize {
    month.first().month0() as usize
}

/// `None` for a kind of day that was never seen.
pub fn mean_hours(series: &[Observation]) -> ByKind<Option<f64>> {
    let mut hours = ByKind::<f64>::default();
    let mut days = ByKind::<f64>::default();
    for obs in series {
        hours[obs.day.kind()] += obs.hours;
        days[obs.day.kind()] += 1.0;
    }
    hours.map(|kind, hours| stats::ratio(hours, days[kind]))
}

pub fn busiest(series: &[Observation]) -> f64 {
    series.iter().map(|obs| obs.hours).fold(0.0, f64::max)
}
