//! What the planner has entered for one service's day.

use std::collections::BTreeMap;

use crate::department::CallIn;
use crate::model::{Date, Declines, Loan, PersonId, ServiceId};

#[derive(Clone, Debug, PartialEq)]
pub struct CallEntry {
    pub service: ServiceId,
    pub booked_hours: Option<f64>,
    pub rooms: RoomsEntry,
    /// Whether having no booked hours means that the stored ones are to go.
    pub is_erased: bool,
    /// Whether a coming day's saved call is to be worked out again, though nothing has changed.
    pub recalculate: bool,
    /// The planner's number of backups to call, in place of the advice.
    pub called: Option<u32>,
    pub answers: BTreeMap<PersonId, CallAnswer>,
    /// People who are off, and were asked, and said no.
    pub not_to_ask: Vec<PersonId>,
    /// The planner's moves. One to this same service means that someone stays.
    pub loans: Vec<Loan>,
    /// Whether any other moves may be made, from it or to it.
    pub may_lend: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallAnswer {
    Declines,
    /// Backup or not, and whatever the advice.
    Comes,
    /// Takes back the saved answer.
    Withdrawn,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RoomsEntry {
    /// Those stored for the day, or else those of the latest schedule, if it has about the typed
    /// hours.
    AsStored,
    Unknown,
    Given(u32),
}

impl From<Option<u32>> for RoomsEntry {
    fn from(rooms: Option<u32>) -> Self {
        rooms.map_or(Self::Unknown, Self::Given)
    }
}

impl CallEntry {
    pub fn blank(service: ServiceId) -> Self {
        Self {
            service,
            booked_hours: None,
            rooms: RoomsEntry::AsStored,
            is_erased: false,
            recalculate: false,
            called: None,
            answers: BTreeMap::new(),
            not_to_ask: Vec::new(),
            loans: Vec::new(),
            may_lend: true,
        }
    }

    pub(super) fn names_anyone(&self) -> bool {
        !self.answers.is_empty() || !self.loans.is_empty()
    }

    pub(super) fn declines(&self, mut saved: Declines) -> Declines {
        for Loan { to, name } in &self.loans {
            let Some(name) = name else { continue };
            if *to == self.service {
                saved.stay.insert(name.clone());
            } else {
                saved.stay.remove(name);
            }
        }
        saved.stay_home.extend(self.not_to_ask.iter().cloned());
        saved
            .stay_home
            .retain(|name| self.answers.get(name) != Some(&CallAnswer::Comes));
        saved
    }

    pub(super) fn moves(&self, name: &PersonId) -> bool {
        self.loans.iter().any(|loan| loan.is_of(name))
    }
}

impl CallIn<'_> {
    pub fn stored_entries(&self, date: Date) -> Vec<CallEntry> {
        let entry = |service: &ServiceId| {
            let booking = self.records.booking_for_call(service, date, self.today);
            CallEntry {
                booked_hours: booking.map(|booking| booking.booked_hours),
                ..CallEntry::blank(service.clone())
            }
        };
        self.records.services_on(date).map(entry).collect()
    }
}
