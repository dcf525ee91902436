use serde_json::json;

use super::Context;
use super::output::table;
use crate::error::{Result, refuse};
use crate::present::row;

pub fn list(context: &Context) -> Result<()> {
    let department = context.open()?;
    let log = &department.snapshot().records.log;
    context.print(department.snapshot(), &json!({ "changes": log }), || {
        let rows = log.iter().map(|entry| {
            let summary = format!(
                "{}{}",
                entry.summary,
                if entry.undone { " (undone)" } else { "" }
            );
            let [summary, old, new, reason] = [
                (&summary, 50),
                (&entry.old, 24),
                (&entry.new, 24),
                (&entry.reason, 24),
            ]
            .map(|(text, width)| textwrap::fill(text, width));
            row![
                entry.when.format("%a %-d %b %Y %H:%M"),
                entry.who,
                summary,
                old,
                new,
                reason
            ]
        });
        vec![table(
            [row!["When", "Who", "Change", "Old", "New", "Reason"]]
                .into_iter()
                .chain(rows),
        )]
    })
}

pub fn undo(context: &Context) -> Result<()> {
    let mut department = context.open()?;
    let Some(latest) = department.snapshot().records.undoable().cloned() else {
        refuse!("There is nothing to undo.")
    };
    let mut outcome = department.undo(latest.id)?;
    outcome.summary += &format!(
        " ({}, {})",
        latest.who,
        latest.when.format("%a %-d %b %H:%M")
    );
    context.print_outcome(department.snapshot(), &outcome)
}
