use super::GlobalArgs;
use super::output::wrapped;
use crate::department::Result;
use crate::model::calendar;

/// Say why someone has what she has on a day, and what else would cost
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard why \"Amber Auk\" 2027-01-08")]
pub struct WhyArgs {
    name: String,
    date: String,
}

impl WhyArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let date = calendar::parse_date(&self.date, state.today)?;
        let explanation = state.plans().explain_day(&self.name, date)?;
        globals.print(state, &explanation, || {
            vec![
                explanation.headline(),
                wrapped(
                    explanation
                        .reasons
                        .iter()
                        .map(|reason| format!("- {reason}")),
                ),
            ]
        })
    }
}
