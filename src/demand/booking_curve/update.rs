//! A monthly forecast and a snapshot, combined.

use std::cmp::Ordering;
use std::ops::Range;

use super::pace::Pace;
use crate::demand::scale::{MAX_SPREAD, MIN_SPREAD};
use crate::demand::{Component, Forecast, Shape};
use crate::model::DayKind;
use crate::numerics::stats::{self, ramp};

/// No component's mean falls below this share of what was expected.
const MIN_SHARE: f64 = 0.02;
/// At most this many times the expected hours are still to come, however early it is.
const MAX_TO_COME: f64 = 2.0;

/// In hours, and hours squared.
#[derive(Clone, Copy)]
struct MeanVariance {
    mean: f64,
    variance: f64,
}

impl MeanVariance {
    fn of(part: &Component) -> Self {
        match part.kind {
            Shape::Normal => Self {
                mean: part.mu,
                variance: part.sigma.powi(2),
            },
            Shape::Lognormal => {
                let mean = part.excess(0.0);
                let variance = mean.powi(2) * part.sigma.powi(2).exp_m1();
                Self { mean, variance }
            }
        }
    }

    /// On the days that have bookings.
    fn of_all(forecast: &Forecast) -> Self {
        let mean = forecast.over_components(|part| Self::of(part).mean);
        let variance = forecast.over_components(|part| {
            let moments = Self::of(part);
            moments.variance + (moments.mean - mean).powi(2)
        });
        Self { mean, variance }
    }

    fn to_component(self, kind: Shape, weight: f64) -> Component {
        let relative_variance = (self.variance / self.mean.powi(2)).max(MIN_SPREAD.powi(2));
        let (mu, sigma) = match kind {
            Shape::Normal => (self.mean, self.mean * relative_variance.sqrt()),
            Shape::Lognormal => {
                let sigma = relative_variance.ln_1p().sqrt().min(MAX_SPREAD);
                (self.mean.ln() - sigma.powi(2) / 2.0, sigma)
            }
        };
        Component {
            kind,
            weight,
            mu,
            sigma,
        }
    }
}

impl Pace {
    /// The forecast of a day with `so_far` hours booked; `None` where they add nothing.
    ///
    /// Each component, of mean μ and variance v, gets a Kalman filter's step. With b = β·p, and τ
    /// the [trust](Self::trust):
    ///
    /// ```text
    /// x  = S − p·m − b·(μ − m)         V = b²·v + Var ε         K = τ·min(b·v/V, 1/p) μ′ = μ + K·x
    /// v′ = v − 2·K·b·v + K²·V + (K·x·slope_error)²
    /// ```
    ///
    /// Its weight is multiplied by the normal density of x, to the power τ. Whatever the trust, μ′
    /// is no less than what is booked and seldom lost, and no more than S + 2·m.
    pub fn update(&self, prior: &Forecast, kind: DayKind, so_far: f64) -> Option<Forecast> {
        let expected = MeanVariance::of_all(prior).mean;
        let share = self.share(kind);
        let trust = self.trust();
        let is_booked_beyond = so_far - self.most_lost > expected;
        if expected <= 0.0 || !(trust > 0.0 || is_booked_beyond) {
            return None;
        }
        let slope = self.slope * share;
        let least = (so_far - self.most_lost).max(MIN_SHARE * expected);
        let mut components = Vec::new();
        let mut log_densities = Vec::new();
        for part in &prior.components {
            let MeanVariance { mean, variance } = MeanVariance::of(part);
            let innovation = so_far - share * expected - slope * (mean - expected);
            let spread = (slope.powi(2) * variance + self.noise(kind, expected)).max(f64::EPSILON);
            let gain = trust * (slope * variance / spread).min(1.0 / share);
            let explained = 2.0 * gain * slope * variance - gain.powi(2) * spread;
            let step = (gain * innovation).min(so_far + MAX_TO_COME * mean.max(expected) - mean);
            let updated = MeanVariance {
                mean: (mean + step).max(least),
                variance: variance - explained + (step * self.slope_error).powi(2),
            };
            components.push(updated.to_component(part.kind, part.weight));
            log_densities.push(-0.5 * trust * (innovation.powi(2) / spread + spread.ln()));
        }
        reweigh(&mut components, &log_densities);
        Some(Forecast {
            p_zero: self.chance_of_none(prior.p_zero, so_far),
            components,
        })
    }

    /// Which side of the usual `so_far` lies on, where it is far from it, and too far for chance.
    pub fn far_from_usual(&self, prior: &Forecast, kind: DayKind, so_far: f64) -> Ordering {
        const DEVIATIONS: f64 = 4.0;
        const TIMES: f64 = 1.6;
        let MeanVariance { mean, variance } = MeanVariance::of_all(prior);
        let usual = self.share(kind) * mean;
        let spread = (self.slope * self.share(kind)).powi(2) * variance + self.noise(kind, mean);
        let is_far = so_far.max(usual) > TIMES * so_far.min(usual)
            && (so_far - usual).abs() > DEVIATIONS * spread.sqrt();
        if is_far {
            so_far.total_cmp(&usual)
        } else {
            Ordering::Equal
        }
    }

    /// By Bayes' rule, from whether anything is booked yet.
    fn chance_of_none(&self, before: f64, so_far: f64) -> f64 {
        let of_what_is_seen = |of_some: f64| if so_far > 0.0 { of_some } else { 1.0 - of_some };
        let if_empty = before * of_what_is_seen(self.cancel_chance);
        let if_booked = (1.0 - before) * of_what_is_seen(1.0 - self.late_chance);
        stats::ratio(if_empty, if_empty + if_booked).unwrap_or(before)
    }
}

fn reweigh(components: &mut [Component], log_densities: &[f64]) {
    let highest = log_densities.iter().copied().fold(f64::MIN, f64::max);
    for (part, log_density) in components.iter_mut().zip(log_densities) {
        part.weight = (part.weight * (log_density - highest).exp()).max(f64::EPSILON);
    }
    let total: f64 = components.iter().map(|part| part.weight).sum();
    for part in components {
        part.weight /= total;
    }
}

/// A day that should be quiet or closed, and may be filling like a working day.
pub struct BusyQuietDay<'a> {
    pub so_far: f64,
    /// Its monthly forecast; `None` where it is closed.
    pub quiet: Option<&'a Forecast>,
    /// What such days have by then, as a share of their final hours; 0 where it is not known.
    pub quiet_share: f64,
    /// The monthly forecast, if it were a day of the `working_kind`.
    pub working: &'a Forecast,
    pub working_kind: DayKind,
}

impl BusyQuietDay<'_> {
    /// The belief rises over these standard deviations above a quiet day's bookings so far.
    const DEVIATIONS: Range<f64> = 2.0..3.5;
    /// And over these shares of a working day's.
    const SHARES: Range<f64> = 0.2..0.4;

    /// A working day's forecast, mixed by the belief in it with what it would `otherwise` be.
    /// `None` where there is no belief. `pace` is that of working days.
    pub fn forecast(&self, pace: &Pace, otherwise: Option<&Forecast>) -> Option<Forecast> {
        let share = pace.share(self.working_kind);
        let projected = stats::ratio(self.so_far, share)?;
        let belief = self.belief(pace, projected)?;
        let updated = pace.update(self.working, self.working_kind, self.so_far);
        let mut working = MeanVariance::of_all(updated.as_ref().unwrap_or(self.working));
        // It may be worked, and still be a short day.
        working.mean = working.mean.min(projected);

        let mut components = vec![working.to_component(Shape::Lognormal, belief)];
        for part in otherwise.iter().flat_map(|quiet| &quiet.components) {
            let weight = (1.0 - belief) * otherwise?.chance_of(part);
            components.extend((weight > 0.0).then_some(Component { weight, ..*part }));
        }
        let of_bookings: f64 = components.iter().map(|part| part.weight).sum();
        for part in &mut components {
            part.weight /= of_bookings;
        }
        Some(Forecast {
            p_zero: (1.0 - of_bookings).max(0.0),
            components,
        })
    }

    /// `projected` is the final hours of a working day with these bookings so far.
    fn belief(&self, pace: &Pace, projected: f64) -> Option<f64> {
        let share = pace.share(self.working_kind).max(self.quiet_share);
        let quiet = self.quiet.map(MeanVariance::of_all);
        let usual = share * quiet.map_or(0.0, |quiet| quiet.mean);
        let of_the_day = share.powi(2) * quiet.map_or(0.0, |quiet| quiet.variance);
        let variance = of_the_day + pace.noise(self.working_kind, projected);
        let deviations = (self.so_far - usual) / variance.max(f64::EPSILON).sqrt();
        let of_working_day = stats::ratio(projected, MeanVariance::of_all(self.working).mean)?;
        let belief = ramp(deviations, Self::DEVIATIONS).min(ramp(of_working_day, Self::SHARES));
        (belief > 0.0).then_some(belief)
    }
}
