use super::GlobalArgs;
use super::output::{caveats, table, titled, warn, with_progress, wrapped};
use crate::analysis::{Backtest, BacktestOptions, Policy, RevisionStudy};
use crate::department::{DepartmentState, Result};
use crate::model::Month;
use crate::model::format::{self, Currency};
use crate::present::{people, review};

/// Replay the history: would Callboard have cost less than what was done?
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard backtest
  callboard backtest --revise 7
  callboard backtest --from 2026-06 --with uncovered=0")]
pub struct BacktestArgs {
    /// The first month to test [default: after a year of history, or a third of a shorter one]
    #[arg(long, value_name = "YYYY-MM")]
    from: Option<Month>,
    /// Also revise each day once, so many days ahead, from its bookings so far
    #[arg(long, value_name = "DAYS", value_parser = clap::value_parser!(i64).range(1..=366))]
    revise: Option<i64>,
}

impl BacktestArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let department = globals.open()?;
        let state = department.state();

        let options = BacktestOptions {
            from: self.from,
            revise: self.revise,
        };
        let report = with_progress("Replaying", |progress| {
            state.reports().backtest(options, progress)
        })?;
        warn(&report.warnings);
        globals.print(state, &report, || describe(&report, state))
    }
}

fn describe(report: &Backtest, state: &DepartmentState) -> Vec<String> {
    let headline = wrapped([&report.headline]);
    let Some((from, to)) = report.from.zip(report.to) else {
        return vec![headline];
    };
    let currency = &state.settings.currency;
    let days = format::count(report.service_days, "service-day");
    let tested = format!("{} to {}, {days}{}", from.name(), to.name(), caveats(state));
    let baselines = [report.baseline(), Policy::Simple];
    let policies = report.overall.policies.keys();
    let mut paragraphs = vec![
        headline,
        titled(&tested, review::totals(report, currency)),
        wrapped(
            [review::key_to_short(report).as_str()]
                .into_iter()
                .chain(people::numbers_alone(state)),
        ),
        titled("Cost per service-day", review::causes(report, currency)),
        titled(
            "Hours and people per service-day",
            review::hours_and_people(report),
        ),
        titled("Lists", review::lists(report)),
        wrapped([review::UNEVENNESS]),
        titled(
            "Callboard's saving by service, with 95% intervals",
            review::services(report, &baselines),
        ),
        wrapped(policies.map(|policy| format!("{}: {}.", policy.name(), policy.meaning()))),
    ];
    paragraphs.extend(
        report
            .revising
            .iter()
            .flat_map(|revising| describe_revising(revising, currency)),
    );
    paragraphs
}

fn describe_revising(revising: &RevisionStudy, currency: &Currency) -> Vec<String> {
    let mut paragraphs = vec![wrapped([review::revising(revising, currency)])];
    if revising.has_changes() {
        paragraphs.extend([
            table(review::gains("Revised ahead", review::by_lead(revising))),
            wrapped([review::BY_LEAD]),
            table(review::gains("Revised each", review::by_weekday(revising))),
            wrapped([review::BY_WEEKDAY]),
        ]);
    }
    paragraphs
}
