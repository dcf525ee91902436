//! The jobs that change the department. Each asks for confirmation where it could surprise.

use std::collections::BTreeSet;

use super::event::{Confirmation, Reply};
use crate::department::{Department, PendingChange, Result, SeenProposal};
use crate::model::{Reversal, format};

pub fn commit(department: &mut Department, pending: PendingChange) -> Result<Reply> {
    department
        .commit(pending)
        .map(|outcome| Reply::Stored(Box::new(outcome)))
}

pub fn submit(department: &mut Department, proposal: SeenProposal) -> Result<Reply> {
    let pending = department.prepare(proposal)?;
    let outcome = pending.outcome();
    if outcome.corrected.is_empty() {
        return commit(department, pending);
    }
    // The summary is in the past tense, and nothing is stored yet.
    let mut paragraphs = vec![format!("The log will read: {}.", outcome.summary)];
    paragraphs.extend(corrections(&pending));
    Ok(ask("Correct the past?".to_owned(), paragraphs, pending))
}

/// Undoes or redoes at once only if the change is in `own_changes` and touches no past day.
pub fn reverse(
    department: &mut Department,
    reversal: Reversal,
    own_changes: &BTreeSet<i64>,
) -> Result<Reply> {
    let pending = department.prepare_reversal(reversal)?;
    let mut paragraphs = Vec::new();
    if let Some(entry) = &pending.reversed {
        let is_by_this_user = own_changes.contains(&entry.id);
        if is_by_this_user && pending.outcome().corrected.is_empty() {
            return commit(department, pending);
        }
        if !is_by_this_user {
            let when = format::moment(entry.when);
            paragraphs.push(format!(
                "{} made this change on {when}, and not in this window:",
                entry.who
            ));
        }
        paragraphs.push(format!("{}.", entry.summary));
    }
    paragraphs.extend(corrections(&pending));
    let title = format!("{} this change?", reversal.name());
    Ok(ask(title, paragraphs, pending))
}

fn corrections(pending: &PendingChange) -> Vec<String> {
    let corrected = &pending.outcome().corrected;
    if corrected.is_empty() {
        return Vec::new();
    }
    let heading = [
        String::new(),
        "This changes days that have been worked:".to_owned(),
    ];
    [&heading, &corrected[..]].concat()
}

fn ask(title: String, paragraphs: Vec<String>, pending: PendingChange) -> Reply {
    Reply::NeedsConfirmation(Box::new(Confirmation {
        title,
        paragraphs,
        pending,
    }))
}
