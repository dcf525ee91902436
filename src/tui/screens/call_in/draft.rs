//! What is entered for one service and day, beside what was stored when she began.

use super::cursor::Figure;
use crate::department::{CallEntry, RoomsEntry, ServiceCall};
use crate::error::{Result, refuse};
use crate::model::duration::typed_hours;
use crate::model::{Crew, PersonId, Records, ServiceDay, format, settings};
use crate::tui::objection::Objection;
use crate::tui::widgets::Field;

/// A day's bookings, as far as they are given.
#[derive(Clone, Copy, PartialEq)]
struct Booked {
    hours: Option<f64>,
    rooms: Option<u32>,
}

/// One service-day's call as the department holds it.
#[derive(Clone, PartialEq)]
struct Saved {
    booked: Booked,
    called: Option<u32>,
    came: Vec<PersonId>,
}

impl Saved {
    fn of(records: &Records, place: &ServiceDay) -> Self {
        let day = records.day(&place.service, place.date);
        let crew = records.crews.get(&place.service, place.date);
        Self {
            booked: Booked {
                hours: day.booked_hours,
                rooms: day.rooms,
            },
            called: day.called,
            came: crew.map(Crew::who_came).unwrap_or_default().to_vec(),
        }
    }

    fn hours_as_typed(&self) -> String {
        let rounded = self
            .booked
            .hours
            .map(|hours| (100.0 * hours).round() / 100.0);
        rounded.map(|hours| hours.to_string()).unwrap_or_default()
    }

    fn rooms_as_typed(&self) -> String {
        format::words(self.booked.rooms).concat()
    }

    /// `120.0 h booked, 14 rooms, 2 called (Ann and Bo)`.
    fn in_words(&self) -> String {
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
        words
    }
}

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
    pub passed_over: Vec<PersonId>,
    /// Which of those being called would be passed over.
    pub pointer: usize,
    choice: Option<Choice>,
    seen: Saved,
    /// Whether any stored day of the service has rooms.
    is_counted: bool,
}

impl Draft {
    pub fn of(records: &Records, place: ServiceDay) -> Self {
        let seen = Saved::of(records, &place);
        Self {
            is_counted: records.has_rooms(&place.service),
            place,
            hours: Field::figure(seen.hours_as_typed()),
            rooms: Field::figure(seen.rooms_as_typed()),
            passed_over: Vec::new(),
            pointer: 0,
            choice: None,
            seen,
        }
    }

    pub fn choose(&mut self, called: u32) {
        self.choice = Some(Choice {
            called,
            booked: self.booked(),
        });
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

    pub fn is_unsaved(&self) -> bool {
        let is_retyped = self.hours.value() != self.seen.hours_as_typed()
            || self.rooms.value() != self.seen.rooms_as_typed();
        is_retyped || self.called() != self.seen.called || !self.passed_over.is_empty()
    }

    /// Whether it has hours, such as imported ones, whose call is yet to be saved.
    pub fn awaits_call(&self) -> bool {
        self.seen.booked.hours.is_some() && self.seen.called.is_none()
    }

    pub fn entry(&self) -> CallEntry {
        CallEntry {
            service: self.place.service.clone(),
            booked_hours: self.booked_hours(),
            rooms: self.rooms_entry(),
            is_erased: self.is_erased(),
            called: self.called(),
            passed_over: self.passed_over.clone(),
        }
    }

    /// Whether what has been saved since she began is what she entered.
    pub fn is_stored_in(&self, records: &Records) -> bool {
        let saved = Saved::of(records, &self.place);
        let has_call = if self.passed_over.is_empty() {
            self.called()
                .is_none_or(|called| saved.called == Some(called))
        } else {
            !self
                .passed_over
                .iter()
                .any(|name| saved.came.contains(name))
        };
        let is_stored = if self.is_erased() {
            saved.booked.hours.is_none()
        } else {
            let rooms = [RoomsEntry::AsStored, saved.booked.rooms.into()];
            saved.booked.hours == self.booked_hours()
                && rooms.contains(&self.rooms_entry())
                && has_call
        };
        saved != self.seen && is_stored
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
        self.hours.value().is_empty() && !self.is_erased() && self.is_unsaved()
    }

    /// The one of those being called who would be passed over.
    pub fn pointed_at<'a>(&self, call: &'a ServiceCall) -> Option<&'a PersonId> {
        let called = &call.called_names;
        called.get(self.pointer.checked_rem(called.len())?)
    }

    /// The stored figure with all its decimals, for as long as she leaves it alone.
    fn booked_hours(&self) -> Option<f64> {
        match self.hours.value() {
            typed if typed == self.seen.hours_as_typed() => self.seen.booked.hours,
            typed => typed_hours(typed).ok(),
        }
    }

    fn rooms_entry(&self) -> RoomsEntry {
        if self.rooms.value() == self.seen.rooms_as_typed() {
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
        let saved = self.seen.called.map(|called| Choice {
            called,
            booked: self.seen.booked,
        });
        let mut choices = self.choice.into_iter().chain(saved);
        choices
            .find(|choice| choice.booked == self.booked())
            .map(|choice| choice.called)
    }
}
