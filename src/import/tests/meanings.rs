//! Which columns of a case log count, and which of its rows.

use super::*;

/// One day of service A, each row with an identifier of its own.
fn log(headers: &str, rows: &[&str]) -> String {
    let rows = (7001..)
        .zip(rows)
        .map(|(id, row)| format!("\n{id},2025-03-03,A,{row}"));
    format!("Case ID,Date,Service,{headers}{}", String::from_iter(rows))
}

#[track_caller]
fn totals(files: &[impl AsRef<[u8]>], typed: &str) -> (f64, f64) {
    let (records, _) = import_files(&Records::default(), files, &flags(typed)).unwrap();
    let (_, booked, actual) = hours(&records, &"A".into())[0];
    (booked, actual)
}

fn warnings(table: impl AsRef<[u8]>, typed: &str) -> String {
    import_into(&Records::default(), table, &flags(typed))
        .unwrap()
        .1
}

#[test]
fn the_values_say_what_a_header_means() {
    for (headers, row, expected) in [
        ("Booked Time,Actual Time", "1:30,2:00", (1.5, 2.0)),
        ("Booked Time,Duration", "13:00,120", (-1.0, 2.0)),
        ("Sched Tm,Est Len,Act Len", "0730,90,120", (1.5, 2.0)),
        ("Scheduled Room,bkd_dur,Time in OR", "7,90,120", (1.5, 2.0)),
        ("Turnover min,PACU min,OR min", "20,60,120", (-1.0, 2.0)),
        (
            "Birth Date,Booked Date,Actual min",
            "1950-01-01,2025-02-01,120",
            (-1.0, 2.0),
        ),
    ] {
        assert_eq!(totals(&[log(headers, &[row])], ""), expected, "{headers}");
    }
}

#[test]
fn a_start_goes_with_its_own_end_and_the_best_pair_times_the_case() {
    for (headers, row) in [
        (
            "Pt In,Pt Out,Anes Stop,Anes Start",
            "08:10,09:00,10:00,08:00",
        ),
        (
            "Incision,Closure,Into Theatre,Out of Theatre",
            "08:30,09:30,08:00,10:00",
        ),
        ("Anes Start,Room In,Room Out", "07:00,08:00,10:00"),
        ("Anes Start,Anes End,Room In,Room Out", ",,08:00,10:00"),
        (
            "Begin,Finish,Actual Begin,Actual Finish,Duration",
            "08:00,09:00,08:00,10:00,60",
        ),
        (
            "Tourniquet Start,Tourniquet End,Time In,Time Out",
            "08:10,08:30,08:00,10:00",
        ),
        (
            "Anaesthetic Room In,Anaesthetic Room Out,Theatre In,Theatre Out",
            "07:45,08:00,08:00,10:00",
        ),
        ("Start,End", "07:30 EST,09:30 EST"),
        ("Start,End", "1900-01-01 07:30,1900-01-01 09:30"),
        ("Start,End", "0.3125,0.395833333"),
        ("Start Time,End Date,End Time", "23:00,2025-03-04,01:00"),
    ] {
        assert_eq!(totals(&[log(headers, &[row])], "").1, 2.0, "{headers}");
    }
}

#[test]
fn a_numbered_room_makes_a_case_of_a_days_only_row() {
    assert_eq!(
        totals(&["Theatre,Date,Service,Booked\n4,2025-03-03,A,90"], "").0,
        1.5
    );
}

#[test]
fn a_schedules_bare_duration_is_booked() {
    let records = import("Case,Date,Service,Start Time,Duration\n1,2025-06-02,A,07:30,120");
    assert_eq!(hours(&records, &"A".into()), days([("06-02", 2.0, -1.0)]));
}

#[test]
fn known_statuses_are_understood_and_others_asked_about() {
    let rows = [
        "Done,Routine,60,60",
        "No Show,Routine,30,",
        "Done,1 - Immediate,60,120",
    ];
    assert_eq!(
        totals(&[log("Outcome,Case Class,Booked,Actual", &rows)], ""),
        (1.5, 3.0)
    );
    let unusual = log(
        "Status,Booked,Actual",
        &["Done,60,60", "Bumped - Mr Secret unwell,30,"],
    );
    let asked = question(&Records::default(), &unusual);
    assert!(
        asked.contains("--means bumped=cancelled") && !asked.contains("Secret"),
        "{asked}"
    );
    assert_eq!(totals(&[unusual], "--means|bumped=cancelled"), (1.5, 1.0));
    let told = log(
        "Status,Booked",
        &["Done,60", "Jane Secret refused her surgery,60"],
    );
    assert!(!question(&Records::default(), told).contains("Secret"));
    let graded = log("Priority,Booked", &["1,60", "3,60"]);
    assert!(question(&Records::default(), graded).contains("--means 1=urgent"));
}

#[test]
fn one_case_on_several_rows_counts_once() {
    let by_identifier = "Log ID,Date,Service,Booked,In Room,Out of Room\n";
    let by_room = "Room,Date,Service,Booked,In Room,Out of Room\n";
    for (header, first, second, expected) in [
        (
            by_identifier,
            "x1,D,A,60,08:00,10:00",
            "x1,D,B,60,08:00,10:00",
            (1.0, 2.0),
        ),
        (
            by_identifier,
            "x1,D,A,60,08:00,09:30",
            "x1,D,A,30,09:00,10:00",
            (1.0, 2.0),
        ),
        (
            by_identifier,
            "x1,D,A,60,08:00,10:00",
            "x1,D,A,,,",
            (1.0, 2.0),
        ),
        // Back to the theatre on the same day.
        (
            by_identifier,
            "x1,D,A,60,08:00,10:00",
            "x1,D,A,60,18:00,19:00",
            (2.0, 3.0),
        ),
        (
            by_identifier,
            "x1,D,A,60,08:00,10:00",
            "x2,D,A,60,08:00,10:00",
            (2.0, 4.0),
        ),
        (
            by_room,
            "1,D,A,60,08:00,10:00",
            "1,D,A,60,08:00,10:00",
            (1.0, 2.0),
        ),
        (
            by_room,
            "1,D,A,60,08:00,10:00",
            "2,D,A,60,08:00,10:00",
            (2.0, 4.0),
        ),
    ] {
        let rows = format!("{first}\n{second}").replace(",D,", ",2025-03-03,");
        assert_eq!(totals(&[format!("{header}{rows}")], ""), expected, "{rows}");
    }
    let two_sites = "Site,Room,Date,Service,Start,End\nN,1,2025-03-03,A,08:00,10:00\nS,1,2025-03-03,A,08:00,10:00";
    assert_eq!(totals(&[two_sites], "").1, 4.0);
    let numbered_by_room =
        "Case No,Room,Date,Service,Booked\n1,X,2025-03-03,A,60\n1,Y,2025-03-03,A,60";
    assert_eq!(totals(&[numbered_by_room], "").0, 2.0);
}

#[test]
fn different_cases_of_several_files_add_up_and_the_same_count_once() {
    let first = log("Booked,Actual", &["60,60", "60,"]);
    let later = log("Booked,Actual", &["60,90", "60,30", "30,30"]);
    assert_eq!(totals(&[&first, &later], ""), (2.5, 2.5));
    let halves = [log("Booked", &["60", "90"]), log("Actual", &["30", "30"])];
    assert_eq!(totals(&halves, ""), (2.5, 1.0));

    let unnamed = |one, other| {
        format!("Date,Service,Booked,Actual\n2025-03-03,A,60,{one}\n2025-03-03,A,90,{other}")
    };
    assert_eq!(totals(&[unnamed(30, 90), unnamed(30, 90)], ""), (2.5, 2.0));
    assert_eq!(totals(&[unnamed(30, 90), unnamed(45, 75)], ""), (5.0, 4.0));
}

#[test]
fn merged_services_add_up_across_files_and_a_second_import_changes_nothing() {
    let files = [
        "date,service,booked_hours\n2025-03-03,A,40",
        "date,service,booked_hours\n2025-03-03,U,50",
    ];
    let (records, _) =
        import_files(&Records::default(), &files, &flags("--merge-service|U=A")).unwrap();
    assert_eq!(hours(&records, &"A".into()), days([("03-03", 90.0, -1.0)]));
    let (_, again) = import_files(&records, &files, &flags("")).unwrap();
    assert!(
        again.all_warnings().count() == 0 && again.tables.iter().all(|table| table.changed == 0)
    );
}

#[test]
fn a_skipped_row_leaves_unknown_the_totals_that_it_would_have_added_to() {
    let table = "Date,Service,Booked,Actual,Add-on\n2025-03-03,A,60,60,N\n2025-03-03,A,60,oops,Y\n\
                 2025-03-04,A,60,60,N\n2025-03-44,A,60,60,N\n2025-03-04,A,60,60,N\n2025-03-05,A,60,60,N";
    let (records, warned) =
        import_into(&Records::default(), table, &flags("--skip-bad-rows")).unwrap();
    assert_eq!(
        hours(&records, &"A".into()),
        days([("03-03", 1.0, -1.0), ("03-05", 1.0, 1.0)])
    );
    assert!(warned.contains("left unknown"), "{warned}");

    let merged = "date,service,booked_hours\n2025-03-03,A,40\n2025-03-03,U,x\n2025-03-04,A,8";
    let options = flags("--skip-bad-rows|--merge-service|U=A");
    let (records, _) = import_into(&Records::default(), merged, &options).unwrap();
    assert_eq!(hours(&records, &"A".into()), days([("03-04", 8.0, -1.0)]));
}

#[test]
fn stamps_are_moved_to_the_departments_zone_and_lengths_are_true() {
    for (table, day, length) in [
        (
            "Start,End\nA,2025-03-04T01:00Z,2025-03-04T03:00Z",
            "03-03",
            2.0,
        ),
        (
            "Date,Start,End\nA,2025-03-02,2025-03-04T01:00Z,2025-03-04T03:00Z",
            "03-02",
            2.0,
        ),
        (
            "Start,End\nA,2025-03-09 00:30,2025-03-09 04:30",
            "03-09",
            3.0,
        ),
        ("Date,Start,End\nA,2024-11-02,23:00,03:00", "11-02", 5.0),
        (
            "Start,End\nA,2024-11-03 01:30-05:00,2024-11-03 01:30-06:00",
            "11-03",
            1.0,
        ),
        (
            "Start,End\nA,2025-03-03 23:00 EST,2025-03-03 23:30 EST",
            "03-03",
            0.5,
        ),
    ] {
        let records = import(format!("Service,{table}"));
        assert_eq!(
            hours(&records, &"A".into()),
            days([(day, -1.0, length)]),
            "{table}"
        );
    }
}

#[test]
fn a_date_may_stand_above_its_cases_or_in_three_columns() {
    for table in [
        "Monday 3 March 2025\nService,Room,Start,End\nA,1,08:00,10:00\nTotal,,,\nDate: 2025-03-04\nA,1,08:00,09:00",
        "Year,Month,Day,Service,Start,End\n2025,3,3,A,08:00,10:00\n2025,Mar,4,A,08:00,09:00",
    ] {
        let expected = days([("03-03", -1.0, 2.0), ("03-04", -1.0, 1.0)]);
        assert_eq!(hours(&import(table), &"A".into()), expected, "{table}");
    }
}

#[test]
fn what_may_be_days_or_seconds_is_asked_about() {
    for (rows, flag) in [
        (["0.0625", "0.041666667"], "days"),
        (["5400", "3600"], "seconds"),
    ] {
        let table = log("Booked", &rows);
        assert!(question(&Records::default(), &table).contains(&format!("--unit {flag}")));
        assert!((totals(&[table], &format!("--unit|{flag}")).0 - 2.5).abs() < 1e-6);
    }
    let daily = "date,service,booked_hours\n2025-03-03,A,3.770833333\n2025-03-04,A,4.229166667";
    assert!(question(&Records::default(), daily).contains("--unit days"));
}

#[test]
fn close_readings_are_asked_about() {
    for (headers, row, flag) in [
        ("Surgery Date,Booked", "2025-03-04,60", "--map date=D"),
        ("Minutes", "60", "--map actual=D"),
        ("Booked,Actual zz minutes", "60,70", "--map actual=E"),
        (
            "Wheels In,Closure,Finish",
            "08:00,09:00,10:00",
            "--map end=F",
        ),
    ] {
        let asked = question(&Records::default(), log(headers, &[row]));
        assert!(asked.contains(flag), "{asked}");
    }
}

#[test]
fn what_is_left_over_is_named_by_its_header_alone() {
    let table = log(
        "Booked,Actual,Prep minutes,Dressing End,Patient Status,Campus",
        &["60,60,17,09:41,Secret,Secret"],
    );
    let warned = warnings(&table, "");
    for header in ["Prep minutes", "Dressing End", "Patient Status", "Campus"] {
        assert!(warned.contains(header), "{warned}");
    }
    assert!(!warned.contains("Secret") && !warned.contains("09:41"));
    assert!(warnings(log("Actual", &["60"]), "").contains("no booked hours"));
    assert_eq!(warnings(log("Booked,Actual,Surgeon", &["60,60,X"]), ""), "");
}

#[test]
fn a_guessed_code_page_and_a_flag_without_effect_are_said() {
    let latin = b"date,service,booked_hours\n2025-03-03,P\xe9diatrie,1";
    assert!(warnings(latin, "").contains("If \"P\u{e9}diatrie\" is not spelled so"));
    let plain = "date,service,booked_hours,note\n2025-03-03,A,1,x";
    for typed in [
        "--unit|minutes",
        "--date-order|dmy",
        "--decimal|comma",
        "--service|B",
        "--turnover|5",
        "--replace",
        "--sheet|S",
        "--map|fte=note",
        "--means|x=skip",
        "--cells|actual",
        "--hidden-rows|skip",
        "--merge-service|U=A",
    ] {
        let flag = typed.split('|').next().unwrap();
        assert!(
            warnings(plain, typed).contains(&format!("{flag} has no effect")),
            "{flag}"
        );
    }
    assert_eq!(warnings(plain, "--unit|hours|--skip-bad-rows"), "");
}
