use std::path::PathBuf;

use serde::Serialize;

use super::Context;
use super::output::{told, warn};
use crate::department::{Department, Outcome};
use crate::error::{Error, Result};
use crate::import::{ImportSummary, Options, TableSummary};

/// Read daily history, case logs, forward schedules, availability, holidays, people or leave
///
/// It reads CSV, TSV, xlsx, xls and ods, and creates the department file if there is none. Nothing
/// is stored unless every row is good.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard import history.csv staff.xlsx
  callboard import cases.csv --merge-service Urology=General --turnover 20
  callboard import schedule.csv --as-of yesterday
  callboard import export.xls --map start=\"Patient In\" --date-order dmy --dry-run")]
pub struct Args {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Say what would be stored, and store nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    options: Options,
}

#[derive(Serialize)]
struct Imported {
    #[serde(flatten)]
    summary: ImportSummary,
    /// `None` in a dry run.
    stored: Option<Outcome>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut is_new = !context.demo && !context.path().exists();
        let mut department = if is_new {
            Department::unsaved()?
        } else {
            context.open()?
        };
        department.assume(context.today, &[])?;
        let mut imported = self.read_into(&mut department)?;
        if is_new && !self.dry_run {
            match department.keep_as(context.path()) {
                // Someone else created it meanwhile, so these files join theirs.
                Err(Error::Conflict(_)) => {
                    is_new = false;
                    department = context.open()?;
                    imported = self.read_into(&mut department)?;
                }
                kept => kept?,
            }
        }
        warn(imported.summary.all_warnings());
        warn(imported.stored.iter().flat_map(|outcome| &outcome.warnings));
        context.print(department.snapshot(), &imported, || {
            let last = match &imported.stored {
                None => "This was a dry run, so nothing was stored.".to_owned(),
                Some(_) if is_new => {
                    format!(
                        "Created {}. Run `callboard` to see next month's plan.",
                        context.path().display()
                    )
                }
                Some(outcome) => told(outcome),
            };
            imported
                .summary
                .tables
                .iter()
                .map(describe)
                .chain([last])
                .collect()
        })
    }

    fn read_into(&self, department: &mut Department) -> Result<Imported> {
        if self.dry_run {
            let (_, summary) = department.snapshot().import(&self.files, &self.options)?;
            return Ok(Imported {
                summary,
                stored: None,
            });
        }
        let (summary, outcome) = department.import(&self.files, &self.options)?;
        Ok(Imported {
            summary,
            stored: Some(outcome),
        })
    }
}

fn describe(table: &TableSummary) -> String {
    table
        .lines()
        .iter()
        .map(|(label, text)| format!("{label:<9} {text}"))
        .collect::<Vec<_>>()
        .join("\n")
}
