//! The commands that set one person's day.

use super::GlobalArgs;
use super::away::date_range;
use super::usage_error::AnywayFlag;
use crate::department::Result;
use crate::model::{Assignment, Date, Role, Wish, calendar};

/// Have two people exchange their places on a day
///
/// In a draft both days are pinned, and the rest is solved again around them.
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard swap 2027-01-05 \"Amber Auk\" \"Jade Wren\"
  callboard swap 2027-01-05 \"Amber Auk\" \"Jade Wren\" --back 2027-01-12")]
pub struct SwapArgs {
    date: String,
    name: String,
    #[arg(value_name = "NAME")]
    other: String,
    /// A second day on which they exchange too, which keeps their totals even
    #[arg(long, value_name = "DATE")]
    back: Option<String>,
    #[command(flatten)]
    anyway: AnywayFlag,
}

/// Set one person's day by hand, so that no solving moves it
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard pin \"Amber Auk\" 2027-01-05 duty
  callboard pin \"Amber Auk\" 2027-01-06 call --service General
  callboard pin \"Amber Auk\" 2027-01-05 --clear")]
pub struct PinArgs {
    name: String,
    date: String,
    #[arg(required_unless_present = "clear")]
    place: Option<AssignmentName>,
    /// [default: her own]
    #[arg(long, conflicts_with = "clear")]
    service: Option<String>,
    /// Let the day move again
    #[arg(long, conflicts_with = "place")]
    clear: bool,
    #[command(flatten)]
    anyway: AnywayFlag,
}

/// Note that someone would like a day off, or on duty
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard wish \"Amber Auk\" 2027-01-08 off
  callboard wish \"Amber Auk\" 2027-01-08 off --to 2027-01-10
  callboard wish \"Amber Auk\" 2027-01-08 --clear")]
pub struct WishArgs {
    name: String,
    date: String,
    #[arg(required_unless_present = "clear")]
    wish: Option<Wish>,
    /// The last day, where the wish is for several
    #[arg(long, value_name = "DATE")]
    to: Option<String>,
    /// Take the wish back
    #[arg(long, conflicts_with = "wish")]
    clear: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum AssignmentName {
    Duty,
    Call,
    Off,
}

impl SwapArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let today = department.state().today;
        let typed = [&self.date].into_iter().chain(&self.back);
        let dates = typed.map(|date| calendar::parse_date(date, today));
        let dates: Vec<Date> = dates.collect::<Result<_, _>>()?;
        let rest = self.anyway.rest_policy();
        let outcome = department.change(|now| {
            now.assignments()
                .swap(&self.name, &self.other, &dates, rest)
        })?;
        globals.print_outcome(department.state(), &outcome)
    }
}

impl PinArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let before = department.state();
        let date = calendar::parse_date(&self.date, before.today)?;
        let (name, person) = before.staff().find(&self.name)?;
        let service = match &self.service {
            Some(typed) => before.services().named(typed)?,
            None => person.contract_on(date).service.clone(),
        };
        let assignment = self.place.map(|typed| match typed {
            AssignmentName::Duty => Assignment::new(&service, Role::Duty),
            AssignmentName::Call => Assignment::new(&service, Role::Backup),
            AssignmentName::Off => Assignment::Off,
        });
        let outcome = department.change(|now| match &assignment {
            Some(assignment) => {
                now.assignments()
                    .pin(&name, date, assignment, self.anyway.rest_policy())
            }
            None => now.assignments().unpin(&name, date),
        })?;
        globals.print_outcome(department.state(), &outcome)
    }
}

impl WishArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let days = date_range(&self.date, self.to.as_deref(), department.state())?;
        let outcome =
            department.change(|now| now.assignments().set_wish(&self.name, days, self.wish))?;
        globals.print_outcome(department.state(), &outcome)
    }
}
