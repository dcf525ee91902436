//! How one service's day has filled: its bookings so far, each time that it was looked at.

use std::sync::Arc;

use chrono::Datelike;
use derive_more::Deref;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{BookedSoFar, Booking, Date};

/// The oldest first, and at most one for each date. A year of daily schedules gives a hundred
/// thousand, so copies of the records share them.
#[derive(Clone, Debug, Default, PartialEq, Deref)]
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

/// One snapshot in the log, which a case log can give a million: its date in days, with 1 for
/// 0001-01-01; its hours; and its rooms.
#[derive(Serialize, Deserialize)]
struct Logged(i32, f64, Option<u32>);

impl Serialize for Snapshots {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|BookedSoFar { as_of, booking }| {
            Logged(
                as_of.num_days_from_ce(),
                booking.booked_hours,
                booking.rooms,
            )
        }))
    }
}

impl<'de> Deserialize<'de> for Snapshots {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let snapshot = |Logged(days, booked_hours, rooms)| {
            let as_of = Date::from_num_days_from_ce_opt(days);
            Ok(BookedSoFar {
                as_of: as_of.ok_or_else(|| D::Error::custom("no such date"))?,
                booking: Booking {
                    booked_hours,
                    rooms,
                },
            })
        };
        Vec::deserialize(deserializer)?
            .into_iter()
            .map(snapshot)
            .collect()
    }
}
