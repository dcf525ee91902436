//! The real program, run in a folder of its own, with and without a terminal. The benchmarks use it
//! too.

pub mod terminal;

use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_callboard");
pub const TODAY: &str = "2026-12-15";

pub fn in_project(path: &str) -> String {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join(path)
        .display()
        .to_string()
}

pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn empty() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with(kinds: &[&str]) -> Self {
        let desk = Self::empty();
        let files: Vec<String> = kinds
            .iter()
            .map(|kind| in_project(&format!("sample_data/simulated-{kind}.csv")))
            .collect();
        assert!(
            desk.command("import")
                .args(files)
                .output()
                .unwrap()
                .status
                .success()
        );
        desk
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// `words` are split at spaces.
    pub fn command(&self, words: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command
            .args(["--today", TODAY])
            .args(words.split_whitespace());
        command
            .current_dir(self.path(""))
            .env_remove("CALLBOARD_DEPARTMENT")
            .stdin(Stdio::null());
        command
    }

    pub fn attempt(&self, words: &str) -> Output {
        self.command(words).output().unwrap()
    }

    #[track_caller]
    pub fn run(&self, words: &str) -> String {
        let output = self.attempt(words);
        assert!(
            output.status.success(),
            "{words}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }

    #[track_caller]
    pub fn assert_prints(&self, words: &str, wanted: &str) {
        let printed = self.run(words);
        assert!(printed.contains(wanted), "no {wanted:?} in {printed}");
    }

    #[track_caller]
    pub fn json(&self, words: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{words} --json"))).unwrap()
    }
}
