mod rooms;

use chrono::Datelike;
use proptest::prelude::*;
use rand::RngExt;
use rand_distr::StandardNormal;

use super::*;
use crate::demand::holiday_warning;
use crate::model::{DayRecord, Month, PlanningContext, Records, Settings, date};
use crate::numerics::vector::assert_all_agree;
use crate::numerics::{seeded, stats};
use crate::simulate;
use crate::testing::{ToText, seeded_cases};

const MODELS: [&str; 3] = ["auto", "two-part", "mixture"];

/// One service's records, whose today is their last day.
struct Service {
    records: Records,
    settings: Settings,
    today: Date,
}

impl Service {
    fn of(model: &str, days: impl IntoIterator<Item = (Date, f64)>) -> Self {
        let mut service = Self {
            records: Records::default(),
            settings: Settings::default(),
            today: Date::MIN,
        };
        service
            .settings
            .set(&"model".parse().unwrap(), model)
            .unwrap();
        for (date, hours) in days {
            let record = DayRecord {
                booked_hours: Some(hours),
                actual_hours: Some(hours),
                ..DayRecord::default()
            };
            service.records.history.set(&"A".into(), date, Some(record));
            service.today = service.today.max(date);
        }
        service
    }

    fn rules(&self) -> PlanningContext<'_> {
        PlanningContext {
            records: &self.records,
            settings: &self.settings,
            today: self.today,
        }
    }

    fn model(&self) -> ServiceModel {
        let model = crate::demand::fit(self.rules())["A"].clone();
        assert!(model.usage.is_valid());
        model
    }

    fn forecast(&self, day: &str) -> Option<Forecast> {
        self.model().forecast(date(day), self.rules().calendar())
    }

    fn next_months_hours(&self) -> f64 {
        let model = self.model();
        let days = Month::of(self.today).plus(1).days();
        let forecasts = days.filter_map(|date| model.forecast(date, self.rules().calendar()));
        forecasts.map(|forecast| forecast.mean()).sum()
    }
}

fn dated(hours: impl IntoIterator<Item = f64>) -> Vec<(Date, f64)> {
    date("2024-01-01").iter_days().zip(hours).collect()
}

fn noisy(days: usize, level: impl Fn(Date, usize) -> f64) -> Vec<(Date, f64)> {
    let mut rng = seeded(7, 0);
    let dates = date("2024-01-01").iter_days().take(days).enumerate();
    dated(
        dates.map(|(day, date)| {
            level(date, day) * (0.15 * rng.sample::<f64, _>(StandardNormal)).exp()
        }),
    )
}

fn is_monday_to_friday(date: Date) -> bool {
    DayKind::weekday_of(date) <= DayKind::Friday
}

fn working_days(days: usize) -> Vec<(Date, f64)> {
    let mut days = noisy(days, |_, _| 80.0);
    days.retain(|(date, _)| is_monday_to_friday(*date));
    days
}

#[track_caller]
fn assert_near(forecast: Option<Forecast>, hours: f64) {
    let median = forecast.unwrap().quantile(0.5);
    assert!(
        (median / hours - 1.0).abs() < 0.08,
        "{median} is not near {hours}"
    );
}

#[test]
fn every_instruction_set_gives_the_same_model() {
    let records = simulate::department(1, simulate::SimulatedPlanner::default());
    let ctx = PlanningContext {
        records: &records,
        settings: &Settings::default(),
        today: simulate::TODAY,
    };
    assert_all_agree(|| format!("{:?}", crate::demand::fit(ctx)));
}

#[test]
fn every_model_finds_the_weekdays_and_closes_empty_ones() {
    for model in MODELS {
        let week = [80.0, 60.0, 60.0, 60.0, 40.0, 20.0, 0.0];
        let service = Service::of(model, noisy(730, |_, day| week[day % 7]));
        assert_near(service.forecast("2026-02-02"), 80.0);
        assert_near(service.forecast("2026-02-06"), 40.0);
        assert_eq!(service.forecast("2026-02-08"), None);
    }
}

#[test]
fn auto_follows_growth_and_a_summer_shutdown() {
    let growing = Service::of("auto", noisy(731, |_, day| 50.0 + day as f64 / 15.0));
    assert_near(growing.forecast("2026-01-14"), 99.6);
    let summers = Service::of(
        "auto",
        noisy(547, |date, _| if date.month() == 7 { 25.0 } else { 50.0 }),
    );
    assert_near(summers.forecast("2025-07-15"), 25.0);
    assert_near(summers.forecast("2025-08-12"), 50.0);
}

#[test]
fn a_shift_is_followed_and_announced_after_three_weeks_and_not_after_one() {
    let shifted = |model, latest: usize| {
        let mut days = working_days(740);
        for (_, hours) in days.iter_mut().rev().take(latest) {
            *hours *= 1.5;
        }
        Service::of(model, days)
    };
    assert_near(shifted("auto", 5).forecast("2026-02-11"), 80.0);
    assert!(shifted("auto", 5).model().changes.is_empty());
    let latest = working_days(740).into_iter().rev().take(15);
    let new_level = 1.5 * stats::mean(latest.map(|(_, hours)| hours)).unwrap();
    assert_near(shifted("auto", 15).forecast("2026-02-11"), new_level);
    assert!(
        shifted("auto", 15).model().changes[0]
            .to_string()
            .contains("higher since Mon 22 Dec 2025")
    );
    assert!(
        shifted("two-part", 15).model().changes[0]
            .to_string()
            .contains("does not follow")
    );
}

#[test]
fn days_that_have_lately_emptied_are_followed_and_announced() {
    let service = Service::of(
        "auto",
        noisy(
            730,
            |_, day| if day > 640 && day % 7 < 3 { 0.0 } else { 50.0 },
        ),
    );
    assert!(service.forecast("2026-01-12").unwrap().p_zero > 0.6);
    service.model().changes.assert_says("far more of its days");
}

#[test]
fn a_shift_of_a_third_is_followed_in_the_first_year() {
    let mut days = working_days(150);
    for (_, hours) in days.iter_mut().rev().take(20) {
        *hours *= 1.33;
    }
    let service = Service::of("auto", days);
    assert_near(service.forecast("2024-06-12"), 106.0);
    assert!(
        service.model().changes[0]
            .to_string()
            .contains("higher since")
    );
}

#[test]
fn work_that_stops_is_followed_after_three_weeks_until_it_starts_again() {
    let paused = |empty: usize, worked_since: usize| {
        let mut days = working_days(200);
        for (_, hours) in days.iter_mut().rev().skip(worked_since).take(empty) {
            *hours = 0.0;
        }
        Service::of("auto", days)
    };
    let chance_of_none = |service: Service| service.forecast("2024-08-14").unwrap().p_zero;
    assert!(chance_of_none(paused(10, 0)) < 0.1);
    assert!(chance_of_none(paused(15, 0)) > 0.99);
    assert!(chance_of_none(paused(30, 3)) > 0.99);
    assert!(chance_of_none(paused(30, 6)) < 0.3);
    assert!(
        paused(15, 0).model().changes[0]
            .to_string()
            .contains("stopped since Fri 28 Jun 2024")
    );
}

#[test]
fn a_shutdown_that_came_last_year_too_is_no_stop() {
    let hours = |date: Date, _| if date.month() == 7 { 0.0 } else { 50.0 };
    let service = Service::of("auto", noisy(578, hours));
    assert!(service.forecast("2025-08-13").unwrap().p_zero < 0.1);
}

#[test]
fn three_days_lost_to_a_storm_leave_twelve_weeks_forecast_as_it_was() {
    let mut days = working_days(84);
    let usual = Service::of("auto", days.clone()).next_months_hours();
    for (_, hours) in days.iter_mut().rev().take(3) {
        *hours = 0.0;
    }
    let moved = Service::of("auto", days).next_months_hours() / usual - 1.0;
    assert!(moved.abs() < 0.02, "{moved}");
}

#[test]
fn a_typo_on_the_only_holiday_does_not_speak_for_the_next() {
    let mut days = noisy(84, |date, _| {
        if is_monday_to_friday(date) {
            100.0
        } else {
            25.0
        }
    });
    let (_, new_years_hours) = &mut days[0];
    *new_years_hours = 250.0;
    let holiday = Service::of("auto", days).forecast("2024-05-27").unwrap();
    assert!(holiday.mean() < 40.0, "{holiday:?}");
}

#[test]
fn booked_hours_beyond_tomorrow_wait_for_their_day() {
    let mut service = Service::of("auto", working_days(365));
    let before = service.forecast("2025-02-11");
    for day in date("2025-01-01").iter_days().take(40) {
        let so_far = DayRecord {
            booked_hours: Some(10.0),
            ..DayRecord::default()
        };
        service.records.history.set(&"A".into(), day, Some(so_far));
    }
    assert_eq!(service.forecast("2025-02-11"), before);
    service.today = date("2025-02-09");
    assert!(service.forecast("2025-02-11").unwrap().mean() < 20.0);
}

#[test]
fn erratic_sundays_do_not_widen_the_range_of_steady_weekdays() {
    let sunday = |week: usize| [1.0, 30.0, 4.0, 60.0][week % 4];
    let hours = noisy(
        140,
        |_, day| if day % 7 == 6 { sunday(day / 7) } else { 100.0 },
    );
    let (low, high) = Service::of("auto", hours)
        .forecast("2024-06-04")
        .unwrap()
        .likely()
        .into_inner();
    // The true range is 82.5 to 121.2 hours.
    assert!(high - low < 55.0, "{low} to {high}");
}

#[test]
fn one_saturday_leaves_saturdays_closed_and_two_leave_them_nearly_empty() {
    let with = |saturdays: &[&str]| {
        let extra = saturdays.iter().map(|day| (date(day), 40.0));
        Service::of("auto", working_days(200).into_iter().chain(extra))
    };
    let one = with(&["2024-07-13"]);
    let two = with(&["2024-03-09", "2024-07-13"]);
    assert_eq!(one.forecast("2024-08-10"), None);
    assert!(two.forecast("2024-08-10").unwrap().p_zero > 0.85);
    for service in [one, two] {
        service.model().warnings.assert_says("A.open_days");
    }
}

#[test]
fn a_holiday_never_seen_is_planned_like_the_quietest_day_even_if_that_is_closed() {
    let holiday = date("2024-07-04");
    let with_saturdays = |saturday: f64| {
        let hours = (0..100).map(|day| if day % 7 == 5 { saturday } else { 60.0 });
        Service::of("auto", date("2024-02-05").iter_days().zip(hours))
    };
    let guess = |service: &Service| {
        service
            .model()
            .unseen_day(holiday, service.rules().calendar())
            .unwrap()
    };
    assert_near(with_saturdays(10.0).forecast("2024-07-04"), 10.0);
    assert!(
        guess(&with_saturdays(10.0))
            .to_string()
            .contains("like a Saturday")
    );
    assert_eq!(with_saturdays(0.0).forecast("2024-07-04"), None);
    assert!(
        guess(&with_saturdays(0.0))
            .to_string()
            .contains("as closed")
    );
}

#[test]
fn full_work_on_the_built_in_holidays_names_the_setting_that_mends_it() {
    let mut service = Service::of("auto", working_days(700));
    assert!(
        holiday_warning(service.rules())
            .unwrap()
            .to_string()
            .contains("holidays=none")
    );
    let mut kept = working_days(700);
    kept.retain(|(date, _)| !service.rules().calendar().is_holiday(*date));
    service = Service::of("auto", kept);
    assert_eq!(holiday_warning(service.rules()), None);
    service
        .settings
        .set(&"holidays".parse().unwrap(), "us-federal")
        .unwrap();
    assert!(
        holiday_warning(service.rules())
            .unwrap()
            .to_string()
            .contains("holidays=us-major")
    );
}

proptest! {
    #![proptest_config(seeded_cases(60))]

    #[test]
    fn up_to_three_outliers_hardly_move_next_month(
        length in 400..760_usize,
        odd_days in prop::collection::vec(prop_oneof![0..4_usize, 0..250_usize], 1..=3),
        factor in prop_oneof![0.02..0.5, 1.7..60.0],
        model in 0..3_usize,
    ) {
        let mut days = working_days(length);
        let usual = Service::of(MODELS[model], days.clone()).next_months_hours();
        for back in odd_days {
            let (_, hours) = days.iter_mut().nth_back(back).unwrap();
            *hours = 80.0 * factor;
        }
        let moved = Service::of(MODELS[model], days).next_months_hours() / usual - 1.0;
        prop_assert!(moved.abs() < 0.05, "{moved}");
    }

    #[test]
    fn any_history_gives_a_valid_forecast(
        hours in prop::collection::vec(
            prop_oneof![Just(0.0), Just(8.0), 0.0..0.1, 0.0..10_000.0],
            1..200,
        ),
        model in 0..3_usize,
    ) {
        let service = Service::of(MODELS[model], dated(hours));
        for day in ["2024-07-04", "2024-08-05", "2024-08-10", "2090-01-03", "1999-03-03"] {
            let forecast = service.forecast(day);
            prop_assert!(forecast.as_ref().is_none_or(Forecast::is_valid), "{forecast:?}");
        }
    }
}
