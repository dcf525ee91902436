//! Chooses between a command and the dashboard.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::cli::{self, Cli, Context};
use crate::department::Department;
use crate::error::Result;
use crate::import::Options;
use crate::model::text;
use crate::panics;
use crate::tui::{self, Launch};

/// Runs the `callboard` program on this process's arguments: 0 for success, 1 for a failure, 2 for
/// wrong usage.
pub fn run() -> ExitCode {
    panics::silence_caught_panics();
    let Cli {
        files,
        command,
        context,
    } = Cli::parse();
    if let Some(missing) = files.iter().find(|file| !file.exists()) {
        let message = format!("\"{}\" is neither a command nor a file", missing.display());
        exit_for_usage(ErrorKind::InvalidSubcommand, &message);
    }
    if let Some(command) = &command
        && let Err(error) = command.check_usage()
    {
        exit_for_usage(ErrorKind::ValueValidation, &error.to_string());
    }
    let outcome = match command {
        Some(command) => command.run(&context),
        None => open(files, context),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            cli::complain("error", &error.to_string());
            ExitCode::FAILURE
        }
    }
}

fn exit_for_usage(kind: ErrorKind, message: &str) -> ! {
    Cli::command().error(kind, text::printable(message)).exit()
}

/// The dashboard, or next month's plan where there is no terminal to show it in.
fn open(mut files: Vec<PathBuf>, mut context: Context) -> Result<()> {
    // A department file that is dropped on the program is opened, not imported.
    if let [file] = &files[..]
        && file.extension() == Some("callboard".as_ref())
    {
        context.department = files.pop();
    }
    let has_department = context.department.is_some() || context.path().exists();
    context.demo |= files.is_empty() && !has_department;
    if io::stdin().is_terminal() && io::stdout().is_terminal() && !context.json {
        let launch = Launch {
            files,
            path: context.path().to_owned(),
            today: context.today,
            settings: context.with.clone(),
        };
        let has_files = !launch.files.is_empty();
        return tui::run(launch, move || {
            if has_files {
                Department::unsaved()
            } else {
                context.open()
            }
        });
    }
    if files.is_empty() {
        return cli::print_next_month(context.open()?, &context);
    }
    let mut department = context.empty()?;
    let (summary, _) = department.import(&files, &Options::default())?;
    cli::warn(summary.all_warnings());

    department.assume(None, &context.with)?;
    cli::print_next_month(department, &context)
}
