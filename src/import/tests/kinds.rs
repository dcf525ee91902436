//! What kind of table a sheet is, and the grids, holidays and staff lists among them.

use super::*;
use crate::export;
use crate::model::HolidayMark;

fn read_with_staff(table: &str, typed: &str) -> (Records, ImportSummary) {
    import_files(&staff(), &[table], &flags(typed)).unwrap()
}

fn holidays_in(records: &Records) -> Vec<String> {
    let dates = records.holidays.keys();
    dates.map(|date| date.format("%m-%d").to_string()).collect()
}

#[test]
fn the_same_headers_are_leave_or_a_staff_list_by_their_values() {
    let table = |dates: &str| format!("Name,Department,Start Date,End Date\nAda Quill,A,{dates}");
    for (dates, kind) in [
        ("2025-07-07,2025-07-11", FileKind::Leave),
        ("2020-08-01,2030-07-31", FileKind::People),
        ("2015-08-01,", FileKind::People),
    ] {
        assert_eq!(read_with_staff(&table(dates), "").1.tables[0].kind, kind);
    }
    for dates in ["2025-07-01,2026-05-31", "2025-05-01,"] {
        let asked = question(&staff(), table(dates));
        assert!(asked.contains("--kind people") && asked.contains("--kind leave"));
    }
}

#[test]
fn days_with_times_are_leave_and_hours_with_a_doctor_are_cases() {
    for (times, kind) in [
        ("2025-07-07 08:00,2025-07-11 17:00", FileKind::Leave),
        ("2025-07-07 08:00,2025-07-07 10:00", FileKind::Cases),
    ] {
        let table = format!("Doctor,Service,Start,End\nAda Quill,A,{times}");
        assert_eq!(read_with_staff(&table, "").1.tables[0].kind, kind);
    }
}

#[test]
fn people_by_dates_are_never_holidays_or_leave_as_a_whole() {
    for table in [
        "Date,Name\n2025-07-07,Ada Quill",
        "Date,Name\n2025-07-07,Eve Larch\n2025-07-08,Fay Reed",
        "Name,Start,End\nAda Quill,2025-07-07 07:00,2025-07-07 19:00",
        "Date,Doctor\n2025-07-07,Larch",
        "Date,Name,Assignment\n2025-07-07,Ada Quill,Annual review",
        "Date,Name,Type\n2025-07-07,Ada Quill,Night",
        "Provider,Dept,Date,Shift,Start,End\nAda Quill,A,2025-07-07,Early,07:00,15:00",
    ] {
        question(&staff(), table);
    }
}

#[test]
fn a_staff_list_and_its_leave_may_come_in_either_order() {
    let files = [
        "Doctor,From,To\nCy Marsh,2025-07-07,2025-07-08",
        "Name,Service\nCy Marsh,A",
    ];
    let (records, _) = import_files(&Records::default(), &files, &flags("")).unwrap();
    assert_eq!(leave_in(&records), ["Cy  07-07 07-08"]);
}

#[test]
fn a_wide_table_of_hours_is_read_by_service() {
    for table in [
        "Date,Eye booked hrs,Eye actual hrs,Main OR booked hrs\n2025-03-04,90,96,20",
        "Date,Booked (Eye),Actual (Eye),Booked (Main OR),Total booked\n2025-03-04,90,96,20,110",
        ",Eye,,Main OR,\nDate,Booked,Actual,Booked,Actual\n2025-03-04,90,96,20,",
    ] {
        let records = import(table);
        assert_eq!(
            hours(&records, &"Eye".into()),
            days([("03-04", 90.0, 96.0)])
        );
        assert_eq!(
            hours(&records, &"Main OR".into()),
            days([("03-04", 20.0, -1.0)])
        );
        assert_eq!(records.services().count(), 2);
    }
}

#[test]
fn a_grid_passes_over_its_remarks_and_asks_where_it_looks_like_hours() {
    let (records, _) = read_with_staff(
        "Date,Week,A,Remarks\n2025-07-07,28,2,Ada away\n2025-07-08,28,1,",
        "",
    );
    let figures = records.availability.iter().map(|(.., people)| *people);
    assert_eq!(Vec::from_iter(figures), [2, 1]);
    for grid in ["Date,A\n2025-03-04,23.5", "Service,2025-03-04\nA,26"] {
        assert!(question(&staff(), grid).contains("--cells actual"));
        let (records, _) = read_with_staff(grid, "--cells|actual");
        assert!(
            records.availability.iter().count() == 0 && hours(&records, &"A".into())[1].2 > 23.0
        );
    }
    assert_refused("Name,1,2,3,4,5,6,7\nAda Quill,AL,,,,,,", &["no month"]);
}

#[test]
fn holidays_cover_their_ranges_and_leave_out_mere_observances() {
    for table in [
        "Name,Start,End\nSummer closure,2025-07-07,2025-07-08",
        "Holiday,From,Back on\nFiesta,2025-07-07,2025-07-09",
        "Date,Description\n2025-07-07,Founders Day\n2025-07-08,Fiesta",
        "Date,Name,Type\n2025-07-07,Fiesta,Public holiday\n2025-07-08,Fair Day,Bank holiday\n2025-07-09,Pi Day,Observance",
    ] {
        assert_eq!(
            holidays_in(&read_with_staff(table, "").0),
            ["07-07", "07-08"],
            "{table}"
        );
    }
    let regional =
        "Date,Holiday,State\n2025-07-07,Fiesta,All\n2025-07-08,Fair,North\n2025-07-09,Feast,South";
    assert!(question(&staff(), regional).contains("--means north=holiday"));
    let (records, _) = read_with_staff(regional, "--means|north=holiday|--means|*=skip");
    assert_eq!(holidays_in(&records), ["07-07", "07-08"]);
}

#[test]
fn holidays_export_and_import_back() {
    let mut records = Records::default();
    records
        .holidays
        .insert(date("2025-07-04"), HolidayMark::WorkingDay);
    records
        .holidays
        .insert(date("2025-07-07"), HolidayMark::Named("=Fiesta".into()));
    let exported = export::csv::write_for_excel(&export::tables::holidays(&records, None));
    assert_eq!(import(exported.unwrap()).holidays, records.holidays);
}

#[test]
fn a_person_is_one_however_the_name_is_written() {
    for table in [
        "Forename,Surname,Team,FTE\nAda,Quill,A,0.5",
        "Name,Surname,Team,FTE\nAda,Quill,A,0.5",
        "Name,Team,FTE\n\"QUILL, ADA\",A,0.5",
        "Name,Team,FTE\n\"Dr. Ada Quill, MD\",A,0.5",
        "Employee,Last Name,First Name,Team,FTE\n17,Quill,Ada,A,0.5",
    ] {
        let (records, summary) = read_with_staff(table, "");
        assert_eq!(records.people.len(), 2, "{table}");
        assert_eq!(
            summary.replaces[0].to_string(),
            "Ada Quill: was A, full time; now A, 50%."
        );
    }
    assert_eq!(
        read_with_staff("Name,Team\nQuill Ada,A", "").0.people.len(),
        3
    );
}

#[test]
fn those_who_have_left_get_a_last_day_and_are_not_added() {
    for (header, stays, left) in [
        ("Active", "Y", "N"),
        ("Status", "Current", "Resigned"),
        ("Inactive", "", "x"),
    ] {
        let table = format!(
            "Name,Team,{header}\nAda Quill,A,{stays}\nBen Rook,A,{left}\nCy Marsh,A,{left}"
        );
        let (records, _) = read_with_staff(&table, "");
        let ends = records.people.values().map(|person| person.ends);
        assert_eq!(Vec::from_iter(ends), [None, Some(now().today)], "{header}");
    }
    question(
        &staff(),
        "Name,Team,Status\nAda Quill,A,Active\nBen Rook,A,Suspended",
    );
    let (records, _) = read_with_staff("Name,Team,FTE,End Date\nAda Quill,A,1,9999-12-31", "");
    assert_eq!(records.people, staff().people);
}

#[test]
fn a_newer_staff_list_says_who_is_gone_and_replace_ends_them() {
    let newer = "name,service\nAda Quill,A";
    let (kept, warned) = import_into(&staff(), newer, &flags("")).unwrap();
    assert!(
        kept.people == staff().people && warned.contains("no longer on this staff list: Ben Rook")
    );
    assert_eq!(
        read_with_staff(newer, "--replace").0.people["Ben Rook"].ends,
        Some(now().today)
    );

    let with_a_typo = "name,service,fte\nAda Quill,A,1\nBen Rook,A,oops";
    assert_eq!(
        read_with_staff(with_a_typo, "--replace|--skip-bad-rows")
            .0
            .people,
        staff().people
    );
    let in_two_files = [newer, "name,service\nBen Rook,A"];
    let (both, _) = import_files(&staff(), &in_two_files, &flags("--replace")).unwrap();
    assert_eq!(both.people, staff().people);
}

#[test]
fn what_is_no_table_or_no_name_is_named_as_that() {
    assert_refused(
        "<html><table><tr><td>date",
        &["web page", "save it as xlsx"],
    );
    assert_refused(
        "date,service,booked\n2025-03-03,#N/A,5",
        &["line 2", "#N/A", "formula's error"],
    );
    let padded = import("date, service, booked\n2025-03-03, \"Ear, Nose\", 5");
    assert_eq!(Vec::from_iter(padded.services().cloned()), ["Ear, Nose"]);
}
