//! Going to someone by part of her name.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;

use crate::model::text;
use crate::roster::RosterReport;
use crate::tui::dialogs::Form;
use crate::tui::objection::Objection;

/// Where the form leaves her place among the people, for the screen to take up.
pub type Found = Rc<Cell<Option<usize>>>;

pub fn form(roster: Arc<RosterReport>, found: Found) -> Form {
    let mut form = Form::new("Find someone");
    let typed = form.field("Part of her name", "");
    let hinted = roster.clone();
    form.with_hint(move |answers| {
        let person = &hinted.people[place_of(answers.text(typed), &hinted)?];
        Some(format!("{}, {}", person.name, person.service))
    })
    .on_submit(move |answers, _| {
        let place = place_of(answers.text(typed), &roster);
        found.set(Some(place.ok_or(Objection::NobodyOfThatName)?));
        Ok(())
    })
}

/// Of the first in whose name each typed word begins one, and else of the first who has them at all.
fn place_of(typed: &str, roster: &RosterReport) -> Option<usize> {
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
    first(|name, word| name.split([' ', '-']).any(|own| own.starts_with(word)))
        .or_else(|| first(|name, word| name.contains(word)))
}
