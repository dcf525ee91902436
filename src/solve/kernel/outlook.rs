//! What one staffing's expected cost is made of, and how often its list is called.

use super::{Cover, Integrand, Kernel, Paying};
use crate::demand::{ActualHours, Forecast};
use crate::model::{CostSplit, Imbalance, Staffing};
use crate::solve::CostTable;
use crate::solve::grid::Span;

/// How a staffing is expected to turn out when each afternoon's call is the best one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Outlook {
    pub cost_split: CostSplit,
    /// The chance of calling exactly 0, 1, … y people.
    pub call_chances: Vec<f64>,
}

impl Kernel {
    /// The causes of one staffing's cost in the day's `table`. U is convex, so at least i are
    /// called just where the ith call pays.
    pub fn outlook(&self, forecast: &Forecast, table: &CostTable, staffing: Staffing) -> Outlook {
        let costs = &self.model.costs;
        let day = Day::new(self, forecast);
        let regular = staffing.regular as usize;
        let eager_calls = staffing.on_call.saturating_sub(costs.threshold) as usize;

        let mut left = Shortfall {
            overtime_hours: day.overtime(regular),
            people: table.shortage(staffing.regular).people,
        };
        let mut chances = Vec::new();
        for earlier_calls in 0..staffing.on_call as usize {
            let integrand = if earlier_calls < eager_calls {
                Integrand::Eager
            } else {
                Integrand::Reluctant
            };
            let people = regular + earlier_calls;
            day.relieve(&mut left, integrand, people);
            chances.push(day.chance_of_call(integrand, people));
        }

        let called: f64 = chances.iter().sum();
        let passed_over: f64 = chances[..eager_calls]
            .iter()
            .map(|chance| 1.0 - chance)
            .sum();
        let capacity = costs.shift_hours * (regular as f64 + called);
        let mean_hours = day.overtime(0);
        let imbalance = Imbalance {
            overtime_hours: left.overtime_hours.max(0.0),
            idle_hours: (left.overtime_hours + capacity - mean_hours).max(0.0),
        };
        let cost_split = CostSplit {
            calls: costs.call * called,
            not_called: costs.not_called * passed_over,
            ..costs.split(staffing.calling(0), imbalance, left.people.max(0.0))
        };
        Outlook {
            cost_split,
            call_chances: chances_of_exactly(&chances),
        }
    }

    /// For each k, the chance that calling a (k + 1)th person pays, when passing her over costs
    /// nothing.
    pub fn call_chances(&self, forecast: &Forecast) -> Vec<f64> {
        let day = Day::new(self, forecast);
        (0..self.most)
            .map(|people| day.chance_of_call(Integrand::Reluctant, people))
            .collect()
    }

    fn pays_if_unbooked(&self, row: usize) -> bool {
        self.unbooked[row] < 0.0
    }
}

/// What the people in are expected to leave undone.
struct Shortfall {
    overtime_hours: f64,
    /// Those short of covering the bookings.
    people: f64,
}

/// One day's forecast, laid on the kernel's grid.
struct Day<'a> {
    kernel: &'a Kernel,
    forecast: &'a Forecast,
    /// Of log B, by node.
    density: Vec<f64>,
    /// P(B = 0).
    empty: f64,
    /// The actual hours when B = 0.
    unbooked: ActualHours,
}

impl<'a> Day<'a> {
    fn new(kernel: &'a Kernel, forecast: &'a Forecast) -> Self {
        let grid = &kernel.grid;
        let mut density = vec![0.0; grid.hours.len()];
        for bell in &forecast.components {
            for node in grid.nodes_under(bell) {
                density[node] += forecast.chance_of(bell) * grid.density(bell, node);
            }
        }
        Self {
            kernel,
            forecast,
            density,
            empty: forecast.chance_of_none(),
            unbooked: kernel.work.given(0.0),
        }
    }

    /// E[(D/m − hk)⁺], in hours.
    fn overtime(&self, people: usize) -> f64 {
        let overtime = &self.kernel.overtime[people];
        let weights = &self.kernel.grid.weights;
        let mut when_booked = 0.0;
        for (node, density) in self.density.iter().enumerate() {
            when_booked += overtime[node] * weights[node] * density;
        }
        self.overtime_when_empty(people) + when_booked
    }

    /// The part of [`Self::overtime`] that falls on days with nothing booked.
    fn overtime_when_empty(&self, people: usize) -> f64 {
        self.empty * self.unbooked.overtime(self.kernel.capacity(people))
    }

    /// Takes off what one more than `people` does, on the days when it pays to call her.
    fn relieve(&self, left: &mut Shortfall, integrand: Integrand, people: usize) {
        let kernel = self.kernel;
        let row = integrand.row(people);
        if kernel.pays_if_unbooked(row) {
            left.overtime_hours +=
                self.overtime_when_empty(people + 1) - self.overtime_when_empty(people);
        }
        let before = &kernel.overtime[people];
        let after = &kernel.overtime[people + 1];
        for paying in &kernel.paying[row] {
            if paying.cover != Cover::Enough {
                left.people -= self.chance_of(paying, people);
            }
            left.overtime_hours +=
                self.integrate(paying, people, |node| after[node] - before[node]);
        }
    }

    /// The chance that it pays to call one more person than `people`.
    fn chance_of_call(&self, integrand: Integrand, people: usize) -> f64 {
        let row = integrand.row(people);
        let when_empty = if self.kernel.pays_if_unbooked(row) {
            self.empty
        } else {
            0.0
        };
        let paying = self.kernel.paying[row].iter();
        let when_booked: f64 = paying.map(|days| self.chance_of(days, people)).sum();
        when_empty + when_booked
    }

    /// The chance of such `days` for `people`, in closed form where rooms have no part in it.
    fn chance_of(&self, days: &Paying, people: usize) -> f64 {
        if self.kernel.model.rooms.is_none() || days.cover == Cover::ShortOfHours {
            return chance_within(self.forecast, &days.log_hours);
        }
        self.integrate(days, people, |_| 1.0)
    }

    /// The mean of something that is `value(node)` on such `days`, and 0 on all others.
    fn integrate(&self, days: &Paying, people: usize, value: impl Fn(usize) -> f64) -> f64 {
        let too_many_rooms = self.kernel.too_many_rooms.get(people);
        let mut sum = 0.0;
        self.kernel.grid.integrate(&days.log_hours, |node, weight| {
            let share = days
                .cover
                .share(too_many_rooms.map(|chances| chances[node]));
            sum += weight * self.density[node] * share * value(node);
        });
        sum
    }
}

/// The chances of exactly 0, 1, … y calls, from those of `at_least` 1, 2, … y.
fn chances_of_exactly(at_least: &[f64]) -> Vec<f64> {
    let mut exactly = Vec::with_capacity(at_least.len() + 1);
    let mut this_many = 1.0;
    for &more in at_least {
        exactly.push(f64::max(this_many - more, 0.0));
        this_many = more;
    }
    exactly.push(this_many.max(0.0));
    exactly
}

fn chance_within(forecast: &Forecast, span: &Span) -> f64 {
    let above_start = forecast.chance_above(span.start.exp());
    let above_end = forecast.chance_above(span.end.exp());
    (above_start - above_end).max(0.0)
}
