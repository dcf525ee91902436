//! How much a snapshot at one lead says of its day's final hours.

use super::curve::ShareCurve;
use super::past::PastDay;
use super::shares::{SMOOTHINGS, ShareTracker, Smoothing};
use crate::model::{ByKind, DayKind};
use crate::numerics::regression::Slope;
use crate::numerics::stats;

/// A lead is used once this many past days with bookings have a snapshot near it.
const ENOUGH_DAYS: usize = 20;
/// The shares are updated after each batch of this many days. The first batch only starts them.
const DAYS_A_STEP: usize = 4;
/// A snapshot is used for leads within this many days of its own, or within a third of it. Weekly
/// snapshots then give every day one.
const WINDOW_DAYS: usize = 3;
/// A slope within this many standard errors of 0 is not trusted at all.
const MIN_T_VALUE: f64 = 3.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MissingDays(pub usize);

impl MissingDays {
    pub const NONE_YET: Self = Self(ENOUGH_DAYS);
}

/// On a day that is expected to have m hours and ends with B > 0, the hours so far are
///
/// ```text
/// S = p·m + β·p·(B − m) + ε,   Var ε = φ·m + (share_error·p·m)²
/// ```
///
/// β is 1 where full days are full early, and 0 where all that sets them apart comes late.
#[derive(Clone, Debug)]
pub struct Pace {
    /// p.
    shares: ByKind<f64>,
    /// β.
    pub slope: f64,
    /// The standard error of β, relative to β.
    pub slope_error: f64,
    /// φ, in hours.
    noise: f64,
    /// The relative error of p, where the curve had to bridge a gap between leads.
    share_error: f64,
    /// P(S = 0 | B > 0).
    pub late_chance: f64,
    /// P(S > 0 | B = 0).
    pub cancel_chance: f64,
    /// The hours by which a day ends below S no more than one time in a hundred.
    pub most_lost: f64,
}

/// One past day, with its nearest snapshot carried along the curve to the lead in question.
struct Projected<'a> {
    day: &'a PastDay,
    so_far: f64,
    /// What its hours were multiplied by for that.
    stretch: f64,
}

/// The final shares, and for each day the share predicted from the days before it.
struct ShareTrack {
    shares: ByKind<f64>,
    predicted: Vec<f64>,
    loss: f64,
}

impl Pace {
    pub fn fit(days: &[PastDay], curve: &ShareCurve, lead: usize) -> Result<Self, MissingDays> {
        let points = days
            .iter()
            .filter_map(|day| Projected::of(day, curve, lead));
        let (booked, empty): (Vec<Projected>, Vec<Projected>) =
            points.partition(|point| point.day.booked > 0.0);
        if booked.len() < ENOUGH_DAYS {
            return Err(MissingDays(ENOUGH_DAYS - booked.len()));
        }
        let tracks = SMOOTHINGS
            .into_iter()
            .map(|smoothing| ShareTrack::fit(&booked, smoothing));
        let best = tracks.min_by(|one, other| one.loss.total_cmp(&other.loss));
        let followed = best.ok_or(MissingDays::NONE_YET)?;

        // Divided by √m, every day's ε has the same variance.
        let mut fuller_in_the_end = Vec::new();
        let mut fuller_so_far = Vec::new();
        for (point, share) in booked.iter().zip(followed.predicted).skip(DAYS_A_STEP) {
            let expected = point.day.expected;
            fuller_in_the_end.push(share * (point.day.booked - expected) / expected.sqrt());
            fuller_so_far.push((point.so_far - share * expected) / expected.sqrt());
        }
        let line = Slope::through_origin(&fuller_in_the_end, &fuller_so_far);
        let slope = line.map_or(0.0, |line| line.estimate.max(0.0));
        let misses = fuller_in_the_end.iter().zip(&fuller_so_far);
        let misses = misses.map(|(projected, so_far)| (so_far - slope * projected).powi(2));

        let late_chance = chance(&booked, 0.5, |point| point.so_far == 0.0);
        let bridged = percentile(&booked, 0.1, |point| (point.stretch - 1.0).abs());
        let slope_error = line.and_then(|line| stats::ratio(line.standard_error, slope));
        Ok(Self {
            shares: followed.shares,
            slope,
            slope_error: slope_error.unwrap_or(1.0).min(1.0),
            noise: stats::mean(misses).unwrap_or(0.0),
            share_error: bridged / 2.0,
            late_chance,
            cancel_chance: chance(&empty, (1.0 - late_chance) / 2.0, |point| {
                point.so_far > 0.0
            }),
            most_lost: percentile(&booked, 0.99, |point| point.so_far - point.day.booked).max(0.0),
        })
    }

    pub fn share(&self, kind: DayKind) -> f64 {
        self.shares[kind]
    }

    /// From 0 to 1: (1 − (3·standard error / β)²)⁺.
    pub fn trust(&self) -> f64 {
        (1.0 - (MIN_T_VALUE * self.slope_error).powi(2)).max(0.0)
    }

    /// Var ε, in hours squared, on a day of that kind with so many `expected` hours.
    pub fn noise(&self, kind: DayKind, expected: f64) -> f64 {
        self.noise * expected + (self.share_error * self.share(kind) * expected).powi(2)
    }
}

impl<'a> Projected<'a> {
    fn of(day: &'a PastDay, curve: &ShareCurve, lead: usize) -> Option<Self> {
        let window = WINDOW_DAYS.max(lead / 3);
        let snapshot = day.nearest_lead(lead, window)?;
        let stretch = curve.share_at(lead) / curve.share_at(snapshot.lead);
        Some(Self {
            day,
            so_far: stretch * snapshot.hours,
            stretch,
        })
    }
}

impl ShareTrack {
    /// Its loss is Σ (S − p·B)² / m.
    fn fit(points: &[Projected], smoothing: Smoothing) -> Self {
        let mut shares = ShareTracker::new(smoothing);
        let mut predicted = Vec::with_capacity(points.len());
        let mut loss = 0.0;
        for step in points.chunks(DAYS_A_STEP) {
            let known = shares.now();
            shares.fade(step.len());
            for Projected { day, so_far, .. } in step {
                let share = known[day.kind];
                predicted.push(share);
                loss += (so_far - share * day.booked).powi(2) / day.expected;
                shares.add(day.kind, *so_far, day.booked);
            }
        }
        Self {
            shares: shares.now(),
            predicted,
            loss,
        }
    }
}

/// The share of `points` of which something `holds`, with one more day at the `assumed` chance.
fn chance(points: &[Projected], assumed: f64, holds: impl Fn(&&Projected) -> bool) -> f64 {
    let times = points.iter().filter(holds).count();
    (times as f64 + assumed) / (points.len() as f64 + 1.0)
}

fn percentile(points: &[Projected], share: f64, measure: impl Fn(&Projected) -> f64) -> f64 {
    let mut values: Vec<f64> = points.iter().map(measure).collect();
    stats::percentile(&mut values, share).unwrap_or(0.0)
}
