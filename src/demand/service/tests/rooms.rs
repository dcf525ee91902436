//! When a service's rooms are planned for, and what is said of them.

use super::*;
use crate::model::DayRecord;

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
    assert_eq!(model.rooms.common, None);
    model.warnings.assert_says("known on only 9 days");
}

#[test]
fn a_weekdays_rooms_are_not_planned_for_the_weekend() {
    let model = with_typed_rooms(15);
    let law = model.rooms.on(DayKind::Sunday).unwrap();
    assert_eq!([law.typical(100.0), law.typical(10.0)], [12, 2]);
    model.warnings.assert_says("quieter days are a guess");
}

#[test]
fn rooms_that_are_fixed_by_the_weekday_are_planned_so() {
    const FIXED: [u32; 5] = [8, 6, 8, 6, 5];
    let laws = |days: usize, rooms: &dyn Fn(usize, Date, f64) -> u32| {
        let days = date("2025-03-03").iter_days().take(days);
        let hours = |date: Date| match date.weekday().num_days_from_monday() {
            ..5 => 30 + date.day(),
            _ => 3 + date.day() / 2,
        };
        let mut service = Service::of("auto", days.clone().map(|date| (date, hours(date).into())));
        for date in days {
            let day = service.records.day(&"A".into(), date);
            let weekday = date.weekday().num_days_from_monday() as usize;
            let rooms = day.booked_hours.map(|hours| rooms(weekday, date, hours));
            service
                .records
                .history
                .set(&"A".into(), date, Some(DayRecord { rooms, ..day }));
        }
        service.model().rooms
    };
    let by_hours = |hours: f64| (hours / 6.0).round().max(1.0) as u32;
    let fixed =
        |weekday: usize, _: Date, hours| FIXED.get(weekday).copied().unwrap_or(by_hours(hours));
    for days in [70, 300] {
        let laws = laws(days, &fixed);
        for (kind, rooms) in DayKind::WEEK.into_iter().zip(FIXED) {
            let law = laws.on(kind).unwrap();
            assert_eq!(
                [law.typical(32.0), law.typical(58.0)],
                [rooms; 2],
                "{kind} {days}"
            );
            assert!(
                law.chance_above(rooms)(f64::ln(45.0)) < 0.05,
                "{kind} {days}"
            );
        }
        assert_eq!(laws.on(DayKind::Saturday).unwrap().typical(4.0), 1);
    }

    let agreeing = laws(300, &|_, _, hours| by_hours(hours));
    assert!(
        agreeing.by_kind.values().all(Option::is_none),
        "{agreeing:?}"
    );

    let opened_later = laws(300, &|weekday, day, hours| match weekday {
        4 if day > date("2025-10-01") => 7,
        _ => fixed(weekday, day, hours),
    });
    assert_eq!(opened_later.on(DayKind::Friday).unwrap().typical(45.0), 7);
}
