//! The call sheet: who is where on one day.

use derive_more::Display;

use super::tables::{Table, Value, number, text};
use crate::model::{Booking, Date, PersonId, ServiceId, format};

pub struct CallSheet {
    pub date: Date,
    pub services: Vec<Section>,
}

pub struct Section {
    pub service: ServiceId,
    pub booking: Option<Booking>,
    pub status: Status,
    /// Those who work come first.
    pub lines: Vec<SheetLine>,
}

#[derive(Clone, Copy, PartialEq, Display)]
pub enum Status {
    #[display("call saved")]
    Saved,
    #[display("call not saved")]
    NotSaved,
    #[display("call out of date")]
    OutOfDate,
}

/// One person, or several who have no names.
pub struct SheetLine {
    pub name: Option<PersonId>,
    pub people: u32,
    pub part: Part,
    pub moved_from: Option<ServiceId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum Part {
    #[display("on duty")]
    OnDuty,
    #[display("called in")]
    Called,
    #[display("called in from outside the list")]
    FromOutside,
    #[display("on call")]
    Listed,
    #[display("declined")]
    Declined,
    #[display("place open")]
    Open,
}

impl CallSheet {
    pub(super) const NOBODY: &str = "Nobody has a place that day.";

    pub fn table(&self) -> Table {
        let headers = [
            "date",
            "service",
            "name",
            "role",
            "moved_from",
            "people",
            "booked_hours",
            "rooms",
            "status",
        ];
        let mut rows = Vec::new();
        for section in &self.services {
            for line in &section.lines {
                rows.push([
                    Value::Date(self.date),
                    text(&section.service),
                    text(line.name.as_deref().unwrap_or_default()),
                    text(&line.part.to_string()),
                    text(line.moved_from.as_deref().unwrap_or_default()),
                    Value::Number(line.people.into()),
                    number(section.booking.map(|booking| booking.booked_hours)),
                    number(section.booking.and_then(|booking| booking.rooms)),
                    text(&section.status.to_string()),
                ]);
            }
        }
        Table::new("Names", headers, rows)
    }

    /// The services that have people, and no call that stands.
    pub fn undecided(&self) -> impl Iterator<Item = &Section> {
        self.staffed().filter(|own| own.status != Status::Saved)
    }

    pub(super) fn staffed(&self) -> impl Iterator<Item = &Section> {
        self.services.iter().filter(|own| !own.lines.is_empty())
    }
}

impl Section {
    /// `15 in, 131.0 h in 15 rooms, call saved`.
    pub(super) fn summary(&self) -> String {
        let working = self
            .lines
            .iter()
            .filter(|line| line.part <= Part::FromOutside);
        let people_in: u32 = working.map(|line| line.people).sum();
        let mut parts = vec![format!("{people_in} in")];
        parts.extend(format::strings(self.booking));
        parts.push(self.status.to_string());
        format::commas(parts)
    }
}

impl SheetLine {
    /// Her name, or `3 people`.
    pub(super) fn who(&self) -> String {
        format::people(&self.name, self.people as usize).concat()
    }

    /// `moved from Neuro`, or nothing.
    pub(super) fn origin(&self) -> String {
        let from = self.moved_from.as_ref();
        from.map_or(String::new(), |from| format!("moved from {from}"))
    }
}
