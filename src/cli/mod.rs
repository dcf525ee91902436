//! The command line: one file for each command, each only presenting what the library gives.

mod actual;
mod answers;
mod assignments;
mod away;
mod backtest;
mod call;
mod estimate;
mod export;
mod fit;
mod globals;
mod hire;
mod import;
mod log;
mod output;
mod override_day;
mod plan;
mod revise;
mod roster;
mod service;
mod settings;
mod simulate;
mod statement;
mod study;
mod usage_error;
mod why;

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};

pub use globals::GlobalArgs;
pub use output::{print_bytes, print_labelled, warn};
pub use plan::print_next_month;

use crate::department::Result;
use crate::model::Reversal;

/// Plans who is on duty and on call in an anesthesia department.
///
/// With no command it opens the dashboard: on your department, or on a simulated sample where there
/// is none. On duty, on call and called in are the x, y and z of Rath and Rajaram (2022).
#[derive(Parser)]
#[command(
    name = "callboard",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  callboard                       open the dashboard
  callboard cases.xlsx            look at a file before keeping it
  callboard import history.csv    start a department
  callboard --demo plan           try a command on the simulated sample"
)]
pub struct Cli {
    /// CSV or Excel files to open in the dashboard
    #[arg(value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub context: GlobalArgs,
}

#[derive(Subcommand)]
pub enum Command {
    Import(import::ImportArgs),
    Answers(answers::AnswersArgs),
    Settings(settings::SettingsArgs),
    #[command(subcommand)]
    Service(service::ServiceArgs),
    /// Show each service's demand model, and how well it holds
    #[command(after_help = "Examples:\n  callboard fit\n  callboard fit --with model=two-part")]
    Fit,
    Plan(plan::PlanArgs),
    Override(override_day::OverrideArgs),
    Revise(revise::ReviseArgs),
    Call(call::CallArgs),
    Actual(actual::ActualArgs),
    Statement(statement::StatementArgs),
    Estimate(estimate::EstimateArgs),
    Backtest(backtest::BacktestArgs),
    Study(study::StudyArgs),
    Hire(hire::HireArgs),
    Roster(roster::RosterArgs),
    Why(why::WhyArgs),
    Away(away::AwayArgs),
    Swap(assignments::SwapArgs),
    Pin(assignments::PinArgs),
    Wish(assignments::WishArgs),
    Export(export::ExportArgs),
    /// List every change: when, who, old, new, why, and who had to be told
    #[command(after_help = "Examples:\n  callboard log")]
    Log,
    /// Take back the latest change, whoever made it; run it again for the one before
    #[command(after_help = "Examples:\n  callboard undo")]
    Undo,
    /// Make the change that was last undone again
    #[command(after_help = "Examples:\n  callboard redo")]
    Redo,
    #[command(subcommand)]
    Simulate(simulate::SimulateArgs),
    /// Print a script that completes commands in your shell
    #[command(after_help = "\
Examples:
  source <(callboard completions bash)
  callboard completions powershell >> $PROFILE")]
    Completions {
        shell: clap_complete::Shell,
    },
}

impl Command {
    /// Finds wrong usage that lies between two arguments.
    pub fn check_usage(&self) -> Result<()> {
        match self {
            Self::Export(args) => args.month().map(drop),
            _ => Ok(()),
        }
    }

    pub fn run(self, globals: &GlobalArgs) -> Result<()> {
        match self {
            Self::Import(args) => args.run(globals),
            Self::Answers(args) => args.run(globals),
            Self::Settings(args) => args.run(globals),
            Self::Service(args) => args.run(globals),
            Self::Statement(args) => args.run(globals),
            Self::Fit => fit::run(globals),
            Self::Plan(args) => args.run(globals),
            Self::Override(args) => args.run(globals),
            Self::Revise(args) => args.run(globals),
            Self::Call(args) => args.run(globals),
            Self::Actual(args) => args.run(globals),
            Self::Estimate(args) => args.run(globals),
            Self::Backtest(args) => args.run(globals),
            Self::Study(args) => args.run(globals),
            Self::Roster(args) => args.run(globals),
            Self::Hire(args) => args.run(globals),
            Self::Why(args) => args.run(globals),
            Self::Away(args) => args.run(globals),
            Self::Swap(args) => args.run(globals),
            Self::Pin(args) => args.run(globals),
            Self::Wish(args) => args.run(globals),
            Self::Export(args) => args.run(globals),
            Self::Log => log::list(globals),
            Self::Undo => log::reverse(Reversal::Undo, globals),
            Self::Redo => log::reverse(Reversal::Redo, globals),
            Self::Simulate(args) => args.run(globals),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "callboard", &mut script);
                print_bytes(&script)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_examples_that_parse() {
        Cli::command().debug_assert();
        for command in Cli::command().get_subcommands() {
            let help = command
                .get_after_help()
                .unwrap_or_else(|| panic!("{command} has no examples"))
                .to_string();
            for example in help
                .lines()
                .map(str::trim)
                .filter(|line| line.starts_with("callboard") && !line.contains(['"', '>']))
            {
                assert!(Cli::try_parse_from(example.split(' ')).is_ok(), "{example}");
            }
        }
    }
}
