use super::GlobalArgs;
use super::output::{caveats, table, warn, with_progress, wrapped};
use crate::analysis::StudyKind;
use crate::department::Result;
use crate::model::Month;
use crate::present::{people, studies};

/// Solve a month again under many changes, to see which would pay
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard study hiring
  callboard study costs 2027-01 --json")]
pub struct StudyArgs {
    study: StudyKind,
    /// [default: next month]
    #[arg(value_name = "YYYY-MM")]
    month: Option<Month>,
}

impl StudyArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();
        let currency = &state.settings.currency;
        let month = self.month.unwrap_or(state.next_month());
        let report = with_progress("Solving", |progress| {
            state.reports().study(self.study, month, progress)
        })?;
        warn(&report.warnings);
        globals.print(state, &report, || {
            let base = format!(
                "The best plan for {} now costs {}{}.",
                month.name(),
                currency.amount(report.expected_cost),
                caveats(state)
            );
            let mut paragraphs = vec![wrapped([&report.headline, &base])];
            paragraphs.push(wrapped(people::numbers_alone(state)));
            if !report.rows.is_empty() {
                paragraphs.push(table(studies::rows(&report, currency)));
            }
            paragraphs
        })
    }
}
