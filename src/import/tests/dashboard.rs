//! The dashboard has no flags, so its messages name keys.

use super::*;

fn told(bytes: impl AsRef<[u8]>, options: &ImportOptions, front_end: FrontEnd) -> String {
    let options = ImportOptions {
        front_end,
        ..options.clone()
    };
    match import_into(&Records::default(), bytes, &options) {
        Ok((_, warnings)) => warnings,
        Err(error) => error,
    }
}

#[test]
fn no_refused_file_is_told_of_a_flag() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/inputs/refused");
    for entry in std::fs::read_dir(folder).unwrap() {
        let bytes = std::fs::read(entry.unwrap().path()).unwrap();
        let message = told(bytes, &ImportOptions::default(), FrontEnd::Dashboard);
        assert!(message.ends_with("Nothing was stored."), "{message}");
        assert!(!message.contains("--"), "{message}");
    }
}

#[test]
fn each_flag_becomes_a_key_in_errors_and_warnings_alike() {
    let days = |rows: &str| format!("date,service,booked_hours\n{rows}");
    let cases = |rest: &str| format!("case,date,service,{rest}");
    let old_schedule = "2025-05-20,A,1\n2025-05-21,A,1\n2025-05-22,A,1\n2025-05-23,A,1";
    for (table, words) in [
        ("service,booked_hours\nA,1".into(), "Press c"),
        (
            "date,booked_hours\n2025-03-03,1".into(),
            "\"Service, if no column\"",
        ),
        ("who,what\nAda,A".into(), "\"Kind of table\""),
        ("date,Std,Fach\n2025-03-03,1.5,A".into(), "press c"),
        (
            "date,service,booked,booked\n2025-03-03,A,1,2".into(),
            "(column D)",
        ),
        (
            "date,service,booked,actual\n2025-06-09,A,5,5".into(),
            "\"not used\"",
        ),
        (days("03/04/2025,A,1"), "day first"),
        (
            days("2025-03-03,A,\"1,250\"\n2025-03-04,A,980"),
            "it is 1250",
        ),
        (days("2025-03-03,A,1\n2025-03-04,A,x"), "\"Bad rows\""),
        (days("2025-03-03,A,1\n2025-03-03,A,2"), "to cases"),
        (days("2025-03-03,A,1\n2025-03-03,A,1"), "to cases"),
        (days("2025-03-03,\u{fffd},1"), "\"Encoding\""),
        (
            days(&format!("{old_schedule}\n2025-06-09,A,1")),
            "\"Schedule as of\"",
        ),
        (cases("end\n1,2025-03-03,A,09:00"), "no start column"),
        (cases("duration\n1,2025-03-03,A,15"), "\"Unit\" to minutes"),
        (cases("booked_hours\n1,2025-03-03,A,90"), "to history"),
        (
            cases("booked,urgent\n1,2025-03-03,A,1,maybe"),
            "ignore this column",
        ),
        (
            cases("booked,priority\n1,2025-03-03,A,1,high"),
            "booked ahead",
        ),
    ] {
        let with_flags = told(&table, &ImportOptions::default(), FrontEnd::CommandLine);
        let with_keys = told(&table, &ImportOptions::default(), FrontEnd::Dashboard);
        assert!(with_flags.contains("--"), "{with_flags}");
        assert!(!with_keys.contains("--"), "{with_keys}");
        assert!(with_keys.contains(words), "{with_keys}");
    }
}

#[test]
fn a_bad_row_that_is_left_out_is_told_of_keys_too() {
    let table = "date,service,booked_hours\n2025-03-03,A,1\n2025-03-03,A,2";
    let options = ImportOptions {
        skip_bad_rows: true,
        ..ImportOptions::default()
    };
    let warning = told(table, &options, FrontEnd::Dashboard);
    assert!(warning.contains("left out 1 bad row"), "{warning}");
    assert!(warning.contains("press o"), "{warning}");
}
