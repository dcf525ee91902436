//! One quadrature grid in log booked hours, shared by all of a service's days.
//!
//! It is made of Gauss–Legendre panels, each narrow enough that every forecast and every cost curve
//! is close to a polynomial on it. So part of a panel can be integrated from the same nodes, and
//! kinks need no nodes of their own.

mod gauss;
mod panels;

use std::ops::Range;

pub use panels::Curves;

use crate::demand::Component;
use gauss::{NODES, RULE};

/// A stretch of log hours.
pub type Span = Range<f64>;

pub struct Grid {
    pub panels: Vec<Span>,
    /// The nodes, ascending.
    pub log_hours: Vec<f64>,
    pub hours: Vec<f64>,
    pub weights: Vec<f64>,
    /// The power of B at which the costs grow.
    growth: f64,
}

impl Grid {
    /// A grid that resolves these bells, and the bends of these curves.
    pub fn new<'a>(bells: impl Iterator<Item = &'a Component>, curves: &Curves) -> Self {
        let panels = panels::lay_out(bells, curves);
        let mut log_hours = Vec::with_capacity(NODES * panels.len());
        let mut weights = Vec::with_capacity(NODES * panels.len());
        for panel in &panels {
            for node in 0..NODES {
                log_hours.push(panel.start + half_width(panel) * (RULE.nodes[node] + 1.0));
                weights.push(half_width(panel) * RULE.weights[node]);
            }
        }
        Self {
            panels,
            hours: log_hours.iter().map(|log| log.exp()).collect(),
            log_hours,
            weights,
            growth: curves.growth(),
        }
    }

    /// The nodes of the panels on which a bell matters.
    pub fn nodes_under(&self, bell: &Component) -> Range<usize> {
        let panels = self.panels_in(&panels::support(bell, self.growth));
        NODES * panels.start..NODES * panels.end
    }

    /// A bell's density of log B at a node.
    pub fn density(&self, bell: &Component, node: usize) -> f64 {
        bell.density_of_log(self.hours[node], self.log_hours[node])
    }

    /// Calls `add(node, weight)` such that Σ weight·f(node) is the integral of a smooth f over
    /// `span`.
    pub fn integrate(&self, span: &Span, mut add: impl FnMut(usize, f64)) {
        for index in self.panels_in(span) {
            let panel = &self.panels[index];
            let first = NODES * index;
            let is_whole = span.start <= panel.start && panel.end <= span.end;
            if is_whole {
                for node in first..first + NODES {
                    add(node, self.weights[node]);
                }
            } else {
                let high = RULE.weights_up_to(place_in(panel, span.end));
                let low = RULE.weights_up_to(place_in(panel, span.start));
                for node in 0..NODES {
                    add(first + node, half_width(panel) * (high[node] - low[node]));
                }
            }
        }
    }

    /// Those that overlap `span`.
    fn panels_in(&self, span: &Span) -> Range<usize> {
        if span.is_empty() {
            return 0..0;
        }
        let first = self.panels.partition_point(|panel| panel.end <= span.start);
        let end = self.panels.partition_point(|panel| panel.start < span.end);
        first..end
    }
}

fn half_width(panel: &Span) -> f64 {
    (panel.end - panel.start) / 2.0
}

/// `log_hours` on the rule's scale, on which the panel runs from −1 to 1.
fn place_in(panel: &Span, log_hours: f64) -> f64 {
    (log_hours - panel.start) / half_width(panel) - 1.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::{Shape, Usage};

    #[test]
    fn any_part_of_a_bell_is_integrated_to_eight_places() {
        for bell in [
            Component::whole(Shape::Lognormal, 3.0, 0.3),
            Component::whole(Shape::Normal, 12.0, 9.0),
        ] {
            let curves = Curves {
                work: Usage::as_booked(1.0),
                log_capacities: 2.0..5.0,
                rooms: None,
            };
            let grid = Grid::new([&bell].into_iter(), &curves);
            for (low, high) in [
                (0.0, 11.0),
                (7.7, 23.1),
                (19.0, 19.5),
                (30.0, f64::INFINITY),
            ] {
                let mut mass = 0.0;
                grid.integrate(&(f64::ln(low)..f64::ln(high)), |node, weight| {
                    mass += weight * grid.density(&bell, node);
                });
                assert!(
                    (mass - bell.chance_above(low) + bell.chance_above(high)).abs() < 1e-8,
                    "{bell:?} {low} {high}"
                );
            }
        }
    }
}
