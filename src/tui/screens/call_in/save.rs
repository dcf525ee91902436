//! Saving every day that she has typed, after any questions.

use std::collections::BTreeMap;

use super::drafts::Drafts;
use crate::department::{CallEntry, Proposal, Snapshot};
use crate::error::{Result, refuse};
use crate::model::{Date, Warning, format};
use crate::tui::context::Context;
use crate::tui::dialogs::Notice;
use crate::tui::objection::Objection;

type Entries = BTreeMap<Date, Vec<CallEntry>>;

pub fn all(drafts: &Drafts, shown: Date, context: &mut Context) -> Result<()> {
    let snapshot = context.snapshot.clone();
    let entries = entries(drafts, shown, &snapshot)?;
    if entries.is_empty() {
        refuse!(Objection::NothingToSave);
    }
    let mut questions = drafts.clashes(&snapshot.records);
    let title = if questions.is_empty() {
        "Save these bookings?"
    } else {
        "Replace what was saved?"
    };
    questions.extend(format::words(doubts(&entries, &snapshot)));
    let store = move |context: &mut Context| {
        context.propose_later(snapshot, move |now| proposal(now, &entries))
    };
    if questions.is_empty() {
        store(context);
    } else {
        context.open(Notice::text(title, questions).confirming(store));
    }
    Ok(())
}

/// Imported hours count only on the day that is `shown`, whose advice she has before her.
fn entries(drafts: &Drafts, shown: Date, snapshot: &Snapshot) -> Result<Entries> {
    let mut dates = drafts.unsaved_dates();
    dates.insert(shown);
    let mut entries = Entries::new();
    for date in dates {
        for draft in drafts.on(date, &snapshot.records) {
            draft.check()?;
            let awaits_call = draft.awaits_call() && date == shown && date >= snapshot.today;
            if draft.is_unsaved() || awaits_call {
                entries.entry(date).or_default().push(draft.entry());
            }
        }
    }
    Ok(entries)
}

/// The dates, hours and rooms that look mistyped.
fn doubts(entries: &Entries, snapshot: &Snapshot) -> Vec<Warning> {
    let mut doubts = Vec::new();
    for (&date, entries) in entries {
        doubts.extend(snapshot.question_about_date(date));
        for entry in entries {
            doubts.extend(snapshot.questions_about_entry(date, entry));
        }
    }
    doubts
}

fn proposal(now: &Snapshot, entries: &Entries) -> Result<Proposal> {
    let reports = entries
        .iter()
        .map(|(&date, entries)| now.call(date, entries));
    now.save_calls(&reports.collect::<Result<Vec<_>>>()?)
}
