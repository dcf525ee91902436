//! The paper's four services, with head counts near its Table 1.

use chrono::{Datelike, Weekday};
use rand::{Rng, RngExt};
use rand_distr::StandardNormal;

use crate::demand::{Forecast, RoomLaw, Unbooked, Usage};
use crate::model::calendar::Holidays;
use crate::model::{Date, Staffing};

pub struct ServiceProfile {
    pub name: &'static str,
    pub staff: usize,
    /// Of log actual hours, given booked hours.
    usage_spread: f64,
    rooms: f64,
    working_day: DayProfile,
    /// A weekend day or a holiday.
    quiet_day: DayProfile,
}

#[derive(Clone, Copy)]
pub struct DayProfile {
    median_hours: f64,
    /// Of log booked hours.
    spread: f64,
    p_empty: f64,
    mean_regular: f64,
    mean_on_call: f64,
}

pub const SERVICES: [ServiceProfile; 4] = [CARDIOTHORACIC, GENERAL, NEURO, PEDIATRIC];

/// A quiet day's spread, over a working day's.
const QUIET_SPREAD: f64 = 1.5;

pub const CARDIOTHORACIC: ServiceProfile = ServiceProfile {
    name: "Cardiothoracic",
    staff: 12,
    usage_spread: 0.14,
    rooms: 5.6,
    working_day: DayProfile {
        median_hours: 57.0,
        spread: 0.22,
        p_empty: 0.0,
        mean_regular: 6.7,
        mean_on_call: 1.3,
    },
    quiet_day: DayProfile {
        median_hours: 12.0,
        spread: 0.22 * QUIET_SPREAD,
        p_empty: 0.45,
        mean_regular: 0.9,
        mean_on_call: 0.9,
    },
};

pub const GENERAL: ServiceProfile = ServiceProfile {
    name: "General",
    staff: 22,
    usage_spread: 0.12,
    rooms: 10.5,
    working_day: DayProfile {
        median_hours: 103.0,
        spread: 0.2,
        p_empty: 0.0,
        mean_regular: 11.4,
        mean_on_call: 5.7,
    },
    quiet_day: DayProfile {
        median_hours: 26.0,
        spread: 0.2 * QUIET_SPREAD,
        p_empty: 0.02,
        mean_regular: 2.4,
        mean_on_call: 2.2,
    },
};

pub const NEURO: ServiceProfile = ServiceProfile {
    name: "Neuro",
    staff: 8,
    usage_spread: 0.18,
    rooms: 3.1,
    working_day: DayProfile {
        median_hours: 33.0,
        spread: 0.3,
        p_empty: 0.02,
        mean_regular: 3.8,
        mean_on_call: 0.8,
    },
    quiet_day: DayProfile {
        median_hours: 8.0,
        spread: 0.3 * QUIET_SPREAD,
        p_empty: 0.65,
        mean_regular: 0.2,
        mean_on_call: 0.4,
    },
};

pub const PEDIATRIC: ServiceProfile = ServiceProfile {
    name: "Pediatric",
    staff: 6,
    usage_spread: 0.2,
    rooms: 2.45,
    working_day: DayProfile {
        median_hours: 22.0,
        spread: 0.35,
        p_empty: 0.06,
        mean_regular: 2.4,
        mean_on_call: 0.6,
    },
    quiet_day: DayProfile {
        median_hours: 6.0,
        spread: 0.35 * QUIET_SPREAD,
        p_empty: 0.8,
        mean_regular: 0.0,
        mean_on_call: 0.2,
    },
};

const USAGE_INTERCEPT: f64 = 0.04;
const SMALL_DAY_SPREAD: f64 = 0.5;
const EMERGENCIES: Unbooked = Unbooked {
    p_zero: 0.7,
    mu: 1.2,
    sigma: 0.5,
};

/// Busier days run longer rooms as well as more rooms.
const ROOMS_SLOPE: f64 = 0.9;
const ROOMS_SPREAD: f64 = 0.06;

/// The workload of each month from January, over the usual.
const LEVEL_BY_MONTH: [f64; 12] = [
    1.0, 1.02, 1.04, 1.02, 1.02, 1.0, 0.93, 0.9, 1.01, 1.05, 1.04, 0.97,
];

fn level_on(weekday: Weekday) -> f64 {
    match weekday {
        Weekday::Mon => 1.06,
        Weekday::Tue => 1.08,
        Weekday::Wed => 1.02,
        Weekday::Thu => 0.97,
        Weekday::Fri => 0.87,
        Weekday::Sat => 1.0,
        Weekday::Sun => 0.9,
    }
}

impl ServiceProfile {
    /// The hours and the people on duty follow the weekday and the month. The backups do not.
    pub fn profile_on(&self, date: Date, calendar: Holidays) -> DayProfile {
        let usual = if calendar.is_weekend_or_holiday(date) {
            self.quiet_day
        } else {
            self.working_day
        };
        let level = level_on(date.weekday()) * LEVEL_BY_MONTH[date.month0() as usize];
        DayProfile {
            median_hours: level * usual.median_hours,
            mean_regular: level * usual.mean_regular,
            ..usual
        }
    }

    pub fn room_law(&self) -> RoomLaw {
        RoomLaw {
            intercept: self.rooms.ln() - ROOMS_SLOPE * self.working_day.median_hours.ln(),
            slope: ROOMS_SLOPE,
            sigma: ROOMS_SPREAD,
        }
    }

    pub fn usage(&self) -> Usage {
        Usage {
            intercept: USAGE_INTERCEPT,
            small_day: SMALL_DAY_SPREAD,
            unbooked: EMERGENCIES,
            ..Usage::as_booked(self.usage_spread)
        }
    }
}

impl DayProfile {
    pub fn forecast(&self) -> Forecast {
        Forecast::lognormal(self.p_empty, self.median_hours.ln(), self.spread)
    }

    /// Duty comes first, where too few are `available`.
    pub fn draw_staffing(&self, available: u32, rng: &mut impl Rng) -> Staffing {
        let regular = draw_people(self.mean_regular, rng).min(available);
        let on_call = draw_people(self.mean_on_call, rng).min(available - regular);
        Staffing::new(regular, on_call)
    }
}

/// A head count about `mean`, with a standard deviation of (1 + √mean)/4 people.
fn draw_people(mean: f64, rng: &mut impl Rng) -> u32 {
    const SCATTER: f64 = 0.25;
    let deviation = SCATTER + SCATTER * mean.sqrt();
    let z: f64 = rng.sample(StandardNormal);
    (mean + deviation * z).round() as u32
}
