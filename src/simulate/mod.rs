//! Simulated departments whose truth is known: the sample, and the evidence that the estimator
//! works.

mod coverage;
mod staff;

use chrono::Datelike;
use rand::{Rng, RngExt};
use rand_distr::{Gumbel, StandardNormal};

pub use coverage::coverage;

use crate::demand::{Forecast, Unbooked, Usage};
use crate::model::calendar::{self, Calendar, HolidaySet};
use crate::model::{Costs, Date, DayRecord, Records, Staffing};
use crate::numerics::seeded;
use crate::solve::call_options;

/// The simulated departments' today. Its actual hours are not known yet, and yesterday's have not
/// been entered.
pub const TODAY: Date = Date::from_ymd_opt(2026, 12, 15).unwrap();
/// The seed of the sample that is built in.
pub const SAMPLE_SEED: u64 = 2022;
const DAYS: i64 = 730;

/// A planner who picks z with probability ∝ exp(−U(z) / noise).
#[derive(Clone, Copy, Debug)]
pub struct Planner {
    pub costs: Costs,
    pub noise: f64,
}

impl Default for Planner {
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

/// A service's workload and its planner's habits. Pairs are for working days, then weekends and
/// holidays.
struct Service {
    name: &'static str,
    staff: usize,
    median_hours: [f64; 2],
    /// Of log booked hours.
    spread: f64,
    p_empty: [f64; 2],
    /// Of log actual hours, given booked hours.
    usage_spread: f64,
    mean_regular: [f64; 2],
    mean_on_call: [f64; 2],
}

#[rustfmt::skip]
const SERVICES: [Service; 4] = [
    Service { name: "Cardiothoracic", staff: 12, median_hours: [57.0, 12.0], spread: 0.22, p_empty: [0.0, 0.45],
        usage_spread: 0.14, mean_regular: [6.7, 0.9], mean_on_call: [1.3, 0.9] },
    Service { name: "General", staff: 22, median_hours: [103.0, 26.0], spread: 0.2, p_empty: [0.0, 0.02],
        usage_spread: 0.12, mean_regular: [11.4, 2.4], mean_on_call: [5.7, 2.2] },
    Service { name: "Neuro", staff: 8, median_hours: [33.0, 8.0], spread: 0.3, p_empty: [0.02, 0.65],
        usage_spread: 0.18, mean_regular: [3.8, 0.2], mean_on_call: [0.8, 0.4] },
    Service { name: "Pediatric", staff: 6, median_hours: [22.0, 6.0], spread: 0.35, p_empty: [0.06, 0.8],
        usage_spread: 0.2, mean_regular: [2.4, 0.0], mean_on_call: [0.6, 0.2] },
];
const BY_WEEKDAY: [f64; 7] = [1.06, 1.08, 1.02, 0.97, 0.87, 1.0, 0.9];
const BY_MONTH: [f64; 12] = [
    1.0, 1.02, 1.04, 1.02, 1.02, 1.0, 0.93, 0.9, 1.01, 1.05, 1.04, 0.97,
];

/// Two years of the paper's four services up to [`TODAY`], with a staff list, leave and a
/// conference week.
pub fn department(seed: u64, planner: Planner) -> Records {
    let mut records = Records::default();
    staff::add_staff(&mut records, &mut seeded(seed, SERVICES.len()));
    let marks = records.holidays.clone();
    let calendar = Calendar {
        set: HolidaySet::UsMajor,
        marks: &marks,
    };
    for (index, service) in SERVICES.iter().enumerate() {
        let mut rng = seeded(seed, index);
        for back in (0..=DAYS).rev() {
            let date = calendar::shifted(TODAY, -back);
            let present = records
                .staff_of(&service.name.into())
                .filter(|(name, _)| records.is_present(name, date))
                .count();
            let mut record = service.day(date, calendar, present as u32, planner, &mut rng);
            record.actual_hours = record.actual_hours.filter(|_| back > 1);
            records
                .history
                .set(&service.name.into(), date, Some(record));
        }
    }
    records
}

impl Service {
    fn day(
        &self,
        date: Date,
        calendar: Calendar,
        available: u32,
        planner: Planner,
        rng: &mut impl Rng,
    ) -> DayRecord {
        let quiet = usize::from(calendar.is_weekend_or_holiday(date));
        let level = BY_WEEKDAY[calendar::weekday_of(date)] * BY_MONTH[date.month0() as usize];
        let spread = self.spread * (1.0 + 0.5 * quiet as f64);
        let forecast = Forecast::lognormal(
            self.p_empty[quiet],
            (level * self.median_hours[quiet]).ln(),
            spread,
        );
        let unbooked = Unbooked {
            p_zero: 0.7,
            mu: 1.2,
            sigma: 0.5,
        };
        let usage = Usage {
            intercept: 0.04,
            small_day: 0.5,
            unbooked,
            ..Usage::as_booked(self.usage_spread)
        };
        let to_quarter_hours = |hours: f64| (4.0 * hours).round() / 4.0;
        let booked_hours = to_quarter_hours(forecast.sample(rng));
        let actual_hours = to_quarter_hours(usage.given(booked_hours).sample(rng));

        let mut people = |mean: f64| {
            (mean + (0.25 + 0.25 * mean.sqrt()) * rng.sample::<f64, _>(StandardNormal)).round()
                as u32
        };
        let regular = people(level * self.mean_regular[quiet]).min(available);
        let staffing = Staffing::new(
            regular,
            people(self.mean_on_call[quiet]).min(available - regular),
        );
        // The least of U(z) less Gumbel noise is a draw from the logit.
        let gumbel = Gumbel::new(0.0, planner.noise).ok();
        let options = call_options(&planner.costs, &usage, staffing, booked_hours).into_iter();
        let felt = options.map(|option| {
            (
                option.call,
                option.expected_cost - gumbel.map_or(0.0, |noise| rng.sample(noise)),
            )
        });
        DayRecord {
            booked_hours: Some(booked_hours),
            actual_hours: Some(actual_hours),
            regular: Some(staffing.regular),
            on_call: Some(staffing.on_call),
            called: felt
                .min_by(|one, other| one.1.total_cmp(&other.1))
                .map(|(call, _)| call),
            recommended: None,
        }
    }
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
        let records = department(SAMPLE_SEED, Planner::default());
        for ((service, history), paper) in records.history.by_service().iter().zip(table) {
            let summary = HistorySummary::of(service, history, "all".parse().unwrap()).unwrap();
            let means = summary.staffing.map(|spread| spread.unwrap().mean);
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
