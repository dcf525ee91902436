//! What one staffing's expected cost is made of, and how often its backups are called.

use std::ops::Range;

use super::{CallRange, CoverState, Integrand, Kernel};
use crate::demand::Forecast;
use crate::model::{CostSplit, Imbalance, Staffing};
use crate::numerics::vector::prelude::*;
use crate::solve::CostTable;
use crate::solve::grid::LogRange;

/// How a staffing is expected to turn out when each afternoon's call is the best one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Expectation {
    pub cost_split: CostSplit,
    /// The chance of calling exactly 0, 1, … y people.
    pub call_chances: Vec<f64>,
}

impl Kernel {
    /// The causes of one staffing's cost in the day's `table`. U is convex, so at least i are
    /// called just where the ith call pays.
    pub fn outlook(
        &self,
        forecast: &Forecast,
        table: &CostTable,
        staffing: Staffing,
    ) -> Expectation {
        let costs = &self.model.costs;
        let day = DayDensity::new(self, forecast);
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
            let call = day.call(integrand, people);
            left.overtime_hours += call.change.overtime_hours;
            left.people += call.change.people;
            chances.push(call.chance);
        }

        let called: f64 = chances.iter().sum();
        let uncalled: f64 = chances[..eager_calls]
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
            not_called: costs.not_called * uncalled,
            ..costs.split(staffing.with_called(0), imbalance, left.people.max(0.0))
        };
        Expectation {
            cost_split,
            call_chances: chances_of_exactly(&chances),
        }
    }

    /// For each k, the chance that calling a (k + 1)th person pays, when leaving them uncalled
    /// costs nothing.
    pub fn call_chances(&self, forecast: &Forecast) -> Vec<f64> {
        let day = DayDensity::new(self, forecast);
        (0..self.most)
            .map(|people| day.call(Integrand::Reluctant, people).chance)
            .collect()
    }

    /// The days on which it pays to call one more than `people`.
    fn ranges(&self, integrand: Integrand, people: usize) -> impl Iterator<Item = &CallRange> {
        let first = self.ranges.partition_point(|range| range.people < people);
        let later = self.ranges[first..].iter();
        let of_people = later.take_while(move |range| range.people == people);
        of_people.filter(move |range| range.integrand == integrand)
    }
}

#[derive(Default)]
struct Shortfall {
    overtime_hours: f64,
    /// Those short of covering the bookings.
    people: f64,
}

#[derive(Default)]
struct ExtraCall {
    /// Of those days.
    chance: f64,
    /// The change that they make, which is never positive.
    change: Shortfall,
}

/// One day's forecast, laid on the kernel's grid.
struct DayDensity<'a> {
    kernel: &'a Kernel,
    forecast: &'a Forecast,
    /// Of log B.
    density: Vec<Pack>,
    /// The packs outside which that is 0.
    support: Range<usize>,
    /// P(B = 0).
    empty: f64,
}

impl<'a> DayDensity<'a> {
    fn new(kernel: &'a Kernel, forecast: &'a Forecast) -> Self {
        let mut density = vec![Pack::default(); kernel.grid.packs()];
        Self {
            kernel,
            forecast,
            support: kernel.grid.add_density(forecast, &mut density),
            density,
            empty: forecast.chance_of_none(),
        }
    }

    /// E[(D/m − hk)⁺], in hours.
    fn overtime(&self, people: usize) -> f64 {
        let row = &self.kernel.weighted[self.kernel.row(Integrand::Overtime, people)];
        let when_booked = vectorised!(simd => {
            let mut sum = splat(simd, 0.0);
            for pack in self.support.clone() {
                sum += load(simd, &row[pack]) * load(simd, &self.density[pack]);
            }
            sum.reduce_sum()
        });
        self.when_empty(Integrand::Overtime, people) + when_booked
    }

    /// The part of a row's mean that falls on days with nothing booked.
    fn when_empty(&self, integrand: Integrand, people: usize) -> f64 {
        self.empty * self.kernel.unbooked[self.kernel.row(integrand, people)]
    }

    /// Calling one more than `people`, on all days when that pays.
    fn call(&self, integrand: Integrand, people: usize) -> ExtraCall {
        let mut call = ExtraCall::default();
        if self.when_empty(integrand, people) < 0.0 {
            let before = self.when_empty(Integrand::Overtime, people);
            let after = self.when_empty(Integrand::Overtime, people + 1);
            call.chance = self.empty;
            call.change.overtime_hours = after - before;
        }
        for range in self.kernel.ranges(integrand, people) {
            let on_range = vectorised!(simd => self.call_on(simd, range));
            call.chance += on_range.chance;
            call.change.overtime_hours += on_range.change.overtime_hours;
            call.change.people += on_range.change.people;
        }
        call
    }

    /// The chance is in closed form where rooms have no part in it.
    #[inline(always)]
    fn call_on<S: Simd>(&self, simd: S, range: &CallRange) -> ExtraCall {
        let kernel = self.kernel;
        let before = &kernel.overtime[range.people];
        let after = &kernel.overtime[range.people + 1];
        let part = kernel.grid.part(&range.log_hours);
        let mut chances = splat(simd, 0.0);
        let mut overtime_hours = splat(simd, 0.0);
        for pack in part.packs.start.max(self.support.start)..part.packs.end.min(self.support.end) {
            let of_hours = load(simd, part.weights(pack)) * load(simd, &self.density[pack]);
            let chance = of_hours * kernel.share(simd, range, pack);
            chances += chance;
            overtime_hours += chance * (load(simd, &after[pack]) - load(simd, &before[pack]));
        }
        let chance = if kernel.model.rooms.is_none() || range.cover == CoverState::ShortOfHours {
            chance_within(self.forecast, &range.log_hours)
        } else {
            chances.reduce_sum()
        };
        let was_short = range.cover != CoverState::Enough;
        ExtraCall {
            chance,
            change: Shortfall {
                overtime_hours: overtime_hours.reduce_sum(),
                people: if was_short { -chance } else { 0.0 },
            },
        }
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

fn chance_within(forecast: &Forecast, span: &LogRange) -> f64 {
    let above_start = forecast.chance_above(span.start.exp());
    let above_end = forecast.chance_above(span.end.exp());
    (above_start - above_end).max(0.0)
}
