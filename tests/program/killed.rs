//! A writer that is killed at any moment leaves all of its change or none.

use std::fs;
use std::process::{Child, Stdio};
use std::time::Duration;

use rand::{Rng, RngExt, SeedableRng};
use rusqlite::Connection;
use rusqlite::types::Value;

use crate::support::Desk;
use crate::{FILE, desk_of_format};

const KILLS: usize = 4;
/// A commit takes about this long from the start of its journal.
const COMMIT_MICROSECONDS: u64 = 4000;

const TABLES: [(&str, &str); 6] = [
    (
        "history.csv",
        "date,service,booked_hours,actual_hours\n2026-12-07,Simulated,11,12\n2026-12-08,Other,9,9",
    ),
    (
        "schedule.csv",
        "date,service,booked_hours\n2026-12-21,Simulated,5\n2026-12-22,Simulated,4",
    ),
    (
        "counts.csv",
        "date,service,regular,on_call\n2027-01-19,Simulated,2,1",
    ),
    ("people.csv", "name,service,ends\nTern,Simulated,2027-01-20"),
    ("leave.csv", "name,from,to\nTern,2027-01-04,2027-01-12"),
    ("holidays.csv", "date,holiday\n2027-01-25,Founders' Day"),
];

/// Each follows on from the one before, and the first migrates the file.
const CHANGES: [&str; 19] = [
    "settings idle=100",
    "settings call=1100 --from 2027-01-10",
    "import history.csv",
    "import schedule.csv",
    "import people.csv",
    "import counts.csv",
    "import holidays.csv",
    "wish Tern 2026-12-22 off",
    "plan 2026-12 --afresh",
    "plan 2027-02 --publish",
    "import leave.csv",
    "override 2027-01-12 Simulated 2/1",
    "override 2027-01-12 Simulated --clear",
    "call 2027-01-12 Simulated=19 --save --anyway",
    "call 2027-01-12 Simulated=none --save --anyway",
    "call 2026-12-07 Simulated=10 --save",
    "actual 2026-12-07 Simulated=14",
    "undo",
    "redo",
];

/// The file's format and every value in it but the log's times, once the program has opened it.
fn contents(desk: &Desk) -> Vec<Value> {
    desk.run("log");
    let database = Connection::open(desk.path(FILE)).unwrap();
    let values_of = |sql: &str| {
        let mut statement = database.prepare(sql).unwrap();
        let columns = (0..statement.column_count())
            .filter(|column| statement.column_name(*column).unwrap() != "time");
        let columns: Vec<usize> = columns.collect();
        let rows = statement.query_map([], |row| {
            Ok(Vec::from_iter(
                columns.iter().map(|column| row.get_unwrap(*column)),
            ))
        });
        rows.unwrap()
            .flat_map(Result::unwrap)
            .collect::<Vec<Value>>()
    };
    let mut values = values_of("PRAGMA user_version");
    for table in values_of("SELECT name FROM sqlite_schema WHERE type = 'table'") {
        let Value::Text(table) = table else {
            unreachable!()
        };
        values.extend(values_of(&format!("SELECT * FROM {table}")));
    }
    values
}

/// Starts a change, and returns once it has begun to write or has ended.
fn start_writing(desk: &Desk, words: &str) -> Child {
    let journal = desk.path(&format!("{FILE}-journal"));
    // A journal that was never completed is harmless, and stays until the next change.
    fs::remove_file(&journal).ok();
    let mut writer = desk
        .command(words)
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    while !journal.exists() && writer.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    writer
}

fn kill(mut writer: Child) {
    writer.kill().unwrap();
    writer.wait().unwrap();
}

fn kill_at_every_stage(desk: &Desk, words: &str, rng: &mut impl Rng) {
    let old_bytes = fs::read(desk.path(FILE)).unwrap();
    let old = contents(desk);

    // A reader holds the commit back, so this kill is sure to fall inside the transaction.
    let reader = Connection::open(desk.path(FILE)).unwrap();
    reader
        .execute_batch("BEGIN; SELECT count(*) FROM log")
        .unwrap();
    kill(start_writing(desk, words));
    drop(reader);
    assert!(contents(desk) == old, "{words}");
    assert!(fs::read(desk.path(FILE)).unwrap() == old_bytes, "{words}");

    let mut survivors = Vec::new();
    for _ in 0..KILLS {
        let writer = start_writing(desk, words);
        std::thread::sleep(Duration::from_micros(
            rng.random_range(0..COMMIT_MICROSECONDS),
        ));
        kill(writer);
        survivors.push(contents(desk));
        desk.write(FILE, &old_bytes);
    }
    desk.run(words);
    let new = contents(desk);
    assert!(new != old, "{words} changes nothing");
    assert!(
        survivors.iter().all(|left| *left == old || *left == new),
        "{words}"
    );
}

#[test]
fn every_kind_of_change_is_whole_or_absent_after_a_kill() {
    let desk = desk_of_format(1);
    for (name, table) in TABLES {
        desk.write(name, table);
    }
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(2022);
    for words in CHANGES {
        kill_at_every_stage(&desk, words, &mut rng);
    }
}
