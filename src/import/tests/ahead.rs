//! Days that are still to come, and people's dates. Today is Sunday 1 June 2025.

use super::*;
use crate::export;

/// One service's `date as of: hours`.
fn so_far(records: &Records) -> Vec<String> {
    let snapshots = records
        .bookings
        .days(&"A".into())
        .flat_map(|(date, snapshots)| {
            snapshots
                .iter()
                .map(move |crate::model::BookingSnapshot { as_of, booking }| {
                    format!(
                        "{} as of {}: {}",
                        date.format("%m-%d"),
                        as_of.format("%m-%d"),
                        booking.booked_hours
                    )
                })
        });
    snapshots.collect()
}

#[test]
fn a_schedules_tomorrow_is_history_and_its_later_days_are_bookings_so_far() {
    for table in [
        "date,service,booked_hours,rooms\n2025-06-02,A,30,4\n2025-06-03,A,20,3",
        "date,service,booked_hours,actual_hours,rooms\n2025-06-02,A,30,0,4\n2025-06-03,A,20,0,3",
    ] {
        let records = import(table);
        assert_eq!(hours(&records, &"A".into()), days([("06-02", 30.0, -1.0)]));
        assert_eq!(
            so_far(&records),
            ["06-02 as of 06-01: 30", "06-03 as of 06-01: 20"]
        );
        let latest = records
            .booked_so_far(&"A".into(), date("2025-06-03"), Date::MAX)
            .unwrap();
        assert_eq!(latest.booking.rooms, Some(3));
    }
}

#[test]
fn an_old_schedule_counts_tomorrow_from_its_own_day_and_replaces_no_day_that_has_begun() {
    let stored = import("date,service,booked_hours\n2025-05-20,A,50\n2025-05-21,A,60");
    let options = as_of("2025-05-20");
    let schedule = "date,service,booked_hours\n2025-05-20,A,4\n2025-05-21,A,30\n2025-05-22,A,20";
    let (records, _) = import_into(&stored, schedule, &options).unwrap();
    assert_eq!(records.history, stored.history);
    assert_eq!(
        so_far(&records),
        ["05-21 as of 05-20: 30", "05-22 as of 05-20: 20"]
    );
}

fn as_of(day: &str) -> ImportOptions {
    ImportOptions {
        as_of: Some(day.into()),
        ..ImportOptions::default()
    }
}

/// Taken on 20 May, and less full with each day ahead.
fn old_schedule(days: usize) -> String {
    let rows = date("2025-05-21")
        .iter_days()
        .take(days)
        .zip((1..=60).rev());
    let rows = rows.map(|(date, hours)| format!("\n{date},A,{hours}"));
    "date,service,booked_hours".to_owned() + &rows.collect::<String>()
}

#[test]
fn a_schedule_that_is_imported_again_weeks_later_adds_no_days_that_have_passed() {
    // One has run out by today, and the other has not.
    for days in [8, 30] {
        let schedule = old_schedule(days);
        let (first, _) = import_into(&Records::default(), &schedule, &as_of("2025-05-20")).unwrap();
        let (again, warnings) = import_into(&first, &schedule, &ImportOptions::default()).unwrap();
        let begun = again
            .history
            .days(&"A".into())
            .filter(|(day, _)| *day <= date("2025-06-01"));
        assert_eq!(begun.count(), 1);
        assert!(
            warnings.contains("repeats the schedule of Tue 20 May"),
            "{warnings}"
        );
    }
}

#[test]
fn a_schedule_that_looks_old_or_has_hours_not_yet_worked_is_warned_of() {
    let warnings = |table: &str| {
        import_into(&Records::default(), table, &ImportOptions::default())
            .unwrap()
            .1
    };
    assert!(warnings(&old_schedule(30)).contains("11 days from Wed 21 May"));
    assert!(
        warnings("date,service,booked_hours,actual_hours\n2025-06-09,A,5,5")
            .contains("have not happened")
    );
    assert_eq!(
        warnings("date,service,booked_hours\n2025-05-31,A,5\n2025-06-09,A,5"),
        ""
    );
}

#[test]
fn a_table_given_a_day_of_its_own_is_a_schedule_however_short() {
    let stored = import("date,service,booked_hours\n2025-06-01,A,90");
    let rest = "date,service,booked_hours\n2025-06-01,A,12\n2025-06-02,A,60";
    let (records, _) = import_into(&stored, rest, &as_of("2025-06-01")).unwrap();
    assert_eq!(
        hours(&records, &"A".into()),
        days([("06-01", 90.0, -1.0), ("06-02", 60.0, -1.0)])
    );
}

#[test]
fn bookings_dated_by_days_ahead_export_and_import_back() {
    let records =
        import("date,service,days_ahead,booked_hours\n2025-03-10,A,7,20\n2025-03-10,A,1,45.5");
    assert_eq!(records.history, Default::default());
    assert_eq!(
        so_far(&records),
        ["03-10 as of 03-03: 20", "03-10 as of 03-09: 45.5"]
    );
    assert_eq!(
        import(export::csv::write_for_excel(&export::tables::bookings(&records, None)).unwrap()),
        records
    );
    assert_refused(
        "date,service,days_ahead,booked_hours\n2025-03-10,A,-7,20",
        &["line 2", "whole number of days"],
    );
    assert_refused(
        "date,service,days_ahead,booked_hours\n2025-03-10,A,7,20\n2025-03-10,A,7,21",
        &["says otherwise"],
    );
}

#[test]
fn a_case_cancelled_before_its_day_adds_no_hours() {
    let records = import(
        "case,date,service,booked_hours,cancelled\n1,2025-03-03,A,2,\n2,2025-03-03,A,4,2025-03-03\n\
         3,2025-03-03,A,8,2025-02-27\n4,2025-03-03,A,16,yes",
    );
    assert_eq!(hours(&records, &"A".into()), days([("03-03", 22.0, -1.0)]));
    let coming = import(
        "case,date,service,booked_hours,cancelled\n1,2025-06-05,A,2,no\n2,2025-06-05,A,4,yes",
    );
    assert_eq!(so_far(&coming), ["06-05 as of 06-01: 2"]);
}

#[test]
fn a_staff_list_gives_first_and_last_days_and_imports_back() {
    let records = import("name,service,starts,ends\nAnn,A,2025-02-01,\nBo,A,,2025-09-30");
    assert_eq!(records.people["Ann"].starts, Some(date("2025-02-01")));
    assert_eq!(records.people["Bo"].ends, Some(date("2025-09-30")));
    assert_eq!(
        import("Name,Service,FTE,Start date,End date\nAnn,A,1,2025-02-01,\nBo,A,1,,2025-09-30"),
        records
    );
    assert_eq!(
        import(export::csv::write_for_excel(&export::tables::people(&records)).unwrap()),
        records
    );
    assert_refused(
        "name,service,starts,ends\nAnn,A,2025-02-01,2025-01-01",
        &["before her first"],
    );
}

const LOG_WITH_BOOKING_DATES: &str = "\
    case,date,service,booked_hours,actual_hours,booked_on,cancelled,urgent\n\
    1,2025-05-20,A,3,3,2025-04-01,,\n\
    2,2025-05-20,A,2,2,2025-05-13,,\n\
    3,2025-05-20,A,4,,2025-05-01,2025-05-16,\n\
    4,2025-05-20,A,1,1,2025-05-19,,\n\
    5,2025-05-20,A,5,5,2025-05-10,,yes\n";

fn hours_ahead(records: &Records, days_ahead: i64) -> f64 {
    let day = date("2025-05-20");
    let snapshots = records.bookings.get(&"A".into(), day).unwrap();
    let as_of = crate::model::calendar::add_days(day, -days_ahead);
    snapshots.taken_on(as_of).unwrap().booked_hours
}

#[test]
fn a_log_with_booking_dates_says_how_each_day_filled() {
    let records = import(LOG_WITH_BOOKING_DATES);
    let filled = [56, 21, 14, 8, 7, 5, 4, 2].map(|lead| hours_ahead(&records, lead));
    assert_eq!(filled, [0.0, 3.0, 7.0, 7.0, 9.0, 9.0, 5.0, 5.0]);
    assert_eq!(hours(&records, &"A".into()), days([("05-20", 6.0, 11.0)]));
}

#[test]
fn a_log_keeps_real_snapshots_unless_it_corrects_their_day() {
    let taken = import("date,service,booked_hours,days_ahead\n2025-05-20,A,12,7\n");
    let add = |records: &Records, log: &str| import_into(records, log, &ImportOptions::default());
    let (both, _) = add(&taken, LOG_WITH_BOOKING_DATES).unwrap();
    assert_eq!([7, 8].map(|lead| hours_ahead(&both, lead)), [12.0, 7.0]);
    let corrected = LOG_WITH_BOOKING_DATES.replace("A,3,3", "A,4,3");
    assert_eq!(hours_ahead(&add(&both, &corrected).unwrap().0, 7), 10.0);
}

#[test]
fn booking_dates_that_cannot_be_read_are_said_and_refuse_nothing() {
    let log = LOG_WITH_BOOKING_DATES.replace("2025-04-01", "long ago");
    let (records, warned) =
        import_into(&Records::default(), log, &ImportOptions::default()).unwrap();
    assert!(warned.contains("no date in \"booked_on\""), "{warned}");
    assert!(records.bookings.is_empty() && !records.history.is_empty());
}

#[test]
fn last_weeks_schedule_loaded_again_is_no_new_snapshot() {
    let rows = date("2025-05-27")
        .iter_days()
        .take(14)
        .map(|day| format!("{day},A,30\n"));
    let schedule = format!("date,service,booked_hours\n{}", String::from_iter(rows));
    let last_week = ImportOptions {
        as_of: Some("2025-05-25".to_owned()),
        ..ImportOptions::default()
    };
    let (first, _) = import_into(&Records::default(), &schedule, &last_week).unwrap();
    let (again, _) = import_into(&first, &schedule, &ImportOptions::default()).unwrap();
    assert_eq!(again.bookings, first.bookings);
}

#[test]
fn a_schedule_that_has_lost_most_of_its_bookings_is_questioned() {
    let first =
        import("date,service,booked_hours\n2025-06-09,A,50\n2025-06-10,A,50\n2025-06-11,A,5");
    let partial = "date,service,booked_hours\n2025-06-09,A,45\n2025-06-10,A,20\n2025-06-11,A,0";
    let (_, warned) = import_into(&first, partial, &ImportOptions::default()).unwrap();
    assert!(
        warned.contains("last look for A on Tue 10 Jun 2025. If"),
        "{warned}"
    );
}
