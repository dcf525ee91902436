//! Tables of days: how they merge, and how their dates, names and bad rows are read.

use super::*;

#[test]
fn files_merge_and_a_blank_erases_nothing() {
    let first = import("date,service,booked_hours,actual_hours\n2025-03-03,A,8,9");
    let (both, _) = import_into(
        &first,
        "Day;Team;On duty;Actual h\n3 Mar 2025;a;2;",
        &ImportOptions::default(),
    )
    .unwrap();
    let expected = DayRecord {
        booked_hours: Some(8.0),
        actual_hours: Some(9.0),
        regular: Some(2),
        ..DayRecord::default()
    };
    assert_eq!(
        both.history.iter().collect::<Vec<_>>(),
        [(&"A".into(), date("2025-03-03"), &expected)]
    );
}

#[test]
fn date_order_is_settled_by_a_run_a_weekday_or_another_column() {
    for table in [
        "date,service,booked_hours\n03/04/25,A,1\n04/04/25,A,1\n07/04/25,A,1",
        "Day,Date,service,booked_hours\nThu,03/04/2025,A,1",
        "date,service,booked,start,end\n03/04/2025,A,60,2025-04-03 08:00,2025-04-03 09:00",
    ] {
        assert_eq!(hours(&import(table), &"A".into())[0].0, "04-03", "{table}");
    }
}

#[test]
fn doubtful_spellings_are_refused_with_the_flag_that_settles_them() {
    assert_refused(
        "date,service,booked_hours\n2025-03-03,A,\"1,250\"\n2025-03-04,A,980",
        &["line 2", "--decimal"],
    );
    assert_refused(
        "date,service,booked,booked\n2025-03-03,A,1,2",
        &["--map booked=C"],
    );
    assert_refused("date,booked_hours\n2025-03-03,1", &["--service"]);
    assert_refused("date,Std,Fach\n2025-03-03,1.5,A", &["--map", "--kind"]);
}

#[test]
fn a_stray_byte_does_not_garble_the_names_in_utf8() {
    let rows: String = (10..20)
        .map(|day| format!("\n2025-03-{day},Pédiatrie,1,"))
        .collect();
    let table = [
        format!("date,service,booked_hours,note{rows}").as_bytes(),
        b"caf\xe9",
    ]
    .concat();
    assert_eq!(
        import(&table).services().cloned().collect::<Vec<_>>(),
        ["Pédiatrie"]
    );
    assert_refused(
        [&table, &b"\n2025-03-20,P\xe9diatrie,1,"[..]].concat(),
        &["line 12", "--encoding"],
    );
}

#[test]
fn subtotals_are_not_services() {
    let rows = ["Eye", "Eye Total", "Total Joint", "All Services"]
        .map(|name| format!("\n2025-03-03,{name},1"));
    assert_eq!(
        import(format!("date,service,booked_hours{}", rows.concat()))
            .services()
            .cloned()
            .collect::<Vec<_>>(),
        ["Eye", "Total Joint"]
    );
}

#[test]
fn bad_rows_are_told_by_their_true_line() {
    let start = "date,service,booked_hours\r\n\r\n2025-03-03,A,1\r\n2025-03-04,A,1\r\n";
    assert_refused(
        format!("{start}2052-03-05,A,1\r\n"),
        &["line 5", "check the year"],
    );
    assert_refused(
        format!("{start}2025-03-05,A,1,5"),
        &["line 5", "more fields"],
    );
    assert_refused(format!("{start}2025-03-05,A"), &["line 5", "cut off"]);
    assert_refused(
        format!("{start}2025-03-05,A,\"1\n2025-03-06,A,1\n"),
        &["line 5", "quote"],
    );
    assert_refused(
        format!("{start}{}", "2025-03-05,A,x\n".repeat(25)),
        &["25 bad rows", "line 24", "5 more"],
    );
}

#[test]
fn short_rows_are_warned_of_by_their_lines() {
    for (rows, lines) in [
        ("2025-03-03,A\n2025-03-04,A,8", "line 2"),
        ("2025-03-03,A\n2025-03-04,A", "lines 2 and 3"),
    ] {
        let table = format!("date,service,booked_hours\n{rows}\n2025-03-05,A,8");
        let (_, warnings) = import_into(&Records::default(), table, &flags("")).unwrap();
        let sentence = format!("on {lines}, a row has fewer fields than the header.");
        assert!(warnings.contains(&sentence), "{warnings}");
    }
}

#[cfg(windows)]
#[test]
fn a_file_that_another_program_keeps_to_itself_is_said_to_be_open() {
    use std::os::windows::fs::OpenOptionsExt;
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hours.csv");
    let mut unshared = std::fs::File::options();
    unshared.write(true).create_new(true).share_mode(0);
    let _open = unshared.open(&path).unwrap();
    let records = Records::default();
    let failure = read(&[path], &flags(""), now(), &mut Edit::new(&records)).unwrap_err();
    let message = failure.to_string();
    assert!(message.contains("open in another program"), "{message}");
}
