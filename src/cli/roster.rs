use super::GlobalArgs;
use super::output::{table, warn, wrapped};
use crate::department::Result;
use crate::model::{Month, PersonId, format};
use crate::present::{Column, Table, row};
use crate::roster::RosterReport;

/// The column at which a list of names is wrapped.
const NAMES_WIDTH: usize = 48;

/// Show a month's names, and each person's load
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard roster
  callboard roster 2027-01 --json")]
pub struct RosterArgs {
    /// [default: next month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
}

impl RosterArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let roster = state
            .plans()
            .roster(self.month.unwrap_or(state.next_month()))?;
        warn(state.workload_changes());
        warn(&roster.warnings);
        globals.print(state, &*roster, || {
            let tables = [days(&roster), people(&roster)].map(table);
            [&[roster.title()], &tables[..], &[denied_wishes(&roster)]].concat()
        })
    }
}

fn days(roster: &RosterReport) -> Table {
    let columns = [
        "Date",
        "Service",
        "On duty",
        "On call, in calling order",
        "",
    ]
    .map(Column::text);
    let rows = roster.days.iter().map(|day| {
        row![
            format::day(day.date),
            day.service,
            names(&day.crew.regular),
            names(&day.crew.on_call),
            vacancies(day.unfilled)
        ]
    });
    Table::new(columns, rows)
}

fn denied_wishes(roster: &RosterReport) -> String {
    let mut denied = Vec::new();
    for person in &roster.people {
        let wishes = person.wishes.iter().filter(|wish| !wish.granted);
        denied.extend(wishes.map(|wish| format!("{} on {}", person.name, format::day(wish.date))));
    }
    if denied.is_empty() {
        return String::new();
    }
    let denied = format::full_list(denied);
    wrapped([format!(
        "Wishes denied: {denied}. `callboard why NAME DATE` gives the reason."
    )])
}

fn names(names: &[PersonId]) -> String {
    if names.is_empty() {
        return format::DASH.to_owned();
    }
    textwrap::fill(&format::commas(names), NAMES_WIDTH)
}

fn vacancies(unfilled: u32) -> String {
    match unfilled {
        0 => String::new(),
        count => format!("{count} open"),
    }
}

fn people(roster: &RosterReport) -> Table {
    let columns = [
        Column::text("Name"),
        Column::text("Service"),
        Column::figure("Duty days"),
        Column::figure("Owed"),
        Column::figure("On-call days"),
        Column::figure("Weekend days"),
        Column::figure("Lent"),
        Column::figure("Wishes granted"),
        Column::figure("Share called"),
    ];
    let rows = roster.people.iter().map(|person| {
        row![
            person.name,
            person.service,
            person.duty_days,
            person.owed,
            person.on_call_days,
            person.weekend_days,
            person.places_lent,
            person.wishes_granted(),
            format::or_dash(person.share_called, format::percent)
        ]
    });
    Table::new(columns, rows)
}
