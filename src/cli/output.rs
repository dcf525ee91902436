//! Results to standard output, and warnings and progress to standard error.

use std::fmt::Display;
use std::io::{self, Write};

use comfy_table::{CellAlignment, presets};
use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::department::{ChangeOutcome, DepartmentState, Result};
use crate::model::{format, text};
use crate::present::Table;
use crate::progress::Progress;

const WIDTH: usize = 100;
const GUTTER: u16 = 2;

/// What was stored, which past days it corrected, and who must be told.
pub fn outcome_text(outcome: &ChangeOutcome) -> String {
    let mut lines = vec![outcome.message()];
    lines.extend(outcome.details());
    lines.join("\n")
}

/// The caveats on a figure in money, to end its heading.
pub fn caveats(state: &DepartmentState) -> String {
    let caveats = state.reports().caveats_on_money();
    if caveats.is_empty() {
        String::new()
    } else {
        format!(" ({})", format::commas(caveats))
    }
}

pub fn print_json(result: &impl Serialize) -> Result<()> {
    let mut json = serde_json::to_vec_pretty(result).map_err(io::Error::from)?;
    json.push(b'\n');
    print_bytes(&json)
}

pub fn print_paragraphs(paragraphs: impl IntoIterator<Item = String>) -> Result<()> {
    let paragraphs: Vec<String> = paragraphs
        .into_iter()
        .filter(|paragraph| !paragraph.is_empty())
        .collect();
    print_bytes(text::printable(&(paragraphs.join("\n\n") + "\n")).as_bytes())
}

/// A reader that has gone away, as `head` does, is no failure.
pub fn print_bytes(bytes: &[u8]) -> Result<()> {
    let mut output = io::stdout().lock();
    match output.write_all(bytes).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

pub fn print_labelled(label: &str, message: &str) {
    // There is nowhere left to report that this failed.
    writeln!(io::stderr(), "{label}: {}", text::printable(message)).ok();
}

pub fn warn(warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        print_labelled("warning", &warning.to_string());
    }
}

pub fn wrapped(sentences: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    sentences
        .into_iter()
        .map(|sentence| textwrap::fill(sentence.as_ref(), WIDTH))
        .collect::<Vec<_>>()
        .join("\n")
}

/// Columns of figures are set to the right.
pub fn table(table: Table) -> String {
    let mut layout = comfy_table::Table::new();
    layout
        .load_style(presets::NOTHING)
        .add_rows(table.headings())
        .add_rows(&table.rows);
    for (laid_out, column) in layout.column_iter_mut().zip(&table.columns) {
        laid_out.set_padding((0, GUTTER));
        if column.is_figure {
            laid_out.set_cell_alignment(CellAlignment::Right);
        }
    }
    layout.trim_fmt()
}

pub fn titled(title: &str, contents: Table) -> String {
    format!("{title}\n{}", table(contents))
}

/// Runs `work` under a progress bar, which shows only on a terminal.
pub fn with_progress<T>(label: &'static str, work: impl FnOnce(&Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{msg} {bar:30} {pos}%")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(100).with_style(style).with_message(label);
    let shown = bar.clone();
    let result = work(&Progress::reporting(move |percent| {
        shown.set_position(percent as u64)
    }));
    bar.finish_and_clear();
    result
}
