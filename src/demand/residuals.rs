//! The spread of single days about their forecast, by kind of day.

use super::paper::SPREAD;
use crate::model::calendar::KINDS;

/// Each kind of day borrows this many days' worth of spread from the others.
const BORROWED_DAYS: f64 = 8.0;
const TYPICAL_SPREAD: f64 = 0.3;

#[derive(Clone, Debug, Default)]
pub struct Residuals([Squares; KINDS]);

#[derive(Clone, Copy, Debug, Default)]
struct Squares {
    /// The degrees of freedom.
    days: f64,
    sum: f64,
}

impl Residuals {
    pub fn add(&mut self, kind: usize, days: f64, squares: f64) {
        self.0[kind].days += days;
        self.0[kind].sum += squares;
    }

    /// Keeps that `share` of the weight of a kind's days so far.
    pub fn fade(&mut self, kind: usize, share: f64) {
        self.0[kind].days *= share;
        self.0[kind].sum *= share;
    }

    pub fn has_seen(&self, kind: usize) -> bool {
        self.0[kind].days > 0.0
    }

    /// Each kind's (squares + b·borrowed) / (days + b), with b = [`BORROWED_DAYS`], in relative
    /// units squared.
    pub fn variances(&self) -> [f64; KINDS] {
        let prior = TYPICAL_SPREAD.powi(2);
        let all_days = 1.0 + self.0.iter().map(|kind| kind.days).sum::<f64>();
        let pooled = (prior + self.0.iter().map(|kind| kind.sum).sum::<f64>()) / all_days;
        // A few wild holidays would swell the pooled variance, so a steady kind borrows the
        // geometric mean instead.
        let own = |kind: &Squares| (kind.sum + pooled) / (kind.days + 1.0);
        let logs: f64 = self.0.iter().map(|kind| kind.days * own(kind).ln()).sum();
        let typical = ((logs + prior.ln()) / all_days).exp();
        self.0.map(|kind| {
            let borrowed = pooled.min(typical.max(own(&kind)));
            let variance = (kind.sum + BORROWED_DAYS * borrowed) / (kind.days + BORROWED_DAYS);
            variance.max(SPREAD.0.powi(2))
        })
    }
}
