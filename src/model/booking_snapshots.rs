//! The snapshots of one service-day's bookings, as its schedule fills.

use std::sync::Arc;

use chrono::Datelike;
use derive_more::Deref;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::{Booking, BookingSnapshot, Date};

/// The oldest first, and at most one for each date. A year of daily schedules gives a hundred
/// thousand, so copies of the records share them.
#[derive(Clone, Debug, Default, Deref)]
#[deref(forward)]
pub struct BookingSnapshots(Arc<[BookingSnapshot]>);

impl PartialEq for BookingSnapshots {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl BookingSnapshots {
    pub fn taken_on(&self, as_of: Date) -> Option<Booking> {
        let latest = self.latest_by(as_of)?;
        (latest.as_of == as_of).then_some(latest.booking)
    }

    pub fn latest_by(&self, date: Date) -> Option<BookingSnapshot> {
        let taken = self.partition_point(|snapshot| snapshot.as_of <= date);
        self[..taken].last().copied()
    }

    pub fn with(&self, as_of: Date, booking: Option<Booking>) -> Self {
        let others = self.iter().copied().filter(|other| other.as_of != as_of);
        let new = booking.map(|booking| BookingSnapshot { as_of, booking });
        others.chain(new).collect()
    }

    /// `None` where there are none, which is how such a day is stored.
    pub fn non_empty(self) -> Option<Self> {
        (!self.is_empty()).then_some(self)
    }
}

/// Of several with one date, the first counts.
impl FromIterator<BookingSnapshot> for BookingSnapshots {
    fn from_iter<I: IntoIterator<Item = BookingSnapshot>>(snapshots: I) -> Self {
        let mut all = Vec::from_iter(snapshots);
        all.sort_by_key(|snapshot| snapshot.as_of);
        all.dedup_by_key(|snapshot| snapshot.as_of);
        Self(all.into())
    }
}

/// A snapshot as the change log holds it, compact because a case log can give a million: days since
/// 0000-12-31, hours and rooms.
#[derive(Serialize, Deserialize)]
struct PackedSnapshot(i32, f64, Option<u32>);

impl Serialize for BookingSnapshots {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|BookingSnapshot { as_of, booking }| {
            PackedSnapshot(
                as_of.num_days_from_ce(),
                booking.booked_hours,
                booking.rooms,
            )
        }))
    }
}

impl<'de> Deserialize<'de> for BookingSnapshots {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let snapshot = |PackedSnapshot(days, booked_hours, rooms)| {
            let as_of = Date::from_num_days_from_ce_opt(days);
            Ok(BookingSnapshot {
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
