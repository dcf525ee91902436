//! The command line: one file for each command, each only presenting what the library gives.

mod actual;
mod answers;
mod away;
mod backtest;
mod by_hand;
mod call;
mod context;
mod estimate;
mod export;
mod fit;
mod hire;
mod import;
mod log;
mod misuse;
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
mod why;

use std::path::PathBuf;

use clap::{CommandFactory, Parser, Subcommand};

pub use context::Context;
pub use output::{complain, print_bytes, warn};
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
    pub context: Context,
}

#[derive(Subcommand)]
pub enum Command {
    Import(import::Args),
    Answers(answers::Args),
    Settings(settings::Args),
    #[command(subcommand)]
    Service(service::Args),
    /// Show each service's demand model, and how well it holds
    #[command(after_help = "Examples:\n  callboard fit\n  callboard fit --with model=two-part")]
    Fit,
    Plan(plan::Args),
    Override(override_day::Args),
    Revise(revise::Args),
    Call(call::Args),
    Actual(actual::Args),
    Statement(statement::Args),
    Estimate(estimate::Args),
    Backtest(backtest::Args),
    Study(study::Args),
    Hire(hire::Args),
    Roster(roster::Args),
    Why(why::Args),
    Away(away::Args),
    Swap(by_hand::SwapArgs),
    Pin(by_hand::PinArgs),
    Wish(by_hand::WishArgs),
    Export(export::Args),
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
    Simulate(simulate::Args),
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

    pub fn run(self, context: &Context) -> Result<()> {
        match self {
            Self::Import(args) => args.run(context),
            Self::Answers(args) => args.run(context),
            Self::Settings(args) => args.run(context),
            Self::Service(args) => args.run(context),
            Self::Statement(args) => args.run(context),
            Self::Fit => fit::run(context),
            Self::Plan(args) => args.run(context),
            Self::Override(args) => args.run(context),
            Self::Revise(args) => args.run(context),
            Self::Call(args) => args.run(context),
            Self::Actual(args) => args.run(context),
            Self::Estimate(args) => args.run(context),
            Self::Backtest(args) => args.run(context),
            Self::Study(args) => args.run(context),
            Self::Roster(args) => args.run(context),
            Self::Hire(args) => args.run(context),
            Self::Why(args) => args.run(context),
            Self::Away(args) => args.run(context),
            Self::Swap(args) => args.run(context),
            Self::Pin(args) => args.run(context),
            Self::Wish(args) => args.run(context),
            Self::Export(args) => args.run(context),
            Self::Log => log::list(context),
            Self::Undo => log::reverse(Reversal::Undo, context),
            Self::Redo => log::reverse(Reversal::Redo, context),
            Self::Simulate(args) => args.run(context),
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
