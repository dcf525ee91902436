//! The flags that every command takes, and the department that they open.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::output::{outcome_text, print_json, print_paragraphs, warn};
use super::usage_error::UsageError;
use crate::department::{
    ChangeOutcome, DEFAULT_FILE, Department, DepartmentState, Failure, Result,
};
use crate::error::refuse;
use crate::model::duration::typed_hours;
use crate::model::{Date, KeyValue, Refusal, ServiceId, calendar};

#[derive(Clone, Default, clap::Args)]
#[command(next_help_heading = "Everywhere")]
pub struct GlobalArgs {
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
    #[arg(long, global = true, value_name = "KEY=VALUE")]
    pub with: Vec<KeyValue>,
}

impl GlobalArgs {
    pub fn path(&self) -> &Path {
        self.department
            .as_deref()
            .unwrap_or(Path::new(DEFAULT_FILE))
    }

    pub fn open(&self) -> Result<Department> {
        if !self.has_department() {
            refuse!(UsageError::NoDepartment(self.path().to_owned()));
        }
        let mut department = if self.demo {
            Department::simulated()?
        } else {
            Department::in_file(self.path())?
        };
        department.set_trial(self.today, &self.with)?;
        warn(&department.state().unread_settings);
        Ok(department)
    }

    pub fn has_department(&self) -> bool {
        self.demo || self.path().exists()
    }

    /// The department, or else an empty one that is in no file.
    pub fn open_or_empty(&self) -> Result<Department> {
        if self.has_department() {
            return self.open();
        }
        self.empty()
    }

    pub fn empty(&self) -> Result<Department> {
        Department::for_import(self.today, &self.with)
    }

    /// Has `work` done on the department. A new one gets its file only once that has gone well.
    pub fn open_or_create<T>(
        &self,
        work: impl Fn(&mut Department) -> Result<T>,
    ) -> Result<(Department, T)> {
        let mut department = self.open_or_empty()?;
        let mut result = work(&mut department)?;
        if !self.demo && department.state().path.is_none() {
            match department.save_as(self.path()) {
                // Someone else created it meanwhile, so this joins theirs.
                Err(Failure::Conflict(_)) => {
                    department = self.open()?;
                    result = work(&mut department)?;
                }
                kept => kept?,
            }
        }
        Ok((department, result))
    }
}

/// Any command's JSON, with its caveats.
#[derive(Serialize)]
struct JsonEnvelope<'a, T> {
    #[serde(flatten)]
    result: &'a T,
    simulated: bool,
    default_costs: bool,
}

impl GlobalArgs {
    /// Prints `result` as JSON or as its `paragraphs`.
    pub(super) fn print<T: Serialize>(
        &self,
        state: &DepartmentState,
        result: &T,
        paragraphs: impl FnOnce() -> Vec<String>,
    ) -> Result<()> {
        if self.json {
            return print_json(&JsonEnvelope {
                result,
                simulated: state.simulated,
                default_costs: state.has_default_costs(),
            });
        }
        let sample = state
            .simulated
            .then(|| "This is the simulated sample. Changes to it are not kept.".to_owned());
        print_paragraphs(paragraphs().into_iter().chain(sample))
    }

    pub(super) fn print_outcome(
        &self,
        state: &DepartmentState,
        outcome: &ChangeOutcome,
    ) -> Result<()> {
        warn(&outcome.warnings);
        self.print(state, outcome, || vec![outcome_text(outcome)])
    }
}

fn today(text: &str) -> Result<Date, Refusal> {
    calendar::parse_date(text, chrono::Local::now().date_naive())
}

/// A typed `SERVICE=HOURS`.
pub struct ServiceHours {
    pub service: ServiceId,
    /// `None` for `SERVICE=none`.
    pub hours: Option<f64>,
}

impl ServiceHours {
    pub fn read(text: &str, state: &DepartmentState) -> Result<Self> {
        let Ok(KeyValue { name, value }) = text.parse() else {
            refuse!(UsageError::NeedsHours(text.to_owned()))
        };
        let hours = if value.trim().eq_ignore_ascii_case("none") {
            None
        } else {
            Some(typed_hours(&value).map_err(|why| why.within(&name))?)
        };
        Ok(Self {
            service: state.services().named(&name)?,
            hours,
        })
    }
}
