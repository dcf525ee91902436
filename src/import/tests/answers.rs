//! An answer is remembered for its headers, and used only where it is needed and still fits.

use super::*;

/// After the first file with those flags, the second with none.
fn again(
    first: impl AsRef<[u8]>,
    typed: &str,
    second: impl AsRef<[u8]>,
) -> Result<(Records, ImportSummary), ImportError> {
    let (answered, _) = import_files(&staff(), &[first], &flags(typed)).unwrap();
    import_files(&answered, &[second], &flags(""))
}

#[test]
fn each_kind_of_answer_settles_the_next_export_and_is_said() {
    let daily = |row: &str| format!("date,service,booked\n{row}");
    let log = |row: &str| format!("case,date,service,status,booked\n1,2025-04-03,A,Done,{row}");
    for (first, typed, second, booked) in [
        (
            daily("02/04/2025,A,1"),
            "--date-order|dmy",
            daily("03/04/2025,A,2"),
            2.0,
        ),
        (
            daily("2025-04-02,A,\"1,250\""),
            "--decimal|comma",
            daily("2025-04-03,A,\"2,000\""),
            2.0,
        ),
        (
            daily("2025-04-02,A,6000"),
            "--unit|minutes",
            daily("2025-04-03,A,5400"),
            90.0,
        ),
        (
            log("60\n2,2025-04-03,A,Moved,30"),
            "--means|moved=kept",
            log("90\n2,2025-04-03,A,Moved,30"),
            2.0,
        ),
        (
            log("60\n2,2025-04-03,A,Moved,30"),
            "--map|cancelled=",
            log("90\n2,2025-04-03,A,Held,30"),
            2.0,
        ),
        (
            "date,service,booked,booked\n2025-04-02,A,1,1.5".into(),
            "--map|booked=D",
            "date,service,booked,booked\n2025-04-03,A,1,2".into(),
            2.0,
        ),
        (
            "date,A\n2025-04-02,23.5".into(),
            "--cells|booked",
            "date,A\n2025-04-03,30".into(),
            30.0,
        ),
    ] {
        let (records, summary) = again(first, typed, second).unwrap();
        assert_eq!(
            records.day(&"A".into(), date("2025-04-03")).booked_hours,
            Some(booked),
            "{typed}"
        );
        assert!(!summary.tables[0].answers_used.is_empty(), "{typed}");
    }
}

#[test]
fn a_file_that_raises_no_question_is_read_as_it_stands() {
    let daily = |row: &str| format!("date,service,booked,actual\n{row}");
    for (first, typed) in [
        ("03/04/2025,A,1,1", "--date-order|mdy"),
        ("2025-04-02,A,6000,6000", "--unit|minutes"),
        (
            "2025-04-02,A,1,2",
            "--map|booked=actual|--map|actual=booked",
        ),
        ("2025-04-02,A,1,2", "--map|actual="),
        ("2025-04-02,A,1,2", "--kind|cases"),
    ] {
        let (records, summary) = again(daily(first), typed, daily("23/04/2025,A,90,96")).unwrap();
        assert_eq!(
            hours(&records, &"A".into()).pop(),
            Some(("04-23".into(), 90.0, 96.0)),
            "{typed}"
        );
        assert_eq!(summary.tables[0].answers_used, [""; 0]);
    }
}

#[test]
fn what_no_longer_fits_or_is_never_remembered_is_asked_again() {
    let coded = |row: &str| format!("Q1,Q2,Q3\n2025-04-03,A,{row}");
    assert!(again(coded("8"), "--map|booked=Q3", coded("9")).is_ok());
    assert!(again(coded("8"), "--map|booked=Q3", coded("East")).is_err());
    let roster = |task: &str| format!("name,date,task\nAda Quill,2025-07-07,{task}");
    assert!(again(roster("ICU"), "--means|*=skip", roster("ICU")).is_ok());
    assert!(again(roster("ICU"), "--means|*=skip", roster("Retreat")).is_err());

    let unnamed = "date,booked_hours\n2025-04-03,8";
    assert!(again(unnamed, "--service|A", unnamed).is_err());
    let with_a_typo = "date,service,booked_hours\n2025-04-03,A,8\n2025-04-04,A,x";
    assert!(again(with_a_typo, "--skip-bad-rows", with_a_typo).is_err());
}

#[test]
fn a_code_page_is_remembered_in_place_of_the_guess() {
    let polish = b"date,service,booked_hours\n2025-04-03,\xb3,8";
    let (records, summary) = again(polish, "--encoding|windows-1250", polish).unwrap();
    assert!(records.is_service(&"ł".into()) && records.services().count() == 2);
    assert_eq!(summary.tables[0].answers_used, ["encoding: windows-1250"]);
}
