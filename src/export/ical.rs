//! The roster as all-day events.

use chrono::{DateTime, Utc};
use icalendar::{Calendar, Component, Event, EventLike, EventStatus};

use crate::model::{Date, PersonId};
use crate::roster::Roster;

/// A day that a person once had and has no longer.
pub struct Withdrawn {
    pub name: PersonId,
    pub date: Date,
}

/// The department's latest change. Its number rises with each, so that a calendar takes a later
/// export for an update.
#[derive(Clone, Copy, Default)]
pub struct Revision {
    pub number: u32,
    pub when: DateTime<Utc>,
}

pub fn write(roster: &Roster, withdrawn: &[Withdrawn], label: &str, revision: Revision) -> Vec<u8> {
    let mut calendar = Calendar::new();
    calendar.name(&format!("{label}Roster for {}", roster.month.name()));
    let event = |name: &PersonId, date: Date, summary: &str| {
        Event::new()
            .uid(&identifier(name, date))
            .timestamp(revision.when)
            .sequence(revision.number)
            .summary(&format!("{label}{summary}"))
            .starts(date)
            .ends(date.succ_opt().unwrap_or(date))
            // The day does not show as busy.
            .add_property("TRANSP", "TRANSPARENT")
            .done()
    };
    for day in &roster.days {
        let is_lone_draft = roster.published && !day.published && day.crew.came.is_none();
        let draft = if is_lone_draft { "Draft: " } else { "" };
        for name in &day.crew.regular {
            let summary = format!("{draft}{name} on duty, {}", day.service);
            calendar.push(event(name, day.date, &summary));
        }
        for name in &day.crew.on_call {
            let summary = format!("{draft}{name} on call, {}", day.service);
            calendar.push(event(name, day.date, &summary));
        }
    }
    for Withdrawn { name, date } in withdrawn {
        let mut cancelled = event(name, *date, &format!("{name} off"));
        cancelled.status(EventStatus::Cancelled);
        calendar.push(cancelled);
    }
    calendar.to_string().into_bytes()
}

/// One for each person and date, whatever her role, so that a change of role updates her event.
fn identifier(name: &PersonId, date: Date) -> String {
    let mut escaped = String::new();
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric() {
            escaped.push(char::from(byte));
        } else {
            escaped += &format!("_{byte:02x}");
        }
    }
    format!("{date}-{escaped}@callboard")
}
