use std::path::PathBuf;

use serde_json::json;

use super::GlobalArgs;
use super::output::{print_bytes, print_labelled, warn};
use super::usage_error::AnywayFlag;
use crate::department::{ExportKind, ExportRequest, PreparedExport, Result};
use crate::export::csv;
use crate::export::statement::StatementPart;
use crate::model::Month;
use crate::model::calendar::parse_date;

/// Write the history, a plan, a roster, a call sheet, a statement, the log or a list
///
/// It writes CSV or Excel; a plan, a roster or a call sheet also as a web page for phones; and a
/// roster as iCalendar.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard export plan 2027-01 -o january.xlsx
  callboard export roster -o roster.html
  callboard export roster --person \"Amber Auk\" -o amber.ics
  callboard export day -o tomorrow.xlsx
  callboard export statement --part items
  callboard export history")]
pub struct ExportArgs {
    subject: ExportKind,
    /// A month, or the date of a call sheet [default: next month's plan or roster; tomorrow's call
    /// sheet; last month's statement; all of the history or log]
    #[arg(value_name = "YYYY-MM|DATE")]
    when: Option<String>,
    /// A file ending in .xlsx, .html, .ics or .csv [default: CSV to standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Only this person's days of a roster
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
    /// One table of a statement [default: people; in a workbook, all]
    #[arg(long)]
    part: Option<StatementPart>,
    /// Give the reasons of a plan's overrides, which may be private
    #[arg(long)]
    reasons: bool,
    #[command(flatten)]
    anyway: AnywayFlag,
}

impl ExportArgs {
    /// Whether a month is wanted depends on the subject, so clap cannot check it.
    pub fn month(&self) -> Result<Option<Month>> {
        match (self.subject, &self.when) {
            (ExportKind::Day, _) | (_, None) => Ok(None),
            (_, Some(month)) => Ok(Some(Month::read(month)?)),
        }
    }

    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let state = &department.state().clone();
        let mut export = ExportRequest {
            month: self.month()?,
            person: self.person,
            part: self.part,
            reasons: self.reasons,
            ..ExportRequest::of(self.subject)
        };
        if let (ExportKind::Day, Some(date)) = (self.subject, &self.when) {
            export.date = Some(parse_date(date, state.today)?);
        }
        if let Some(path) = self.output {
            self.anyway.answer(export.question_about(&path)?)?;
            warn(department.export(&export, &path)?);
            warn(state.workload_changes());
            let written = path.display().to_string();
            return globals.print(state, &json!({ "written": written }), || {
                vec![format!("Wrote {written}.")]
            });
        }
        let PreparedExport {
            table, warnings, ..
        } = export.prepare(state)?;
        warn(warnings);
        warn(state.workload_changes());
        if globals.json {
            return globals.print(state, &table, Vec::new);
        }
        if state.simulated {
            print_labelled("note", "this is the simulated sample.");
        }
        print_bytes(&csv::write(&table)?)
    }
}
