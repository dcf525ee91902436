//! A service's law of rooms for each kind of day. Most hospitals open a fixed number on each
//! weekday, which one curve in the booked hours cannot say.

use super::RoomLaw;
use super::rooms_fit::{RoomsDay, fit_rooms, fit_rooms_near};
use crate::model::{ByKind, DayKind};

/// A kind of day gets a law of its own where that gains this much log-likelihood, after paying for
/// its distance from the common one. Chance does so about one time in a thousand.
const MIN_LIKELIHOOD_GAIN: f64 = 8.0;

/// The default is that nothing is known of rooms.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RoomLaws {
    /// Fitted to all days together.
    pub common: Option<RoomLaw>,
    /// Only for the kinds of day that clearly differ from it.
    pub by_kind: ByKind<Option<RoomLaw>>,
}

impl RoomLaws {
    /// `None` without days.
    pub(super) fn fit(days: &[RoomsDay]) -> Option<Self> {
        let common = fit_rooms(days)?;
        let law_of = |kind| {
            let (law, gain) = fit_rooms_near(&of_kind(days, kind), common)?;
            (gain > MIN_LIKELIHOOD_GAIN && law.is_valid()).then_some(law)
        };
        Some(Self {
            common: Some(common),
            by_kind: ByKind::from_fn(law_of),
        })
    }

    pub fn on(&self, kind: DayKind) -> Option<RoomLaw> {
        self.by_kind[kind].or(self.common)
    }

    /// Multiplies the rooms of every day by exp(`change`).
    pub(super) fn shift(&mut self, change: f64) {
        for law in self.by_kind.values_mut().flatten().chain(&mut self.common) {
            law.intercept += change;
        }
    }
}

pub(super) fn of_kind(days: &[RoomsDay], kind: DayKind) -> Vec<RoomsDay> {
    Vec::from_iter(days.iter().filter(|day| day.kind == kind).copied())
}
