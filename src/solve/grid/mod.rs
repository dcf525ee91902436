//! One quadrature grid in log booked hours, shared by all of a service's days.
//!
//! It is made of Gauss–Legendre panels, each narrow enough that every forecast and every cost curve
//! is close to a polynomial on it. So part of a panel can be integrated from the same nodes, and
//! kinks need no nodes of their own.
//!
//! Whatever is known at the nodes is held in packs of eight, by ascending hours.

mod gauss;
mod panels;

use std::ops::Range;

pub use panels::CostShape;

use crate::demand::{Component, Forecast, Shape};
use crate::numerics::vector::{self, prelude::*};
use gauss::{ByNode, PACKS, RULE};

pub type LogRange = Range<f64>;

pub struct Grid {
    pub panels: Vec<LogRange>,
    pub log_hours: Vec<Pack>,
    pub hours: Vec<Pack>,
    pub weights: Vec<Pack>,
    /// The power of B at which the costs grow.
    growth: f64,
}

/// The weights for which Σ weight·f(node) is the integral of a smooth f over some span.
pub struct PartialWeights<'a> {
    pub packs: Range<usize>,
    /// Of its first panel and its last, which it may cover only in part.
    first: ByNode,
    last: ByNode,
    whole: &'a [Pack],
}

impl PartialWeights<'_> {
    #[inline(always)]
    pub fn weights(&self, pack: usize) -> &Pack {
        if pack < self.packs.start + PACKS {
            &self.first[pack % PACKS]
        } else if pack + PACKS >= self.packs.end {
            &self.last[pack % PACKS]
        } else {
            &self.whole[pack]
        }
    }
}

impl Grid {
    /// A grid that resolves these components, and the bends of these curves.
    pub fn new<'a>(parts: impl Iterator<Item = &'a Component>, curves: &CostShape) -> Self {
        let panels = panels::lay_out(parts, curves);
        let packs = PACKS * panels.len();
        let mut grid = Self {
            panels,
            log_hours: Vec::with_capacity(packs),
            hours: Vec::with_capacity(packs),
            weights: Vec::with_capacity(packs),
            growth: curves.growth(),
        };
        vectorised!(simd => grid.place_nodes(simd));
        grid
    }

    #[inline(always)]
    fn place_nodes<S: Simd>(&mut self, simd: S) {
        for panel in &self.panels {
            for (nodes, weights) in RULE.nodes.iter().zip(&RULE.weights) {
                let log_hours = (load(simd, nodes) + 1.0) * half_width(panel) + panel.start;
                let weights = load(simd, weights) * half_width(panel);
                self.log_hours.push(log_hours.to_array());
                self.hours.push(vector::exp(log_hours).to_array());
                self.weights.push(weights.to_array());
            }
        }
    }

    pub fn packs(&self) -> usize {
        self.weights.len()
    }

    /// Adds a forecast's density of log B to `density`, and says on which packs it matters.
    pub fn add_density(&self, forecast: &Forecast, density: &mut [Pack]) -> Range<usize> {
        let mut first = self.packs();
        let mut end = 0;
        for part in &forecast.components {
            let panels = self.panels_in(&panels::support(part, self.growth));
            let packs = packs_of(panels);
            if !packs.is_empty() {
                first = first.min(packs.start);
                end = end.max(packs.end);
            }
            let chance = forecast.chance_of(part);
            vectorised!(simd => self.add_component(simd, part, chance, packs, density));
        }
        first.min(end)..end
    }

    /// `chance` times [`Component::density_of_log`].
    #[inline(always)]
    fn add_component<S: Simd>(
        &self,
        simd: S,
        part: &Component,
        chance: f64,
        packs: Range<usize>,
        density: &mut [Pack],
    ) {
        let precision = 1.0 / part.sigma;
        for pack in packs {
            let (value, stretch) = match part.kind {
                Shape::Lognormal => (load(simd, &self.log_hours[pack]), splat(simd, 1.0)),
                Shape::Normal => (load(simd, &self.hours[pack]), load(simd, &self.hours[pack])),
            };
            let added =
                vector::pdf((value - part.mu) * precision) * (stretch * (chance * precision));
            density[pack] = (load(simd, &density[pack]) + added).to_array();
        }
    }

    pub fn part(&self, span: &LogRange) -> PartialWeights<'_> {
        let panels = self.panels_in(span);
        let (first, last) = match &self.panels[panels.clone()] {
            [] => Default::default(),
            [only] => (weights_within(only, span), ByNode::default()),
            [first, .., last] => (weights_within(first, span), weights_within(last, span)),
        };
        PartialWeights {
            packs: packs_of(panels),
            first,
            last,
            whole: &self.weights,
        }
    }

    fn panels_in(&self, span: &LogRange) -> Range<usize> {
        if span.is_empty() {
            return 0..0;
        }
        let first = self.panels.partition_point(|panel| panel.end <= span.start);
        let end = self.panels.partition_point(|panel| panel.start < span.end);
        first..end
    }
}

fn packs_of(panels: Range<usize>) -> Range<usize> {
    PACKS * panels.start..PACKS * panels.end
}

fn weights_within(panel: &LogRange, span: &LogRange) -> ByNode {
    let mut weights = RULE.weights_up_to(position_in(panel, span.end));
    let below = RULE.weights_up_to(position_in(panel, span.start));
    let both = weights
        .as_flattened_mut()
        .iter_mut()
        .zip(below.as_flattened());
    for (weight, below) in both {
        *weight = half_width(panel) * (*weight - below);
    }
    weights
}

fn half_width(panel: &LogRange) -> f64 {
    (panel.end - panel.start) / 2.0
}

/// `log_hours` on the rule's scale, on which the panel runs from −1 to 1.
fn position_in(panel: &LogRange, log_hours: f64) -> f64 {
    (log_hours - panel.start) / half_width(panel) - 1.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demand::Usage;

    #[test]
    fn any_part_of_a_component_is_integrated_to_eight_digits() {
        for component in [
            Component::whole(Shape::Lognormal, 3.0, 0.3),
            Component::whole(Shape::Normal, 12.0, 9.0),
        ] {
            let curves = CostShape {
                work: Usage::as_booked(1.0),
                log_capacities: 2.0..5.0,
                rooms: None,
            };
            let grid = Grid::new([&component].into_iter(), &curves);
            let forecast = Forecast {
                p_zero: 0.0,
                components: vec![component],
            };
            let mut density = vec![Pack::default(); grid.packs()];
            grid.add_density(&forecast, &mut density);
            for (low, high) in [
                (0.0, 11.0),
                (7.7, 23.1),
                (19.0, 19.5),
                (30.0, f64::INFINITY),
            ] {
                let part = grid.part(&(f64::ln(low)..f64::ln(high)));
                let packs = part.packs.clone();
                let nodes = packs.flat_map(|pack| part.weights(pack).iter().zip(density[pack]));
                let mass: f64 = nodes.map(|(weight, density)| weight * density).sum();
                assert!(
                    (mass - component.chance_above(low) + component.chance_above(high)).abs()
                        < 1e-8,
                    "{component:?} {low} {high}"
                );
            }
        }
    }
}
