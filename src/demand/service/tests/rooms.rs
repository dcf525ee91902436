//! When a service's rooms are planned for, and what is said of them.

use super::*;

/// Twelve weeks of 90 to 110 hours on weekdays and 10 at weekends, with 12 rooms typed on the last
/// `typed` weekdays.
fn with_typed_rooms(typed: usize) -> ServiceModel {
    let is_weekday = |date: &Date| date.weekday().num_days_from_monday() < 5;
    let dates = || date("2025-03-03").iter_days().take(84);
    let hours = |date: Date| {
        if is_weekday(&date) {
            90 + date.day() % 20
        } else {
            10
        }
    };
    let mut service = Service::of("auto", dates().map(|date| (date, hours(date).into())));
    for date in dates().filter(is_weekday).skip(60 - typed) {
        let day = DayRecord {
            rooms: Some(12),
            ..service.records.day(&"A".into(), date)
        };
        service.records.history.set(&"A".into(), date, Some(day));
    }
    service.model()
}

#[test]
fn a_few_typed_rooms_do_not_move_the_month() {
    let model = with_typed_rooms(9);
    assert_eq!(model.rooms, None);
    assert!(model.warnings.said().contains("known on only 9 days"));
}

#[test]
fn a_weekdays_rooms_are_not_planned_for_the_weekend() {
    let model = with_typed_rooms(15);
    let law = model.rooms.unwrap();
    assert_eq!([law.typical(100.0), law.typical(10.0)], [12, 2]);
    assert!(model.warnings.said().contains("quieter days are a guess"));
}

#[test]
fn rooms_that_are_fixed_by_the_weekday_get_a_warning() {
    let model = |rooms: fn(f64) -> u32| {
        let days = date("2025-03-03").iter_days().take(200);
        let hours = |date: Date| {
            if date.weekday().number_from_monday() < 6 {
                35 + date.day()
            } else {
                12
            }
        };
        let mut service = Service::of("auto", days.clone().map(|date| (date, hours(date).into())));
        for date in days {
            let day = service.records.day(&"A".into(), date);
            let day = DayRecord {
                rooms: day.booked_hours.map(rooms),
                ..day
            };
            service.records.history.set(&"A".into(), date, Some(day));
        }
        service.model().warnings.said()
    };
    assert!(
        model(|hours| if hours > 12.0 { 10 } else { 1 }).contains("never run more than 10 rooms")
    );
    assert_eq!(model(|hours| (hours / 7.0).round() as u32), "");
}
