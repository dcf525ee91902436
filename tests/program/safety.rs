//! Whatever goes wrong, there is a clear message and the stored data is as it was.

use std::fs;
use std::process::Stdio;

use crate::support::{Desk, in_project};
use crate::{FILE, make_read_only, refusal};

fn write_large_history(desk: &Desk) {
    let sample = fs::read_to_string(in_project("sample_data/simulated-history.csv")).unwrap();
    let (header, rows) = sample.split_once('\n').unwrap();
    let copies = (0..10).flat_map(|copy| {
        rows.lines()
            .map(move |row| row.replacen(',', &format!(",{copy} "), 1) + "\n")
    });
    desk.write(
        "large.csv",
        format!("{header}\n{}", copies.collect::<String>()),
    );
}

#[test]
fn a_damaged_foreign_or_newer_file_is_refused_untouched() {
    let desk = Desk::with(&["history"]);
    let good = fs::read(desk.path(FILE)).unwrap();
    let patched =
        |start: usize, patch: &[u8]| [&good[..start], patch, &good[start + patch.len()..]].concat();
    for (bytes, words) in [
        (Vec::new(), "not a Callboard"),
        (b"date,service".to_vec(), "not a Callboard"),
        (patched(68, b"ELSE"), "not a Callboard"),
        (patched(60, &[0, 0, 0, 99]), "newer Callboard"),
        (good[..good.len() / 2].to_vec(), "damaged"),
        (good[..good.len() - 8].to_vec(), "damaged"),
        (patched(8192, &[0xff; 20_000]), "damaged"),
    ] {
        desk.write(FILE, &bytes);
        for command in ["plan", "settings call=5"] {
            assert!(refusal(desk.attempt(command)).contains(words), "{words}");
        }
        assert!(fs::read(desk.path(FILE)).unwrap() == bytes);
    }
}

#[test]
fn a_read_only_file_can_be_read_and_not_changed() {
    let desk = Desk::with(&["history"]);
    make_read_only(&desk);
    assert!(refusal(desk.attempt("settings call=5")).contains("read-only"));
    assert_eq!(desk.json("plan")["costs"]["call"], 1000.0);
}

#[test]
fn an_import_killed_in_its_transaction_leaves_all_or_nothing() {
    let desk = Desk::with(&["history"]);
    write_large_history(&desk);
    let rows = desk.run("export history").lines().count() - 1;
    let size = desk.path(FILE).metadata().unwrap().len();
    let mut import = desk
        .command("import large.csv")
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    // Once the file has grown, it holds half a transaction.
    while desk.path(FILE).metadata().unwrap().len() == size && import.try_wait().unwrap().is_none()
    {
    }
    import.kill().and_then(|()| import.wait()).unwrap();
    assert!([rows, 11 * rows].contains(&(desk.run("export history").lines().count() - 1)));
}

#[cfg(unix)]
#[test]
fn a_full_disk_changes_neither_the_department_nor_an_export() {
    let desk = Desk::with(&["history"]);
    write_large_history(&desk);
    desk.write("out.csv", "old");
    let limited = |blocks, words| crate::with_little_disk(&desk, blocks, words);
    let before = desk.run("export history");
    assert!(refusal(limited(2000, "import large.csv")).contains("disk is full"));
    assert!(
        !desk.path(&format!("{FILE}-journal")).exists(),
        "a copy of the file alone would be torn"
    );
    assert!(refusal(limited(10, "export history -o out.csv --anyway")).contains("free space"));
    assert!(refusal(limited(10, "-d new import large.csv")).contains("free space"));
    assert!(
        desk.run("export history") == before && fs::read(desk.path("out.csv")).unwrap() == b"old"
    );
    assert_eq!(desk.path("").read_dir().unwrap().count(), 3);
}

#[test]
fn eight_first_imports_at_once_all_land_in_one_file() {
    let desk = Desk::empty();
    let start = |index: usize| {
        let name = format!("{index}.csv");
        desk.write(
            &name,
            format!("date,service,booked_hours\n2026-12-01,S{index},8\n"),
        );
        desk.command(&format!("import {name}"))
            .stdout(Stdio::null())
            .spawn()
            .unwrap()
    };
    let imports: Vec<_> = (0..8).map(start).collect();
    for mut import in imports {
        assert!(import.wait().unwrap().success());
    }
    assert_eq!(desk.run("export history").lines().count(), 1 + 8);
    assert_eq!(desk.path("").read_dir().unwrap().count(), 8 + 1);
}

#[test]
fn a_usage_error_does_not_echo_control_characters() {
    let output = Desk::empty().attempt("plan --\x1b]0;title\x07\u{9b}2J");
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(message.contains("2J"), "{message}");
    assert!(!message.contains(['\x1b', '\x07', '\u{9b}']), "{message:?}");
}
