use serde_json::json;

use super::GlobalArgs;
use super::output::table;
use crate::department::Result;
use crate::model::{LogEntry, Reversal, format};
use crate::present::{Column, Table, row};

/// The columns at which a change, and each of its values, is wrapped.
const CHANGE_WIDTH: usize = 50;
const VALUE_WIDTH: usize = 24;

pub fn list(globals: &GlobalArgs) -> Result<()> {
    let department = globals.open()?;
    let log = department.state().log().entries();
    globals.print(department.state(), &json!({ "changes": log }), || {
        let columns = ["When", "Who", "Change", "Old", "New", "Reason"].map(Column::text);
        vec![table(Table::new(columns, log.iter().map(describe)))]
    })
}

fn describe(entry: &LogEntry) -> Vec<String> {
    let undone = if entry.undone { " (undone)" } else { "" };
    let mut change = vec![format!("{}{undone}", entry.summary)];
    for correction in &entry.corrected {
        change.push(format!("Corrected {correction}"));
    }
    change.extend(entry.tell.clone());
    row![
        entry.when.format("%a %-d %b %Y %H:%M"),
        entry.who,
        textwrap::fill(&change.join("\n"), CHANGE_WIDTH),
        textwrap::fill(&entry.old, VALUE_WIDTH),
        textwrap::fill(&entry.new, VALUE_WIDTH),
        textwrap::fill(&entry.reason, VALUE_WIDTH),
    ]
}

pub fn reverse(reversal: Reversal, globals: &GlobalArgs) -> Result<()> {
    let mut department = globals.open()?;
    let pending = department.prepare_reversal(reversal)?;
    let whose = pending
        .reversed
        .as_ref()
        .map(|entry| format!(" (made by {} on {})", entry.who, format::moment(entry.when)));
    let mut outcome = department.commit(pending)?;
    outcome.summary.extend(whose);
    globals.print_outcome(department.state(), &outcome)
}
