//! The program from outside.

mod commands;
#[cfg(unix)]
mod dashboard;
mod files;
mod safety;
#[path = "../support/mod.rs"]
#[cfg_attr(not(unix), allow(dead_code))]
mod support;

use std::process::Output;

/// The message of a command that must have failed with exit code 1.
#[track_caller]
fn refusal(output: Output) -> String {
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    assert_eq!(output.status.code(), Some(1), "{message}");
    message
}
