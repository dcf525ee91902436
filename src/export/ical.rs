//! The roster as all-day events.

use chrono::{DateTime, Utc};
use icalendar::{Calendar, Component, Event, EventLike};

use crate::model::{Date, PersonId};
use crate::roster::Roster;

/// A day that a person once had and has no longer.
pub struct Withdrawn {
    pub name: PersonId,
    pub date: Date,
}

/// `revision` rises with each change to the department, so that a calendar takes a later export for
/// an update.
pub fn write(
    roster: &Roster,
    withdrawn: &[Withdrawn],
    label: &str,
    (revision, when): (u32, DateTime<Utc>),
) -> Vec<u8> {
    let mut calendar = Calendar::new();
    calendar.name(&format!("{label}Roster for {}", roster.month.name()));
    let event = |name: &PersonId, date: Date, summary: String| {
        let mut event = Event::new();
        event
            .uid(&identifier(name, date))
            .timestamp(when)
            .sequence(revision)
            .summary(&format!("{label}{summary}"));
        event
            .starts(date)
            .ends(date.succ_opt().unwrap_or(date))
            .add_property("TRANSP", "TRANSPARENT")
            .done()
    };
    for day in &roster.days {
        let draft = if roster.published && !day.published && day.crew.came.is_none() {
            "Draft: "
        } else {
            ""
        };
        for (names, role) in [
            (&day.crew.regular, "on duty"),
            (&day.crew.on_call, "on call"),
        ] {
            for name in names {
                calendar.push(event(
                    name,
                    day.date,
                    format!("{draft}{name} {role}, {}", day.service),
                ));
            }
        }
    }
    for Withdrawn { name, date } in withdrawn {
        calendar.push(
            event(name, *date, format!("{name} off"))
                .status(icalendar::EventStatus::Cancelled)
                .done(),
        );
    }
    calendar.to_string().into_bytes()
}

/// One for each person and date, whatever her role, so that a change of role updates her event.
fn identifier(name: &PersonId, date: Date) -> String {
    let spelled = |byte: u8| {
        if byte.is_ascii_alphanumeric() {
            char::from(byte).to_string()
        } else {
            format!("_{byte:02x}")
        }
    };
    format!(
        "{date}-{}@callboard",
        name.bytes().map(spelled).collect::<String>()
    )
}
