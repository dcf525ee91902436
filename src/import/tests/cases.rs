//! Case logs, summed by day.

use super::*;

#[test]
fn what_may_be_a_misreading_gets_a_warning() {
    for (table, words) in [
        (
            "date,list,service,booked_hours\n2025-03-03,1,A,8\n2025-03-03,2,A,8",
            "line 3, an earlier row's hours",
        ),
        (
            "date,service,in room,out room\n2025-03-03,A,11:30,1:15",
            "missing PM",
        ),
        (
            "date,service,in room,out room\n2025-03-03,A,7:30,9:00\n2025-03-03,A,7:30,9:00",
            "each procedure",
        ),
        (
            "case,date,service,duration\n1,2025-03-03,A,15\n2,2025-03-03,A,20",
            "--unit minutes",
        ),
        (
            "case,date,service,booked min,ASA status\n1,2025-03-03,A,60,2",
            "\"ASA status\" (a status?)",
        ),
    ] {
        let (_, warnings) =
            import_into(&Records::default(), table, &ImportOptions::default()).unwrap();
        assert!(warnings.contains(words), "{table}: {warnings}");
    }
}

#[test]
fn a_case_log_fills_quiet_days_but_not_gaps_or_the_future() {
    let log = "MRN,date,service,booked,actual\n1,2025-03-03,A,60,90\n2,2025-03-03,A,30,30\n\
               3,2025-03-05,B,60,60\n4,2025-04-01,A,60,60\n5,2025-04-03,A,120,";
    let (records, warnings) =
        import_into(&Records::default(), log, &ImportOptions::default()).unwrap();
    let expected = [
        ("03-03", 1.5, 2.0),
        ("03-04", 0.0, 0.0),
        ("03-05", 0.0, 0.0),
        ("04-01", 1.0, 1.0),
        ("04-02", 0.0, -1.0),
        ("04-03", 2.0, -1.0),
    ];
    assert_eq!(hours(&records, &"A".into()), days(expected));
    assert!(warnings.contains("gap in the data"));

    let partial = "MRN,date,service,booked,actual\n1,2025-03-03,A,60,90\n\
                   6,2025-03-05,A,60,60\n7,2025-03-04,B,60,60";
    let (after, warnings) = import_into(&records, partial, &ImportOptions::default()).unwrap();
    assert!(warnings.contains("lowers the stored hours of A on Mon 3 Mar 2025"));
    assert_eq!(hours(&after, &"B".into())[2], ("03-05".into(), 1.0, 1.0));
}

#[test]
fn a_daily_log_completes_its_day_for_a_service_without_a_case() {
    let header = "MRN,date,service,booked,actual\n";
    let first = import(format!(
        "{header}1,2025-03-03,A,60,90\n2,2025-03-03,B,60,60"
    ));
    let next = format!("{header}3,2025-03-04,A,60,60");
    let (after, _) = import_into(&first, next, &ImportOptions::default()).unwrap();
    let expected = [("03-03", 1.0, 1.0), ("03-04", 0.0, 0.0)];
    assert_eq!(hours(&after, &"B".into()), days(expected));

    // A month without one case of B is a log of A alone.
    let month = (4..=31).map(|day| format!("{day},2025-03-{day:02},A,60,60\n"));
    let month = header.to_owned() + &String::from_iter(month);
    let (after, _) = import_into(&first, month, &ImportOptions::default()).unwrap();
    assert_eq!(hours(&after, &"B".into()).len(), 1);
}

#[test]
fn room_times_win_and_merged_services_add_up_with_turnover() {
    let log = "PROC_DATE,Specialty,SCHED_DUR,SURG_DUR_MIN,Wheels In,Wheels Out\n\
               2025-03-03,Urology,60,20,0800,0930\n2025-03-03,General,90,40,23:00,00:30";
    let options = ImportOptions {
        merge_service: vec![("urology".into(), "General".into())],
        turnover: 15.0,
        ..ImportOptions::default()
    };
    let (records, _) = import_into(&Records::default(), log, &options).unwrap();
    assert_eq!(
        hours(&records, &"General".into()),
        days([("03-03", 3.0, 3.5)])
    );
    let (later, _) = import_into(
        &records,
        "date,service,booked_hours\n2025-03-04,UROLOGY,5",
        &ImportOptions::default(),
    )
    .unwrap();
    assert_eq!(later.services().cloned().collect::<Vec<_>>(), ["General"]);
}

#[test]
fn no_message_echoes_a_column_that_is_not_used() {
    for row in [
        "Jo Secret,2025-03-03,A,2025-03-03 09:00,2025-03-03 08:00",
        "Secret, Jo,2025-03-03,A,08:00,09:00",
    ] {
        assert!(
            !assert_refused(
                format!("Patient,date,service,start,end\n{row}"),
                &["line 2"]
            )
            .contains("Secret")
        );
    }
    assert!(
        !assert_refused(
            "Jo Secret,2025-03-03,A,90\nAl Secret,2025-03-03,A,60",
            &["first row holds data"]
        )
        .contains("Secret")
    );
}
