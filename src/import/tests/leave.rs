//! Lists of leave, as personnel systems and other people's schedules have them.

use super::*;
use crate::export;
use crate::model::Wish;

#[track_caller]
fn leave(table: &str, typed: &str) -> Vec<String> {
    leave_in(&import_into(&staff(), table, &flags(typed)).unwrap().0)
}

#[test]
fn one_leave_in_many_forms() {
    for table in [
        "Employee,Absence Begins,Absence Finishes\nAda Quill,2025-07-07,2025-07-08",
        "Name,First day off,Back on\nDr Ada Quill,2025-07-07,2025-07-09",
        "Name,Start Date,Days\nAda Quill,2025-07-07,2",
        "Name,From,To\nAda Quill,2025-07-07 00:00,2025-07-08 00:00",
        "Name,From,To\nAda Quill,2025-07-07T00:00Z,2025-07-08T00:00Z",
        "Name,From,To,All Day\nAda Quill,2025-07-07 00:00,2025-07-09 00:00,yes",
        "Name,From,To,All Day\nAda Quill,2025-07-07,2025-07-08,yes",
        "Subject,Start Date,Start Time,End Date,End Time,All day event\n\
         Vacation: Ada Quill,2025-07-07,12:00 AM,2025-07-09,12:00 AM,True",
        "Name,Requested,From,To,Approved By,Reason\nAda Quill,2025-01-02,2025-07-07,2025-07-08,Ben Rook,Wedding",
        "Name,From,To,State\nAda Quill,2025-07-07,2025-07-08,Taken\nNobody,soon,,Withdrawn",
        "Name,From,To,Cancelled\nAda Quill,2025-07-07,2025-07-08,\nBen Rook,2025-07-07,2025-07-08,yes",
        "Name,Dept,2025-07-07,2025-07-08,Notes\n,,Mon,Tue,\nAda Quill,A,PTO,PTO,back soon\nBen Rook,A,,,",
        "Name,From,To (exclusive)\n\"Quill, Ada M.\",2025-07-07,2025-07-09",
        "Name,From,To,Role,Notes\nAda Quill,2025-07-07,2025-07-08,Consultant,flight at 6 pm",
        "Name,From,To,Employee Status,Status,Cancel Date\nAda Quill,2025-07-07,2025-07-08,Active,Approved,\n\
         Ben Rook,2025-07-07,2025-07-08,Active,Approved,2025-05-01",
        "Date,Ada Quill,Ben Rook\n2025-07-07,A/L,\n2025-07-08,Sick,",
    ] {
        assert_eq!(leave(table, ""), ["Ada 07-07 07-08"], "{table}");
    }
}

#[test]
fn what_may_not_be_whole_days_of_leave_is_asked_about() {
    for (headers, row, flag) in [
        ("To,Status", "2025-07-07,Pending", "pending=off"),
        ("To,Request", "2025-07-07,no call", "no call=skip"),
        (
            "To,Status",
            "2025-07-07,Approved - Cancelled",
            "approved cancelled=skip",
        ),
        ("To,Type", "2025-07-07,PTO payout", "pto payout=skip"),
        ("To,Days", "2025-09-29,13", "far fewer days"),
        ("To,Request", "2025-07-07,off", "off=off"),
        ("To,Type", "2025-07-07,Holiday call", "holiday call=skip"),
        ("To,Days", "2025-07-07,0.5", "half day=away"),
        ("To,Hours", "2025-07-07,4", "half day=away"),
        ("To,Session", "2025-07-07,PM", "half day=away"),
        ("To,Reason", "2025-07-07,Dentist (morning)", "half day=away"),
        ("Start Time,End Time", "08:00,12:00", "half day=away"),
        ("To,Weekday", "2025-08-25,Mon", "mon=weekly"),
        ("Fin", "2025-07-11", "--map end=C"),
    ] {
        let asked = question(
            &staff(),
            format!("Name,Leave From,{headers}\nAda Quill,2025-07-07,{row}"),
        );
        assert!(asked.contains(flag), "{asked}");
    }
}

#[test]
fn she_says_which_tasks_mean_away() {
    let roster = "Name,Date,Task\nAda Quill,2025-07-07,Vacation\nAda Quill,2025-07-08,Teaching\n\
                Ben Rook,2025-07-07,OR 3\nSomeone Else,2025-07-07,ICU";
    assert!(question(&staff(), roster).contains("Also not known: \"OR 3\" and \"ICU\""));
    let leaves = leave(roster, "--means|teaching=away|--means|*=skip");
    assert_eq!(leaves, ["Ada 07-07 07-07", "Ada 07-08 07-08"]);
}

#[test]
fn requests_become_wishes_and_no_leave() {
    let table = "Name,From,To,Request\nAda Quill,2025-07-07,2025-07-07,would like off\nBen Rook,2025-07-07,2025-07-07,must work";
    let (records, _) = import_into(&staff(), table, &flags("--means|must work=on")).unwrap();
    let wishes =
        ["Ada Quill", "Ben Rook"].map(|name| records.wish_of(&name.into(), date("2025-07-07")));
    assert!(records.leave.is_empty() && wishes == [Some(Wish::Off), Some(Wish::On)]);
}

#[test]
fn leave_that_repeats_is_stored_day_by_day() {
    for (headers, row) in [
        ("To,Repeats", "2025-07-25,fortnightly"),
        ("To,Recurrence,Weekday", "2025-07-25,every 2 weeks,Mon"),
        ("To,Notes", "2025-07-25,every other Monday"),
        ("To,Repeat,Until", "2025-07-07,biweekly,2025-07-25"),
    ] {
        let table = format!("Name,From,{headers}\nAda Quill,2025-07-07,{row}");
        assert_eq!(
            leave(&table, ""),
            ["Ada 07-07 07-07", "Ada 07-21 07-21"],
            "{headers}"
        );
    }
    let noted = "Name,From,To,Notes\nAda Quill,2025-07-07,2025-07-25,Ben covers Fridays";
    assert_eq!(leave(noted, ""), ["Ada 07-07 07-25"]);
    for (row, words) in [
        ("2025-12-01,monthly", "give each time a row"),
        (",weekly", "needs a last day"),
    ] {
        let table = format!("Name,From,To,Repeat\nAda Quill,2025-07-07,{row}");
        assert!(
            import_into(&staff(), table, &flags(""))
                .unwrap_err()
                .contains(words)
        );
    }
}

#[test]
fn leave_with_no_end_lasts_until_a_newer_list_gives_one() {
    let (open, warned) =
        import_into(&staff(), "name,from,to\nAda Quill,2025-07-07,", &flags("")).unwrap();
    assert!(
        open.on_leave(&"Ada Quill".into(), date("2031-01-01")) && warned.contains("no last day")
    );
    let exported = export::csv::write(&export::tables::leave(&open)).unwrap();
    assert_eq!(
        import_into(&staff(), exported, &flags("")).unwrap().0.leave,
        open.leave
    );
    let (ended, _) = import_into(
        &open,
        "name,from,to\nAda Quill,2025-07-07,2025-08-01",
        &flags(""),
    )
    .unwrap();
    assert_eq!(leave_in(&ended), ["Ada 07-07 08-01"]);
}

#[test]
fn a_newer_list_says_what_it_lacks_and_replace_removes_what_is_still_to_come() {
    let old = "name,from,to\nAda Quill,2025-07-07,2025-07-11\nBen Rook,2025-04-01,2025-04-02\n\
               Ben Rook,2025-05-30,2025-06-03\nBen Rook,2025-08-01,2025-08-02";
    let (stored, _) = import_into(&staff(), old, &flags("")).unwrap();
    let newer = "name,from,to\nAda Quill,2025-07-07,2025-07-08";
    let (kept, warned) = import_into(&stored, newer, &flags("")).unwrap();
    assert_eq!(kept.leave, stored.leave);
    assert!(warned.contains("to Fri 11 Jul 2025, and listed as away Mon 7 Jul 2025 to Tue 8 Jul"));
    assert!(
        warned.contains("Ben Rook's leave of Fri 1 Aug") && !warned.contains("Apr"),
        "{warned}"
    );

    let (replaced, summary) = import_files(&stored, &[newer], &flags("--replace")).unwrap();
    assert_eq!(
        leave_in(&replaced),
        ["Ada 07-07 07-08", "Ben 04-01 04-02", "Ben 05-30 05-31"]
    );
    assert_eq!(summary.replaces.len(), 3);
}
