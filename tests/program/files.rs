use std::path::PathBuf;

use calamine::{Data, Reader};
use serde_json::Value;

use crate::refusal;
use crate::support::{Desk, in_project};

fn input(name: &str) -> PathBuf {
    in_project(&format!("tests/data/inputs/{name}")).into()
}

fn expected(kind: &str) -> serde_json::Map<String, Value> {
    let all: Value =
        serde_json::from_slice(&std::fs::read(input("expected.json")).unwrap()).unwrap();
    all[kind].as_object().unwrap().clone()
}

fn imported(path: PathBuf) -> (Desk, Value) {
    let desk = Desk::empty();
    let output = desk.command("import --json").arg(&path).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    (desk, serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn every_spelling_gives_the_clean_history_and_importing_again_changes_nothing() {
    let clean = imported(input("clean.csv")).0.run("export history");
    for file in input("same")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let (desk, _) = imported(file.clone());
        assert_eq!(desk.run("export history"), clean, "{file:?}");
        assert!(
            String::from_utf8(desk.command("import").arg(file).output().unwrap().stdout)
                .unwrap()
                .contains("Nothing changed")
        );
    }
}

#[test]
fn doubtful_files_are_refused_with_the_cause_and_leave_no_file() {
    for (name, words) in expected("refused") {
        let desk = Desk::empty();
        let message = refusal(
            desk.command("import")
                .arg(input(&format!("refused/{name}")))
                .output()
                .unwrap(),
        );
        assert!(
            words
                .as_array()
                .unwrap()
                .iter()
                .all(|word| message.contains(word.as_str().unwrap())),
            "{message}"
        );
        assert_eq!(desk.path("").read_dir().unwrap().count(), 0);
    }
}

#[test]
fn case_logs_add_up_and_no_patient_is_stored() {
    for (name, minutes) in expected("cases") {
        let (desk, summary) = imported(input(&format!("cases/{name}")));
        let totals = ["booked_hours", "actual_hours"]
            .map(|key| (60.0 * summary["tables"][0][key].as_f64().unwrap()).round() as u64);
        assert_eq!(Value::from(totals), minutes, "{name}");
        assert!(
            !String::from_utf8_lossy(&std::fs::read(desk.path("department.callboard")).unwrap())
                .contains("MRN")
        );
    }
}

#[test]
fn an_oversized_file_is_refused() {
    let desk = Desk::empty();
    std::fs::File::create(desk.path("huge.csv"))
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    assert!(refusal(desk.attempt("import huge.csv")).contains("256 MiB"));
}

#[test]
fn the_workbook_has_real_dates_and_numbers_and_marks_overrides() {
    let desk = Desk::with(&["history"]);
    desk.run("override 2027-01-01 Cardiothoracic 3/2 --reason =HYPERLINK()");
    desk.run("export plan -o plan.xlsx --reasons");
    let mut workbook = calamine::open_workbook_auto(desk.path("plan.xlsx")).unwrap();
    assert!(
        workbook
            .worksheet_range("Calendar")
            .unwrap()
            .used_cells()
            .any(|(.., value)| *value == "3/2*")
    );
    let flat = workbook.worksheet_range("Plan").unwrap();
    assert!(
        matches!(&flat[1], [Data::DateTime(_), _, Data::Float(3.0), Data::Float(2.0), .., Data::String(reason), _] if reason == "=HYPERLINK()")
    );
    assert!(
        workbook.worksheet_formula("Plan").unwrap().is_empty()
            && desk.run("export log").contains(",'=HYPERLINK()")
    );
}

#[test]
fn a_calendar_escapes_names_and_keeps_its_identifiers() {
    let desk = Desk::with(&["history"]);
    desk.write("people.csv", "name,service\n\"Doe, J; \u{1b}[2J\",Neuro\n");
    assert!(!(desk.run("import people.csv") + &desk.run("roster")).contains('\u{1b}'));
    let export = || {
        desk.run("export roster -o roster.ics");
        std::fs::read_to_string(desk.path("roster.ics")).unwrap()
    };
    let draft = export();
    let _ = desk.run("plan --publish");
    let published = export();
    let identifiers = |text: &str| {
        text.lines()
            .filter(|line| line.starts_with("UID"))
            .map(str::to_owned)
            .collect::<Vec<_>>()
    };
    let assignments = desk.run("export roster").lines().skip(1).count();
    assert!(assignments > 20);
    assert_eq!(
        (identifiers(&draft).len(), identifiers(&draft)),
        (assignments, identifiers(&published))
    );
    assert!(
        published.contains(r"SUMMARY:Doe\, J\; [2J on duty\, Neuro")
            && published.contains("DTSTART;VALUE=DATE:20270104")
    );
}
