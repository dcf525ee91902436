use super::GlobalArgs;
use super::output::{outcome_text, table, titled, warn, with_progress, wrapped};
use crate::department::{Adopt, Result};
use crate::estimate::{Estimate, EstimateOptions, Grouping};
use crate::model::{Settings, format};
use crate::present::costs;

/// Learn the hidden costs of idle time and of not being called, from past calls
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  callboard estimate
  callboard estimate --by service
  callboard estimate --adopt")]
pub struct EstimateArgs {
    /// Resamples behind each interval
    #[arg(long, value_name = "N", default_value_t = 1000)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=100_000))]
    bootstrap: u32,
    /// The seed of the resamples
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Also estimate on each part of the history
    #[arg(long)]
    by: Vec<Grouping>,
    /// Count calls that were saved with the recommendation in view
    #[arg(long)]
    include_advised: bool,
    /// Store the advised costs as settings
    #[arg(long, num_args = 0..=1, default_missing_value = "own", value_name = "WHICH")]
    adopt: Option<Adopt>,
}

impl EstimateArgs {
    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        let mut department = globals.open()?;
        let state = department.state().clone();
        let options = EstimateOptions {
            replicates: self.bootstrap as usize,
            seed: self.seed,
            groupings: self.by,
            include_advised: self.include_advised,
        };
        let report = with_progress("Estimating", |progress| {
            state.reports().hidden_costs(&options, progress)
        })?;
        warn(&report.warnings);
        let adopt = |which| department.change(|now| now.config().adopt(&report, which, &state));
        let stored = self.adopt.map(adopt).transpose()?;
        globals.print(department.state(), &report, || {
            let mut paragraphs = describe(&report, &state.settings);
            paragraphs.extend(stored.as_ref().map(outcome_text));
            paragraphs
        })
    }
}

fn describe(report: &Estimate, settings: &Settings) -> Vec<String> {
    if report.thresholds.is_empty() {
        return vec!["The hidden costs cannot be estimated from this history.".to_owned()];
    }
    let calls = format::count(report.decisions, "past call");
    let mut paragraphs = vec![
        wrapped(&report.meaning),
        titled(
            &format!("From {calls}, with 95% intervals:"),
            costs::estimates(report, settings),
        ),
        wrapped(costs::advice(report, &settings.currency)),
        table(costs::thresholds(report)),
        wrapped(costs::evidence(report)),
    ];
    if !report.stability.is_empty() {
        paragraphs.push(table(costs::stability(report, &settings.currency)));
    }
    paragraphs
}
