//! Booked hours beside what is known of each date in advance.

use chrono::Datelike;

use crate::model::calendar::{Calendar, HOLIDAY, weekday_of};
use crate::model::{Date, Month};

/// The covariates of a date.
#[derive(Clone, Copy, Debug)]
pub struct Day {
    pub date: Date,
    /// 0 for Monday.
    pub weekday: usize,
    pub holiday: bool,
    pub month: Month,
}

impl Day {
    pub fn of(date: Date, calendar: Calendar) -> Self {
        let weekday = weekday_of(date);
        Self {
            date,
            weekday,
            holiday: calendar.is_holiday(date),
            month: Month::of(date),
        }
    }

    pub fn kind(self) -> usize {
        if self.holiday { HOLIDAY } else { self.weekday }
    }

    /// The same month, on another kind of day.
    pub fn as_kind(self, kind: usize) -> Self {
        if kind == HOLIDAY {
            Self {
                holiday: true,
                ..self
            }
        } else {
            Self {
                weekday: kind,
                holiday: false,
                ..self
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Observation {
    pub day: Day,
    pub hours: f64,
}

/// The month of the year, from 0 for January.
pub fn season(month: Month) -> usize {
    month.first().month0() as usize
}
