//! The program from outside.

mod commands;
#[cfg(unix)]
mod dashboard;
mod day;
mod exports;
mod files;
mod formats;
mod killed;
mod layers;
mod leftovers;
mod meaning;
mod people;
mod revising;
mod rooms;
mod safety;
#[path = "../support/mod.rs"]
#[cfg_attr(not(unix), allow(dead_code))]
mod support;

use std::process::Output;

use support::Desk;

const FILE: &str = "department.callboard";

/// The message of a command that must have failed with exit code 1.
#[track_caller]
fn refusal(output: Output) -> String {
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(1), "{message}");
    message
}

fn desk_of_format(version: u32) -> Desk {
    let desk = Desk::empty();
    let fixture = support::in_project(&format!("tests/data/format-{version}.callboard"));
    desk.write(FILE, std::fs::read(fixture).unwrap());
    desk
}

fn make_read_only(desk: &Desk) {
    let mut permissions = desk.path(FILE).metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(desk.path(FILE), permissions).unwrap();
}

/// A limit on the size of files, in blocks of 512 bytes, makes writes fail as a full disk does.
#[cfg(unix)]
fn with_little_disk(desk: &Desk, blocks: usize, words: &str) -> Output {
    let script = format!(
        "trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" --today {} {words}",
        support::TODAY
    );
    let mut shell = std::process::Command::new("sh");
    shell
        .args(["-c", &script, support::PROGRAM])
        .current_dir(desk.path(""));
    shell.output().unwrap()
}
