//! What a crash, or another program, leaves beside a department file.

use std::fs;

use rusqlite::Connection;

use crate::FILE;
use crate::support::Desk;

const JOURNAL: &str = "department.callboard-journal";

/// The file and its journal, as a crash in the middle of a large change would leave them.
fn crashed(desk: &Desk) -> [Vec<u8>; 2] {
    let database = Connection::open(desk.path(FILE)).unwrap();
    let id: i32 = database
        .pragma_query_value(None, "application_id", |row| row.get(0))
        .unwrap();
    let change = format!(
        "PRAGMA cache_size = 1; BEGIN; PRAGMA application_id = {id};
         UPDATE history SET booked_hours = booked_hours + 1"
    );
    database.execute_batch(&change).unwrap();
    [FILE, JOURNAL].map(|name| fs::read(desk.path(name)).unwrap())
}

#[test]
fn a_files_own_journal_takes_back_the_change_that_was_cut_off() {
    let desk = Desk::with(&["history"]);
    let (whole, history) = (fs::read(desk.path(FILE)), desk.run("export history"));
    let [file, journal] = crashed(&desk);
    assert!(file != whole.unwrap());
    desk.write(FILE, file);
    desk.write(JOURNAL, journal);
    assert_eq!(desk.run("export history"), history);
    assert!(!desk.path(&format!("{JOURNAL}.stale")).exists());
}

#[test]
fn a_journal_of_another_version_does_not_touch_a_restored_backup() {
    let desk = Desk::with(&["history"]);
    let backup = fs::read(desk.path(FILE)).unwrap();
    desk.run("settings idle=5");
    let [_, journal] = crashed(&desk);
    desk.write(FILE, &backup);
    desk.write(JOURNAL, &journal);
    assert_eq!(desk.json("plan")["costs"]["idle"], 280.0);
    assert!(fs::read(desk.path(FILE)).unwrap() == backup);
    assert!(fs::read(desk.path(&format!("{JOURNAL}.stale"))).unwrap() == journal);
}

#[test]
fn a_journal_without_its_file_does_not_touch_a_new_department() {
    let [_, journal] = crashed(&Desk::with(&["history"]));
    let desk = Desk::empty();
    desk.write(JOURNAL, journal);
    desk.run("service add Eyes --typical mon-fri=16");
    desk.run("settings idle=5");
    assert_eq!(desk.json("plan")["days"][0]["service"], "Eyes");
}

#[cfg(unix)]
#[test]
fn a_dashboard_follows_changes_that_go_to_a_write_ahead_log() {
    let desk = Desk::with(&["history"]);
    let mut terminal = crate::support::terminal::Terminal::open(&desk, &[], (80, 24));
    terminal.shows("January 2027 · ");
    // While it stays open, changes are not folded back into the file.
    let viewer = Connection::open(desk.path(FILE)).unwrap();
    viewer
        .execute_batch("PRAGMA journal_mode = wal; SELECT count(*) FROM log")
        .unwrap();
    desk.run("override 2027-01-04 General 9/0");
    terminal.shows("9/0*");
    desk.run("override 2027-01-05 General 8/0");
    terminal.shows("8/0*").press("e5/2\r").shows("5/2*");
    desk.assert_prints("plan", "5/2*");
}
