//! What is entered for one service and day, beside what was stored when she began.

use crate::department::{CallEntry, RoomsEntry, ServiceCall};
use crate::model::duration::typed_hours;
use crate::model::{Crew, PersonId, Records, Refusal, ServiceDay, format};
use crate::tui::widgets::Field;

/// One service-day's call as the department holds it.
#[derive(Clone, PartialEq)]
struct Saved {
    booked_hours: Option<f64>,
    called: Option<u32>,
    came: Vec<PersonId>,
}

impl Saved {
    fn of(records: &Records, place: &ServiceDay) -> Self {
        let day = records.day(&place.service, place.date);
        let crew = records.crews.get(&place.service, place.date);
        Self {
            booked_hours: day.booked_hours,
            called: day.called,
            came: crew.map(Crew::who_came).unwrap_or_default().to_vec(),
        }
    }

    fn hours_as_typed(&self) -> String {
        let rounded = self
            .booked_hours
            .map(|hours| (100.0 * hours).round() / 100.0);
        rounded.map(|hours| hours.to_string()).unwrap_or_default()
    }

    /// `120.0 h booked, 2 called (Ann and Bo)`.
    fn in_words(&self) -> String {
        let mut words = self.booked_hours.map_or("no hours".to_owned(), |hours| {
            format!("{} h booked", format::hours(hours))
        });
        words.extend(self.called.map(|called| format!(", {called} called")));
        if !self.came.is_empty() {
            words += &format!(" ({})", format::list(&self.came));
        }
        words
    }
}

/// Her own number of calls, which holds for the booked hours that she chose it for.
#[derive(Clone, Copy)]
struct Choice {
    called: u32,
    booked_hours: Option<f64>,
}

#[derive(Clone)]
pub struct Draft {
    pub place: ServiceDay,
    pub booked: Field,
    pub passed_over: Vec<PersonId>,
    /// Which of those being called would be passed over.
    pub pointer: usize,
    choice: Option<Choice>,
    seen: Saved,
}

impl Draft {
    pub fn of(records: &Records, place: ServiceDay) -> Self {
        let seen = Saved::of(records, &place);
        Self {
            place,
            booked: Field::figure(seen.hours_as_typed()),
            passed_over: Vec::new(),
            pointer: 0,
            choice: None,
            seen,
        }
    }

    pub fn choose(&mut self, called: u32) {
        self.choice = Some(Choice {
            called,
            booked_hours: self.booked_hours(),
        });
    }

    pub fn is_unsaved(&self) -> bool {
        let is_retyped = self.booked.value() != self.seen.hours_as_typed();
        is_retyped || self.called() != self.seen.called || !self.passed_over.is_empty()
    }

    /// Whether it has hours, such as imported ones, whose call is yet to be saved.
    pub fn awaits_call(&self) -> bool {
        self.seen.booked_hours.is_some() && self.seen.called.is_none()
    }

    pub fn entry(&self) -> CallEntry {
        CallEntry {
            service: self.place.service.clone(),
            booked_hours: self.booked_hours(),
            rooms: RoomsEntry::AsStored,
            is_erased: self.booked.value().is_empty() && self.seen.booked_hours.is_some(),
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
        let has_hours = saved.booked_hours == self.booked_hours();
        saved != self.seen && has_hours && (has_call || self.booked.value().is_empty())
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

    /// Why what is typed is not hours. An empty field is no fault.
    pub fn fault(&self) -> Option<Refusal> {
        match self.booked.value() {
            "" => None,
            typed => typed_hours(typed).err(),
        }
    }

    /// The one of those being called who would be passed over.
    pub fn pointed_at<'a>(&self, call: &'a ServiceCall) -> Option<&'a PersonId> {
        let called = &call.called_names;
        called.get(self.pointer.checked_rem(called.len())?)
    }

    /// The stored figure with all its decimals, for as long as she leaves it alone.
    fn booked_hours(&self) -> Option<f64> {
        match self.booked.value() {
            typed if typed == self.seen.hours_as_typed() => self.seen.booked_hours,
            typed => typed_hours(typed).ok(),
        }
    }

    fn called(&self) -> Option<u32> {
        let saved = self.seen.called.map(|called| Choice {
            called,
            booked_hours: self.seen.booked_hours,
        });
        let mut choices = self.choice.into_iter().chain(saved);
        choices
            .find(|choice| choice.booked_hours == self.booked_hours())
            .map(|choice| choice.called)
    }
}
