//! Simulated departments whose truth is known: the sample, and the evidence that the estimator
//! works.

mod bookings;
mod coverage;
mod regret;
mod services;
mod staff;

use rand::{Rng, RngExt};
use rand_distr::Gumbel;

pub use bookings::bookings_so_far;
pub use coverage::{CoverageReport, coverage};
pub use regret::Regret;

use crate::model::calendar::{self, HolidaySet, Holidays};
use crate::model::{Booking, Costs, Date, DayRecord, Records, ServiceId};
use crate::numerics::seeded;
use crate::solve::{CallOption, CostModel};
use services::{SERVICES, ServiceProfile};

/// The simulated departments' today. Its actual hours are not known yet, and yesterday's have not
/// been entered.
pub const TODAY: Date = Date::from_ymd_opt(2026, 12, 15).unwrap();
pub const SAMPLE_SEED: u64 = 2022;
const DAYS: i64 = 730;
/// Actual hours are known from this many days back.
const DAYS_TO_ENTER: i64 = 2;

/// A planner who picks z with probability ∝ exp(−U(z) / noise).
#[derive(Clone, Copy, Debug)]
pub struct SimulatedPlanner {
    pub costs: Costs,
    pub noise: f64,
}

impl Default for SimulatedPlanner {
    /// The paper's costs and noise.
    fn default() -> Self {
        let costs = Costs {
            uncovered: 0.0,
            ..Costs::default()
        };
        Self {
            costs,
            noise: costs.call,
        }
    }
}

impl SimulatedPlanner {
    /// The least of U(z) less Gumbel noise is a draw from the logit.
    fn choose(&self, options: &[CallOption], rng: &mut impl Rng) -> u32 {
        let gumbel = Gumbel::new(0.0, self.noise).ok();
        let mut chosen = 0;
        let mut least = f64::INFINITY;
        for option in options {
            let noise_draw = gumbel.map_or(0.0, |noise| rng.sample(noise));
            let felt_cost = option.expected_cost - noise_draw;
            if felt_cost < least {
                chosen = option.call;
                least = felt_cost;
            }
        }
        chosen
    }
}

/// Two years of the paper's four services up to [`TODAY`], with a staff list, leave and a
/// conference week.
pub fn department(seed: u64, planner: SimulatedPlanner) -> Records {
    let mut records = Records::default();
    staff::add_staff(&mut records, &mut seeded(seed, SERVICES.len()));
    staff::add_wishes(&mut records, &mut seeded(seed, 2 * SERVICES.len() + 1));
    let marks = records.holidays.clone();
    let calendar = Holidays {
        set: HolidaySet::UsMajor,
        marks: &marks,
    };
    for (index, service) in SERVICES.iter().enumerate() {
        let id = ServiceId::from(service.name);
        let mut rng = seeded(seed, index);
        // A stream of their own, so that a seed's hours and calls do not depend on its rooms.
        let mut rooms_rng = seeded(seed, SERVICES.len() + 1 + index);
        for back in (0..=DAYS).rev() {
            let date = calendar::add_days(TODAY, -back);
            let staff = records.staff_of(&id);
            let present = staff.filter(|(name, _)| records.is_present(name, date));
            let available = present.count() as u32;
            let mut record = simulate_day(service, date, calendar, available, planner, &mut rng);
            record.rooms = record
                .booked_hours
                .map(|hours| service.room_law().sample(hours, &mut rooms_rng));
            if back < DAYS_TO_ENTER {
                record.actual_hours = None;
            }
            records.history.set(&id, date, Some(record));
        }
    }
    records
}

fn simulate_day(
    service: &ServiceProfile,
    date: Date,
    calendar: Holidays,
    available: u32,
    planner: SimulatedPlanner,
    rng: &mut impl Rng,
) -> DayRecord {
    let profile = service.profile_on(date, calendar);
    let usage = service.usage();
    let booked_hours = to_quarter_hours(profile.forecast().sample(rng));
    let actual_hours = to_quarter_hours(usage.given(booked_hours).sample(rng));
    let staffing = profile.draw_staffing(available, rng);
    let options = CostModel::new(planner.costs, usage)
        .call_options(staffing, Booking::of_hours(booked_hours));
    DayRecord {
        booked_hours: Some(booked_hours),
        actual_hours: Some(actual_hours),
        regular: Some(staffing.regular),
        on_call: Some(staffing.on_call),
        called: Some(planner.choose(&options, rng)),
        ..DayRecord::default()
    }
}

fn to_quarter_hours(hours: f64) -> f64 {
    (4.0 * hours).round() / 4.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::HistorySummary;

    #[test]
    fn the_samples_head_counts_are_near_the_papers_table_1() {
        let table = [
            [4.93, 1.18, 0.45],
            [8.65, 4.61, 1.85],
            [2.72, 0.72, 0.30],
            [1.69, 0.53, 0.24],
        ];
        let records = department(SAMPLE_SEED, SimulatedPlanner::default());
        for ((service, history), paper) in records.history.by_service().iter().zip(table) {
            let summary = HistorySummary::of(service, history, "all".parse().unwrap()).unwrap();
            let spreads = [summary.regular, summary.on_call, summary.called];
            let means = spreads.map(|spread| spread.unwrap().mean);
            assert!(
                means
                    .iter()
                    .zip(paper)
                    .all(|(ours, paper)| (ours - paper).abs() < 0.1 + 0.1 * paper),
                "{service} {means:?}"
            );
        }
    }
}
