//! One service-day's call as the department holds it.

use crate::department::CallIn;
use crate::model::{Booking, Crew, Date, Declines, Loan, PersonId, ServiceDay, format};

#[derive(Clone, Copy, PartialEq)]
pub struct BookedFields {
    pub hours: Option<f64>,
    pub rooms: Option<u32>,
}

#[derive(Clone, PartialEq)]
pub struct StoredCall {
    pub booked: BookedFields,
    /// Of the backups.
    pub called: Option<u32>,
    /// Backups, and people on a day off.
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

impl CallIn<'_> {
    /// The bookings that a call starts from: the stored ones, or a newer schedule's.
    pub fn bookings(&self, ServiceDay { service, date }: &ServiceDay) -> Option<Booking> {
        self.records.booking_for_call(service, *date, self.today)
    }

    pub fn has_declined_to_come(&self, name: &PersonId, date: Date) -> bool {
        let mut saved = self.records.calls.on(date);
        saved.any(|call| call.declines.stay_home.contains(name))
    }

    pub fn stored(&self, ServiceDay { service, date }: &ServiceDay) -> StoredCall {
        let (records, date) = (&self.records, *date);
        let day = records.day(service, date);
        let crew = records.crews.get(service, date);
        let crew: Crew = crew.cloned().unwrap_or_default();
        let from_outside = crew.from_outside.len() as u32;
        StoredCall {
            booked: BookedFields {
                hours: day.booked_hours,
                rooms: day.rooms,
            },
            called: day.called.map(|called| called.saturating_sub(from_outside)),
            came: crew.all_called().cloned().collect(),
            declined: crew.declined,
            declines: records.declines(service, date),
            loans: records.loans(service, date).to_vec(),
        }
    }
}

impl StoredCall {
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
