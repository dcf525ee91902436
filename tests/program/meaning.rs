//! Each file stores what it means, or asks; and the answer is remembered.

use std::collections::BTreeMap;
use std::fs;

use serde::Deserialize;
use serde_json::Value;

use crate::support::{Desk, in_project};
use crate::{FILE, refusal};

#[derive(Default, Deserialize)]
#[serde(default)]
struct Expected {
    /// The base tables that are imported first.
    after: Vec<String>,
    flags: Vec<String>,
    may_ask: bool,
    says: Vec<String>,
    /// By export: its columns, and then its rows.
    stores: BTreeMap<String, Vec<Vec<Value>>>,
    rostered: Vec<String>,
}

fn example(name: &str) -> String {
    in_project(&format!("tests/data/inputs/meaning/{name}"))
}

/// The rows that have a value in each of `columns`, in order and without repeats.
fn exported(desk: &Desk, what: &str, columns: &[Value]) -> Vec<Vec<String>> {
    let text = desk.run(&format!("export {what}"));
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let mut rows = Vec::new();
    for row in reader.deserialize::<BTreeMap<String, String>>() {
        let row = row.unwrap();
        rows.push(Vec::from_iter(
            columns
                .iter()
                .map(|column| row[column.as_str().unwrap()].clone()),
        ));
    }
    rows.retain(|row| !row.contains(&String::new()));
    rows.sort();
    rows.dedup();
    rows
}

fn in_words(row: &[Value]) -> Vec<String> {
    let word = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
    row.iter().map(word).collect()
}

#[test]
fn each_example_stores_what_it_means_or_asks() {
    let all = fs::read(example("expected.json")).unwrap();
    for (names, expected) in serde_json::from_slice::<BTreeMap<String, Expected>>(&all).unwrap() {
        let desk = Desk::empty();
        for table in &expected.after {
            let base = example(&format!("base-{table}.csv"));
            assert!(
                desk.command("import")
                    .arg(base)
                    .output()
                    .unwrap()
                    .status
                    .success()
            );
        }
        let before = fs::read(desk.path(FILE)).ok();
        let mut import = desk.command("import");
        let output = import
            .args(names.split(' ').map(example))
            .args(&expected.flags)
            .output()
            .unwrap();
        let printed = String::from_utf8([&output.stdout[..], &output.stderr].concat()).unwrap();
        let printed = names
            .split(' ')
            .fold(printed, |printed, name| printed.replace(name, ""));
        for words in &expected.says {
            assert!(
                printed.to_lowercase().contains(&words.to_lowercase()),
                "{names}: {printed}"
            );
        }
        if !output.status.success() {
            assert!(expected.may_ask, "{names}: {}", refusal(output));
            assert!(fs::read(desk.path(FILE)).ok() == before, "{names}");
            continue;
        }
        for (what, table) in &expected.stores {
            let rows = Vec::from_iter(table[1..].iter().map(|row| in_words(row)));
            assert_eq!(exported(&desk, what, &table[0]), rows, "{names}");
        }
        if !expected.rostered.is_empty() {
            let rostered = exported(&desk, "roster 2027-01", &["name".into()]);
            assert_eq!(rostered.concat(), expected.rostered);
        }
    }
}

#[test]
fn an_answer_is_remembered_listed_undone_and_forgotten() {
    let desk = Desk::empty();
    let export_of = |day: u32| {
        let rows = format!("Q1,Q2,Q3,Q4\n2026-11-{day},General,120,150\n");
        desk.write("report.csv", rows);
    };
    export_of(16);
    assert!(refusal(desk.attempt("import report.csv")).contains("--kind"));
    let answers = "--kind cases --unit minutes --map service=Q2 --map booked=C --map actual=Q4";
    desk.assert_prints(&format!("import report.csv {answers}"), "to be remembered");

    export_of(17);
    desk.assert_prints("import report.csv", "as remembered");
    desk.assert_prints("export history", "2026-11-17,General,2,2.5");
    assert_eq!(
        desk.json("answers")["layouts"][0]["answers"]["booked column"],
        "Q3"
    );

    desk.run("answers --forget 1");
    assert!(refusal(desk.attempt("import report.csv")).contains("which column has the hours"));
    assert!(refusal(desk.attempt("answers --forget 1")).contains("No such answers"));
    desk.run("undo");
    desk.assert_prints("import report.csv", "Nothing changed");
}

#[test]
fn a_dry_run_shows_old_and_new_and_who_would_have_to_be_told() {
    let desk = Desk::with(&["history", "people"]);
    desk.run("plan 2027-01 --publish");
    let before = fs::read(desk.path(FILE)).unwrap();
    desk.write("staff.csv", "name,service,fte\nAmber Crane,Neuro,0.6\n");
    let printed = desk.run("import staff.csv --dry-run");
    assert!(
        printed.contains("Amber Crane: was General, full time; now Neuro, 60%."),
        "{printed}"
    );
    assert!(printed.contains("If it is stored:\nTell "), "{printed}");
    assert!(fs::read(desk.path(FILE)).unwrap() == before);
}

#[test]
fn callboards_own_exports_are_read_as_what_they_are() {
    let desk = Desk::with(&["history", "people", "leave"]);
    let kinds_in = |subject: &str, file: &str| {
        desk.run(&format!("export {subject} -o {file}"));
        let read = desk.json(&format!("import {file} --dry-run"));
        assert_eq!(read["warnings"], Value::Array(Vec::new()), "{file}");
        let [table] = &read["tables"].as_array().unwrap()[..] else {
            panic!("{read}");
        };
        assert!(table["columns"].get("available").is_none(), "{file}");
        table["kind"].clone()
    };
    for extension in ["csv", "xlsx"] {
        for (subject, kind) in [
            ("plan", "history"),
            ("roster", "roster"),
            ("people", "people"),
            ("leave", "leave"),
        ] {
            assert_eq!(kinds_in(subject, &format!("{subject}.{extension}")), kind);
        }
    }
    desk.run("export roster -o roster.ics");
    assert!(refusal(desk.attempt("import roster.ics")).contains("Callboard wrote"));
}
