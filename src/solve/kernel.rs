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

use super::cover::people_short;
use super::grid::{Grid, Span};
use super::table::CostTable;
use crate::demand::{ActualHours, Forecast, Usage};
use crate::model::{CostSplit, Costs, Imbalance, Staffing};
use crate::numerics::root;

/// The rows kept for each k, of which the last two are the two kinds of call.
const ROWS: usize = 3;
const OVERTIME: usize = 0;
const EAGER: usize = 1;
const RELUCTANT: usize = 2;

pub struct Kernel {
    costs: Costs,
    usage: Usage,
    grid: Grid,
    /// The most people that are priced.
    most: usize,
    /// E[(D − hk)⁺ | B], by k and then by node.
    overtime: Vec<Vec<f64>>,
    /// The three integrands times their quadrature weights, by node and then by k.
    weighted: Vec<f64>,
    /// The three integrands at B = 0, by k.
    unbooked: Vec<f64>,
    /// The log booked hours at which calling a (k + 1)th person pays, laid out like `unbooked`.
    regions: Vec<Vec<Span>>,
}

/// How a staffing is expected to turn out when each afternoon's call is the best one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outlook {
    pub cost_split: CostSplit,
    /// The chance of calling exactly 0, 1, … y people.
    pub call_chances: Vec<f64>,
}

impl Kernel {
    pub fn new(costs: &Costs, usage: &Usage, forecasts: &[&Forecast], most: u32) -> Self {
        let bells = forecasts.iter().flat_map(|forecast| &forecast.components);
        let grid = Grid::new(
            bells,
            usage,
            costs.shift_hours.ln()..costs.capacity(most.max(1)).ln(),
        );
        let laws: Vec<ActualHours> = grid.hours.iter().map(|&hours| usage.given(hours)).collect();
        let row = |capacity: f64| {
            let log_capacity = capacity.ln();
            laws.iter()
                .map(|law| law.overtime_with_log(capacity, log_capacity))
                .collect()
        };
        let width = ROWS * (most as usize + 1);
        let mut kernel = Self {
            costs: *costs,
            usage: *usage,
            most: most as usize,
            overtime: (0..=most)
                .map(|people| row(costs.capacity(people)))
                .collect(),
            weighted: vec![0.0; width * laws.len()],
            unbooked: vec![0.0; width],
            regions: vec![Vec::new(); width],
            grid,
        };
        (0..=kernel.most).for_each(|people| kernel.tabulate(people));
        kernel
    }

    /// The expected cost of every staffing, on a day whose forecast was among those given to
    /// [`Self::new`].
    pub fn table(&self, forecast: &Forecast) -> CostTable {
        let width = self.unbooked.len();
        let empty = 1.0 - forecast.chance_above(0.0);
        let mut means: Vec<f64> = self.unbooked.iter().map(|value| empty * value).collect();
        for bell in &forecast.components {
            let weight = (1.0 - forecast.p_zero) * bell.weight;
            // Four nodes at a time, so that the sums stay in registers for longer.
            for first in self.grid.nodes_under(bell).step_by(4) {
                let nodes = [first, first + 1, first + 2, first + 3];
                let density = nodes.map(|node| {
                    weight * bell.density_of_log(self.grid.hours[node], self.grid.log_hours[node])
                });
                let [a, b, c, d] = nodes.map(|node| &self.weighted[node * width..][..width]);
                for (mean, (((a, b), c), d)) in means.iter_mut().zip(a.iter().zip(b).zip(c).zip(d))
                {
                    *mean += (density[0] * a + density[1] * b) + (density[2] * c + density[3] * d);
                }
            }
        }
        let row = |row: usize| means.iter().skip(row).step_by(ROWS).copied();
        let costs = &self.costs;
        let mean_hours = means[OVERTIME];
        let short = if costs.uncovered > 0.0 {
            people_short(forecast, costs.longest_day(), self.most)
        } else {
            Vec::new()
        };
        let alone = row(OVERTIME).enumerate().map(|(people, overtime)| {
            let idle = overtime + costs.capacity(people as u32) - mean_hours;
            costs.overtime * overtime
                + costs.idle * idle
                + costs.uncovered * short.get(people).unwrap_or(&0.0)
        });
        CostTable::new(costs, alone, row(EAGER), row(RELUCTANT))
    }

    /// The causes of one staffing's cost. U is convex, so at least i are called just where the ith
    /// call pays.
    pub fn outlook(&self, forecast: &Forecast, staffing: Staffing) -> Outlook {
        let costs = &self.costs;
        let regular = staffing.regular as usize;
        let density = self.density(forecast);
        let empty = 1.0 - forecast.chance_above(0.0);
        let unbooked = self.usage.given(0.0);
        let when_empty = |people: usize| empty * unbooked.overtime(costs.capacity(people as u32));
        let overtime_of = |people: usize| {
            let terms = self.overtime[people]
                .iter()
                .zip(&self.grid.weights)
                .zip(&density);
            when_empty(people)
                + terms
                    .map(|((overtime, weight), density)| overtime * weight * density)
                    .sum::<f64>()
        };

        let eager_calls = staffing.on_call.saturating_sub(costs.threshold) as usize;
        let mut overtime = overtime_of(regular);
        let mut short = people_short(forecast, costs.longest_day(), regular)[regular];
        let mut at_least = vec![1.0];
        for people in regular..staffing.people() as usize {
            let row = ROWS * people
                + if people < regular + eager_calls {
                    EAGER
                } else {
                    RELUCTANT
                };
            if self.unbooked[row] < 0.0 {
                overtime += when_empty(people + 1) - when_empty(people);
            }
            for span in &self.regions[row] {
                short -= chance_within(
                    forecast,
                    &(span.start.max(self.log_cover(people))..span.end),
                );
                self.grid.for_each_weight(span, |node, weight| {
                    overtime += weight
                        * density[node]
                        * (self.overtime[people + 1][node] - self.overtime[people][node]);
                });
            }
            at_least.push(self.chance_of_call(forecast, row));
        }
        let called: f64 = at_least[1..].iter().sum();
        let passed_over: f64 = at_least[1..=eager_calls]
            .iter()
            .map(|chance| 1.0 - chance)
            .sum();
        let idle = overtime + costs.shift_hours * (regular as f64 + called) - overtime_of(0);
        let cost_split = CostSplit {
            calls: costs.call * called,
            not_called: costs.not_called * passed_over,
            uncovered: costs.uncovered * short.max(0.0),
            ..costs.split(
                staffing.calling(0),
                0.0,
                Imbalance {
                    overtime_hours: overtime.max(0.0),
                    idle_hours: idle.max(0.0),
                },
            )
        };
        at_least.push(0.0);
        Outlook {
            cost_split,
            call_chances: at_least
                .windows(2)
                .map(|pair| (pair[0] - pair[1]).max(0.0))
                .collect(),
        }
    }

    /// For each k, the chance that calling a (k + 1)th person pays, when passing her over costs
    /// nothing.
    pub fn call_chances(&self, forecast: &Forecast) -> Vec<f64> {
        (0..self.most)
            .map(|people| self.chance_of_call(forecast, ROWS * people + RELUCTANT))
            .collect()
    }

    fn chance_of_call(&self, forecast: &Forecast, row: usize) -> f64 {
        let when_empty = if self.unbooked[row] < 0.0 {
            1.0 - forecast.chance_above(0.0)
        } else {
            0.0
        };
        when_empty
            + self.regions[row]
                .iter()
                .map(|span| chance_within(forecast, span))
                .sum::<f64>()
    }

    fn density(&self, forecast: &Forecast) -> Vec<f64> {
        let mut density = vec![0.0; self.grid.hours.len()];
        for bell in &forecast.components {
            for node in self.grid.nodes_under(bell) {
                let own = bell.density_of_log(self.grid.hours[node], self.grid.log_hours[node]);
                density[node] += (1.0 - forecast.p_zero) * bell.weight * own;
            }
        }
        density
    }

    fn tabulate(&mut self, people: usize) {
        let width = self.unbooked.len();
        let first = ROWS * people;
        let unbooked = self.usage.given(0.0);
        self.unbooked[first + OVERTIME] = unbooked.overtime(self.costs.capacity(people as u32));
        for (node, (overtime, weight)) in self.overtime[people]
            .iter()
            .zip(&self.grid.weights)
            .enumerate()
        {
            self.weighted[node * width + first + OVERTIME] = overtime * weight;
        }
        let Some(with_one_more) = self.overtime.get(people + 1) else {
            return;
        };
        let relief = with_one_more.iter().zip(&self.overtime[people]);
        let steps: Vec<f64> = relief
            .map(|(after, before)| self.step(after - before))
            .collect();
        let cover = self.log_cover(people);
        for (row, fee) in [
            (EAGER, self.costs.call - self.costs.not_called),
            (RELUCTANT, self.costs.call),
        ] {
            self.unbooked[first + row] = (fee + self.step_under(unbooked, people)).min(0.0);
            // Above the hours that k people can cover, one more also saves the penalty.
            for (side, fee) in [
                (f64::NEG_INFINITY..cover, fee),
                (cover..f64::INFINITY, fee - self.costs.uncovered),
            ] {
                for span in self.paying_spans(people, &steps, fee, side) {
                    self.grid.for_each_weight(&span, |node, weight| {
                        self.weighted[node * width + first + row] += weight * (fee + steps[node]);
                    });
                    self.regions[first + row].push(span);
                }
            }
        }
    }

    /// The parts of `side` on which fee + Δ < 0. There may be none, or with an odd fit several.
    fn paying_spans(&self, people: usize, steps: &[f64], fee: f64, side: Span) -> Vec<Span> {
        // A tie calls nobody, and rounding must not make one flicker.
        let fee = fee
            + 1e-10 * self.costs.shift_hours * (self.costs.overtime + self.costs.idle)
            + f64::MIN_POSITIVE;
        let pays = |node: usize| fee + steps[node] < 0.0;
        let crossing = |node: usize| {
            let low = self.grid.log_hours[node - 1];
            let high = self.grid.log_hours[node];
            if high <= side.start || low >= side.end {
                return low;
            }
            root(low, high, 1e-7, |log_hours| {
                fee + self.step_under(self.usage.given(log_hours.exp()), people)
            })
        };
        let mut edges = Vec::from_iter((!steps.is_empty() && pays(0)).then_some(f64::NEG_INFINITY));
        edges.extend(
            (1..steps.len())
                .filter(|&node| pays(node) != pays(node - 1))
                .map(crossing),
        );
        edges.push(f64::INFINITY);
        let spans = edges
            .chunks_exact(2)
            .map(|ends| ends[0].max(side.start)..ends[1].min(side.end));
        spans.filter(|span| !span.is_empty()).collect()
    }

    /// Δ without the cover term, from the change in expected overtime hours: (overtime +
    /// idle)·change + idle·h.
    fn step(&self, overtime_change: f64) -> f64 {
        (self.costs.overtime + self.costs.idle) * overtime_change
            + self.costs.idle * self.costs.shift_hours
    }

    fn step_under(&self, law: ActualHours, people: usize) -> f64 {
        let overtime = |people: usize| law.overtime(self.costs.capacity(people as u32));
        self.step(overtime(people + 1) - overtime(people))
    }

    /// The logarithm of the most booked hours that `people` can cover.
    fn log_cover(&self, people: usize) -> f64 {
        (people as f64 * self.costs.longest_day()).ln()
    }
}

fn chance_within(forecast: &Forecast, span: &Span) -> f64 {
    (forecast.chance_above(span.start.exp()) - forecast.chance_above(span.end.exp())).max(0.0)
}
