//! One quadrature grid in log booked hours, shared by all of a service's days.
//!
//! It is made of Gauss–Legendre panels, each narrow enough that every forecast and every cost curve
//! is close to a polynomial on it. So part of a panel can be integrated from the same nodes, and
//! kinks need no nodes of their own.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::LazyLock;

use gauss_quad::GaussLegendre;

use crate::demand::{Component, Shape, Usage};

const NODES: usize = 16;
/// A bell is ignored beyond this many standard deviations, where 2e-10 of it lies.
const REACH: f64 = 6.25;
/// Standard deviations to a panel. The interpolation error of a bell is then about 1e-8 of its
/// height.
const PANEL: f64 = 4.0;
/// The widest panel, in log hours.
const WIDEST: f64 = 2.5;

/// The rule on [−1, 1].
struct Rule {
    nodes: [f64; NODES],
    weights: [f64; NODES],
    /// The Legendre polynomials at each node.
    legendre: [[f64; NODES + 1]; NODES],
}

static RULE: LazyLock<Rule> = LazyLock::new(|| {
    let mut pairs = GaussLegendre::new(const { NonZeroUsize::new(NODES).unwrap() })
        .as_node_weight_pairs()
        .to_vec();
    pairs.sort_by(|one, other| one.0.total_cmp(&other.0));
    let nodes = std::array::from_fn(|node| pairs[node].0);
    Rule {
        nodes,
        weights: std::array::from_fn(|node| pairs[node].1),
        legendre: nodes.map(legendre),
    }
});

/// P₀(t) to P₁₆(t), by Bonnet's recurrence.
fn legendre(t: f64) -> [f64; NODES + 1] {
    let mut values = [1.0; NODES + 1];
    values[1] = t;
    for n in 1..NODES {
        values[n + 1] =
            ((2 * n + 1) as f64 * t * values[n] - n as f64 * values[n - 1]) / (n + 1) as f64;
    }
    values
}

impl Rule {
    /// Weights that integrate the interpolant from −1 to t: wⱼ/2·(t + 1 + Σₙ Pₙ(xⱼ)·(Pₙ₊₁(t) −
    /// Pₙ₋₁(t))).
    fn weights_up_to(&self, t: f64) -> [f64; NODES] {
        if t.abs() >= 1.0 {
            return if t > 0.0 { self.weights } else { [0.0; NODES] };
        }
        let at_end = legendre(t);
        std::array::from_fn(|node| {
            let sum: f64 = (1..NODES)
                .map(|n| self.legendre[node][n] * (at_end[n + 1] - at_end[n - 1]))
                .sum();
            self.weights[node] / 2.0 * (t + 1.0 + sum)
        })
    }
}

/// A stretch of log hours.
pub type Span = Range<f64>;

pub struct Grid {
    panels: Vec<Span>,
    /// The nodes, ascending.
    pub log_hours: Vec<f64>,
    pub hours: Vec<f64>,
    pub weights: Vec<f64>,
    usage_slope: f64,
}

impl Grid {
    /// A grid that resolves these bells, and the bends of expected overtime at capacities within
    /// `log_capacities`.
    pub fn new<'a>(
        bells: impl Iterator<Item = &'a Component>,
        usage: &Usage,
        log_capacities: Span,
    ) -> Self {
        let mut bells: Vec<_> = bells
            .map(|bell| (support(bell, usage.slope), bell))
            .collect();
        bells.retain(|(span, _)| !span.is_empty());
        bells.dedup();
        let mut panels = Vec::new();
        let mut start = f64::NEG_INFINITY;
        let ahead = |start: f64| bells.iter().filter(move |(span, _)| span.end > start);
        while let Some(next) = ahead(start)
            .map(|(span, _)| span.start)
            .min_by(f64::total_cmp)
        {
            start = start.max(next);
            let bells = ahead(start).map(|(span, bell)| {
                (span.start - start).max(bell_width(bell, start.max(span.start)))
            });
            let width = bells.fold(
                bend_width(usage, &log_capacities, start).min(WIDEST),
                f64::min,
            );
            panels.push(start..start + width);
            start += width;
        }
        let across = |place: fn(&Span, usize) -> f64| -> Vec<f64> {
            panels
                .iter()
                .flat_map(|panel| (0..NODES).map(move |node| place(panel, node)))
                .collect()
        };
        let log_hours =
            across(|panel, node| panel.start + half_width(panel) * (RULE.nodes[node] + 1.0));
        let weights = across(|panel, node| half_width(panel) * RULE.weights[node]);
        let hours = log_hours.iter().map(|log| log.exp()).collect();
        Self {
            panels,
            log_hours,
            hours,
            weights,
            usage_slope: usage.slope,
        }
    }

    /// The nodes of the panels on which a bell matters.
    pub fn nodes_under(&self, bell: &Component) -> Range<usize> {
        let panels = self.panels_in(&support(bell, self.usage_slope));
        NODES * panels.start..NODES * panels.end
    }

    /// Calls `add(node, weight)` such that Σ weight·f(node) is the integral of a smooth f over
    /// `span`.
    pub fn for_each_weight(&self, span: &Span, mut add: impl FnMut(usize, f64)) {
        for index in self.panels_in(span) {
            let panel = &self.panels[index];
            let first = NODES * index;
            if span.start <= panel.start && panel.end <= span.end {
                (first..first + NODES).for_each(|node| add(node, self.weights[node]));
            } else {
                let up_to =
                    |end: f64| RULE.weights_up_to((end - panel.start) / half_width(panel) - 1.0);
                let high = up_to(span.end);
                let low = up_to(span.start);
                (0..NODES).for_each(|node| {
                    add(first + node, half_width(panel) * (high[node] - low[node]))
                });
            }
        }
    }

    fn panels_in(&self, span: &Span) -> Range<usize> {
        let first = self.panels.partition_point(|panel| panel.end <= span.start);
        let end = self.panels.partition_point(|panel| panel.start < span.end);
        first..if span.is_empty() { first } else { end }
    }
}

fn half_width(panel: &Span) -> f64 {
    (panel.end - panel.start) / 2.0
}

/// Where a bell matters. Overtime grows like B^slope, which moves a lognormal's upper end by
/// slope·σ².
fn support(bell: &Component, usage_slope: f64) -> Span {
    match bell.kind {
        Shape::Lognormal => {
            bell.mu - REACH * bell.sigma..bell.mu + bell.sigma * (REACH + usage_slope * bell.sigma)
        }
        Shape::Normal => {
            // Near zero the density is flat, so the hours left out hold at most 1e-9 of the bell.
            let negligible =
                2.5e-9 * bell.sigma * ((bell.mu / bell.sigma).clamp(0.0, 5.5).powi(2) / 2.0).exp();
            bell.hours_at(-REACH).max(negligible).ln()..bell.hours_at(REACH).ln()
        }
    }
}

fn bell_width(bell: &Component, start: f64) -> f64 {
    match bell.kind {
        Shape::Lognormal => PANEL * bell.sigma,
        Shape::Normal => {
            let scale = bell.sigma / start.exp();
            (0.85 * PANEL * scale)
                .ln_1p()
                .min(1.2_f64.max(scale.ln() - 0.5))
        }
    }
}

/// Expected overtime bends where typical actual hours meet a capacity, over about σ/slope in log B.
fn bend_width(usage: &Usage, log_capacities: &Span, start: f64) -> f64 {
    let log_actual = usage.intercept + usage.slope * start;
    let spread = usage.spread(start.exp());
    let reach = spread * (REACH + 1.0 + spread);
    if log_actual - reach > log_capacities.end {
        return f64::INFINITY;
    }
    let clear = (log_capacities.start - reach - log_actual) / usage.slope;
    // The spread shrinks as B grows, so the far end of the panel sets its width.
    let far_end = start + (PANEL * spread / usage.slope).min(WIDEST);
    clear.max(PANEL * usage.spread(far_end.exp()) / usage.slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_part_of_a_bell_is_integrated_to_eight_places() {
        for bell in [
            Component::whole(Shape::Lognormal, 3.0, 0.3),
            Component::whole(Shape::Normal, 12.0, 9.0),
        ] {
            let grid = Grid::new([&bell].into_iter(), &Usage::as_booked(1.0), 2.0..5.0);
            for (low, high) in [
                (0.0, 11.0),
                (7.7, 23.1),
                (19.0, 19.5),
                (30.0, f64::INFINITY),
            ] {
                let mut mass = 0.0;
                grid.for_each_weight(&(f64::ln(low)..f64::ln(high)), |node, weight| {
                    mass += weight * bell.density_of_log(grid.hours[node], grid.log_hours[node]);
                });
                assert!(
                    (mass - bell.chance_above(low) + bell.chance_above(high)).abs() < 1e-8,
                    "{bell:?} {low} {high}"
                );
            }
        }
    }
}
