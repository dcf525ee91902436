//! Rooms, from a column of counts or from a log of cases. Today is Sunday 1 June 2025.

use super::*;

/// The rooms of service A, by date.
fn rooms(records: &Records) -> Vec<Option<u32>> {
    let days = records.history.days(&"A".into());
    days.map(|(_, day)| day.rooms).collect()
}

fn import_onto(records: &Records, table: &str) -> (Records, String) {
    import_into(records, table, &Options::default()).unwrap()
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
