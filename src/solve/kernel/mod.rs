//! What all of a service's days have in common: the cost of k people at each booked-hours node.
//!
//! With Δ(k) = G(k + 1, B, R) − G(k, B, R), a day needs only three expectations for each k:
//!
//! ```text
//! Overtime(k)  = E[(D/m − hk)⁺]
//! Eager(k)     = E[min(0, call − not_called + Δ(k))]
//! Reluctant(k) = E[min(0, call + Δ(k))]
//! ```
//!
//! Each is the dot product of a row that is tabulated here with the day's density at the nodes. R
//! enters Δ only through whether k people fall short, so at each node a call's row is a mixture of
//! two, and no number of rooms is ever tried.

mod outlook;
mod rooms;
mod tabulate;

use enum_map::{Enum, enum_len};

pub use outlook::Outlook;

use super::CostModel;
use super::cover::{chances_of_too_many_hours, shortages};
use super::grid::{Curves, Grid, Span};
use super::table::CostTable;
use crate::demand::{Component, Forecast, Usage};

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

/// How k people stand to a day's bookings.
#[derive(Clone, Copy, PartialEq)]
enum Cover {
    Enough,
    ShortOfRooms,
    /// Whatever the rooms.
    ShortOfHours,
}

impl Cover {
    /// Its share of the days whose hours allow it, from their chance of too many rooms.
    fn share(self, too_many_rooms: Option<f64>) -> f64 {
        let chance = too_many_rooms.unwrap_or(0.0);
        match self {
            Self::Enough => 1.0 - chance,
            Self::ShortOfRooms => chance,
            Self::ShortOfHours => 1.0,
        }
    }
}

/// Days on which it pays to call one more person.
#[derive(Clone)]
struct Paying {
    log_hours: Span,
    cover: Cover,
}

pub struct Kernel {
    model: CostModel,
    /// The law of D/m.
    work: Usage,
    grid: Grid,
    /// The most people that are priced.
    most: usize,
    /// E[(D/m − hk)⁺ | B], by k and then by node.
    overtime: Vec<Vec<f64>>,
    /// P(R > k·m | B), likewise. Empty without a law of rooms.
    too_many_rooms: Vec<Vec<f64>>,
    /// The integrands times their quadrature weights, by node and then by row.
    weighted: Vec<f64>,
    /// The integrands at B = 0, by row.
    unbooked: Vec<f64>,
    /// By row.
    paying: Vec<Vec<Paying>>,
}

impl Kernel {
    /// Prices up to `most` people, on days with any of these forecasts.
    pub fn new(model: &CostModel, forecasts: &[&Forecast], most: u32) -> Self {
        let costs = &model.costs;
        let work = model.work();
        let bells = forecasts.iter().flat_map(|forecast| &forecast.components);
        let curves = Curves {
            work,
            log_capacities: costs.shift_hours.ln()..costs.capacity(most.max(1)).ln(),
            rooms: model.rooms,
        };
        let grid = Grid::new(bells, &curves);
        let head_counts = most as usize + 1;
        let rows_of_rooms = model.rooms.map_or(0, |_| head_counts + 1);
        let rows = INTEGRANDS * head_counts + rows_of_rooms;
        let mut kernel = Self {
            model: *model,
            work,
            most: most as usize,
            overtime: tabulate::overtime_at_nodes(costs, &work, &grid, most),
            too_many_rooms: rooms::chances_at_nodes(model, &grid, most),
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
        if let Some(law) = &model.rooms {
            kernel.tabulate_rooms(law);
        }
        kernel
    }

    /// The expected cost of every staffing, on a day whose forecast was among those given to
    /// [`Self::new`].
    pub fn table(&self, forecast: &Forecast) -> CostTable {
        let costs = &self.model.costs;
        let means = self.means(forecast);
        let hours_each = self.model.hours_covered_each();
        let mut chances = chances_of_too_many_hours(forecast, hours_each, self.most);
        for (chance, of_rooms) in chances.iter_mut().zip(&means[self.first_row_of_rooms()..]) {
            *chance += of_rooms;
        }
        let shortages = shortages(&chances);
        // With nobody in, every hour is overtime.
        let mean_hours = means[Integrand::Overtime.row(0)];
        // E[G(k, B, R)], without its cover term.
        let of_hours = |people: usize| {
            let overtime = means[Integrand::Overtime.row(people)];
            let idle = overtime + self.capacity(people) - mean_hours;
            costs.overtime * overtime + costs.idle * idle
        };
        let head_counts = || 0..self.most + 1;
        CostTable::new(
            costs,
            head_counts().map(of_hours),
            head_counts().map(|people| means[Integrand::Eager.row(people)]),
            head_counts().map(|people| means[Integrand::Reluctant.row(people)]),
            shortages,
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
        self.model.costs.capacity(people as u32)
    }

    /// The logarithm of the most booked hours that `people` can cover.
    fn log_cover(&self, people: usize) -> f64 {
        (people as f64 * self.model.hours_covered_each()).ln()
    }
}

/// Term by term.
fn added(
    one: impl Iterator<Item = f64>,
    other: impl Iterator<Item = f64>,
) -> impl Iterator<Item = f64> {
    one.zip(other).map(|(one, other)| one + other)
}
