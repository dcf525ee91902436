//! Fills the kernel's rows, and finds the booked hours at which each call pays.

use super::{Cover, Integrand, Kernel, Paying};
use crate::demand::{ActualHours, Usage};
use crate::model::Costs;
use crate::numerics::root;
use crate::solve::grid::{Grid, Span};

/// A call must gain more than this share of a shift of overtime and idle time. A tie calls nobody,
/// and rounding must not make one flicker.
const TIE: f64 = 1e-10;
/// How closely the point at which a call starts to pay is found, in log hours.
const CROSSING_TOLERANCE: f64 = 1e-7;

/// E[(D/m − hk)⁺ | B] in hours, by k up to `most` and then by node.
pub fn overtime_at_nodes(costs: &Costs, work: &Usage, grid: &Grid, most: u32) -> Vec<Vec<f64>> {
    let laws: Vec<ActualHours> = grid.hours.iter().map(|&hours| work.given(hours)).collect();
    let at_nodes = |people: u32| {
        let capacity = costs.capacity(people);
        let log_capacity = capacity.ln();
        laws.iter()
            .map(|law| law.overtime_with_log(capacity, log_capacity))
            .collect()
    };
    (0..=most).map(at_nodes).collect()
}

/// The call of one more person, on top of `people`.
struct NextCall {
    people: usize,
    /// Δ without the cover term, by node.
    steps: Vec<f64>,
}

impl Kernel {
    pub(super) fn tabulate_overtime(&mut self, people: usize) {
        let rows = self.unbooked.len();
        let row = Integrand::Overtime.row(people);
        self.unbooked[row] = self.work.given(0.0).overtime(self.capacity(people));
        for (node, weight) in self.grid.weights.iter().enumerate() {
            self.weighted[node * rows + row] = self.overtime[people][node] * weight;
        }
    }

    /// The rows for calling one more person than `people`.
    pub(super) fn tabulate_calls(&mut self, people: usize) {
        let before = &self.overtime[people];
        let after = &self.overtime[people + 1];
        let changes = after
            .iter()
            .zip(before)
            .map(|(after, before)| after - before);
        let call = NextCall {
            people,
            steps: changes.map(|change| self.step(change)).collect(),
        };
        let Costs {
            call: fee,
            not_called,
            ..
        } = self.model.costs;
        self.tabulate_call(&call, Integrand::Eager, fee - not_called);
        self.tabulate_call(&call, Integrand::Reluctant, fee);
    }

    /// min(0, fee + Δ), in money.
    fn tabulate_call(&mut self, call: &NextCall, integrand: Integrand, fee: f64) {
        let row = integrand.row(call.people);
        let step_if_unbooked = self.step_under(self.work.given(0.0), call.people);
        self.unbooked[row] = (fee + step_if_unbooked).min(0.0);
        for cover in [Cover::Enough, Cover::ShortOfRooms, Cover::ShortOfHours] {
            self.add_gains(call, row, fee, cover);
        }
    }

    /// Adds fee + Δ to a row where it is negative, for the days with that `cover`.
    fn add_gains(&mut self, call: &NextCall, row: usize, fee: f64, cover: Cover) {
        let rows = self.unbooked.len();
        let too_many_rooms = self.too_many_rooms.get(call.people);
        let most_hours = self.log_cover(call.people);
        // Where people are short, one more also saves the penalty.
        let fee_less_penalty = fee - self.model.costs.uncovered;
        let (fee, side) = match cover {
            Cover::Enough => (fee, f64::NEG_INFINITY..most_hours),
            Cover::ShortOfRooms if too_many_rooms.is_none() => return,
            Cover::ShortOfRooms => (fee_less_penalty, f64::NEG_INFINITY..most_hours),
            Cover::ShortOfHours => (fee_less_penalty, most_hours..f64::INFINITY),
        };
        for log_hours in self.paying_spans(call, fee, side) {
            self.grid.integrate(&log_hours, |node, weight| {
                let share = cover.share(too_many_rooms.map(|chances| chances[node]));
                self.weighted[node * rows + row] += weight * share * (fee + call.steps[node]);
            });
            self.paying[row].push(Paying { log_hours, cover });
        }
    }

    /// The parts of `side` on which fee + Δ < 0. There may be none, or with an odd fit several.
    fn paying_spans(&self, call: &NextCall, fee: f64, side: Span) -> Vec<Span> {
        let costs = &self.model.costs;
        let margin = TIE * costs.shift_hours * (costs.overtime + costs.idle);
        let fee = fee + margin + f64::MIN_POSITIVE;

        let mut spans = Vec::new();
        let mut paying_since = None;
        for (node, step) in call.steps.iter().enumerate() {
            let pays = fee + step < 0.0;
            if pays == paying_since.is_some() {
                continue;
            }
            let edge = self.crossing_below(node, call.people, fee, &side);
            match paying_since.take() {
                Some(start) => spans.push(start..edge),
                None => paying_since = Some(edge),
            }
        }
        if let Some(start) = paying_since {
            spans.push(start..f64::INFINITY);
        }
        for span in &mut spans {
            *span = span.start.max(side.start)..span.end.min(side.end);
        }
        spans.retain(|span| !span.is_empty());
        spans
    }

    /// The log hours at which fee + Δ changes sign, between `node` and the one before it. Outside
    /// `side` the exact point does not matter.
    fn crossing_below(&self, node: usize, people: usize, fee: f64, side: &Span) -> f64 {
        if node == 0 {
            return f64::NEG_INFINITY;
        }
        let low = self.grid.log_hours[node - 1];
        let high = self.grid.log_hours[node];
        if high <= side.start || low >= side.end {
            return low;
        }
        root(low, high, CROSSING_TOLERANCE, |log_hours| {
            let law = self.work.given(log_hours.exp());
            fee + self.step_under(law, people)
        })
    }

    /// Δ without the cover term, in money, from the change in expected overtime hours:
    /// (overtime + idle)·change + idle·h.
    fn step(&self, overtime_change: f64) -> f64 {
        let costs = &self.model.costs;
        (costs.overtime + costs.idle) * overtime_change + costs.idle * costs.shift_hours
    }

    /// [`Self::step`] from `people` to one more, on a day whose actual hours follow `law`.
    fn step_under(&self, law: ActualHours, people: usize) -> f64 {
        let before = law.overtime(self.capacity(people));
        let after = law.overtime(self.capacity(people + 1));
        self.step(after - before)
    }
}
