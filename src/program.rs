//! Chooses between a command and the dashboard.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::cli::{self, Cli, Context};
use crate::department::Department;
use crate::error::Result;
use crate::guard;
use crate::import::Options;
use crate::model::text;
use crate::tui::{self, Launch};

/// Runs the `callboard` program on this process's arguments: 0 for success, 1 for a failure, 2 for
/// wrong usage.
pub fn run() -> ExitCode {
    guard::silence_guarded_panics();
    let Cli {
        files,
        command,
        context,
    } = Cli::parse();
    if let Some(missing) = files.iter().find(|file| !file.exists()) {
        let message = format!("\"{}\" is neither a command nor a file", missing.display());
        Cli::command()
            .error(ErrorKind::InvalidSubcommand, text::printable(&message))
            .exit();
    }
    match command.map_or_else(
        || open(files, context.clone()),
        |command| command.run(&context),
    ) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            cli::complain("error", &error.to_string());
            ExitCode::FAILURE
        }
    }
}

/// The dashboard, or next month's plan where there is no terminal to show it in.
fn open(mut files: Vec<PathBuf>, mut context: Context) -> Result<()> {
    // A department file that is dropped on the program is opened, not imported.
    if matches!(&files[..], [file] if file.extension().is_some_and(|extension| extension == "callboard"))
    {
        context.department = files.pop();
    }
    context.demo |= files.is_empty() && context.department.is_none() && !context.path().exists();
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
    let mut department = Department::unsaved()?;
    department.assume(context.today, &[])?;
    let (summary, _) = department.import(&files, &Options::default())?;
    cli::warn(summary.all_warnings());

    department.assume(None, &context.with)?;
    cli::print_next_month(department, &context)
}
