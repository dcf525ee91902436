use super::Context;
use super::output::{caveats, table, warn, with_progress, wrapped};
use crate::analysis::{Policy, backtest};
use crate::error::Result;
use crate::model::{Month, format};
use crate::present::review;

/// Replay the history: would Callboard have cost less than what was done?
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  callboard backtest\n  callboard backtest --from 2026-06 --with uncovered=0"
)]
pub struct Args {
    /// The first month to test [default: after a year of history, or a third of a shorter one]
    #[arg(long, value_name = "YYYY-MM")]
    from: Option<Month>,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let department = context.open()?;
        let snapshot = department.snapshot();
        let currency = &department.snapshot().settings.currency;
        let report = with_progress("Replaying", |progress| {
            backtest(snapshot.rules(), self.from, progress)
        })?;
        warn(&report.warnings);
        context.print(snapshot, &report, || {
            let Some((from, to)) = report.from.zip(report.to) else {
                return vec![wrapped([&report.headline])];
            };
            let days = format::count(report.service_days, "service-day");
            vec![
                wrapped([&report.headline]),
                format!(
                    "{} to {}, {days}{}\n{}",
                    from.name(),
                    to.name(),
                    caveats(snapshot),
                    table(review::totals(&report, currency))
                ),
                format!(
                    "Cost per service-day\n{}",
                    table(review::causes(&report, currency))
                ),
                format!(
                    "Hours and people per service-day\n{}",
                    table(review::hours_and_people(&report))
                ),
                format!("Lists\n{}", table(review::lists(&report))),
                format!(
                    "Callboard's saving by service, with 95% intervals\n{}",
                    table(review::services(
                        &report,
                        &[report.baseline(), Policy::Simple]
                    ))
                ),
                wrapped(
                    report
                        .overall
                        .policies
                        .keys()
                        .map(|policy| format!("{}: {}.", policy.name(), policy.meaning())),
                ),
            ]
        })
    }
}
