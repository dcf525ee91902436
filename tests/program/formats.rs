//! A file of every released format opens whole, and is migrated all at once or not at all.

use std::fs;

use crate::support::Desk;
use crate::{FILE, desk_of_format, make_read_only, refusal};

const FIRST_CONTENTS: [&str; 4] = [
    "export history",
    "settings",
    "export log",
    "export roster 2027-01",
];

fn bytes(desk: &Desk) -> Vec<u8> {
    fs::read(desk.path(FILE)).unwrap()
}

/// From SQLite's header.
fn version(desk: &Desk) -> u8 {
    bytes(desk)[63]
}

fn undo_everything(desk: &Desk) -> usize {
    let undone = (0..)
        .take_while(|_| desk.attempt("undo").status.success())
        .count();
    assert_eq!(desk.run("export history").lines().count(), 1);
    undone
}

#[test]
fn a_file_of_the_first_format_opens_whole() {
    let desk = desk_of_format(1);
    let contents = FIRST_CONTENTS.map(|words| desk.run(words));
    insta::assert_snapshot!(contents.join("\n"));
    desk.assert_prints("plan 2027-01", "1/2*");
    assert_eq!(version(&desk), 1);

    for _ in 0..undo_everything(&desk) {
        desk.run("redo");
    }
    assert_eq!(version(&desk), 9);
    for (words, before) in FIRST_CONTENTS.iter().zip(contents) {
        assert!(desk.run(words).starts_with(&before), "{words}");
    }
}

#[test]
fn a_file_of_the_second_format_opens_whole() {
    let desk = desk_of_format(2);
    let added = ["export people", "export bookings"];
    let contents = FIRST_CONTENTS
        .iter()
        .chain(&added)
        .map(|words| desk.run(words));
    insta::assert_snapshot!(contents.collect::<Vec<_>>().join("\n"));
    desk.assert_prints("plan 2027-01 --with idle=9", "since publishing");
    desk.assert_prints("redo", "Set idle to 1");
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_third_format_opens_whole() {
    let desk = desk_of_format(3);
    insta::assert_snapshot!(desk.run("export history") + &desk.run("export log"));
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_fourth_format_opens_whole() {
    let desk = desk_of_format(4);
    let contents = [
        "export people",
        "export wishes",
        "export log",
        "roster 2027-01",
    ];
    insta::assert_snapshot!(contents.map(|words| desk.run(words)).join("\n"));
    desk.assert_prints("why Ash 2027-01-06", "set by hand");
    desk.assert_prints("away Birch 2027-01-12", "is open");
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_fifth_format_opens_whole() {
    let desk = desk_of_format(5);
    let contents = [
        "export day 2027-01-12",
        "export statement 2027-01 --part days --today 2027-01-12",
        "export log",
        "fit",
    ];
    insta::assert_snapshot!(contents.map(|words| desk.run(words)).join("\n"));
    desk.assert_prints("call 2027-01-12", "MOVED");
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_sixth_format_opens_whole() {
    let desk = desk_of_format(6);
    let contents = [
        "export bookings 2027-01",
        "export log",
        "export roster 2027-01",
    ];
    let before = contents.map(|words| desk.run(words));
    insta::assert_snapshot!(before.join("\n"));
    let all = desk.run("export bookings");
    for _ in 0..undo_everything(&desk) {
        desk.run("redo");
    }
    assert_eq!(desk.run("export bookings"), all);
}

#[test]
fn a_file_of_the_seventh_format_opens_whole() {
    let desk = desk_of_format(7);
    let contents = ["answers", "export leave", "export holidays", "export log"];
    insta::assert_snapshot!(contents.map(|words| desk.run(words)).join("\n"));
    desk.assert_prints("settings", "America/Chicago");
    desk.write("next.csv", "Q1,Q2,Q3\n2026-11-18,General,90\n");
    desk.assert_prints("import next.csv --dry-run", "booked in minutes");
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_eighth_format_opens_whole() {
    let desk = desk_of_format(8);
    insta::assert_snapshot!(desk.run("export log"));
    // The days are known only from the draft's calendar, since the month was never published.
    desk.run("export roster 2027-01 --person Ash -o ash.ics");
    let calendar = fs::read_to_string(desk.path("ash.ics")).unwrap();
    assert!(calendar.contains("STATUS:CANCELLED") && !calendar.contains("on duty"));
    // Phones hold these events under the identifiers that they were sent with.
    let identifiers = Vec::from_iter(calendar.lines().filter(|line| line.starts_with("UID")));
    assert!(
        identifiers
            .iter()
            .all(|line| line.ends_with("-Ash@callboard")),
        "{identifiers:?}"
    );
    undo_everything(&desk);
}

#[test]
fn a_file_of_the_ninth_format_opens_whole() {
    let desk = desk_of_format(9);
    let contents = [
        "export log",
        "export statement 2026-12 --part items --today 2026-12-17",
        "export roster 2027-01",
    ];
    insta::assert_snapshot!(contents.map(|words| desk.run(words)).join("\n"));
    assert_eq!(desk.json("plan")["kept"], true);
    assert_eq!(desk.json("estimate")["advised"]["prior"]["idle"], 280.0);
    undo_everything(&desk);
}

#[test]
fn older_bookings_so_far_are_packed_without_loss() {
    let desk = desk_of_format(2);
    let before = desk.run("export bookings");
    assert!(before.lines().count() > 1);
    desk.run("settings idle=5");
    assert_eq!((version(&desk), desk.run("export bookings")), (9, before));
}

#[test]
fn a_read_only_file_of_the_first_format_can_still_be_read() {
    let desk = desk_of_format(1);
    let before = bytes(&desk);
    make_read_only(&desk);
    assert_eq!(desk.json("plan 2027-01")["costs"]["call"], 900.0);
    assert!(refusal(desk.attempt("undo")).contains("read-only"));
    assert!(bytes(&desk) == before);
}

#[cfg(unix)]
#[test]
fn a_migration_that_runs_out_of_disk_leaves_the_old_file() {
    let desk = desk_of_format(1);
    let before = bytes(&desk);
    // The journal fails in the first two, and the file's growth in the last.
    for blocks in [1, 16, before.len() / 512] {
        assert!(
            refusal(crate::with_little_disk(&desk, blocks, "settings idle=5"))
                .contains("disk is full")
        );
        assert_eq!(desk.json("plan")["costs"]["idle"], 280.0);
        assert!(bytes(&desk) == before, "with {blocks} blocks");
    }
}
