//! How one service's day has filled: its bookings so far, each time that it was looked at.

use std::sync::Arc;

use derive_more::Deref;
use serde::{Deserialize, Serialize};

use super::{BookedSoFar, Booking, Date};

/// The oldest first, and at most one for each date. A year of daily schedules gives a hundred
/// thousand, so copies of the records share them.
#[derive(Clone, Debug, Default, PartialEq, Deref, Serialize, Deserialize)]
#[deref(forward)]
pub struct Snapshots(Arc<[BookedSoFar]>);

impl Snapshots {
    /// What the one of that very date found.
    pub fn taken_on(&self, as_of: Date) -> Option<Booking> {
        let latest = self.latest_by(as_of)?;
        (latest.as_of == as_of).then_some(latest.booking)
    }

    /// The newest that had been taken by `date`.
    pub fn latest_by(&self, date: Date) -> Option<BookedSoFar> {
        let taken = self.partition_point(|snapshot| snapshot.as_of <= date);
        self[..taken].last().copied()
    }

    /// With the one of that date set or removed.
    pub fn with(&self, as_of: Date, booking: Option<Booking>) -> Self {
        let others = self.iter().copied().filter(|other| other.as_of != as_of);
        let new = booking.map(|booking| BookedSoFar { as_of, booking });
        others.chain(new).collect()
    }

    /// `None` where there are none, which is how such a day is stored.
    pub fn if_any(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }
}

/// Of several with one date, the first counts.
impl FromIterator<BookedSoFar> for Snapshots {
    fn from_iter<I: IntoIterator<Item = BookedSoFar>>(snapshots: I) -> Self {
        let mut all = Vec::from_iter(snapshots);
        all.sort_by_key(|snapshot| snapshot.as_of);
        all.dedup_by_key(|snapshot| snapshot.as_of);
        Self(all.into())
    }
}
