//! The roster as all-day events.

use std::collections::BTreeSet;

use chrono::Utc;
use icalendar::{Calendar, Component, Event, EventLike, EventStatus};

use super::printouts::RosterPrintout;
use crate::model::{Date, Identity, PersonDay, PersonId, text};

pub struct IcalFeed<'a> {
    pub printout: RosterPrintout<'a>,
    /// The days that an earlier calendar may have given to people.
    pub sent: BTreeSet<PersonDay>,
    /// It rises with each change to the department, so that a later export counts as an update.
    pub sequence: u32,
    pub is_simulated: bool,
}

impl IcalFeed<'_> {
    /// The days that it gives, of which the log has no record.
    pub fn drafted(&self) -> Vec<PersonDay> {
        let mut days = Vec::new();
        for day in self
            .printout
            .roster
            .days
            .iter()
            .filter(|day| !day.published)
        {
            let names = day.crew.names().filter(|name| self.printout.shows(name));
            days.extend(names.map(|name| PersonDay::new(name, day.date)));
        }
        days
    }

    /// `None` without any event, since RFC 5545 has no empty calendar.
    ///
    /// It has no name, for which Outlook would make a new calendar of each file.
    pub fn write(&self) -> Option<Vec<u8>> {
        let roster = &self.printout.roster;
        let mut calendar = Calendar::new();
        let mut withdrawn = self.sent.clone();
        withdrawn.retain(|day| roster.month.contains(day.date) && self.printout.shows(&day.name));
        for day in &roster.days {
            let is_draft = !roster.published || self.printout.is_draft_in_published(day);
            let draft = if is_draft { "Draft: " } else { "" };
            for (name, role) in day
                .crew
                .members()
                .filter(|(name, _)| self.printout.shows(name))
            {
                withdrawn.remove(&PersonDay::new(name, day.date));
                let service = self.printout.works_in(name, &day.service, day.date);
                let title = format!("{draft}{name} {role}, {service}");
                calendar.push(self.event(name, day.date, &title));
            }
        }
        for PersonDay { name, date } in &withdrawn {
            // The title says so too, since some programs show a cancelled event like any other.
            let mut event = self.event(name, *date, &format!("Cancelled: {name} is off"));
            event.status(EventStatus::Cancelled);
            calendar.push(event);
        }
        (!calendar.components.is_empty()).then(|| calendar.to_string().into_bytes())
    }

    fn event(&self, name: &PersonId, date: Date, title: &str) -> Event {
        let label = if self.is_simulated { "Simulated: " } else { "" };
        Event::new()
            .uid(&identifier(&self.printout.ctx.records.identity, name, date))
            // The day does not show as busy.
            .add_property("TRANSP", "TRANSPARENT")
            .timestamp(Utc::now())
            .sequence(self.sequence)
            .summary(&text::printable(&format!("{label}{title}")))
            .starts(date)
            .ends(date.succ_opt().unwrap_or(date))
            .done()
    }
}

/// One for each department, person and date, whatever the role, so that a change of role updates
/// the event.
fn identifier(department: &Identity, name: &PersonId, date: Date) -> String {
    let mut escaped = String::new();
    for byte in name.bytes() {
        if byte.is_ascii_alphanumeric() {
            escaped.push(char::from(byte));
        } else {
            escaped += &format!("_{byte:02x}");
        }
    }
    if department.unmarked_until >= Some(date) {
        return format!("{date}-{escaped}@callboard");
    }
    let mut mark = flate2::Crc::new();
    mark.update(department.mark.as_bytes());
    format!("{date}-{escaped}-{:08x}@callboard", mark.sum())
}
