//! What all of a service's days have in common: the cost of k people at each booked-hours node.
//!
//! With Δ(k, B) = G(k + 1, B) − G(k, B), a day needs only three expectations for each k:
//!
//! ```text
//! Overtime(k)  = E[(D − hk)⁺]
//! Eager(k)     = E[min(0, call − not_called + Δ(k, B))]
//! Reluctant(k) = E[min(0, call + Δ(k, B))]
//! ```
//!
//! Each is the dot product of a row that is tabulated here with the day's density at the nodes.

mod outlook;
mod tabulate;

use enum_map::{Enum, enum_len};

pub use outlook::Outlook;

use super::cover::people_short;
use super::grid::{Grid, Span};
use super::table::CostTable;
use crate::demand::{Component, Forecast, Usage};
use crate::model::Costs;

/// The three things whose means a day needs. Overtime is in hours, and the calls are in money.
#[derive(Clone, Copy, Enum)]
enum Integrand {
    Overtime,
    /// A call that also spares a `not_called`.
    Eager,
    Reluctant,
}

const INTEGRANDS: usize = enum_len::<Integrand>();

impl Integrand {
    /// Its row for that many people. All rows of one node lie side by side.
    fn row(self, people: usize) -> usize {
        INTEGRANDS * people + self.into_usize()
    }
}

pub struct Kernel {
    costs: Costs,
    usage: Usage,
    grid: Grid,
    /// The most people that are priced.
    most: usize,
    /// E[(D − hk)⁺ | B], by k and then by node.
    overtime: Vec<Vec<f64>>,
    /// The integrands times their quadrature weights, by node and then by row.
    weighted: Vec<f64>,
    /// The integrands at B = 0, by row.
    unbooked: Vec<f64>,
    /// The log booked hours at which calling a (k + 1)th person pays, by row.
    paying: Vec<Vec<Span>>,
}

impl Kernel {
    /// Prices up to `most` people, on days with any of these forecasts.
    pub fn new(costs: &Costs, usage: &Usage, forecasts: &[&Forecast], most: u32) -> Self {
        let bells = forecasts.iter().flat_map(|forecast| &forecast.components);
        let log_capacities = costs.shift_hours.ln()..costs.capacity(most.max(1)).ln();
        let grid = Grid::new(bells, usage, log_capacities);
        let rows = INTEGRANDS * (most as usize + 1);
        let mut kernel = Self {
            costs: *costs,
            usage: *usage,
            most: most as usize,
            overtime: tabulate::overtime_at_nodes(costs, usage, &grid, most),
            weighted: vec![0.0; rows * grid.hours.len()],
            unbooked: vec![0.0; rows],
            paying: vec![Vec::new(); rows],
            grid,
        };
        for people in 0..=kernel.most {
            kernel.tabulate_overtime(people);
        }
        for people in 0..kernel.most {
            kernel.tabulate_calls(people);
        }
        kernel
    }

    /// The expected cost of every staffing, on a day whose forecast was among those given to
    /// [`Self::new`].
    pub fn table(&self, forecast: &Forecast) -> CostTable {
        let costs = &self.costs;
        let means = self.means(forecast);
        let short = if costs.uncovered > 0.0 {
            people_short(forecast, costs.longest_day(), self.most)
        } else {
            vec![0.0; self.most + 1]
        };
        // With nobody in, every hour is overtime.
        let mean_hours = means[Integrand::Overtime.row(0)];
        // E[G(k, B)].
        let without_calls = |people: usize| {
            let overtime = means[Integrand::Overtime.row(people)];
            let idle = overtime + self.capacity(people) - mean_hours;
            costs.overtime * overtime + costs.idle * idle + costs.uncovered * short[people]
        };
        let head_counts = || 0..self.most + 1;
        CostTable::new(
            costs,
            head_counts().map(without_calls),
            head_counts().map(|people| means[Integrand::Eager.row(people)]),
            head_counts().map(|people| means[Integrand::Reluctant.row(people)]),
        )
    }

    /// Each row's expectation under `forecast`.
    fn means(&self, forecast: &Forecast) -> Vec<f64> {
        let empty = forecast.chance_of_none();
        let mut means: Vec<f64> = self.unbooked.iter().map(|value| empty * value).collect();
        for bell in &forecast.components {
            self.add_bell(&mut means, bell, forecast.chance_of(bell));
        }
        means
    }

    /// Adds `chance` times each row's integral under one bell.
    fn add_bell(&self, means: &mut [f64], bell: &Component, chance: f64) {
        let rows = means.len();
        let terms_at = |node: usize| {
            let density = chance * self.grid.density(bell, node);
            let weighted = &self.weighted[node * rows..][..rows];
            weighted.iter().map(move |value| density * value)
        };
        // Four nodes at a time, so that the sums stay in registers for longer.
        for first in self.grid.nodes_under(bell).step_by(4) {
            let lower = added(terms_at(first), terms_at(first + 1));
            let upper = added(terms_at(first + 2), terms_at(first + 3));
            for (mean, term) in means.iter_mut().zip(added(lower, upper)) {
                *mean += term;
            }
        }
    }

    /// h·k, in hours.
    fn capacity(&self, people: usize) -> f64 {
        self.costs.capacity(people as u32)
    }

    /// The logarithm of the most booked hours that `people` can cover.
    fn log_cover(&self, people: usize) -> f64 {
        (people as f64 * self.costs.longest_day()).ln()
    }
}

/// Term by term.
fn added(
    one: impl Iterator<Item = f64>,
    other: impl Iterator<Item = f64>,
) -> impl Iterator<Item = f64> {
    one.zip(other).map(|(one, other)| one + other)
}
