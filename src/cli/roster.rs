use super::Context;
use super::output::{table, warn};
use crate::error::Result;
use crate::model::{Month, PersonId, format};
use crate::present::row;

/// Put names on a month's plan
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  callboard roster\n  callboard roster 2027-01 --json")]
pub struct Args {
    /// [default: next month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let department = context.open()?;
        let snapshot = department.snapshot();
        let roster = snapshot.roster(self.month.unwrap_or(snapshot.next_month()))?;
        warn(snapshot.workload_news().iter().chain(&roster.warnings));
        context.print(snapshot, &*roster, || {
            let names = |names: &[PersonId]| {
                if names.is_empty() {
                    "–".to_owned()
                } else {
                    textwrap::fill(&format::commas(names), 48)
                }
            };
            let days = roster.days.iter().map(|day| {
                row![
                    format::day(day.date),
                    day.service,
                    names(&day.crew.regular),
                    names(&day.crew.on_call)
                ]
            });
            let people = roster.people.iter().map(|person| {
                let share = format::or_dash(person.share_called, format::percent);
                row![
                    person.name,
                    person.service,
                    person.duty_days,
                    person.on_call_days,
                    person.weekend_days,
                    share
                ]
            });
            vec![
                roster.title(),
                table(
                    [row![
                        "Date",
                        "Service",
                        "On duty",
                        "On call, in calling order"
                    ]]
                    .into_iter()
                    .chain(days),
                ),
                table(
                    [row![
                        "Name",
                        "Service",
                        "Duty days",
                        "On-call days",
                        "Weekend days",
                        "Share called"
                    ]]
                    .into_iter()
                    .chain(people),
                ),
            ]
        })
    }
}
