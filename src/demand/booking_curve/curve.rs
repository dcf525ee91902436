//! The share of a day's final hours that is booked at each lead, as one smooth curve. It lets a
//! snapshot from six days ahead speak for seven.

use super::MAX_LEAD;
use super::past::PastDay;
use crate::numerics::regression::{LeastSquares, Term, predict};
use crate::numerics::stats;

/// The curve is straight between knots, the first at one day ahead and each this many times as far
/// as the last.
const KNOT_RATIO: f64 = 1.5;
/// The last lies beyond the furthest lead.
const KNOTS: usize = 13;
/// A bend at a knot weighs as much as this many snapshots, and so does the fact that a day is
/// full on its eve.
const STIFFNESS: f64 = 2.0;
/// Only keeps the equations solvable.
const RIDGE: f64 = 1e-9;
/// No share is less, since it is divided by.
const MIN_SHARE: f64 = 0.01;

#[derive(Clone, Debug)]
pub struct ShareCurve {
    by_lead: Vec<f64>,
}

/// Summed over all snapshots at one lead, in hours.
#[derive(Clone, Copy, Default)]
struct LeadTotals {
    so_far: f64,
    booked: f64,
}

impl ShareCurve {
    /// With S and B the hours so far and in the end, summed over the snapshots at lead ℓ, and B̄
    /// those of a mean day, it minimises
    ///
    /// ```text
    /// Σ_ℓ (B/B̄)·(p(ℓ) − S/B)² + STIFFNESS·[(p(1) − 1)² + Σ (second differences)²]
    /// ```
    pub fn fit(days: &[PastDay]) -> Self {
        let mut by_lead = [LeadTotals::default(); MAX_LEAD + 1];
        let with_bookings = days.iter().filter(|day| day.booked > 0.0);
        for day in with_bookings.clone() {
            for snapshot in day.leads() {
                let totals = &mut by_lead[snapshot.lead];
                totals.so_far += snapshot.hours;
                totals.booked += day.booked;
            }
        }
        let mean_day = stats::mean(with_bookings.map(|day| day.booked)).unwrap_or(1.0);

        let mut squares = LeastSquares::new(&[RIDGE; KNOTS]);
        for (lead, LeadTotals { so_far, booked }) in by_lead.into_iter().enumerate() {
            if let Some(share) = stats::ratio(so_far, booked) {
                squares.add(&knots_around(lead), share, booked / mean_day);
            }
        }
        squares.add(&knots_around(1), 1.0, STIFFNESS);
        for knot in 1..KNOTS - 1 {
            let bend = [
                Term::one(knot - 1),
                Term::new(knot, -2.0),
                Term::one(knot + 1),
            ];
            squares.add(&bend, 0.0, STIFFNESS);
        }
        let at_knots = squares.solve();
        let share_at = |lead: usize| predict(&at_knots, &knots_around(lead.max(1))).max(MIN_SHARE);
        Self {
            by_lead: (0..=MAX_LEAD).map(share_at).collect(),
        }
    }

    pub fn share_at(&self, lead: usize) -> f64 {
        self.by_lead[lead]
    }
}

fn knots_around(lead: usize) -> [Term; 2] {
    let position = (lead as f64).log(KNOT_RATIO);
    let below = (position as usize).min(KNOTS - 2);
    let beyond = position - below as f64;
    [Term::new(below, 1.0 - beyond), Term::new(below + 1, beyond)]
}
