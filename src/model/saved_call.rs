//! What a saved call holds beyond its day's history: who moves, and whom it counted on.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::{Booking, Date, HeadCounts, PersonId, Records, ServiceId, format};

/// Someone on duty or called, who works the day in another service.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Loan {
    pub to: ServiceId,
    /// `None` where the day has no names.
    pub name: Option<PersonId>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SavedCall {
    /// The call must be decided again if the head counts no longer match these.
    pub decided: HeadCounts,
    /// Likewise if the bookings change before the day begins.
    pub booking: Booking,
    /// This service's people who work elsewhere, sorted.
    pub loans: Vec<Loan>,
    #[serde(flatten)]
    pub declines: Declines,
}

/// People who declined something other than a backup's call, and are not asked again.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Declines {
    pub stay: BTreeSet<PersonId>,
    pub stay_home: BTreeSet<PersonId>,
}

impl SavedCall {
    pub fn with_swapped(&self, one: &PersonId, other: &PersonId) -> Self {
        let mut swapped = self.clone();
        for name in swapped.loans.iter_mut().flat_map(|loan| &mut loan.name) {
            *name = name.swapped(one, other);
        }
        swapped.loans.sort();
        swapped
    }
}

impl Loan {
    pub fn is_of(&self, name: &PersonId) -> bool {
        self.name.as_ref() == Some(name)
    }

    pub fn describe(loans: &[Self]) -> String {
        let to_one_service = |loans: &[Self]| {
            let names = loans.iter().filter_map(|loan| loan.name.as_ref());
            let people = format::people(names, loans.len());
            format!("{} to {}", format::commas(people), loans[0].to)
        };
        let groups = loans.chunk_by(|one, next| one.to == next.to);
        format::full_list(groups.map(to_one_service))
    }
}

impl Records {
    pub fn loans(&self, service: &ServiceId, date: Date) -> &[Loan] {
        let saved = self.calls.get(service, date);
        saved.map_or(&[], |saved| &saved.loans)
    }

    pub fn declines(&self, service: &ServiceId, date: Date) -> Declines {
        let saved = self.calls.get(service, date);
        saved
            .map(|saved| saved.declines.clone())
            .unwrap_or_default()
    }

    pub fn loans_on(&self, date: Date) -> impl Iterator<Item = (&ServiceId, &Loan)> {
        let of_service = move |from| self.loans(from, date).iter().map(move |loan| (from, loan));
        self.calls.services().flat_map(of_service)
    }

    pub fn moved_to(&self, name: &PersonId, date: Date) -> Option<&ServiceId> {
        let mut loans = self.loans_on(date).map(|(_, loan)| loan);
        let loan = loans.find(|loan| loan.is_of(name))?;
        Some(&loan.to)
    }

    /// The booking that the call was decided on, or else the one in the history.
    pub fn booking_decided_on(&self, service: &ServiceId, date: Date) -> Option<Booking> {
        let saved = self.calls.get(service, date).map(|call| call.booking);
        saved.or(self.day(service, date).booking())
    }

    pub fn is_call_stale(&self, service: &ServiceId, date: Date) -> bool {
        let saved = self.calls.get(service, date);
        saved.is_some_and(|call| Some(call.decided) != self.head_counts(service, date))
    }

    /// `None` unless the day's staffing and its call are both known.
    pub fn head_counts(&self, service: &ServiceId, date: Date) -> Option<HeadCounts> {
        let counts = self.day(service, date).head_counts()?;
        Some(self.complete_counts(counts, service, date))
    }

    /// Adds to `counts` the loans, declines and people called on a day off that are on record.
    pub fn complete_counts(
        &self,
        counts: HeadCounts,
        service: &ServiceId,
        date: Date,
    ) -> HeadCounts {
        let crew = self.crews.get(service, date);
        let borrowed = self.loans_on(date).filter(|(_, loan)| loan.to == *service);
        HeadCounts {
            lent: self.loans(service, date).len() as u32,
            borrowed: borrowed.count() as u32,
            declined: crew.map_or(0, |crew| crew.declined.len() as u32),
            from_outside: crew.map_or(0, |crew| crew.from_outside.len() as u32),
            ..counts
        }
    }
}
