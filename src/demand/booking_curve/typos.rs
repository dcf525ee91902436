//! Bookings so far that cannot be right: a typo, or a schedule in minutes.

use std::collections::BTreeMap;

use crate::demand::series::busiest;
use crate::demand::training::TrainingData;
use crate::model::{BookingSnapshot, BookingSnapshots, ByDate, Date, ROOM_DAY_HOURS};

/// With this many typos in one import, its other days are as wrong, though they may look possible.
const WHOLE_IMPORT: usize = 3;

#[derive(Clone, Debug)]
pub struct TypoFilter {
    /// Twice the busiest day that was no outlier, plus one room's day.
    pub most_hours: f64,
    /// How many snapshots had more, by the day on which they were taken.
    by_import: BTreeMap<Date, usize>,
}

impl TypoFilter {
    pub fn fit(snapshots: Option<&ByDate<BookingSnapshots>>, data: &TrainingData) -> Self {
        let most_hours = 2.0 * busiest(&data.booked) + ROOM_DAY_HOURS;
        let days = snapshots.into_iter().flat_map(ByDate::values);
        let mut by_import = BTreeMap::new();
        for snapshot in days.flat_map(|day| day.iter()) {
            if snapshot.booking.booked_hours > most_hours {
                *by_import.entry(snapshot.as_of).or_default() += 1;
            }
        }
        Self {
            most_hours,
            by_import,
        }
    }

    pub fn rejects(&self, snapshot: BookingSnapshot) -> bool {
        snapshot.booking.booked_hours > self.most_hours
            || self.by_import.get(&snapshot.as_of) >= Some(&WHOLE_IMPORT)
    }
}
