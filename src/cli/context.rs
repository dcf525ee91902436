//! The flags that every command takes, and the department that they open.

use std::path::{Path, PathBuf};

use super::output::warn;
use crate::department::{DEFAULT_FILE, Department};
use crate::error::{Result, refuse};
use crate::model::duration::typed_hours;
use crate::model::{Date, calendar};

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Everywhere")]
pub struct Context {
    /// The department file [default: department.callboard]
    #[arg(
        short,
        long,
        global = true,
        value_name = "FILE",
        env = "CALLBOARD_DEPARTMENT"
    )]
    pub department: Option<PathBuf>,
    /// Use the simulated sample, in memory
    #[arg(long, global = true)]
    pub demo: bool,
    /// Take this date for today
    #[arg(long, global = true, value_name = "DATE", value_parser = today)]
    pub today: Option<Date>,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// A setting for this run only; may be repeated
    #[arg(long, global = true, value_name = "KEY=VALUE", value_parser = assignment)]
    pub with: Vec<(String, String)>,
}

impl Context {
    pub fn path(&self) -> &Path {
        self.department
            .as_deref()
            .unwrap_or(Path::new(DEFAULT_FILE))
    }

    pub fn open(&self) -> Result<Department> {
        if !self.demo && !self.path().exists() {
            let path = self.path().display();
            refuse!(
                "There is no department at {path}. Start one with `callboard import FILE`, name another with -d \
                 FILE, or try the simulated sample with --demo."
            );
        }
        let mut department = if self.demo {
            Department::sample()?
        } else {
            Department::open(self.path())?
        };
        department.assume(self.today, &self.with)?;
        warn(&department.snapshot().unread_settings);
        Ok(department)
    }
}

fn today(text: &str) -> Result<Date> {
    calendar::parse_date(text, chrono::Local::now().date_naive())
}

/// Splits at the last `=`, since a service's name may hold one.
pub fn assignment(text: &str) -> Result<(String, String), String> {
    text.rsplit_once('=')
        .map(|(key, value)| (key.to_owned(), value.to_owned()))
        .ok_or_else(|| "write it as NAME=VALUE".to_owned())
}

/// Reads `SERVICE=HOURS`, or `SERVICE=none`.
pub fn service_hours(text: &str) -> Result<(String, Option<f64>)> {
    let Ok((service, hours)) = assignment(text) else {
        refuse!("\"{text}\" needs hours. Write SERVICE=HOURS, such as General=96.5.")
    };
    if hours.trim().eq_ignore_ascii_case("none") {
        return Ok((service, None));
    }
    typed_hours(&hours)
        .map(|hours| (service.clone(), Some(hours)))
        .or_else(|why| refuse!("{service}: {why}"))
}
