//! One service-day's call as the department holds it.

use crate::model::{Crew, Declines, Loan, PersonId, Records, ServiceDay, format};

#[derive(Clone, Copy, PartialEq)]
pub struct BookedFields {
    pub hours: Option<f64>,
    pub rooms: Option<u32>,
}

#[derive(Clone, PartialEq)]
pub struct StoredCall {
    pub booked: BookedFields,
    /// From the list.
    pub called: Option<u32>,
    /// From the list and from outside it.
    pub came: Vec<PersonId>,
    pub declined: Vec<PersonId>,
    pub loans: Vec<Loan>,
    pub declines: Declines,
}

impl BookedFields {
    pub fn hours_as_typed(self) -> String {
        let rounded = self.hours.map(|hours| (100.0 * hours).round() / 100.0);
        rounded.map(|hours| hours.to_string()).unwrap_or_default()
    }

    pub fn rooms_as_typed(self) -> String {
        format::strings(self.rooms).concat()
    }
}

impl StoredCall {
    pub fn of(records: &Records, service_day: &ServiceDay) -> Self {
        let day = records.day(&service_day.service, service_day.date);
        let crew = records.crews.get(&service_day.service, service_day.date);
        let crew: Crew = crew.cloned().unwrap_or_default();
        let from_outside = crew.from_outside.len() as u32;
        Self {
            booked: BookedFields {
                hours: day.booked_hours,
                rooms: day.rooms,
            },
            called: day.called.map(|called| called.saturating_sub(from_outside)),
            came: crew.all_called().cloned().collect(),
            declined: crew.declined,
            declines: records.declines(&service_day.service, service_day.date),
            loans: records
                .loans(&service_day.service, service_day.date)
                .to_vec(),
        }
    }

    /// `120.0 h booked, 14 rooms, 2 called (Ann and Bo)`.
    pub fn describe(&self) -> String {
        let mut words = self.booked.hours.map_or("no hours".to_owned(), |hours| {
            format!("{} h booked", format::hours(hours))
        });
        words.extend(
            self.booked
                .rooms
                .map(|rooms| format!(", {}", format::rooms(rooms))),
        );
        words.extend(self.called.map(|called| format!(", {called} called")));
        if !self.came.is_empty() {
            words += &format!(" ({})", format::list(&self.came));
        }
        if !self.loans.is_empty() {
            words += &format!(", and {}", Loan::describe(&self.loans));
        }
        words
    }
}
