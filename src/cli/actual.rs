use super::Context;
use super::context::service_hours;
use crate::error::Result;
use crate::model::calendar;

/// Enter the hours that a day really took
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  callboard actual yesterday General=101.5 Neuro=23:15")]
pub struct Args {
    date: String,
    #[arg(required = true, value_name = "SERVICE=HOURS")]
    hours: Vec<String>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let mut department = context.open()?;
        let date = calendar::parse_date(&self.date, department.snapshot().today)?;
        let entries = self
            .hours
            .iter()
            .map(|text| service_hours(text).map(|(service, hours)| (service, date, hours)));
        let outcome = department.commit(
            department
                .snapshot()
                .enter_actual(&entries.collect::<Result<Vec<_>>>()?)?,
        )?;
        context.print_outcome(department.snapshot(), &outcome)
    }
}
