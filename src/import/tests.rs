mod ahead;

use proptest::prelude::*;
use rust_xlsxwriter::{Format, Workbook};

use super::*;
use crate::export;
use crate::model::{DayRecord, Records, date};
use crate::testing::seeded_cases;

fn import_into(
    records: &Records,
    bytes: impl AsRef<[u8]>,
    options: &Options,
) -> Result<(Records, String), String> {
    let folder = tempfile::tempdir().unwrap();
    let (path, mut edit) = (folder.path().join("table"), Edit::new(records));
    std::fs::write(&path, bytes).unwrap();
    let summary =
        read(&[path], options, date("2025-06-01"), &mut edit).map_err(|error| error.to_string())?;
    Ok((
        edit.records().clone(),
        summary.all_warnings().cloned().collect(),
    ))
}

fn import(bytes: impl AsRef<[u8]>) -> Records {
    import_into(&Records::default(), bytes, &Options::default())
        .unwrap()
        .0
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &[&str]) -> String {
    let message = import_into(&Records::default(), bytes, &Options::default()).unwrap_err();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
    message
}

/// One service's `(date, booked, actual)`, with −1 for unknown.
fn hours(records: &Records, service: &str) -> Vec<(String, f64, f64)> {
    let days = records.history.days(service);
    days.map(|(date, day)| {
        (
            date.format("%m-%d").to_string(),
            day.booked_hours.unwrap_or(-1.0),
            day.actual_hours.unwrap_or(-1.0),
        )
    })
    .collect()
}

fn days<const N: usize>(days: [(&str, f64, f64); N]) -> Vec<(String, f64, f64)> {
    days.map(|(date, booked, actual)| (date.to_owned(), booked, actual))
        .to_vec()
}

#[test]
fn files_merge_and_a_blank_erases_nothing() {
    let first = import("date,service,booked_hours,actual_hours\n2025-03-03,A,8,9");
    let (both, _) = import_into(
        &first,
        "Day;Team;On duty;Actual h\n3 Mar 2025;a;2;",
        &Options::default(),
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
        [("A", date("2025-03-03"), &expected)]
    );
}

#[test]
fn date_order_is_settled_by_a_run_a_weekday_or_another_column() {
    for table in [
        "date,service,booked_hours\n03/04/25,A,1\n04/04/25,A,1\n07/04/25,A,1",
        "Day,Date,service,booked_hours\nThu,03/04/2025,A,1",
        "date,service,booked,start,end\n03/04/2025,A,60,2025-04-03 08:00,2025-04-03 09:00",
    ] {
        assert_eq!(hours(&import(table), "A")[0].0, "04-03", "{table}");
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
fn what_may_be_a_misreading_gets_a_warning() {
    for (table, words) in [
        (
            "date,room,service,booked_hours\n2025-03-03,1,A,8\n2025-03-03,2,A,8",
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
            "case,date,service,booked min,priority\n1,2025-03-03,A,60,Emergent",
            "--map urgent=E",
        ),
    ] {
        let (_, warnings) = import_into(&Records::default(), table, &Options::default()).unwrap();
        assert!(warnings.contains(words), "{table}: {warnings}");
    }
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
    assert_eq!(import(&table).services(), ["Pédiatrie"]);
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
        import(format!("date,service,booked_hours{}", rows.concat())).services(),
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
fn a_case_log_fills_quiet_days_but_not_gaps_or_the_future() {
    let log = "MRN,date,service,booked,actual\n1,2025-03-03,A,60,90\n2,2025-03-03,A,30,30\n3,2025-03-05,B,60,60\n\
               4,2025-04-01,A,60,60\n5,2025-04-03,A,120,";
    let (records, warnings) = import_into(&Records::default(), log, &Options::default()).unwrap();
    let expected = [
        ("03-03", 1.5, 2.0),
        ("03-04", 0.0, 0.0),
        ("03-05", 0.0, 0.0),
        ("04-01", 1.0, 1.0),
        ("04-02", 0.0, -1.0),
        ("04-03", 2.0, -1.0),
    ];
    assert_eq!(hours(&records, "A"), days(expected));
    assert!(warnings.contains("gap in the data"));

    let partial = "MRN,date,service,booked,actual\n1,2025-03-03,A,60,90\n6,2025-03-05,A,60,60\n7,2025-03-04,B,60,60";
    let (after, warnings) = import_into(&records, partial, &Options::default()).unwrap();
    assert!(warnings.contains("lowers the stored hours of A on Mon 3 Mar 2025"));
    assert_eq!(hours(&after, "B")[2], ("03-05".into(), 1.0, 1.0));
}

#[test]
fn room_times_win_and_merged_services_add_up_with_turnover() {
    let log = "PROC_DATE,Specialty,SCHED_DUR,SURG_DUR_MIN,Wheels In,Wheels Out\n\
               2025-03-03,Urology,60,20,0800,0930\n2025-03-03,General,90,40,23:00,00:30";
    let options = Options {
        merge_service: vec![("urology".into(), "General".into())],
        turnover: 15.0,
        ..Options::default()
    };
    let (records, _) = import_into(&Records::default(), log, &options).unwrap();
    assert_eq!(hours(&records, "General"), days([("03-03", 3.0, 3.5)]));
    let (later, _) = import_into(
        &records,
        "date,service,booked_hours\n2025-03-04,UROLOGY,5",
        &Options::default(),
    )
    .unwrap();
    assert_eq!(later.services(), ["General"]);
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
            &["--map"]
        )
        .contains("Secret")
    );
}

#[test]
fn grids_of_availability_read_either_way_round() {
    let known = import("date,service,booked_hours\n2025-03-03,A,8\n2025-03-03,B,8");
    for grid in [
        "Date,a,B,Total\n2025-03-03,4,5,9\n2025-03-04,6,,6",
        "Service,2025-03-03,2025-03-04\nA,4,6\nB,5,\nTotal,9,6",
    ] {
        let (records, _) = import_into(&known, grid, &Options::default()).unwrap();
        let figures: Vec<_> = records
            .availability
            .iter()
            .map(|(service, _, people)| (service, *people))
            .collect();
        assert_eq!(figures, [("A", 4), ("A", 6), ("B", 5)], "{grid}");
    }
}

#[test]
fn people_leave_and_holidays() {
    let staff = import("Name,Team,FTE,Days\nAda,A,80%,\nBo,A,,mon-wed");
    assert_eq!(
        staff
            .people
            .values()
            .map(|person| person.fte)
            .collect::<Vec<_>>(),
        [0.8, 0.6]
    );
    let (away, _) = import_into(
        &staff,
        "name,from,to\nADA,2025-03-03,2025-03-07",
        &Options::default(),
    )
    .unwrap();
    assert!(away.on_leave("Ada", date("2025-03-07")) && !away.on_leave("Ada", date("2025-03-08")));
    assert_refused(
        "name,from,to\nCy,2025-03-03,2025-03-07",
        &["line 2", "Cy", "staff list"],
    );
    assert_refused("name,service\nAda,A\nada,B", &["line 3", "also on line 2"]);
    assert_eq!(
        import("date,holiday\n2025-05-17,Constitution Day\n2025-12-26,")
            .holidays
            .len(),
        2
    );
}

#[test]
fn merged_cells_and_two_header_rows() {
    let (mut workbook, plain) = (Workbook::new(), Format::new());
    let sheet = workbook.add_worksheet();
    sheet
        .merge_range(0, 0, 0, 3, "March staffing", &plain)
        .unwrap();
    sheet
        .merge_range(1, 0, 2, 0, "Date", &plain)
        .unwrap()
        .merge_range(1, 1, 2, 1, "Service", &plain)
        .unwrap();
    sheet
        .merge_range(1, 2, 1, 3, "Minutes", &plain)
        .unwrap()
        .write_row(2, 2, ["Booked", "Actual"])
        .unwrap();
    sheet
        .merge_range(3, 0, 4, 0, "3 March 2025", &plain)
        .unwrap()
        .write_column(3, 1, ["A", "B"])
        .unwrap();
    sheet.write_row_matrix(3, 2, [[60, 90], [120, 30]]).unwrap();
    assert_eq!(
        hours(&import(workbook.save_to_buffer().unwrap()), "B"),
        days([("03-03", 2.0, 0.5)])
    );
}

fn ods(rows: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let content = format!(
        "<office:document-content><table:table table:name=\"S\">{rows}</table:table></office:document-content>"
    );
    let manifest = "<manifest:manifest></manifest:manifest>";
    for (name, text) in [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", manifest),
        ("content.xml", &content),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut archive, text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn open_document_merges_are_filled() {
    let cell = |text: &str| match text {
        "" => "<table:covered-table-cell/>".to_owned(),
        _ => {
            let span = if text.starts_with("2025") {
                "table:number-rows-spanned=\"2\""
            } else {
                ""
            };
            format!(
                "<table:table-cell {span} office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
            )
        }
    };
    let rows = [
        ["date", "service", "booked_hours"],
        ["2025-03-03", "A", "8"],
        ["", "B", "4"],
    ];
    let rows = rows
        .map(|row| {
            format!(
                "<table:table-row>{}</table:table-row>",
                row.map(cell).concat()
            )
        })
        .concat();
    assert_eq!(
        hours(&import(ods(&rows)), "B"),
        days([("03-03", 4.0, -1.0)])
    );
}

#[test]
fn a_small_workbook_that_claims_a_huge_sheet_is_refused() {
    let mut workbook = Workbook::new();
    workbook
        .add_worksheet()
        .write(0, 0, "date")
        .unwrap()
        .write(1_048_575, 16_383, 1)
        .unwrap();
    assert_refused(workbook.save_to_buffer().unwrap(), &["over the limit"]);
    let repeated = "<table:table-row table:number-rows-repeated=\"1000000\"><table:table-cell table:number-columns-repeated=\"90\" \
                    office:value-type=\"float\" office:value=\"1\"/></table:table-row>";
    assert_refused(ods(repeated), &["over the limit"]);
    let services: String = (0..501)
        .map(|index| format!("2025-03-03,S{index},1\n"))
        .collect();
    assert_refused(
        format!("date,service,booked_hours\n{services}"),
        &["limit of 500 services"],
    );
}

fn any_history() -> impl Strategy<Value = Records> {
    let (hours, people) = (
        || {
            prop::option::of(prop_oneof![
                0.0..10_000.0,
                (0..9999).prop_map(|n| f64::from(n) / 1000.0)
            ])
        },
        || prop::option::of(0..=500_u32),
    );
    let day = (hours(), hours(), people(), people(), people(), people());
    prop::collection::vec(("[=+@'\",;a-zé漢 -]{1,8}", 0..200_u64, day), 1..30).prop_map(|rows| {
        let mut records = Records::default();
        for (name, offset, (booked_hours, actual_hours, regular, on_call, called, recommended)) in
            rows
        {
            // From today on, the history holds saved calls; anything else is bookings so far or an override.
            let called = called.or((offset >= 151).then_some(0));
            let day = DayRecord {
                booked_hours: booked_hours.or(Some(1.0)),
                actual_hours,
                regular,
                on_call,
                called,
                recommended,
            };
            let name =
                Some(text::clean(&name)).filter(|name| !name.is_empty() && !table::is_total(name));
            records.history.set(
                &name.unwrap_or("x".into()),
                date("2025-01-01") + chrono::Days::new(offset),
                Some(day),
            );
        }
        records
    })
}

proptest! {
    #![proptest_config(seeded_cases(150))]

    #[test]
    fn export_then_import_is_the_identity(records in any_history()) {
        let table = export::tables::history(&records, None);
        prop_assert_eq!(&import(export::csv::write(&table, true).unwrap()).history, &records.history);
        prop_assert_eq!(&import(export::xlsx::flat(&table, None).unwrap()).history, &records.history);
    }

    #[test]
    fn no_table_panics_and_a_refusal_says_why(
        header in prop::collection::vec(prop::sample::select(Field::all().collect::<Vec<_>>()), 0..6),
        body in "((2025-03-0[1-9]|1/2/25|[0-9]{1,5}|7:30|1,250|A|yes|Total|\"|\\PC)?[,,,;\n]){0,60}",
        skip_bad_rows in any::<bool>(),
    ) {
        let header: String = header.iter().map(|field| format!(",{field}")).collect();
        for start in ["date,service", "name", "date,service,start,end"] {
            let options = Options { skip_bad_rows, ..Options::default() };
            if let Err(message) = import_into(&Records::default(), format!("{start}{header}\n{body}"), &options) {
                prop_assert!(message.contains("table") && message.ends_with("Nothing was stored."), "{message}");
            }
        }
    }

    #[test]
    fn no_damage_to_a_file_panics(damage in prop::collection::vec((any::<prop::sample::Index>(), any::<u8>()), 1..20)) {
        for name in ["mixed-cell-types.xlsx", "excel-unicode-text.txt", "report-with-title-and-totals.csv"] {
            let mut bytes = std::fs::read(format!("{}/tests/data/inputs/same/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
            damage.iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = *byte);
            if let Err(message) = import_into(&Records::default(), bytes, &Options::default()) {
                prop_assert!(message.ends_with("Nothing was stored."));
            }
        }
    }
}
