//! The jobs that change the department. Each asks first where she could be surprised.

use std::collections::BTreeSet;

use super::event::{Question, Reply};
use crate::department::{Department, PendingChange, Result, SeenProposal};
use crate::model::{Reversal, format};

pub fn commit(department: &mut Department, pending: PendingChange) -> Result<Reply> {
    department
        .commit(pending)
        .map(|outcome| Reply::Stored(Box::new(outcome)))
}

/// Stores `intent`, unless it corrects days that have passed.
pub fn submit(department: &mut Department, intent: SeenProposal) -> Result<Reply> {
    let pending = department.prepare(intent)?;
    let outcome = pending.outcome();
    if outcome.corrected.is_empty() {
        return commit(department, pending);
    }
    // The summary is in the past tense, and nothing is stored yet.
    let mut paragraphs = vec![format!("The log will read: {}.", outcome.summary)];
    paragraphs.extend(corrections(&pending));
    Ok(ask("Correct the past?".to_owned(), paragraphs, pending))
}

/// Undoes or redoes a change at once only if it is among her `own`, and touches no day that has
/// passed.
pub fn reverse(
    department: &mut Department,
    reversal: Reversal,
    own: &BTreeSet<i64>,
) -> Result<Reply> {
    let pending = department.prepare_reversal(reversal)?;
    let mut paragraphs = Vec::new();
    if let Some(entry) = &pending.reversed {
        let is_own = own.contains(&entry.id);
        if is_own && pending.outcome().corrected.is_empty() {
            return commit(department, pending);
        }
        if !is_own {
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
    Reply::Asks(Box::new(Question {
        title,
        paragraphs,
        pending,
    }))
}
