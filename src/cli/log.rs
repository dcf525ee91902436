use serde_json::json;

use super::Context;
use super::output::table;
use crate::error::Result;
use crate::model::{LogEntry, Reversal, format};
use crate::present::{row, with_heading};

pub fn list(context: &Context) -> Result<()> {
    let department = context.open()?;
    let log = department.snapshot().records.log.entries();
    context.print(department.snapshot(), &json!({ "changes": log }), || {
        let heading = row!["When", "Who", "Change", "Old", "New", "Reason"];
        vec![table(with_heading(heading, log.iter().map(describe)))]
    })
}

fn describe(entry: &LogEntry) -> Vec<String> {
    let mut change = vec![format!(
        "{}{}",
        entry.summary,
        if entry.undone { " (undone)" } else { "" }
    )];
    change.extend(
        entry
            .corrected
            .iter()
            .map(|correction| format!("Corrected {correction}")),
    );
    change.extend(entry.tell.clone());
    row![
        entry.when.format("%a %-d %b %Y %H:%M"),
        entry.who,
        textwrap::fill(&change.join("\n"), 50),
        textwrap::fill(&entry.old, 24),
        textwrap::fill(&entry.new, 24),
        textwrap::fill(&entry.reason, 24),
    ]
}

pub fn reverse(reversal: Reversal, context: &Context) -> Result<()> {
    let mut department = context.open()?;
    let pending = department.prepare_reversal(reversal)?;
    let whose = pending
        .reversed
        .as_ref()
        .map(|entry| format!(" (made by {} on {})", entry.who, format::moment(entry.when)));
    let mut outcome = department.commit(pending)?;
    outcome.summary.extend(whose);
    context.print_outcome(department.snapshot(), &outcome)
}
