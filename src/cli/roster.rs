use super::Context;
use super::output::{table, warn};
use crate::error::Result;
use crate::model::{Month, PersonId, format};
use crate::present::{Column, Table, row};
use crate::roster::Roster;

/// The column at which a list of names is wrapped.
const NAMES_WIDTH: usize = 48;

/// Put names on a month's plan
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard roster
  callboard roster 2027-01 --json")]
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
        warn(snapshot.workload_news());
        warn(&roster.warnings);
        context.print(snapshot, &*roster, || {
            vec![roster.title(), table(days(&roster)), table(people(&roster))]
        })
    }
}

fn days(roster: &Roster) -> Table {
    let columns = ["Date", "Service", "On duty", "On call, in calling order"].map(Column::text);
    let rows = roster.days.iter().map(|day| {
        row![
            format::day(day.date),
            day.service,
            names(&day.crew.regular),
            names(&day.crew.on_call)
        ]
    });
    Table::new(columns, rows)
}

fn names(names: &[PersonId]) -> String {
    if names.is_empty() {
        return format::DASH.to_owned();
    }
    textwrap::fill(&format::commas(names), NAMES_WIDTH)
}

fn people(roster: &Roster) -> Table {
    let columns = [
        Column::text("Name"),
        Column::text("Service"),
        Column::figure("Duty days"),
        Column::figure("On-call days"),
        Column::figure("Weekend days"),
        Column::figure("Share called"),
    ];
    let rows = roster.people.iter().map(|person| {
        row![
            person.name,
            person.service,
            person.duty_days,
            person.on_call_days,
            person.weekend_days,
            format::or_dash(person.share_called, format::percent)
        ]
    });
    Table::new(columns, rows)
}
