use super::GlobalArgs;
use super::output::{table, warn, wrapped};
use crate::department::Result;
use crate::model::{Month, PersonId, format};
use crate::present::{Table, table_of};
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
    table_of! { day in &roster.days;
        text("Date") => format::day(day.date),
        text("Service") => day.service,
        text("On duty") => names(&day.crew.regular),
        text("On call, in calling order") => names(&day.crew.on_call),
        text("") => vacancies(day.unfilled),
    }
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
    table_of! { person in &roster.people;
        text("Name") => person.name,
        text("Service") => person.service,
        figure("Duty days") => person.duty_days,
        figure("Owed") => person.owed,
        figure("On-call days") => person.on_call_days,
        figure("Weekend days") => person.weekend_days,
        figure("Lent") => person.places_lent,
        figure("Wishes granted") => person.wishes_granted(),
        figure("Share called") => format::or_dash(person.share_called, format::percent),
    }
}
