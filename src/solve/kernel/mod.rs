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

mod call_ranges;
mod matrix;
mod outlook;
mod overtime;
mod rooms;
mod tabulate;

pub use outlook::Expectation;

use super::CostModel;
use super::grid::{CostShape, Grid};
use super::hours_cover::add_chances_of_too_many_hours;
use super::table::{CostTable, RowMeans};
use crate::demand::{Forecast, Usage};
use call_ranges::CallRange;
use matrix::Matrix;
use overtime::Capacity;

/// The things whose means a day needs, in the order of their rows.
#[derive(Clone, Copy, PartialEq)]
enum Integrand {
    /// In hours.
    Overtime,
    /// A call that also spares a `not_called`, in money.
    Eager,
    Reluctant,
    /// The chance of too many rooms on a day whose hours are covered.
    Rooms,
}

/// Whether k people can cover a day's bookings.
#[derive(Clone, Copy, PartialEq)]
enum CoverState {
    Enough,
    ShortOfRooms,
    /// Whatever the rooms.
    ShortOfHours,
}

pub struct Kernel {
    model: CostModel,
    /// The law of D/m.
    work: Usage,
    grid: Grid,
    most: usize,
    /// h·k, by k.
    capacities: Vec<Capacity>,
    /// [`CostModel::log_cover`], by k.
    log_covers: Vec<f64>,
    /// E[(D/m − hk)⁺ | B], by k.
    overtime: Matrix,
    /// P(R > k·m | B), by k. Empty without a law of rooms.
    too_many_rooms: Matrix,
    ranges: Vec<CallRange>,
    /// The integrands times their quadrature weights, by row.
    weighted: Matrix,
    /// The integrands at B = 0, by row.
    unbooked: Vec<f64>,
}

impl Kernel {
    /// Prices up to `most` people, on days with any of these forecasts.
    pub fn new(model: &CostModel, forecasts: &[&Forecast], most: u32) -> Self {
        let costs = &model.costs;
        let work = model.work();
        let components = forecasts.iter().flat_map(|forecast| &forecast.components);
        let shape = CostShape {
            work,
            log_capacities: costs.shift_hours.ln()..costs.capacity(most.max(1)).ln(),
            rooms: model.rooms,
        };
        let grid = Grid::new(components, &shape);
        let capacity = |people: u32| Capacity {
            hours: costs.capacity(people),
            log_hours: costs.capacity(people).ln(),
        };
        let capacities: Vec<Capacity> = (0..=most).map(capacity).collect();
        let mut kernel = Self {
            model: *model,
            work,
            most: most as usize,
            log_covers: (0..=most).map(|people| model.log_cover(people)).collect(),
            overtime: overtime::at_nodes(&work, &grid, &capacities),
            too_many_rooms: rooms::chances_at_nodes(model, &grid, most as usize),
            capacities,
            grid,
            ranges: Vec::new(),
            weighted: Matrix::default(),
            unbooked: Vec::new(),
        };
        kernel.ranges = call_ranges::find(&kernel);
        kernel.weighted = kernel.weighted_rows();
        kernel.unbooked = kernel.rows_if_unbooked();
        kernel
    }

    pub fn is_of(&self, model: &CostModel) -> bool {
        self.model == *model
    }

    /// The expected cost of every staffing, on days whose forecasts were among those given to
    /// [`Self::new`].
    pub fn tables(&self, forecasts: &[&Forecast]) -> Vec<CostTable> {
        /// So many days' densities stay in the cache together.
        const DAYS_AT_ONCE: usize = 32;
        let mut tables = Vec::with_capacity(forecasts.len());
        let mut chances = Vec::new();
        for forecasts in forecasts.chunks(DAYS_AT_ONCE) {
            let means = self.means(forecasts);
            for (forecast, means) in forecasts.iter().zip(means.chunks(self.rows())) {
                tables.push(self.table(forecast, means, &mut chances));
            }
        }
        tables
    }

    /// Each row's expectation, under one forecast after another.
    fn means(&self, forecasts: &[&Forecast]) -> Vec<f64> {
        let mut means = Vec::with_capacity(forecasts.len() * self.rows());
        let mut densities = Matrix::zeros(forecasts.len(), self.grid.packs());
        let mut supports = Vec::with_capacity(forecasts.len());
        for (day, forecast) in forecasts.iter().enumerate() {
            let empty = forecast.chance_of_none();
            means.extend(self.unbooked.iter().map(|value| empty * value));
            supports.push(self.grid.add_density(forecast, &mut densities[day]));
        }
        self.weighted
            .multiply(&densities, &supports, self.rows(), &mut means);
        means
    }

    /// `chances` is scratch space.
    fn table(&self, forecast: &Forecast, means: &[f64], chances: &mut Vec<f64>) -> CostTable {
        let of = |integrand| &means[self.row(integrand, 0)..];
        let hours_each = self.model.hours_covered_each();
        chances.clear();
        chances.resize(self.most + 2, 0.0);
        add_chances_of_too_many_hours(forecast, hours_each, chances);
        for (chance, of_rooms) in chances.iter_mut().zip(of(Integrand::Rooms)) {
            *chance += of_rooms;
        }
        let means = RowMeans {
            overtime_hours: of(Integrand::Overtime),
            eager: of(Integrand::Eager),
            reluctant: of(Integrand::Reluctant),
            chances_short: chances,
        };
        CostTable::new(&self.model.costs, &means)
    }

    #[inline]
    fn row(&self, integrand: Integrand, people: usize) -> usize {
        integrand as usize * (self.most + 1) + people
    }

    fn rows(&self) -> usize {
        let of_rooms = self.model.rooms.map_or(0, |_| self.most + 2);
        self.row(Integrand::Rooms, of_rooms)
    }
}
