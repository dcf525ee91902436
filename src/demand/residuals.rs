//! The spread of single days about their forecast, by kind of day.

use super::scale::{MIN_SPREAD, TYPICAL_SPREAD};
use crate::model::{ByKind, DayKind};

/// Each kind of day borrows this many days' worth of spread from the others.
const BORROWED_DAYS: f64 = 8.0;

#[derive(Clone, Debug, Default)]
pub struct ResidualSpread {
    by_kind: ByKind<Squares>,
}

#[derive(Clone, Copy, Debug, Default)]
struct Squares {
    /// The degrees of freedom.
    days: f64,
    sum: f64,
}

impl Squares {
    /// The mean square, with `days` more days of that `variance`.
    fn variance_with(&self, days: f64, variance: f64) -> f64 {
        (self.sum + days * variance) / (self.days + days)
    }
}

impl ResidualSpread {
    pub fn add(&mut self, kind: DayKind, days: f64, squares: f64) {
        self.by_kind[kind].days += days;
        self.by_kind[kind].sum += squares;
    }

    /// Keeps that `share` of the weight of a kind's days so far.
    pub fn fade(&mut self, kind: DayKind, share: f64) {
        self.by_kind[kind].days *= share;
        self.by_kind[kind].sum *= share;
    }

    pub fn has_seen(&self, kind: DayKind) -> bool {
        self.by_kind[kind].days > 0.0
    }

    /// Each kind's (squares + b·borrowed) / (days + b), with b = [`BORROWED_DAYS`], in relative
    /// units squared.
    pub fn variances(&self) -> ByKind<f64> {
        let prior = TYPICAL_SPREAD.powi(2);
        let all = Squares {
            days: self.total(|kind| kind.days),
            sum: self.total(|kind| kind.sum),
        };
        let pooled = all.variance_with(1.0, prior);
        // A few wild holidays would swell the pooled variance, so a steady kind borrows the
        // geometric mean instead.
        let variance_of = |kind: &Squares| kind.variance_with(1.0, pooled);
        let logs = self.total(|kind| kind.days * variance_of(kind).ln());
        let geometric_mean = ((logs + prior.ln()) / (all.days + 1.0)).exp();
        self.by_kind.map(|_, kind| {
            let borrowed = pooled.min(geometric_mean.max(variance_of(&kind)));
            let variance = kind.variance_with(BORROWED_DAYS, borrowed);
            variance.max(MIN_SPREAD.powi(2))
        })
    }

    fn total(&self, of: impl Fn(&Squares) -> f64) -> f64 {
        self.by_kind.values().map(of).sum()
    }
}
