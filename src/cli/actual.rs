use super::GlobalArgs;
use super::globals::ServiceHours;
use super::usage_error::AnywayFlag;
use crate::department::{ActualEntry, Result};
use crate::model::calendar;

/// Enter the hours that a day really took
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard actual yesterday General=101.5 Neuro=23:15
  callboard actual 2027-01-04 Neuro=none")]
pub struct ActualArgs {
    date: String,
    /// `none` erases the stored hours
    #[arg(required = true, value_name = "SERVICE=HOURS")]
    hours: Vec<String>,
    #[command(flatten)]
    anyway: AnywayFlag,
}

impl ActualArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let date = calendar::parse_date(&self.date, department.state().today)?;
        let entry = |text: &String| {
            let ServiceHours { service, hours } = ServiceHours::read(text, department.state())?;
            Ok(ActualEntry { service, hours })
        };
        let entries: Vec<ActualEntry> = self.hours.iter().map(entry).collect::<Result<_>>()?;
        let outcome = department.change(|now| {
            self.anyway
                .confirm(now.call_in().enter_actual(date, &entries)?)
        })?;
        globals.print_outcome(department.state(), &outcome)
    }
}
