//! Where the panels lie: each so narrow that every forecast and every cost curve is close to a
//! polynomial on it. Positions and widths are in log booked hours.

use super::LogRange;
use crate::demand::{Component, RoomLaw, Shape, Usage, log_edge_above};
use crate::model::MAX_ROOMS;

/// A component is ignored beyond this many standard deviations, where 2e-10 of it lies.
const REACH: f64 = 6.25;
/// Standard deviations to a panel. The interpolation error of a component is then about 1e-8 of its
/// height.
const PANEL: f64 = 4.0;
const WIDEST: f64 = 2.5;
/// A bend is followed for this many standard deviations more than a component.
const EXTRA_REACH: f64 = 1.0;

pub struct CostShape {
    /// The law of the people's hours.
    pub work: Usage,
    /// Of the fewest people and of the most, in log hours.
    pub log_capacities: LogRange,
    pub rooms: Option<RoomLaw>,
}

impl CostShape {
    /// Overtime and rooms each grow like B to the power of their slope. This is the steeper.
    pub fn growth(&self) -> f64 {
        let of_rooms = self.rooms.map_or(0.0, |law| law.slope);
        self.work.slope.max(of_rooms)
    }

    /// The widest panel from `start` that resolves them all.
    fn width(&self, start: f64) -> f64 {
        let for_rooms = self.rooms.map_or(WIDEST, |law| rooms_width(&law, start));
        let for_overtime = bend_width(&self.work, &self.log_capacities, start);
        for_overtime.min(for_rooms).min(WIDEST)
    }
}

#[derive(PartialEq)]
struct Support<'a> {
    part: &'a Component,
    span: LogRange,
}

/// Ascending panels that resolve these components and `curves`. Stretches on which no component
/// matters get none.
pub fn lay_out<'a>(
    parts: impl Iterator<Item = &'a Component>,
    curves: &CostShape,
) -> Vec<LogRange> {
    let supported = |part| Support {
        part,
        span: support(part, curves.growth()),
    };
    let mut ahead: Vec<Support> = parts.map(supported).collect();
    ahead.retain(|part| !part.span.is_empty());
    ahead.dedup();

    let mut panels = Vec::new();
    let mut start = f64::NEG_INFINITY;
    while let Some(earliest) = ahead.iter().map(|part| part.span.start).reduce(f64::min) {
        start = start.max(earliest);
        let mut width = curves.width(start);
        for Support { part, span } in &ahead {
            // A component that has not begun lets the panel run up to it.
            let distance = span.start - start;
            let own_width = component_width(part, start.max(span.start));
            width = width.min(distance.max(own_width));
        }
        panels.push(start..start + width);
        start += width;
        ahead.retain(|part| part.span.end > start);
    }
    panels
}

/// Where a component matters. Costs grow like B^growth, which moves a lognormal's upper end by
/// growth·σ².
pub fn support(part: &Component, growth: f64) -> LogRange {
    match part.kind {
        Shape::Lognormal => {
            let start = part.mu - REACH * part.sigma;
            let end = part.mu + part.sigma * (REACH + growth * part.sigma);
            start..end
        }
        Shape::Normal => {
            let fewest_hours = part.hours_at(-REACH).max(negligible_hours(part));
            let most_hours = part.hours_at(REACH);
            fewest_hours.ln()..most_hours.ln()
        }
    }
}

/// The hours just above zero that hold at most 1e-9 of a normal component, and so can be left out.
/// The density there is flat at φ(z)/σ, with z = μ/σ, which makes them 1e-9·√(2π)·σ·exp(z²/2).
fn negligible_hours(part: &Component) -> f64 {
    /// 1e-9·√(2π), rounded down.
    const SIGMAS_AT_THE_PEAK: f64 = 2.5e-9;
    /// With z held to this, under a hundredth of σ is ever left out.
    const LARGEST_Z: f64 = 5.5;
    let z = (part.mu / part.sigma).clamp(0.0, LARGEST_Z);
    SIGMAS_AT_THE_PEAK * part.sigma * (z.powi(2) / 2.0).exp()
}

fn component_width(part: &Component, start: f64) -> f64 {
    match part.kind {
        Shape::Lognormal => PANEL * part.sigma,
        Shape::Normal => normal_width(part.sigma, start.exp()),
    }
}

/// For a component of `sigma` hours, and a panel that begins at `start_hours`.
fn normal_width(sigma: f64, start_hours: f64) -> f64 {
    /// In hours, the panel spans at most this share of [`PANEL`] standard deviations.
    const SHARE_OF_PANEL: f64 = 0.85;
    /// It is also at most this wide, unless it ends `CLEAR_OF_SIGMA` or more below log σ.
    const WIDEST_NEAR_SIGMA: f64 = 1.2;
    const CLEAR_OF_SIGMA: f64 = 0.5;
    let relative_sigma = sigma / start_hours;
    let by_deviations = (SHARE_OF_PANEL * PANEL * relative_sigma).ln_1p();
    let room_below_sigma = relative_sigma.ln() - CLEAR_OF_SIGMA;
    by_deviations.min(WIDEST_NEAR_SIGMA.max(room_below_sigma))
}

/// The widest panel from `start` that resolves expected overtime. That bends where typical actual
/// hours meet a capacity, over about σ/slope.
fn bend_width(usage: &Usage, log_capacities: &LogRange, start: f64) -> f64 {
    let log_actual = usage.intercept + usage.slope * start;
    let spread = usage.spread(start.exp());
    let reach = spread * (REACH + EXTRA_REACH + spread);
    let is_past_every_bend = log_actual - reach > log_capacities.end;
    if is_past_every_bend {
        return f64::INFINITY;
    }
    let to_first_bend = (log_capacities.start - reach - log_actual) / usage.slope;
    // The spread shrinks as B grows, so the far end of the panel sets its width.
    let far_end = start + (PANEL * spread / usage.slope).min(WIDEST);
    let across_a_bend = PANEL * usage.spread(far_end.exp()) / usage.slope;
    to_first_bend.max(across_a_bend)
}

/// The widest panel from `start` that resolves the chance of each further room. That rises where
/// the typical rooms pass it, over about σ/slope.
fn rooms_width(law: &RoomLaw, start: f64) -> f64 {
    let log_rooms = law.log_median(start);
    let reach = law.sigma * (REACH + EXTRA_REACH);
    let is_past_every_room = log_rooms - reach > log_edge_above(MAX_ROOMS - 1);
    if law.slope == 0.0 || is_past_every_room {
        return f64::INFINITY;
    }
    let to_second_room = (log_edge_above(1) - reach - log_rooms) / law.slope;
    to_second_room.max(PANEL * law.sigma / law.slope)
}
