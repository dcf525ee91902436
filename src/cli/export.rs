use std::path::PathBuf;

use serde_json::json;

use super::Context;
use super::output::{complain, print_bytes, warn};
use crate::department::{Export, Subject};
use crate::error::Result;
use crate::export::csv;
use crate::model::Month;

/// Write the history, a plan, a roster, the log or a list as CSV, Excel or iCalendar
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard export plan 2027-01 -o january.xlsx
  callboard export roster --person \"Amber Auk\" -o amber.ics
  callboard export history")]
pub struct Args {
    subject: Subject,
    /// [default: next month's plan or roster; all of the history or log]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
    /// A file ending in .csv, .xlsx or .ics [default: CSV to standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Only this person's days of a roster
    #[arg(long, value_name = "NAME")]
    person: Option<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let department = context.open()?;
        let snapshot = department.snapshot();
        let export = Export {
            subject: self.subject,
            month: self.month,
            person: self.person,
        };
        if let Some(path) = self.output {
            department.export(&export, &path)?;
            warn(snapshot.workload_news());
            let written = path.display().to_string();
            return context.print(snapshot, &json!({ "written": written }), || {
                vec![format!("Wrote {written}.")]
            });
        }
        let table = export.table(snapshot)?;
        warn(snapshot.workload_news());
        if context.json {
            return context.print(snapshot, &table, Vec::new);
        }
        if snapshot.simulated {
            complain("note", "this is the simulated sample.");
        }
        print_bytes(&csv::write(&table)?)
    }
}
