//! The share of its final hours that each kind of day has by one lead, as it has lately been.

use crate::model::{ByKind, DayKind};
use crate::numerics::stats;

/// The smoothings that are tried: kinds of day apart or nearly pooled, with a short or a long
/// memory.
pub const SMOOTHINGS: [Smoothing; 4] = [
    Smoothing::new(2.0, 15.0),
    Smoothing::new(2.0, 100.0),
    Smoothing::new(30.0, 15.0),
    Smoothing::new(30.0, 100.0),
];

#[derive(Clone, Copy, Debug)]
pub struct Smoothing {
    /// Each kind of day borrows this many days from all kinds together.
    borrowed_days: f64,
    /// The level is that of about this many latest days.
    memory_days: f64,
}

impl Smoothing {
    const fn new(borrowed_days: f64, memory_days: f64) -> Self {
        Self {
            borrowed_days,
            memory_days,
        }
    }
}

/// In hours.
#[derive(Clone, Copy, Debug, Default, derive_more::Add, derive_more::Sum)]
struct HourSums {
    so_far: f64,
    booked: f64,
}

/// Takes the days in order, so that each can be scored against what was known before it.
#[derive(Clone, Debug)]
pub struct ShareTracker {
    smoothing: Smoothing,
    days: f64,
    total: ByKind<HourSums>,
    recent: ByKind<HourSums>,
}

impl ShareTracker {
    pub fn new(smoothing: Smoothing) -> Self {
        Self {
            smoothing,
            days: 0.0,
            total: ByKind::default(),
            recent: ByKind::default(),
        }
    }

    pub fn fade(&mut self, days: usize) {
        let kept = (1.0 - 1.0 / self.smoothing.memory_days).powi(days as i32);
        for sums in self.recent.values_mut() {
            sums.so_far *= kept;
            sums.booked *= kept;
        }
    }

    pub fn add(&mut self, kind: DayKind, so_far: f64, booked: f64) {
        let day = HourSums { so_far, booked };
        self.total[kind] = self.total[kind] + day;
        self.recent[kind] = self.recent[kind] + day;
        self.days += 1.0;
    }

    /// With w the borrowed days, a bar for the mean of all days and a tilde for faded sums:
    ///
    /// ```text
    /// r(kind) = (ΣS + w·S̄) / (ΣB + w·B̄)        share(kind) = r(kind)·ΣS̃ / Σ r·B̃
    /// ```
    pub fn now(&self) -> ByKind<f64> {
        let all: HourSums = self.total.values().copied().sum();
        let borrowed = self.smoothing.borrowed_days / self.days.max(1.0);
        let ratios = self.total.map(|_, of_kind| {
            let so_far = of_kind.so_far + borrowed * all.so_far;
            stats::ratio(so_far, of_kind.booked + borrowed * all.booked).unwrap_or(0.0)
        });
        let seen = self.recent.values().map(|sums| sums.so_far).sum();
        let usual = self
            .recent
            .iter()
            .map(|(kind, sums)| ratios[kind] * sums.booked);
        let level = stats::ratio(seen, usual.sum()).unwrap_or(1.0);
        ratios.map(|_, ratio| ratio * level)
    }
}
