use std::path::PathBuf;

use serde::Serialize;

use super::GlobalArgs;
use super::output::{outcome_text, warn};
use crate::department::{ChangeOutcome, Department, Result};
use crate::import::{ImportOptions, ImportSummary, TableSummary};
use crate::model::format;

/// Read history, case logs, schedules, availability, holidays, people, leave, wishes or rosters
///
/// It reads CSV, TSV, xlsx, xls, ods and ics, and creates the department file if there is none.
/// Nothing is stored unless every row is good. A doubtful file is refused with a question, and your
/// answer is remembered for its headers.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard import history.csv staff.xlsx
  callboard import cases.csv --merge-service Urology=General --turnover 20
  callboard import schedule.csv --as-of yesterday
  callboard import staff.xlsx leave.ics --replace --dry-run
  callboard import rota.csv --means \"study day=away\" --means \"*=skip\"
  callboard import export.xls --map start=\"Patient In\" --date-order dmy --dry-run")]
pub struct ImportArgs {
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Say what would be stored, and store nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    options: ImportOptions,
}

#[derive(Serialize)]
struct ImportOutput {
    #[serde(flatten)]
    summary: ImportSummary,
    /// `None` in a dry run.
    stored: Option<ChangeOutcome>,
    /// What storing it would do, in a dry run.
    would: Option<ChangeOutcome>,
    /// Whether it starts the department.
    #[serde(skip)]
    is_new: bool,
}

impl ImportArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let (department, imported) = if self.dry_run {
            let mut department = globals.open_or_empty()?;
            let imported = self.read_into(&mut department)?;
            (department, imported)
        } else {
            globals.open_or_create(|department| self.read_into(department))?
        };
        warn(imported.summary.all_warnings());
        let outcomes = imported.stored.iter().chain(&imported.would);
        warn(outcomes.flat_map(|outcome| &outcome.warnings));
        globals.print(department.state(), &imported, || {
            let last = match &imported.stored {
                None => imported.would.iter().map(dry_run).collect(),
                Some(_) if imported.is_new => {
                    format!(
                        "Created {}. Run `callboard` to see next month's plan.",
                        globals.path().display()
                    )
                }
                Some(outcome) => outcome_text(outcome),
            };
            let replaced = format::strings(&imported.summary.replaces).join("\n");
            let tables = imported.summary.tables.iter().map(describe);
            tables.chain([replaced, last]).collect()
        })
    }

    fn read_into(&self, department: &mut Department) -> Result<ImportOutput> {
        let before = department.state();
        let is_new = before.path.is_none() && !before.simulated;
        if self.dry_run {
            let (proposal, summary) = before.imports().import(&self.files, &self.options)?;
            return Ok(ImportOutput {
                summary,
                stored: None,
                would: Some(proposal.outcome()?),
                is_new,
            });
        }
        let (summary, outcome) = department.import(&self.files, &self.options)?;
        Ok(ImportOutput {
            summary,
            stored: Some(outcome),
            would: None,
            is_new,
        })
    }
}

fn dry_run(outcome: &ChangeOutcome) -> String {
    let mut lines = vec!["This was a dry run, so nothing was stored.".to_owned()];
    lines.extend(outcome.if_stored());
    lines.join("\n")
}

fn describe(table: &TableSummary) -> String {
    table
        .lines()
        .iter()
        .map(|(label, text)| format!("{label:<9} {text}"))
        .collect::<Vec<_>>()
        .join("\n")
}
