//! On a simulated service whose cases are booked independently of each other. The best forecast is
//! then known: what is booked, and what is usually still to come.

use chrono::{Datelike, Weekday};
use proptest::prelude::*;
use rand::RngExt;
use rand_distr::{Exp1, Poisson};

use super::*;
use crate::model::calendar::add_days;
use crate::model::{Booking, DayRecord, PlanningContext, Records, Settings, date};
use crate::numerics::{seeded, stats};
use crate::testing::seeded_cases;

const CASES_A_DAY: f64 = 40.0;
const CASE_HOURS: f64 = 2.5;
const USUAL_HOURS: f64 = CASES_A_DAY * CASE_HOURS;
/// The mean days between a case's booking and its eve.
const NOTICE: f64 = 12.0;
/// A Monday, and a Tuesday and a Saturday after it.
const TODAY: &str = "2025-03-03";
const TUESDAY: &str = "2025-03-11";
const SATURDAY: &str = "2025-03-08";

/// How far ahead each case was booked.
fn cases_on(day: Date, stream: usize) -> Vec<f64> {
    let mut rng = seeded(day.num_days_from_ce() as u64, stream);
    let count = rng.sample(Poisson::new(CASES_A_DAY).unwrap());
    let notice = |_| 1.0 + NOTICE * rng.sample::<f64, _>(Exp1);
    (0..count as usize).map(notice).collect()
}

fn hours_by(cases: &[f64], lead: i64) -> f64 {
    CASE_HOURS * cases.iter().filter(|&&at| at >= lead as f64).count() as f64
}

fn share_by(lead: i64) -> f64 {
    (-(lead - 1) as f64 / NOTICE).exp()
}

fn weekdays(days: std::ops::Range<i64>) -> impl Iterator<Item = Date> {
    let dates = days.map(|days| add_days(date(TODAY), days));
    dates.filter(|day| day.weekday().number_from_monday() <= 5)
}

struct Service {
    records: Records,
    settings: Settings,
}

impl Service {
    /// A year of working days. `seen(day, lead)` gives a snapshot's hours, where one was taken.
    fn with(seen: impl Fn(Date, i64) -> Option<f64>) -> Self {
        let mut records = Records::default();
        for day in weekdays(-364..0) {
            let hours = Some(hours_by(&cases_on(day, 0), 1));
            let record = DayRecord {
                booked_hours: hours,
                actual_hours: hours,
                ..DayRecord::default()
            };
            records.history.set(&"A".into(), day, Some(record));
            let snapshots = (2..=28).filter_map(|lead| Some(snapshot(day, lead, seen(day, lead)?)));
            let snapshots = BookingSnapshots::from_iter(snapshots);
            records
                .bookings
                .set(&"A".into(), day, snapshots.non_empty());
        }
        let mut settings = Settings::default();
        settings.set(&"holidays".parse().unwrap(), "none").unwrap();
        Self { records, settings }
    }

    fn looked_at(is_looked_at: impl Fn(Date) -> bool) -> Self {
        let seen = |day, lead| hours_by(&cases_on(day, 0), lead);
        Self::with(|day, lead| is_looked_at(add_days(day, -lead)).then(|| seen(day, lead)))
    }

    /// Takes a day, how far ahead it is, and its hours so far.
    fn forecaster(&self) -> impl Fn(Date, i64, f64) -> DayForecast {
        let ctx = PlanningContext {
            records: &self.records,
            settings: &self.settings,
            today: date(TODAY),
        };
        let model = crate::demand::fit(ctx)["A"].clone();
        move |day, lead, hours| {
            model.day_forecast(day, ctx.calendar(), Some(snapshot(day, lead, hours)))
        }
    }
}

fn snapshot(day: Date, lead: i64, hours: f64) -> BookingSnapshot {
    BookingSnapshot {
        as_of: add_days(day, -lead),
        booking: Booking::of_hours(hours),
    }
}

fn verdict(day_forecast: &DayForecast) -> SnapshotVerdict {
    day_forecast.snapshot_use.unwrap().verdict
}

#[test]
fn what_is_still_to_come_is_added_to_what_is_booked() {
    let service = Service::looked_at(|_| true);
    let forecast = service.forecaster();
    for (lead, fullness) in [(3, 0.8), (8, 1.0), (8, 1.3), (14, 0.7)] {
        let usual = share_by(lead) * USUAL_HOURS;
        let day_forecast = forecast(date(TUESDAY), lead, fullness * usual);
        let best = fullness * usual + USUAL_HOURS - usual;
        let mean = day_forecast.forecast.unwrap().mean();
        assert!(
            (mean - best).abs() < 4.0,
            "{lead} days ahead: {mean} for {best}"
        );
        let learnt = day_forecast.snapshot_use.unwrap().usual_hours.unwrap();
        assert!((learnt - usual).abs() < 4.0, "{learnt} for {usual}");
    }
}

/// With Mondays alone, no Tuesday was ever seen five days ahead.
#[test]
fn weekly_snapshots_give_sound_ranges_at_every_lead() {
    let service = Service::looked_at(|day| day.weekday() == Weekday::Mon);
    let forecast = service.forecaster();
    for lead in [2, 5, 9] {
        let mut misses = Vec::new();
        let mut held = Vec::new();
        for day in weekdays(0..420) {
            let cases = cases_on(day, 0);
            let booked = hours_by(&cases, 1);
            let forecast = forecast(day, lead, hours_by(&cases, lead))
                .forecast
                .unwrap();
            misses.push(booked - forecast.mean());
            held.push(f64::from(forecast.likely().contains(&booked)));
        }
        let least = CASE_HOURS * (CASES_A_DAY * (1.0 - share_by(lead))).sqrt();
        let miss = stats::root_mean_square(misses).unwrap();
        let held = stats::mean(held).unwrap();
        assert!(miss < 1.2 * least, "{lead} days ahead: {miss} for {least}");
        assert!((0.72..0.95).contains(&held), "{lead} days ahead: {held}");
    }
}

#[test]
fn snapshots_of_other_cases_leave_the_monthly_forecast_as_it_is() {
    let service = Service::with(|day, lead| Some(hours_by(&cases_on(day, 1), lead)));
    let forecast = service.forecaster();
    for lead in [3, 7, 21] {
        let [empty, full] = [0.7, 1.2]
            .map(|fullness| forecast(date(TUESDAY), lead, fullness * share_by(lead) * USUAL_HOURS));
        assert_eq!(verdict(&full), SnapshotVerdict::SaysLittle);
        assert_eq!(empty.forecast, full.forecast);
    }
}

#[test]
fn the_snapshots_still_needed_are_counted() {
    let needed = |weeks: i64, lead| {
        let first = add_days(date(TODAY), -7 * weeks);
        let seen =
            |day: Date, lead| (day >= first && lead == 7).then(|| hours_by(&cases_on(day, 0), 7));
        match verdict(&Service::with(seen).forecaster()(date(TUESDAY), lead, 60.0)) {
            SnapshotVerdict::TooFew { snapshots_needed } => snapshots_needed,
            _ => 0,
        }
    };
    assert_eq!([0, 1, 3, 4].map(|weeks| needed(weeks, 7)), [20, 15, 5, 0]);
    assert_eq!(needed(40, 28), 20, "nothing is known of so far ahead");
}

#[test]
fn a_closed_day_opens_for_a_days_work_and_not_for_a_stray_case() {
    let service = Service::looked_at(|_| true);
    let on_saturday = |hours| service.forecaster()(date(SATURDAY), 5, hours);
    assert_eq!(on_saturday(2.0 * CASE_HOURS).forecast, None);
    for fullness in [0.5, 1.0] {
        let worked = on_saturday(fullness * share_by(5) * USUAL_HOURS);
        assert_eq!(verdict(&worked), SnapshotVerdict::LikeWorkingDay);
        let mean = worked.forecast.unwrap().mean();
        assert!((mean / USUAL_HOURS - fullness).abs() < 0.06, "{mean}");
    }
}

#[test]
fn a_typo_is_not_learnt_from_and_not_planned_for() {
    let sound = Service::looked_at(|_| true);
    let mistyped = Service::with(|day, lead| {
        let typo_factor = if day == date("2025-02-25") { 10.0 } else { 1.0 };
        Some(typo_factor * hours_by(&cases_on(day, 0), lead))
    });
    let mean = |service: &Service| {
        service.forecaster()(date(TUESDAY), 7, 80.0)
            .forecast
            .unwrap()
            .mean()
    };
    assert!((mean(&sound) - mean(&mistyped)).abs() < 1.0);

    let forecast = sound.forecaster();
    let typo = forecast(date(TUESDAY), 7, 800.0);
    assert_eq!(verdict(&typo), SnapshotVerdict::Implausible);
    assert_eq!(
        typo.forecast.unwrap().mean(),
        typo.snapshot_use.unwrap().monthly_hours
    );
    assert_eq!(
        verdict(&forecast(date(TUESDAY), 7, 10.0)),
        SnapshotVerdict::FarBelowUsual
    );
}

proptest! {
    #![proptest_config(seeded_cases(24))]

    #[test]
    fn any_snapshots_give_a_forecast_that_can_be_priced(
        factor in prop::sample::select(&[0.0, 1e-6, 0.3, 1.0, 2.9][..]),
        constant in prop::sample::select(&[0.0, 0.0, 50.0][..]),
        is_final in any::<bool>(),
        every in 1..9_i64,
        asked in prop::collection::vec((0..7_i64, 2..400_i64, 0.0..300.0, any::<bool>()), 20),
    ) {
        let service = Service::with(|day, lead| {
            let hours = hours_by(&cases_on(day, 0), if is_final { 1 } else { lead });
            (lead % every == 0).then_some(constant + factor * hours)
        });
        let forecast = service.forecaster();
        for (day, lead, hours, is_near) in asked {
            let lead = if is_near { 2 + lead % 27 } else { lead };
            for hours in [0.0, hours] {
                let day_forecast = forecast(add_days(date(TUESDAY), day), lead, hours);
                prop_assert!(day_forecast.forecast.iter().all(Forecast::is_valid), "{day_forecast:?}");
            }
        }
    }
}

#[test]
fn a_schedule_in_minutes_does_not_vouch_for_itself() {
    let mut service = Service::looked_at(|_| true);
    let tomorrow = add_days(date(TODAY), 1);
    let record = DayRecord {
        booked_hours: Some(60.0 * USUAL_HOURS),
        ..DayRecord::default()
    };
    service
        .records
        .history
        .set(&"A".into(), tomorrow, Some(record));
    let seen = BookingSnapshots::from_iter([snapshot(tomorrow, 7, 60.0)]);
    service
        .records
        .bookings
        .set(&"A".into(), tomorrow, Some(seen));
    for lead in 7..10 {
        let day = add_days(date(TODAY), lead);
        let seen = BookingSnapshots::from_iter([snapshot(day, lead, 60.0 * 60.0)]);
        service.records.bookings.set(&"A".into(), day, Some(seen));
    }
    let one_case_on_saturday = service.forecaster()(date(SATURDAY), 5, 60.0 * CASE_HOURS);
    assert_eq!(one_case_on_saturday.forecast, None);
    let day_forecast = service.forecaster()(date(TUESDAY), 7, 60.0 * 60.0);
    assert_eq!(verdict(&day_forecast), SnapshotVerdict::Implausible);
    let usual = day_forecast.snapshot_use.unwrap().usual_hours.unwrap();
    assert!((usual - share_by(7) * USUAL_HOURS).abs() < 4.0, "{usual}");
}
