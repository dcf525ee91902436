use super::GlobalArgs;
use super::output::{caveats, table, with_progress, wrapped};
use crate::department::Result;
use crate::model::Month;
use crate::present::people;

/// See what hiring or training one person would save, under real contracts and rest rules
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard hire
  callboard hire 2027-01 --with max_weekends=2")]
pub struct HireArgs {
    /// [default: next month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
}

impl HireArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let month = self.month.unwrap_or(state.next_month());
        let hiring = with_progress("Solving", |progress| state.trials().hiring(month, progress))?;
        let currency = &state.settings.currency;
        globals.print(state, &hiring, || {
            let headline = people::hiring_headline(&hiring, currency) + &caveats(state) + ".";
            vec![
                wrapped([&headline, people::BEFORE_SALARY]),
                table(people::hiring(&hiring, currency)),
            ]
        })
    }
}
