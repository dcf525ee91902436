//! What is typed for one service-day, beside what was stored when typing began.

use std::collections::BTreeMap;

use crate::department::{
    BookedFields, CallAnswer, CallEntry, DepartmentState, Result, RoomsEntry, StoredCall,
};
use crate::error::refuse;
use crate::model::duration::typed_hours;
use crate::model::{Loan, PersonId, ServiceDay, ServiceId, settings};
use crate::tui::refusal::UiRefusal;
use crate::tui::widgets::TextField;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum CallField {
    #[default]
    Hours,
    Rooms,
}

/// A number of calls chosen by hand. It holds only for the bookings that it was chosen for.
#[derive(Clone, Copy)]
struct CallOverride {
    called: u32,
    booked: BookedFields,
}

#[derive(Clone)]
pub struct CallDraft {
    pub service_day: ServiceDay,
    pub hours: TextField,
    pub rooms: TextField,
    pub answers: BTreeMap<PersonId, CallAnswer>,
    pub loans: Vec<Loan>,
    pub not_to_ask: Vec<PersonId>,
    /// `None` until moves are turned on or off by hand.
    pub lends: Option<bool>,
    call_override: Option<CallOverride>,
    stored: StoredCall,
    prefilled: BookedFields,
    has_stored_rooms: bool,
}

impl CallDraft {
    pub fn of(state: &DepartmentState, service_day: ServiceDay) -> Self {
        let seen = state.call_in().stored(&service_day);
        let booking = state.call_in().bookings(&service_day);
        let offered = booking.map_or(seen.booked, |booking| BookedFields {
            hours: Some(booking.booked_hours),
            rooms: booking.rooms,
        });
        Self {
            has_stored_rooms: state.services().has_rooms(&service_day.service),
            service_day,
            hours: TextField::figure(offered.hours_as_typed()),
            rooms: TextField::figure(offered.rooms_as_typed()),
            answers: BTreeMap::new(),
            loans: Vec::new(),
            not_to_ask: Vec::new(),
            lends: None,
            call_override: None,
            stored: seen,
            prefilled: offered,
        }
    }

    pub fn override_calls(&mut self, called: u32) {
        self.call_override = Some(CallOverride {
            called,
            booked: self.booked(),
        });
    }

    pub fn forget(&mut self, name: &PersonId) {
        self.answers.remove(name);
        self.loans.retain(|loan| !loan.is_of(name));
    }

    pub fn move_to(&mut self, name: &PersonId, to: ServiceId) {
        let name = Some(name.clone());
        self.loans.retain(|loan| loan.name != name);
        self.loans.push(Loan { to, name });
    }

    pub fn field_mut(&mut self, figure: CallField) -> &mut TextField {
        match figure {
            CallField::Hours => &mut self.hours,
            CallField::Rooms => &mut self.rooms,
        }
    }

    pub fn has_rooms(&self) -> bool {
        self.has_stored_rooms || !self.rooms.value().is_empty()
    }

    pub fn is_erased(&self) -> bool {
        self.hours.value().is_empty() && self.stored.booked.hours.is_some()
    }

    pub fn is_unsaved(&self) -> bool {
        let is_renumbered = self
            .called()
            .is_some_and(|called| Some(called) != self.stored.called);
        let names_anyone =
            !self.answers.is_empty() || !self.loans.is_empty() || !self.not_to_ask.is_empty();
        let is_marked = names_anyone || self.lends.is_some();
        self.is_retyped() || is_renumbered || is_marked
    }

    /// Whether its hours were loaded, and no call has been saved for them.
    pub fn is_from_a_file(&self) -> bool {
        let is_decided =
            self.stored.called.is_some() && self.stored.booked.hours == self.prefilled.hours;
        self.prefilled.hours.is_some() && !is_decided && !self.is_retyped()
    }

    /// Names count only beside hours, so that hours can be typed anew without an error.
    pub fn entry(&self) -> CallEntry {
        let mut entry = CallEntry {
            booked_hours: self.booked_hours(),
            rooms: self.rooms_entry(),
            is_erased: self.is_erased(),
            recalculate: self.lends == Some(true),
            called: self.called(),
            may_lend: self.lends != Some(false),
            not_to_ask: self.not_to_ask.clone(),
            ..CallEntry::blank(self.service_day.service.clone())
        };
        if entry.booked_hours.is_some() {
            entry.answers = self.answers.clone();
            entry.loans = self.loans.clone();
        }
        entry
    }

    /// Whether a save since typing began holds just this draft.
    pub fn is_stored_in(&self, state: &DepartmentState) -> bool {
        let saved = state.call_in().stored(&self.service_day);
        let is_stored = if self.is_erased() {
            saved.booked.hours.is_none()
        } else {
            let rooms = [RoomsEntry::AsStored, saved.booked.rooms.into()];
            saved.booked.hours == self.booked_hours()
                && rooms.contains(&self.rooms_entry())
                && self.has_its_people_in(&saved)
        };
        saved != self.stored && is_stored
    }

    fn has_its_people_in(&self, saved: &StoredCall) -> bool {
        let is_stored = |(name, answer): (&PersonId, &CallAnswer)| match answer {
            CallAnswer::Declines => saved.declined.contains(name),
            CallAnswer::Comes => saved.came.contains(name),
            CallAnswer::Withdrawn => !saved.declined.contains(name),
        };
        let is_made =
            |loan: &Loan| loan.to == self.service_day.service || saved.loans.contains(loan);
        // Answers can leave fewer or more than the chosen number.
        let has_number = self
            .called()
            .is_none_or(|called| saved.called == Some(called));
        (has_number || !self.answers.is_empty() || !saved.declined.is_empty())
            && self.answers.iter().all(is_stored)
            && self.loans.iter().all(is_made)
            && self
                .not_to_ask
                .iter()
                .all(|name| saved.declines.stay_home.contains(name))
    }

    /// A warning, where something else has been saved since typing began.
    pub fn conflict(&self, state: &DepartmentState) -> Option<String> {
        let saved = state.call_in().stored(&self.service_day);
        let service_day = &self.service_day;
        (self.is_unsaved() && saved != self.stored).then(|| {
            let saved = saved.describe();
            format!(
                "While you typed, {service_day} was saved with {saved}. Saving yours replaces that."
            )
        })
    }

    /// Why what is typed cannot be saved. An empty field is no fault.
    pub fn check(&self) -> Result<()> {
        if !self.hours.value().is_empty() {
            typed_hours(self.hours.value()).map_err(|why| why.within(&self.service_day))?;
        }
        if !self.rooms.value().is_empty() {
            let label = || format!("The rooms of {}", self.service_day);
            settings::rooms(self.rooms.value()).map_err(|why| why.at(label()))?;
        }
        if self.lacks_hours() {
            refuse!(UiRefusal::RoomsWithoutHours(self.service_day.clone()));
        }
        Ok(())
    }

    pub fn invalid_field(&self) -> Option<CallField> {
        let booked = self.booked();
        if booked.hours.is_none() && !self.hours.value().is_empty() {
            return Some(CallField::Hours);
        }
        (booked.rooms.is_none() && !self.rooms.value().is_empty()).then_some(CallField::Rooms)
    }

    pub fn lacks_hours(&self) -> bool {
        self.hours.value().is_empty()
            && !self.is_erased()
            && self.rooms_entry() != RoomsEntry::AsStored
    }

    fn is_retyped(&self) -> bool {
        self.hours.value() != self.prefilled.hours_as_typed()
            || self.rooms.value() != self.prefilled.rooms_as_typed()
    }

    /// The stored figure with all its decimals, for as long as it is not edited.
    fn booked_hours(&self) -> Option<f64> {
        match self.hours.value() {
            typed if typed == self.prefilled.hours_as_typed() => self.prefilled.hours,
            typed => typed_hours(typed).ok(),
        }
    }

    fn rooms_entry(&self) -> RoomsEntry {
        if self.rooms.value() == self.prefilled.rooms_as_typed() {
            return RoomsEntry::AsStored;
        }
        self.booked().rooms.into()
    }

    fn booked(&self) -> BookedFields {
        BookedFields {
            hours: self.booked_hours(),
            rooms: settings::rooms(self.rooms.value()).unwrap_or(None),
        }
    }

    fn called(&self) -> Option<u32> {
        let choice = self
            .call_override
            .filter(|choice| choice.booked == self.booked());
        choice.map(|choice| choice.called)
    }
}
