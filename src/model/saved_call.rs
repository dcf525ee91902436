//! What a saved call holds beyond its day's history: who moves, and whom it counted on.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Booking, Date, PersonId, Records, ServiceId, Turnout, format};

/// Someone on duty or called, who works the day in another service.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Loan {
    pub to: ServiceId,
    /// `None` where the day has no names.
    pub name: Option<PersonId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedCall {
    /// Once the day has other people than these, its call is to be decided again.
    pub decided: Turnout,
    /// The same holds of its bookings, until the day begins.
    pub booking: Booking,
    /// Of this service's people, in order.
    pub loans: Vec<Loan>,
    #[serde(flatten)]
    pub refusals: Refusals,
}

/// Who has said no to something other than a call from the list, and is not to be asked again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Refusals {
    /// To being moved.
    pub stay: BTreeSet<PersonId>,
    /// To coming in on a day off.
    pub stay_home: BTreeSet<PersonId>,
}

impl SavedCall {
    pub fn with_swapped(&self, one: &PersonId, other: &PersonId) -> Self {
        let mut swapped = self.clone();
        for name in swapped.loans.iter_mut().flat_map(|loan| &mut loan.name) {
            *name = name.exchanging(one, other);
        }
        swapped.loans.sort();
        swapped
    }
}

impl Loan {
    pub fn is_of(&self, name: &PersonId) -> bool {
        self.name.as_ref() == Some(name)
    }

    /// `Ann to General and 1 person to Neuro`.
    pub fn in_words(loans: &[Self]) -> String {
        let to_one_service = |loans: &[Self]| {
            let names = loans.iter().filter_map(|loan| loan.name.as_ref());
            let people = format::people(names, loans.len());
            format!("{} to {}", format::commas(people), loans[0].to)
        };
        let groups = loans.chunk_by(|one, next| one.to == next.to);
        format::whole_list(groups.map(to_one_service))
    }
}

impl Records {
    pub fn loans(&self, service: &ServiceId, date: Date) -> &[Loan] {
        let saved = self.calls.get(service, date);
        saved.map_or(&[], |saved| &saved.loans)
    }

    pub fn refusals(&self, service: &ServiceId, date: Date) -> Refusals {
        let saved = self.calls.get(service, date);
        saved
            .map(|saved| saved.refusals.clone())
            .unwrap_or_default()
    }

    /// Every move of that day, with the service that lends.
    pub fn loans_on(&self, date: Date) -> impl Iterator<Item = (&ServiceId, &Loan)> {
        let of_service = move |from| self.loans(from, date).iter().map(move |loan| (from, loan));
        self.calls.services().flat_map(of_service)
    }

    /// The service that she is moved to that day.
    pub fn moved_to(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        let mut loans = self.loans_on(date).map(|(_, loan)| loan);
        let hers = loans.find(|loan| loan.is_of(name))?;
        Some(&hers.to)
    }

    /// Those that its call was decided on, or else those in its history.
    pub fn booking_decided_on(&self, service: &ServiceId, date: Date) -> Option<Booking> {
        let saved = self.calls.get(service, date).map(|call| call.booking);
        saved.or(self.day(service, date).booking())
    }

    /// Whether it has a saved call that counted on other people than the record now has.
    pub fn has_other_people(&self, service: &ServiceId, date: Date) -> bool {
        let saved = self.calls.get(service, date);
        saved.is_some_and(|call| Some(call.decided) != self.turnout(service, date))
    }

    /// All that was decided of a day, where its staffing and its call are known.
    pub fn turnout(&self, service: &ServiceId, date: Date) -> Option<Turnout> {
        let counts = self.day(service, date).turnout()?;
        Some(self.with_its_people(counts, service, date))
    }

    /// `counts` with the moves, the refusals and the people from outside that are on record.
    pub fn with_its_people(&self, counts: Turnout, service: &ServiceId, date: Date) -> Turnout {
        let crew = self.crews.get(service, date);
        let borrowed = self.loans_on(date).filter(|(_, loan)| loan.to == *service);
        Turnout {
            lent: self.loans(service, date).len() as u32,
            borrowed: borrowed.count() as u32,
            declined: crew.map_or(0, |crew| crew.declined.len() as u32),
            from_outside: crew.map_or(0, |crew| crew.from_outside.len() as u32),
            ..counts
        }
    }
}
