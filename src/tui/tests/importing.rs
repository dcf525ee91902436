//! A file that raises a question, from the first time to the next.

use std::path::PathBuf;

use super::*;

const ROTA: &str = "Name,Date,Task\nAda Quill,2027-01-11,Teaching\nBen Rook,2027-01-11,OR Day\n\
                    Ben Rook,2027-01-12,Vacation\n";

/// In a folder of its own, with a history and two people.
fn department() -> (Dashboard, tempfile::TempDir) {
    let open = || {
        let examples = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/data/inputs/meaning");
        let files = ["base-history.csv", "base-people.csv"].map(|name| examples.join(name));
        let mut department = Department::for_import(Some(date("2026-12-14")), &[])?;
        department.import(&files, &ImportOptions::default())?;
        Ok(department)
    };
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("rota.csv"), ROTA).unwrap();
    (Dashboard::on(open), folder)
}

#[test]
fn a_question_has_its_choices_beside_the_values_and_answers_are_kept() {
    let (mut dashboard, folder) = department();
    let path = folder.path().join("rota.csv").display().to_string();
    let load = format!("i {path} Enter");
    dashboard.press("8").press(&load).shows("a question first");
    let text = dashboard.text();
    let without_path = text.lines().filter(|line| !line.contains("rota.csv"));
    insta::assert_snapshot!(Vec::from_iter(without_path).join("\n"));

    dashboard.press("Enter").shows("\"OR Day\" count?");
    dashboard.press("b").shows("\"Teaching\" count?");
    dashboard
        .press("↓ Enter Enter")
        .shows("away ← Teaching and Vacation; left out ← OR Day");
    dashboard.press("Enter");
    assert_eq!(dashboard.app.context.state.records().leave.len(), 2);

    dashboard.press(&load).shows("as remembered");
    dashboard
        .press("Esc ← ←")
        .shows("reason \"teaching\": away");
    insta::assert_snapshot!(dashboard.text());
    dashboard.press("d").shows("No answers are remembered");
    dashboard.press(&load).shows("a question first");
}
