//! The call sheet: who is where on one day.

use derive_more::Display;

use super::tables::{DataTable, DataValue, data_table, number, text};
use crate::model::{Booking, Date, PersonId, ServiceId, format};

pub struct CallSheet {
    pub date: Date,
    pub services: Vec<ServiceSection>,
}

pub struct ServiceSection {
    pub service: ServiceId,
    pub booking: Option<Booking>,
    pub status: SaveStatus,
    /// Those who work come first.
    pub lines: Vec<SheetLine>,
}

#[derive(Clone, Copy, PartialEq, Display)]
pub enum SaveStatus {
    #[display("call saved")]
    Saved,
    #[display("call not saved")]
    NotSaved,
    #[display("call out of date")]
    OutOfDate,
}

pub struct SheetLine {
    pub name: Option<PersonId>,
    pub people: u32,
    pub role: SheetRole,
    pub moved_from: Option<ServiceId>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Display)]
pub enum SheetRole {
    #[display("on duty")]
    OnDuty,
    #[display("called in")]
    Called,
    #[display("called in from outside the list")]
    FromOutside,
    #[display("on call")]
    Backup,
    #[display("declined")]
    Declined,
    #[display("place open")]
    Open,
}

impl CallSheet {
    pub(super) const NOBODY: &str = "Nobody has a place that day.";

    pub fn table(&self) -> DataTable {
        data_table! { "Names", section in &self.services, line in &section.lines;
            "date" => DataValue::Date(self.date),
            "service" => text(&section.service),
            "name" => text(line.name.as_deref().unwrap_or_default()),
            "role" => text(&line.role.to_string()),
            "moved_from" => text(line.moved_from.as_deref().unwrap_or_default()),
            "people" => DataValue::Number(line.people.into()),
            "booked_hours" => number(section.booking.map(|booking| booking.booked_hours)),
            "rooms" => number(section.booking.and_then(|booking| booking.rooms)),
            "status" => text(&section.status.to_string()),
        }
    }

    pub fn undecided(&self) -> impl Iterator<Item = &ServiceSection> {
        self.staffed()
            .filter(|section| section.status != SaveStatus::Saved)
    }

    pub(super) fn staffed(&self) -> impl Iterator<Item = &ServiceSection> {
        self.services
            .iter()
            .filter(|section| !section.lines.is_empty())
    }
}

impl ServiceSection {
    /// `15 in, 131.0 h in 15 rooms, call saved`.
    pub(super) fn summary(&self) -> String {
        let working = self
            .lines
            .iter()
            .filter(|line| line.role <= SheetRole::FromOutside);
        let people_in: u32 = working.map(|line| line.people).sum();
        let mut parts = vec![format!("{people_in} in")];
        parts.extend(format::strings(self.booking));
        parts.push(self.status.to_string());
        format::commas(parts)
    }
}

impl SheetLine {
    pub(super) fn who(&self) -> String {
        format::people(&self.name, self.people as usize).concat()
    }

    pub(super) fn origin(&self) -> String {
        let from = self.moved_from.as_ref();
        from.map_or(String::new(), |from| format!("moved from {from}"))
    }
}
