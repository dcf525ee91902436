//! Cells to dates and times. A number is read by its size, and other text by the scanner.

use std::ops::RangeInclusive;

use chrono::{Datelike, TimeDelta, Timelike};

use super::parts::{Day, SECONDS_PER_DAY, SECONDS_PER_HOUR, WrittenTime};
use super::scanner;
use crate::import::cell::Cell;
use crate::model::Date;
use crate::model::duration::{DecimalMark, TypedDuration};

/// `730` for 07:30.
const HHMM: RangeInclusive<u32> = 1..=2400;
/// A spreadsheet's count of days, from 1982 to 2119.
const DAY_COUNTS: RangeInclusive<u32> = 30_000..=80_000;
const YYYYMMDD: RangeInclusive<u32> = 19_000_000..=21_999_999;
const EPOCH_YEARS: [i32; 4] = [1899, 1900, 1904, 1970];
/// The day from which spreadsheets count.
const DAY_ZERO: Date = Date::from_ymd_opt(1899, 12, 30).unwrap();

impl WrittenTime {
    pub fn of(cell: Cell<&str>) -> Option<Self> {
        match cell {
            Cell::Blank | Cell::Uncomputed => None,
            Cell::Text(text) => Self::parse(text),
            Cell::Number(number) => Self::of_number(number),
            // Some programs count a time of day from 1 January 1900, which is day 1 or 2.
            Cell::Hours(hours) if hours > 24.0 && hours < 72.0 => Self::of_hours(hours % 24.0),
            Cell::Hours(hours) => Self::of_hours(hours),
            Cell::Moment(moment) => {
                let clock = moment.num_seconds_from_midnight();
                Some(Self::exact(moment.date(), Some(clock)))
            }
        }
    }

    pub fn parse(text: &str) -> Option<Self> {
        if !text.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        if is_one_number(text) {
            let number: f64 = text.replace(',', ".").parse().ok()?;
            // 0.30 might be half past midnight, where 0.3125 is a spreadsheet's part of a day.
            let may_be_a_clock = number < 1.0 && text.len() == 4 && text.contains(['.', ',']);
            if may_be_a_clock {
                return None;
            }
            return Self::of_number(number);
        }
        // OpenDocument writes a time of day as a duration.
        if text.starts_with("PT") {
            return match TypedDuration::parse(text, DecimalMark::Point)? {
                TypedDuration::Hours(hours) => Self::of_hours(hours),
                TypedDuration::Bare(_) => None,
            };
        }
        scanner::scan(text).map(Self::without_epoch)
    }

    pub fn is_date(text: &str) -> bool {
        Self::parse(text).is_some_and(Self::has_date)
    }

    /// A database that has no type for a time of day puts it on the day from which it counts.
    fn without_epoch(self) -> Self {
        let is_epoch = match self.day {
            Day::Exact(date) => EPOCH_YEARS.contains(&date.year()),
            Day::Unordered { third, .. } => EPOCH_YEARS.contains(&third.into()),
            Day::Absent => false,
        };
        if is_epoch && self.clock.is_some() {
            let day = Day::Absent;
            return Self { day, ..self };
        }
        self
    }

    fn exact(date: Date, clock: Option<u32>) -> Self {
        let written = Self {
            day: Day::Exact(date),
            clock,
            ..Self::default()
        };
        written.without_epoch()
    }

    fn of_hours(hours: f64) -> Option<Self> {
        if !(0.0..=24.0).contains(&hours) {
            return None;
        }
        let seconds = f64::from(SECONDS_PER_HOUR) * hours;
        Some(Self {
            clock: Some(seconds.round() as u32),
            ..Self::default()
        })
    }

    fn of_number(number: f64) -> Option<Self> {
        let whole = number as u32;
        let is_whole = number.fract() == 0.0;
        if whole == 0 {
            // A spreadsheet's part of a day.
            Self::of_hours(24.0 * number)
        } else if HHMM.contains(&whole) && is_whole && whole % 100 < 60 {
            let hours = f64::from(whole / 100);
            let minutes = f64::from(whole % 100);
            Self::of_hours(hours + minutes / 60.0)
        } else if DAY_COUNTS.contains(&whole) {
            let date = DAY_ZERO + TimeDelta::days(whole.into());
            let seconds = f64::from(SECONDS_PER_DAY) * number.fract();
            Some(Self::exact(date, Some(seconds.round() as u32)))
        } else if YYYYMMDD.contains(&whole) && is_whole {
            let date = Date::from_ymd_opt(whole as i32 / 10_000, whole / 100 % 100, whole % 100)?;
            Some(Self::exact(date, None))
        } else {
            None
        }
    }
}

fn is_one_number(text: &str) -> bool {
    let is_numeric = |byte: u8| byte.is_ascii_digit() || byte == b'.' || byte == b',';
    text.bytes().all(is_numeric) && text.matches(['.', ',']).count() <= 1
}
