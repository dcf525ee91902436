//! The share of its final hours that each kind of day has by one lead, as it has lately been.

use crate::model::{ByKind, DayKind};
use crate::numerics::stats;

/// The ways of following the share that are tried: with the kinds of day apart or nearly alike, and
/// with a short memory or a long one.
pub const WAYS: [Way; 4] = [
    Way::new(2.0, 15.0),
    Way::new(2.0, 100.0),
    Way::new(30.0, 15.0),
    Way::new(30.0, 100.0),
];

#[derive(Clone, Copy, Debug)]
pub struct Way {
    /// Each kind of day borrows this many days from all kinds together.
    borrowed_days: f64,
    /// The level is that of about this many latest days.
    memory_days: f64,
}

impl Way {
    const fn new(borrowed_days: f64, memory_days: f64) -> Self {
        Self {
            borrowed_days,
            memory_days,
        }
    }
}

/// In hours.
#[derive(Clone, Copy, Debug, Default, derive_more::Add, derive_more::Sum)]
struct Sums {
    so_far: f64,
    booked: f64,
}

/// It is given the days in order, so that each can be held against what was known before it.
#[derive(Clone, Debug)]
pub struct Shares {
    way: Way,
    days: f64,
    ever: ByKind<Sums>,
    /// With older days faded.
    lately: ByKind<Sums>,
}

impl Shares {
    pub fn new(way: Way) -> Self {
        Self {
            way,
            days: 0.0,
            ever: ByKind::default(),
            lately: ByKind::default(),
        }
    }

    /// Makes room for so many newer `days`.
    pub fn fade(&mut self, days: usize) {
        let kept = (1.0 - 1.0 / self.way.memory_days).powi(days as i32);
        for sums in self.lately.values_mut() {
            sums.so_far *= kept;
            sums.booked *= kept;
        }
    }

    pub fn add(&mut self, kind: DayKind, so_far: f64, booked: f64) {
        let day = Sums { so_far, booked };
        self.ever[kind] = self.ever[kind] + day;
        self.lately[kind] = self.lately[kind] + day;
        self.days += 1.0;
    }

    /// With w the borrowed days, a bar for the mean of all days and a tilde for faded sums:
    ///
    /// ```text
    /// r(kind) = (ΣS + w·S̄) / (ΣB + w·B̄)        share(kind) = r(kind)·ΣS̃ / Σ r·B̃
    /// ```
    pub fn now(&self) -> ByKind<f64> {
        let all: Sums = self.ever.values().copied().sum();
        let borrowed = self.way.borrowed_days / self.days.max(1.0);
        let ratios = self.ever.map(|_, own| {
            let so_far = own.so_far + borrowed * all.so_far;
            stats::ratio(so_far, own.booked + borrowed * all.booked).unwrap_or(0.0)
        });
        let seen = self.lately.values().map(|sums| sums.so_far).sum();
        let usual = self
            .lately
            .iter()
            .map(|(kind, sums)| ratios[kind] * sums.booked);
        let level = stats::ratio(seen, usual.sum()).unwrap_or(1.0);
        ratios.map(|_, ratio| ratio * level)
    }
}
