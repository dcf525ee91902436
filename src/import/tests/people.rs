//! Terms, wishes and rosters.

use super::*;
use crate::export::{csv, tables};
use crate::model::{Wish, format};

const HISTORY: &str = "date,service,booked_hours\n2025-03-03,A,8\n2025-03-03,B,8\n\
    2025-03-03,\"Ear, Nose\",8";

fn into(records: &Records, table: impl AsRef<[u8]>) -> Result<Records, String> {
    import_into(records, table, &ImportOptions::default()).map(|(records, _)| records)
}

fn staffed() -> Records {
    into(&import(HISTORY), "name,service\nAda,A\nBo,A").unwrap()
}

#[test]
fn terms_change_on_their_dates_and_export_and_import_back() {
    let list = "Name,Service,FTE,Days,Also,Shifts,Max listed,Max weekends,Valid from\n\
        ada,B,,default,none,default,0,,2025-09-01\n\
        Ada,A,0.8,mon-thu,\"b; ear, nose\",12,,1,\n\
        Bo,A,,,all,,,,2025-07-01";
    let known = import(HISTORY);
    let records = into(&known, list).unwrap();
    let contract = |name: &str, day: &str| records.people[name].contract_on(date(day)).describe();
    assert_eq!(
        contract("Ada", "2025-08-31"),
        "12 shifts a month, mon-thu, also B and Ear, Nose, at most 1 weekend"
    );
    assert_eq!(
        contract("Ada", "2025-09-01"),
        "80%, never on call, at most 1 weekend"
    );
    assert_eq!(records.people["Bo"].starts, Some(date("2025-07-01")));

    let exported = csv::write(&tables::people(&records)).unwrap();
    assert_eq!(into(&known, &exported).unwrap().people, records.people);
    assert_eq!(into(&records, &exported).unwrap().people, records.people);
}

#[test]
fn a_list_without_dates_changes_todays_contract() {
    let dated = "name,service,fte,valid_from\nAda,A,0.8,2025-05-01";
    let records = into(
        &into(&staffed(), dated).unwrap(),
        "name,service,fte\nAda,A,0.6",
    )
    .unwrap();
    let shares = records.people["Ada"]
        .contracts()
        .map(|(_, contract)| contract.fte);
    assert_eq!(Vec::from_iter(shares), [1.0, 0.6]);
}

#[test]
fn a_misspelt_second_service_is_warned_of() {
    let list = "name,service,also\nAda,A,Nuero";
    let (_, warnings) = import_into(&staffed(), list, &ImportOptions::default()).unwrap();
    assert!(warnings.contains("no history for Nuero"));
}

#[test]
fn wishes_are_read_by_the_day_or_the_span_and_are_never_leave() {
    let spans = "name,from,to,wish\nada,2025-07-04,2025-07-06,OFF\nBo,2025-07-04,2025-07-04,on";
    let records = into(&staffed(), spans).unwrap();
    assert!(records.leave.is_empty() && records.wishes["Ada"].len() == 3);
    assert_eq!(
        records.wish_of(&"Bo".into(), date("2025-07-04")),
        Some(Wish::On)
    );
    let exported = csv::write(&tables::wishes(&records, None)).unwrap();
    assert_eq!(into(&staffed(), exported).unwrap().wishes, records.wishes);
}

#[test]
fn bad_rows_about_people_say_where_and_why() {
    for (table, words) in [
        ("name,service,shifts\nAda,A,40", "from 0 to 31"),
        (
            "name,service,valid_from\nAda,A,2025-07-01\nAda,B,2025-07-01",
            "also on line 2",
        ),
        ("name,date,wish\nAda,2025-07-04,no call", "write off or on"),
        ("name,date,wish\nAda,2025-07-04,", "write off or on"),
        (
            "name,date,wish\nAda,2025-07-04,off\nAda,2025-07-04,on",
            "opposite wish",
        ),
        (
            "name,from,to,wish\nAda,2025-07-04,2052-07-04,off",
            "give leave",
        ),
        (
            "date,service,name,role\n2025-07-04,A,Cy,on duty",
            "staff list",
        ),
        (
            "date,service,name,role\n2025-07-04,A,Ada,vacation",
            "on duty or on call",
        ),
        (
            "date,service,name,role\n2025-07-04,C,Ada,on duty",
            "no history",
        ),
        (
            "date,service,name,role\n2025-07-04,A,Ada,duty\n2025-07-04,B,Ada,call",
            "on line 2",
        ),
    ] {
        let message = into(&staffed(), table).unwrap_err();
        assert!(
            message.contains(words) && message.contains("line "),
            "{message}"
        );
    }
}

#[test]
fn a_role_column_makes_no_roster_of_a_staff_list_or_a_case_log() {
    let records = import("name,service,role\nAda,A,Attending");
    assert!(records.people.len() == 1 && records.overrides.is_empty());
    let log = import("date,service,provider,role,booked_hours\n2025-03-03,A,Ada,Attending,3");
    assert_eq!(hours(&log, &"A".into())[0].1, 3.0);
}

#[test]
fn leave_that_is_shorter_than_the_stored_is_warned_of() {
    let away = into(&staffed(), "name,from,to\nAda,2025-07-01,2025-07-09").unwrap();
    for (rows, is_warned) in [
        ("Ada,2025-07-01,2025-07-04", true),
        (
            "Ada,2025-07-01,2025-07-04\nAda,2025-07-05,2025-07-12",
            false,
        ),
        ("Ada,2025-08-01,2025-08-04", false),
    ] {
        let table = format!("name,from,to\n{rows}");
        let (_, warnings) = import_into(&away, table, &ImportOptions::default()).unwrap();
        assert_eq!(warnings.contains("only adds leave"), is_warned, "{rows}");
    }
}

#[test]
fn a_newcomer_who_is_one_typo_from_someone_left_out_is_asked_about() {
    for (rows, is_asked) in [("Adda,A", true), ("Adda,A\nAda,A", false)] {
        let table = format!("name,service\n{rows}");
        let (_, warnings) = import_into(&staffed(), table, &ImportOptions::default()).unwrap();
        assert_eq!(warnings.contains("If that is Ada"), is_asked, "{rows}");
    }
}

#[test]
fn a_vacant_position_is_nobody_unless_it_is_stored() {
    let list = "name,service\nAda,A\nVacant,A\nVacant,B\nTBD 2,\nCy Dunlin (TBC),A\nTbarek Eid,B";
    let (records, summary) = import_files(&staffed(), &[list], &flags("")).unwrap();
    assert_eq!(
        format::strings(records.people.keys()),
        ["Ada", "Bo", "Cy Dunlin (TBC)", "Tbarek Eid"]
    );
    let table = &summary.tables[0];
    assert_eq!(table.rows_left_out, 3);
    assert_eq!(table.words, ["vacant, and left out ← TBD 2 and Vacant"]);

    let mut planned = staffed();
    let stand_in = planned.people["Bo"].clone();
    planned.people.insert("TBD".into(), stand_in);
    let records = into(&planned, "name,service,fte\nTBD,A,0.5").unwrap();
    assert_eq!(records.people["TBD"].first_contract.fte, 0.5);
}

#[test]
fn a_whole_number_of_days_may_have_any_zeros_for_decimals() {
    let with_shifts =
        |shifts: &str| into(&staffed(), format!("name;service;shifts\nAda;A;{shifts}"));
    for shifts in ["12", "12.0", "12.00", "12,00", "12.0000"] {
        let records = with_shifts(shifts).unwrap();
        assert_eq!(records.people["Ada"].first_contract.shifts, Some(12));
    }
    assert!(with_shifts("12.50").unwrap_err().contains("from 0 to 31"));
}
