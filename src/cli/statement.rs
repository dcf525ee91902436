use super::GlobalArgs;
use super::output::{caveats, table, titled, warn, wrapped};
use crate::analysis::Statement;
use crate::department::{DepartmentState, Result};
use crate::error::refuse;
use crate::model::{Month, Refusal};
use crate::present::statement;

/// Hold a month's plan against what happened, and give each person's pay
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard statement
  callboard statement 2027-01 --person \"Amber Auk\"
  callboard export statement -o pay.xlsx")]
pub struct StatementArgs {
    /// [default: last month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
    /// Give the dates of her pay
    #[arg(long, value_name = "NAME", conflicts_with = "service")]
    person: Option<String>,
    /// Give this service's days
    #[arg(long, value_name = "NAME")]
    service: Option<String>,
}

impl StatementArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let statement = state
            .reports()
            .statement(self.month.unwrap_or(state.last_month()))?;
        let mut paragraphs = vec![format!("{}{}", statement.title(), caveats(state))];
        paragraphs.extend(self.describe(&statement, state)?);
        warn(&statement.warnings);
        globals.print(state, &statement, || paragraphs)
    }

    fn describe(&self, statement: &Statement, state: &DepartmentState) -> Result<Vec<String>> {
        let currency = &state.settings.currency;
        if let Some(typed) = &self.person {
            let name = state.staff().person_named(typed)?;
            let Some(person) = statement.people.iter().find(|person| person.name == name) else {
                let month = statement.month;
                refuse!(Refusal::NotInMonth { name, month })
            };
            let items = titled(&name, statement::items(person, currency));
            return Ok(vec![items, wrapped(statement::unknown_days(person))]);
        }
        if let Some(typed) = &self.service {
            let service = state.services().named(typed)?;
            return Ok(vec![titled(
                &service,
                statement::days(statement, &service, currency),
            )]);
        }
        let mut paragraphs = vec![
            wrapped([statement::headline(statement, currency)]),
            table(statement::services(statement, currency))
                + "\n"
                + &wrapped([statement::KEY_TO_SERVICES]),
        ];
        if !statement.people.is_empty() {
            paragraphs
                .push(table(statement::people(statement, currency)) + "\n" + statement::KEY_TO_PAY);
        }
        paragraphs.extend([
            wrapped(statement::missing(statement)),
            table(statement::rates(statement, currency)),
            wrapped(&statement.notes),
        ]);
        Ok(paragraphs)
    }
}
