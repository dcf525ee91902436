//! Saves every typed day, after any confirmation.

use std::collections::BTreeMap;

use super::draft::CallDraft;
use super::drafts::CallDrafts;
use crate::department::{CallEntry, DepartmentState, Proposal, Result, RoomsEntry};
use crate::error::refuse;
use crate::model::{Date, Warning, format};
use crate::tui::context::Context;
use crate::tui::dialogs::Notice;
use crate::tui::refusal::UiRefusal;

type EntriesByDate = BTreeMap<Date, Vec<CallEntry>>;

pub fn all(drafts: &CallDrafts, shown: Date, context: &mut Context) -> Result<()> {
    let state = context.state.clone();
    let entries = entries(drafts, shown, &state)?;
    if entries.is_empty() {
        refuse!(UiRefusal::NothingToSave);
    }
    let mut questions = drafts.conflicts(&state);
    let title = if questions.is_empty() {
        "Save these bookings?"
    } else {
        "Replace what was saved?"
    };
    questions.extend(format::strings(typo_warnings(&entries, &state)));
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

fn entries(drafts: &CallDrafts, shown: Date, state: &DepartmentState) -> Result<EntriesByDate> {
    let mut dates = drafts.unsaved_dates();
    dates.insert(shown);
    let mut entries = EntriesByDate::new();
    for date in dates {
        let day = drafts.on(date, state);
        day.iter().try_for_each(CallDraft::check)?;
        let mut of_day = Vec::from_iter(day.iter().map(CallDraft::entry));
        of_day.retain(|entry| entry.booked_hours.is_some() || entry.is_erased);
        if !of_day.is_empty() {
            entries.insert(date, of_day);
        }
    }
    Ok(entries)
}

fn typo_warnings(entries: &EntriesByDate, state: &DepartmentState) -> Vec<Warning> {
    let mut typo_warnings = Vec::new();
    for (&date, entries) in entries {
        typo_warnings.extend(state.typo_checks().check_date(date));
        let is_new = |entry: &&CallEntry| {
            let stored = state.history().day(&entry.service, date);
            let is_decided = stored.called.is_some() || date < state.today;
            !is_decided
                || stored.booked_hours != entry.booked_hours
                || entry.rooms != RoomsEntry::AsStored
        };
        for entry in entries.iter().filter(is_new) {
            typo_warnings.extend(state.call_in().check_entry(date, entry));
        }
    }
    typo_warnings
}

fn proposal(now: &DepartmentState, entries: &EntriesByDate) -> Result<Proposal> {
    let reports = entries
        .iter()
        .map(|(&date, entries)| now.call_in().call(date, entries));
    now.call_in()
        .save_calls(&reports.collect::<Result<Vec<_>>>()?)
}
