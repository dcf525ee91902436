//! How the simulated days filled, in snapshots taken about twice a week.

use rand::{Rng, RngExt};
use rand_distr::Exp1;

use super::services::{SERVICES, ServiceProfile};
use super::{TODAY, to_quarter_hours};
use crate::model::calendar::{HolidaySet, Holidays, add_days};
use crate::model::{
    Booking, BookingSnapshot, BookingSnapshots, ByServiceDay, Date, MIN_LEAD_DAYS, Records,
};
use crate::numerics::seeded;

/// Snapshots go back this many days, and each reaches so many days ahead.
const DAYS_BACK: i64 = 420;
const DAYS_AHEAD: i64 = 21;
/// On a working day.
const SNAPSHOT_CHANCE: f64 = 0.3;
const CASE_HOURS: f64 = 2.5;
/// The mean days between a case's booking and its eve.
const WORKING_DAY_NOTICE: f64 = 11.0;
const QUIET_DAY_NOTICE: f64 = 1.5;
/// For each case that stays, the chance of another that is booked and then cancelled.
const CANCELLED: f64 = 0.06;
/// Past the streams of the history, the rooms and the staff.
const FIRST_STREAM: usize = 100;

struct SimulatedCase {
    hours: f64,
    /// In days ahead.
    booked_at: f64,
    cancelled_at: f64,
}

/// Snapshots of the days in `records`, and of the coming weeks, whose final hours are drawn too.
/// Tomorrow has none, so that the first thing to try on the sample is typing its hours.
pub fn bookings_so_far(records: &Records, seed: u64) -> ByServiceDay<BookingSnapshots> {
    let calendar = Holidays {
        set: HolidaySet::UsMajor,
        marks: &records.holidays,
    };
    let mut rng = seeded(seed, FIRST_STREAM);
    let mut snapshot_days: Vec<Date> = (-DAYS_BACK..0).map(|days| add_days(TODAY, days)).collect();
    snapshot_days
        .retain(|&date| !calendar.is_weekend_or_holiday(date) && rng.random_bool(SNAPSHOT_CHANCE));
    snapshot_days.push(TODAY);

    let mut bookings = ByServiceDay::default();
    for (index, service) in SERVICES.iter().enumerate() {
        let mut rng = seeded(seed, FIRST_STREAM + 1 + index);
        for days in (-DAYS_BACK..=DAYS_AHEAD).filter(|&days| days != 1) {
            let date = add_days(TODAY, days);
            let cases = draw_cases(service, records, date, calendar, &mut rng);
            let snapshots: BookingSnapshots = snapshot_days
                .iter()
                .filter_map(|&as_of| snapshot(&cases, date, as_of))
                .collect();
            bookings.set(&service.name.into(), date, snapshots.non_empty());
        }
    }
    bookings
}

fn draw_cases(
    service: &ServiceProfile,
    records: &Records,
    date: Date,
    calendar: Holidays,
    rng: &mut impl Rng,
) -> Vec<SimulatedCase> {
    let known = records.day(&service.name.into(), date).booked_hours;
    let booked = known.unwrap_or_else(|| service.profile_on(date, calendar).forecast().sample(rng));
    let count = (booked / CASE_HOURS).ceil();
    let notice = if calendar.is_weekend_or_holiday(date) {
        QUIET_DAY_NOTICE
    } else {
        WORKING_DAY_NOTICE
    };
    let mut cases = Vec::new();
    for _ in 0..count as usize {
        let booked_at = 1.0 + notice * rng.sample::<f64, _>(Exp1);
        cases.push(SimulatedCase {
            hours: booked / count,
            booked_at,
            cancelled_at: 0.0,
        });
        if rng.random_bool(CANCELLED) {
            cases.push(SimulatedCase {
                hours: CASE_HOURS,
                booked_at,
                cancelled_at: rng.random_range(1.0..=booked_at),
            });
        }
    }
    cases
}

fn snapshot(cases: &[SimulatedCase], date: Date, as_of: Date) -> Option<BookingSnapshot> {
    let lead = (date - as_of).num_days();
    let is_booked =
        |case: &&SimulatedCase| (case.cancelled_at..=case.booked_at).contains(&(lead as f64));
    let hours = cases
        .iter()
        .filter(is_booked)
        .fold(0.0, |sum, case| sum + case.hours);
    (MIN_LEAD_DAYS..=DAYS_AHEAD)
        .contains(&lead)
        .then(|| BookingSnapshot {
            as_of,
            booking: Booking::of_hours(to_quarter_hours(hours)),
        })
}
