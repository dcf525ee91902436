//! Chooses between a command and the dashboard.

use std::ffi::OsStr;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::cli::{self, Cli, Command, GlobalArgs};
use crate::department::{Department, Result};
use crate::import::ImportOptions;
use crate::model::text;
use crate::own_console::OwnConsole;
use crate::panics;
use crate::tui::{self, LaunchOptions};

const WRONG_USAGE: u8 = 2;

/// Runs the `callboard` program on this process's arguments: 0 for success, 1 for a failure, 2 for
/// wrong usage.
pub fn run() -> ExitCode {
    panics::silence_caught_panics();
    let mut console = OwnConsole::hold();
    let cli = match arguments() {
        Ok(cli) => cli,
        Err(usage_error) if usage_error.use_stderr() => {
            // It quotes what was typed or pasted.
            write!(
                io::stderr(),
                "{}",
                text::printable(&usage_error.to_string())
            )
            .ok();
            return ExitCode::from(WRONG_USAGE);
        }
        Err(help) => help.exit(),
    };
    let outcome = match cli.command {
        Some(command) => {
            // A command comes from a script or a shell, and neither should be kept waiting.
            console.release();
            command.run(&cli.context)
        }
        None => open_dashboard(cli.files, cli.context).inspect(|()| console.release()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            cli::print_labelled("error", &error.to_string());
            ExitCode::FAILURE
        }
    }
}

fn arguments() -> Result<Cli, clap::Error> {
    // No shell of Windows expands `*.csv`.
    let cli = Cli::try_parse_from(wild::args_os())?;
    let usage_error = |kind, message: String| Cli::command().error(kind, text::printable(&message));
    if let Some(missing) = cli.files.iter().find(|file| !file.exists()) {
        let message = format!("\"{}\" is neither a command nor a file", missing.display());
        return Err(usage_error(ErrorKind::InvalidSubcommand, message));
    }
    if let Some(Err(error)) = cli.command.as_ref().map(Command::check_usage) {
        return Err(usage_error(ErrorKind::ValueValidation, error.to_string()));
    }
    Ok(cli)
}

/// The dashboard, or next month's plan where there is no terminal to show it in.
fn open_dashboard(mut files: Vec<PathBuf>, mut globals: GlobalArgs) -> Result<()> {
    // A department file that is dropped on the program is opened, not imported.
    let is_department = |extension: &OsStr| extension.eq_ignore_ascii_case("callboard");
    if let [file] = &files[..]
        && file.extension().is_some_and(is_department)
    {
        globals.department = files.pop();
    }
    let has_department = globals.department.is_some() || globals.path().exists();
    globals.demo |= files.is_empty() && !has_department;
    if io::stdin().is_terminal() && io::stdout().is_terminal() && !globals.json {
        let launch = LaunchOptions {
            files,
            path: globals.path().to_owned(),
            today: globals.today,
            settings: globals.with.clone(),
        };
        let has_files = !launch.files.is_empty();
        return tui::run(launch, move || {
            if has_files {
                Department::unsaved()
            } else {
                globals.open()
            }
        });
    }
    if files.is_empty() {
        return cli::print_next_month(globals.open()?, &globals);
    }
    let mut department = globals.empty()?;
    let (summary, _) = department.import(&files, &ImportOptions::default())?;
    cli::warn(summary.all_warnings());

    department.set_trial(None, &globals.with)?;
    cli::print_next_month(department, &globals)
}
