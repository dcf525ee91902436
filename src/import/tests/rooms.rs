//! Rooms, from a column of counts or from a log of cases. Today is Sunday 1 June 2025.

use super::*;

fn rooms(records: &Records) -> Vec<Option<u32>> {
    let days = records.history.days(&"A".into());
    days.map(|(_, day)| day.rooms).collect()
}

fn import_onto(records: &Records, table: &str) -> (Records, String) {
    import_into(records, table, &ImportOptions::default()).unwrap()
}

#[test]
fn a_table_of_rooms_alone_joins_the_stored_hours() {
    let stored = import("date,service,booked_hours\n2025-03-03,A,30\n2025-03-04,A,20");
    let (records, _) = import_onto(&stored, "date,service,rooms\n2025-03-03,A,4");
    assert_eq!(rooms(&records), [Some(4), None]);
    assert_eq!(hours(&records, &"A".into()), hours(&stored, &"A".into()));
}

#[test]
fn rooms_that_are_no_count_make_a_bad_row() {
    for bad in ["-1", "2.5", "1001", "many"] {
        let table = format!("date,service,booked,rooms\n2025-03-03,A,8,1\n2025-03-04,A,8,{bad}");
        assert_refused(table, &["line 3", bad, "whole number of rooms"]);
    }
}

#[test]
fn a_column_of_the_rooms_names_is_passed_over() {
    let table = "date,service,booked,rooms\n2025-03-03,A,8,East and West";
    let (records, warnings) = import_onto(&Records::default(), table);
    assert_eq!(rooms(&records), [None]);
    assert!(warnings.contains("holds no numbers"));
}

#[test]
fn a_schedule_leaves_the_rooms_of_a_saved_call_and_says_that_they_changed() {
    let saved = import("date,service,booked,rooms,regular,on_call,called\n2025-06-02,A,30,4,4,1,0");
    let schedule = "date,service,booked,rooms\n2025-06-02,A,30,5\n2025-06-03,A,20,3";
    let (records, warnings) = import_onto(&saved, schedule);
    assert_eq!(rooms(&records), [Some(4)]);
    assert!(warnings.contains("other bookings than the saved call"));
}

#[test]
fn more_rooms_than_ever_get_a_question() {
    let month = (1..=28).map(|day| format!("2025-02-{day:02},A,40,{}\n", 4 + day % 2));
    let table = format!("date,service,booked,rooms\n{}", String::from_iter(month));
    let (stored, warnings) = import_onto(&Records::default(), &table);
    assert_eq!(warnings, "");
    let question = "are the rooms right for A on Mon 3 Mar 2025?";
    let (_, warnings) = import_onto(
        &stored,
        "date,service,rooms\n2025-03-03,A,6\n2025-03-04,A,5",
    );
    assert!(warnings.contains(question), "{warnings}");
    let (_, warnings) = import_onto(&Records::default(), &(table + "2025-03-03,A,40,44"));
    assert!(warnings.contains(question), "{warnings}");
}

/// A case after the others, a handover, two cases in one room, and an add-on.
#[test]
fn only_booked_cases_that_run_together_count() {
    let records = import(include_str!("../../../tests/data/inputs/rooms.csv"));
    let days = records.history.iter();
    let rooms: Vec<u32> = days.filter_map(|(.., day)| day.rooms).collect();
    assert_eq!(rooms, [3, 2, 2, 1]);
}

#[test]
fn scheduled_times_come_before_actual_ones_and_those_before_names() {
    let log = "case,date,service,room,booked min,scheduled start,wheels in,wheels out\n\
               1,2025-03-03,A,1,60,08:00,08:00,09:00\n2,2025-03-03,A,2,60,08:00,09:00,10:00\n\
               3,2025-03-03,A,3,60,12:00,12:00,13:00";
    let ignoring = |fields: &[Field]| {
        let map = fields.iter().map(|&field| (field, String::new())).collect();
        let options = ImportOptions {
            map,
            ..ImportOptions::default()
        };
        rooms(&import_into(&Records::default(), log, &options).unwrap().0)[0]
    };
    let clocks = [Field::ScheduledStart, Field::Start, Field::End, Field::Room];
    let counts = [0, 1, 3, 4].map(|ignored| ignoring(&clocks[..ignored]));
    assert_eq!(counts, [Some(2), Some(1), Some(3), None]);
    assert_eq!(ignoring(&[Field::Rooms]), None);
}

#[test]
fn scheduled_times_alone_give_dates_hours_and_rooms() {
    let header = "Service,Scheduled Start,Scheduled End\n";
    let records = import(format!(
        "{header}A,2025-03-03 08:00,2025-03-03 10:30\nA,2025-03-03 09:00,2025-03-03 10:00\n\
         A,2025-03-05 23:00,2025-03-06 01:00"
    ));
    let expected = [
        ("03-03", 3.5, -1.0),
        ("03-04", 0.0, -1.0),
        ("03-05", 2.0, -1.0),
    ];
    assert_eq!(hours(&records, &"A".into()), days(expected));
    assert_eq!(rooms(&records), [Some(2), Some(0), Some(1)]);
    let backwards = format!("{header}A,2025-03-03 08:00,2025-03-03 07:00");
    assert_refused(backwards, &["Scheduled End", "ends before it starts"]);
}

#[test]
fn a_schedules_words_and_headings_refuse_nothing() {
    let log = "date,service,theatre,sched start,booked min\n,,1,,\n2025-03-03,A,1,08:00,60\n\
               2025-03-03,A,1,to follow,60\n2025-03-03,A,2,13:00,60\n2025-03-04,A,TBD,,60";
    let (records, warnings) = import_onto(&Records::default(), log);
    assert_eq!(rooms(&records), [Some(2), None]);
    assert!(warnings.contains("rooms are left unknown"));
}

#[test]
fn a_case_cancelled_before_its_day_takes_no_room() {
    let log = "date,service,room,scheduled start,booked min,cancel date\n\
               2025-03-03,A,1,08:00,60,\n2025-03-03,A,2,08:00,60,2025-03-03\n\
               2025-03-03,A,3,08:00,60,2025-03-01";
    assert_eq!(rooms(&import(log)), [Some(2)]);
}

#[test]
fn a_row_for_each_room_adds_up_but_a_days_own_room_is_no_log() {
    let header = "date,service,room,booked_hours\n";
    let by_room = import(format!("{header}2025-03-03,A,OR 1,8\n2025-03-03,A,OR 2,8"));
    assert_eq!(hours(&by_room, &"A".into()), days([("03-03", 16.0, -1.0)]));
    assert_eq!(rooms(&by_room), [Some(2)]);
    let by_day = import(format!(
        "{header}2025-03-03,A,Main,96\n2025-03-04,A,Main,90"
    ));
    assert_eq!(rooms(&by_day), [None, None]);
}

#[test]
fn a_service_called_theatre_stays_in_its_grid() {
    let records = import("date,Theatre,Eyes\n2025-03-03,5,2");
    assert_eq!(records.availability.services().count(), 2);
}

#[test]
fn cases_still_to_come_with_no_booked_time_store_no_rooms() {
    let log =
        "date,service,room,wheels in,wheels out\n2025-05-30,A,1,08:00,09:00\n2025-06-09,A,1,,";
    assert_eq!(rooms(&import(log)), [Some(1), Some(0)]);
}

#[test]
fn rooms_that_cannot_hold_their_cases_or_hours_are_doubted() {
    let site = "date,service,suite,start,end\n2025-03-03,A,Main,08:00,12:00\n2025-03-03,A,Main,08:10,13:00";
    let crowded = "date,service,booked,rooms\n2025-03-03,A,90,1";
    for (table, words) in [(site, "--map room="), (crowded, "do not go together")] {
        let (_, warnings) = import_onto(&Records::default(), table);
        assert!(warnings.contains(words), "{warnings}");
    }
}
