//! Simulated histories of one service, and the ways in which their last days are disturbed.

use chrono::{Datelike, NaiveDate, TimeDelta, Weekday};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_distr::StandardNormal;

use crate::support::TODAY;

/// The standard deviation of log actual hours about log booked hours.
const OVERRUN_SPREAD: f64 = 0.1;

pub struct Service {
    pub name: &'static str,
    weekday_hours: f64,
    weekend_hours: f64,
    /// The standard deviation of log booked hours.
    spread: f64,
    empty_share: f64,
}

pub const SERVICES: [Service; 2] = [
    Service {
        name: "large",
        weekday_hours: 100.0,
        weekend_hours: 30.0,
        spread: 0.15,
        empty_share: 0.0,
    },
    Service {
        name: "small",
        weekday_hours: 30.0,
        weekend_hours: 0.0,
        spread: 0.3,
        empty_share: 0.03,
    },
];

#[derive(Clone, Copy)]
pub struct Day {
    pub date: NaiveDate,
    pub booked: f64,
    pub actual: f64,
}

#[derive(Clone)]
pub struct History(pub Vec<Day>);

impl Service {
    /// The seed also picks the last day, so that histories end all over a month.
    pub fn history(&self, length: i64, seed: u64) -> History {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        let today: NaiveDate = TODAY.parse().unwrap();
        let last = today - TimeDelta::days(rng.random_range(1..=30));
        let dates = (0..length).rev().map(|ago| last - TimeDelta::days(ago));
        History(dates.map(|date| self.day(date, &mut rng)).collect())
    }

    fn day(&self, date: NaiveDate, rng: &mut ChaCha8Rng) -> Day {
        let usual = if rng.random_bool(self.empty_share) {
            0.0
        } else if is_weekend(date) {
            self.weekend_hours
        } else {
            self.weekday_hours
        };
        let mut factor = |spread: f64| f64::exp(spread * rng.sample::<f64, _>(StandardNormal));
        let booked = usual * factor(self.spread);
        let actual = booked * factor(OVERRUN_SPREAD);
        Day {
            date,
            booked,
            actual,
        }
    }
}

impl History {
    /// With the hours multiplied by `factor`, from `working_days` before its end.
    pub fn scaled(&self, working_days: usize, factor: f64) -> Self {
        let mut days = self.0.clone();
        let mut left = working_days;
        for day in days.iter_mut().rev() {
            if left == 0 {
                break;
            }
            day.booked *= factor;
            day.actual *= factor;
            left -= usize::from(!is_weekend(day.date));
        }
        Self(days)
    }

    pub fn with_outliers(&self, count: usize, factor: f64) -> Self {
        let mut days = self.0.clone();
        let worked = days.iter_mut().rev().filter(|day| day.booked > 0.0);
        for day in worked.take(count) {
            day.booked *= factor;
            day.actual *= factor;
        }
        Self(days)
    }
}

fn is_weekend(date: NaiveDate) -> bool {
    matches!(date.weekday(), Weekday::Sat | Weekday::Sun)
}
