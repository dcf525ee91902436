//! Saving every day that she has typed, after any questions.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::drafts::Drafts;
use crate::department::{CallEntry, DepartmentState, Proposal, Result, RoomsEntry};
use crate::error::refuse;
use crate::model::{Date, Warning, format};
use crate::tui::context::Context;
use crate::tui::dialogs::Notice;
use crate::tui::objection::Objection;

type Entries = BTreeMap<Date, Vec<CallEntry>>;

pub fn all(drafts: &Drafts, shown: Date, context: &mut Context) -> Result<()> {
    let state = context.snapshot.clone();
    let entries = entries(drafts, shown, &state)?;
    if entries.is_empty() {
        refuse!(Objection::NothingToSave);
    }
    let mut questions = drafts.clashes(&state.records);
    let title = if questions.is_empty() {
        "Save these bookings?"
    } else {
        "Replace what was saved?"
    };
    questions.extend(format::strings(doubts(&entries, &state)));
    let store = move |context: &mut Context| {
        context.propose_later(state, move |now| proposal(now, &entries))
    };
    if questions.is_empty() {
        store(context);
    } else {
        context.open(Notice::text(title, questions).confirming(store));
    }
    Ok(())
}

/// Of the days that she typed, and of the one that is `shown`, whose advice she has before her.
fn entries(drafts: &Drafts, shown: Date, state: &DepartmentState) -> Result<Entries> {
    let mut dates = drafts.unsaved_dates();
    dates.insert(shown);
    let mut entries = Entries::new();
    for date in dates {
        let day = drafts.on(date, state);
        day.iter().try_for_each(Draft::check)?;
        let mut own = Vec::from_iter(day.iter().map(Draft::entry));
        own.retain(|entry| entry.booked_hours.is_some() || entry.is_erased);
        if !own.is_empty() {
            entries.insert(date, own);
        }
    }
    Ok(entries)
}

/// The dates, hours and rooms that look mistyped, and were not saved already.
fn doubts(entries: &Entries, state: &DepartmentState) -> Vec<Warning> {
    let mut doubts = Vec::new();
    for (&date, entries) in entries {
        doubts.extend(state.check_date(date));
        let is_new = |entry: &&CallEntry| {
            let stored = state.records.day(&entry.service, date);
            let is_decided = stored.called.is_some() || date < state.today;
            !is_decided
                || stored.booked_hours != entry.booked_hours
                || entry.rooms != RoomsEntry::AsStored
        };
        for entry in entries.iter().filter(is_new) {
            doubts.extend(state.check_entry(date, entry));
        }
    }
    doubts
}

fn proposal(now: &DepartmentState, entries: &Entries) -> Result<Proposal> {
    let reports = entries
        .iter()
        .map(|(&date, entries)| now.call(date, entries));
    now.save_calls(&reports.collect::<Result<Vec<_>>>()?)
}
