//! Going to someone by part of their name.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use crate::model::text;
use crate::roster::RosterReport;
use crate::tui::dialogs::Form;
use crate::tui::refusal::UiRefusal;

/// Where the form leaves the person's index, for the screen to pick up.
pub type FoundPerson = Rc<Cell<Option<usize>>>;

pub fn form(roster: Arc<RosterReport>, found: FoundPerson) -> Form {
    let mut form = Form::new("Find someone");
    let typed = form.field("Part of her name", "");
    let hinted = roster.clone();
    form.with_hint(move |values| {
        let person = &hinted.people[position_of(values.text(typed), &hinted)?];
        Some(format!("{}, {}", person.name, person.service))
    })
    .on_submit(move |values, _| {
        let index = position_of(values.text(typed), &roster);
        found.set(Some(index.ok_or(UiRefusal::NobodyOfThatName)?));
        Ok(())
    })
}

/// Of the first in whose name each typed word begins one, and else of the first who has them at all.
fn position_of(typed: &str, roster: &RosterReport) -> Option<usize> {
    if typed.is_empty() {
        return None;
    }
    let typed = text::fold(typed);
    let first = |matches: fn(&str, &str) -> bool| {
        roster.people.iter().position(|person| {
            let name = text::fold(&person.name);
            typed.split(' ').all(|word| matches(&name, word))
        })
    };
    first(|name, word| name.split([' ', '-']).any(|part| part.starts_with(word)))
        .or_else(|| first(|name, word| name.contains(word)))
}
