//! What is entered for one service and day, beside what was stored when she began.

use std::collections::BTreeMap;

use super::cursor::Figure;
use super::saved::{Booked, Saved};
use crate::department::{CallAnswer, CallEntry, DepartmentState, Result, RoomsEntry};
use crate::error::refuse;
use crate::model::duration::typed_hours;
use crate::model::{Loan, PersonId, Records, ServiceDay, ServiceId, settings};
use crate::tui::objection::Objection;
use crate::tui::widgets::Field;

/// Her own number of calls, which holds for the bookings that she chose it for.
#[derive(Clone, Copy)]
struct Choice {
    called: u32,
    booked: Booked,
}

#[derive(Clone)]
pub struct Draft {
    pub place: ServiceDay,
    pub hours: Field,
    pub rooms: Field,
    pub answers: BTreeMap<PersonId, CallAnswer>,
    pub loans: Vec<Loan>,
    pub not_to_ask: Vec<PersonId>,
    /// Whether she has asked for the day with moves, or without them.
    pub lends: Option<bool>,
    choice: Option<Choice>,
    seen: Saved,
    /// What the fields held at first: the stored bookings, or a newer schedule's.
    offered: Booked,
    /// Whether any stored day of the service has rooms.
    is_counted: bool,
}

impl Draft {
    pub fn of(state: &DepartmentState, place: ServiceDay) -> Self {
        let records = &state.records;
        let seen = Saved::of(records, &place);
        let booking = records.booking_for_call(&place.service, place.date, state.today);
        let offered = booking.map_or(seen.booked, |booking| Booked {
            hours: Some(booking.booked_hours),
            rooms: booking.rooms,
        });
        Self {
            is_counted: records.has_rooms(&place.service),
            place,
            hours: Field::figure(offered.hours_as_typed()),
            rooms: Field::figure(offered.rooms_as_typed()),
            answers: BTreeMap::new(),
            loans: Vec::new(),
            not_to_ask: Vec::new(),
            lends: None,
            choice: None,
            seen,
            offered,
        }
    }

    pub fn choose(&mut self, called: u32) {
        self.choice = Some(Choice {
            called,
            booked: self.booked(),
        });
    }

    /// Drops whatever was marked of her.
    pub fn forget(&mut self, name: &PersonId) {
        self.answers.remove(name);
        self.loans.retain(|loan| !loan.is_of(name));
    }

    pub fn place(&mut self, name: &PersonId, to: ServiceId) {
        let name = Some(name.clone());
        self.loans.retain(|loan| loan.name != name);
        self.loans.push(Loan { to, name });
    }

    pub fn field_mut(&mut self, figure: Figure) -> &mut Field {
        match figure {
            Figure::Hours => &mut self.hours,
            Figure::Rooms => &mut self.rooms,
        }
    }

    pub fn has_rooms(&self) -> bool {
        self.is_counted || !self.rooms.value().is_empty()
    }

    pub fn is_erased(&self) -> bool {
        self.hours.value().is_empty() && self.seen.booked.hours.is_some()
    }

    /// Whether she has typed or marked anything.
    pub fn is_unsaved(&self) -> bool {
        let is_renumbered = self
            .called()
            .is_some_and(|own| Some(own) != self.seen.called);
        let names_anyone =
            !self.answers.is_empty() || !self.loans.is_empty() || !self.not_to_ask.is_empty();
        let is_marked = names_anyone || self.lends.is_some();
        self.is_retyped() || is_renumbered || is_marked
    }

    /// Whether its hours were loaded, and no call has been saved for them.
    pub fn is_from_a_file(&self) -> bool {
        let is_decided = self.seen.called.is_some() && self.seen.booked.hours == self.offered.hours;
        self.offered.hours.is_some() && !is_decided && !self.is_retyped()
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
            ..CallEntry::blank(self.place.service.clone())
        };
        if entry.booked_hours.is_some() {
            entry.answers = self.answers.clone();
            entry.loans = self.loans.clone();
        }
        entry
    }

    /// Whether what has been saved since she began is what she entered.
    pub fn is_stored_in(&self, records: &Records) -> bool {
        let saved = Saved::of(records, &self.place);
        let is_stored = if self.is_erased() {
            saved.booked.hours.is_none()
        } else {
            let rooms = [RoomsEntry::AsStored, saved.booked.rooms.into()];
            saved.booked.hours == self.booked_hours()
                && rooms.contains(&self.rooms_entry())
                && self.has_its_people_in(&saved)
        };
        saved != self.seen && is_stored
    }

    fn has_its_people_in(&self, saved: &Saved) -> bool {
        let is_heard = |(name, answer): (&PersonId, &CallAnswer)| match answer {
            CallAnswer::Declines => saved.declined.contains(name),
            CallAnswer::Comes => saved.came.contains(name),
            CallAnswer::Withdrawn => !saved.declined.contains(name),
        };
        let is_made = |loan: &Loan| loan.to == self.place.service || saved.loans.contains(loan);
        // Answers can leave fewer or more than her number.
        let has_her_number = self
            .called()
            .is_none_or(|called| saved.called == Some(called));
        (has_her_number || !self.answers.is_empty() || !saved.declined.is_empty())
            && self.answers.iter().all(is_heard)
            && self.loans.iter().all(is_made)
            && self
                .not_to_ask
                .iter()
                .all(|name| saved.refusals.stay_home.contains(name))
    }

    /// A warning, where something else has been saved since she began.
    pub fn clash(&self, records: &Records) -> Option<String> {
        let saved = Saved::of(records, &self.place);
        let place = &self.place;
        (self.is_unsaved() && saved != self.seen).then(|| {
            let saved = saved.in_words();
            format!("While you typed, {place} was saved with {saved}. Saving yours replaces that.")
        })
    }

    /// Why what is typed cannot be saved. An empty field is no fault.
    pub fn check(&self) -> Result<()> {
        if !self.hours.value().is_empty() {
            typed_hours(self.hours.value()).map_err(|why| why.within(&self.place))?;
        }
        if !self.rooms.value().is_empty() {
            let place = || format!("The rooms of {}", self.place);
            settings::rooms(self.rooms.value()).map_err(|why| why.at(place()))?;
        }
        if self.lacks_hours() {
            refuse!(Objection::RoomsWithoutHours(self.place.clone()));
        }
        Ok(())
    }

    /// The first field that holds something, and no figure.
    pub fn misspelt(&self) -> Option<Figure> {
        let booked = self.booked();
        if booked.hours.is_none() && !self.hours.value().is_empty() {
            return Some(Figure::Hours);
        }
        (booked.rooms.is_none() && !self.rooms.value().is_empty()).then_some(Figure::Rooms)
    }

    /// Whether she has typed its rooms alone.
    pub fn lacks_hours(&self) -> bool {
        self.hours.value().is_empty()
            && !self.is_erased()
            && self.rooms_entry() != RoomsEntry::AsStored
    }

    fn is_retyped(&self) -> bool {
        self.hours.value() != self.offered.hours_as_typed()
            || self.rooms.value() != self.offered.rooms_as_typed()
    }

    /// The stored figure with all its decimals, for as long as she leaves it alone.
    fn booked_hours(&self) -> Option<f64> {
        match self.hours.value() {
            typed if typed == self.offered.hours_as_typed() => self.offered.hours,
            typed => typed_hours(typed).ok(),
        }
    }

    fn rooms_entry(&self) -> RoomsEntry {
        if self.rooms.value() == self.offered.rooms_as_typed() {
            return RoomsEntry::AsStored;
        }
        self.booked().rooms.into()
    }

    fn booked(&self) -> Booked {
        Booked {
            hours: self.booked_hours(),
            rooms: settings::rooms(self.rooms.value()).unwrap_or(None),
        }
    }

    fn called(&self) -> Option<u32> {
        let choice = self.choice.filter(|choice| choice.booked == self.booked());
        choice.map(|choice| choice.called)
    }
}
