//! The sample average with x, y and z fractional, which is convex in (x, y).

use super::draw::Scenario;
use crate::model::{Staffing, StaffingLimits};
use crate::numerics::stats;
use crate::solve::CostModel;

const MAX_STEPS: usize = 120;
/// Each step is this share of the one before.
const SHRINK: f64 = 0.93;
/// The descent ends when its next step would be shorter than this, in people.
const SHORTEST_STEP: f64 = 0.01;

#[derive(Clone, Copy, Default)]
pub struct Fractional {
    pub regular: f64,
    pub on_call: f64,
}

/// A whole staffing, and its mean cost on the samples with whole calls.
pub struct Rounded {
    pub staffing: Staffing,
    pub cost: f64,
}

pub struct SaaRelaxation<'a> {
    pub model: &'a CostModel,
    pub draws: Vec<Scenario>,
    pub limits: StaffingLimits,
    pub max_backups: u32,
    /// The bound on x + y.
    pub most: f64,
}

impl SaaRelaxation<'_> {
    /// Projected subgradient steps of shrinking length, the first of `step` people. Returns how
    /// many were taken.
    pub fn descend(&self, point: &mut Fractional, mut step: f64) -> usize {
        *point = self.project(*point);
        for taken in 1..=MAX_STEPS {
            let slope = self.subgradient(*point);
            let steepness = slope.regular.hypot(slope.on_call);
            let scale = step / steepness.max(f64::MIN_POSITIVE.sqrt());
            *point = self.project(Fractional {
                regular: point.regular - scale * slope.regular,
                on_call: point.on_call - scale * slope.on_call,
            });
            step *= SHRINK;
            if step < SHORTEST_STEP {
                return taken;
            }
        }
        MAX_STEPS
    }

    /// The slopes of the cost in x and in y, summed over the draws, in money per person. With m the
    /// eager calls, eager(k) = min(0, call − not_called + G′(k)), reluctant(k) = min(0, call +
    /// G′(k)) and turn = eager(x + m) − reluctant(x + m):
    ///
    /// ```text
    /// ∂x = G′(x) − eager(x) + turn + reluctant(x + y)
    /// ∂y = standby + [y ≥ threshold]·(not_called + turn) + reluctant(x + y)
    /// ```
    fn subgradient(&self, point: Fractional) -> Fractional {
        let costs = &self.model.costs;
        let eager = |slope: f64| (costs.call - costs.not_called + slope).min(0.0);
        let reluctant = |slope: f64| (costs.call + slope).min(0.0);
        let eager_calls = self.eager_calls(point);
        let is_over_threshold = point.on_call >= f64::from(costs.threshold);
        let mut sum = Fractional::default();
        for draw in &self.draws {
            let at_first = draw.slope(costs, point.regular);
            let at_turn = draw.slope(costs, point.regular + eager_calls);
            let at_last = draw.slope(costs, point.regular + point.on_call);
            let turn = eager(at_turn) - reluctant(at_turn);
            let waiting = if is_over_threshold {
                costs.not_called + turn
            } else {
                0.0
            };
            sum = Fractional {
                regular: sum.regular + at_first - eager(at_first) + turn + reluctant(at_last),
                on_call: sum.on_call + costs.standby + waiting + reluctant(at_last),
            };
        }
        sum
    }

    /// m = (y − threshold)⁺: the calls that also spare a `not_called`.
    fn eager_calls(&self, point: Fractional) -> f64 {
        (point.on_call - f64::from(self.model.costs.threshold)).max(0.0)
    }

    /// The nearest point with x and y at their minimums or above and x + y between the people that
    /// the risk asks for and those available.
    fn project(&self, point: Fractional) -> Fractional {
        let floor = self.limits.floor();
        let least_regular = f64::from(floor.regular);
        let least_on_call = f64::from(floor.on_call);
        let max_backups = f64::from(self.max_backups);
        let on_call = point.on_call.min(max_backups);
        let raised = Fractional {
            regular: point.regular.max(least_regular),
            on_call: on_call.max(least_on_call),
        };
        let fewest = f64::from(self.limits.min_people());
        let people = raised.regular + raised.on_call;
        let bound = people.max(fewest).min(self.most);
        if people == bound {
            return raised;
        }
        let on_the_bound = (point.regular - on_call + bound) / 2.0;
        let regular = on_the_bound
            .min(bound - least_on_call)
            .max(least_regular)
            .max(fewest - max_backups);
        Fractional {
            regular,
            on_call: (bound - regular).min(max_backups),
        }
    }

    /// The mean over the draws of the least U(z), with z fractional, in money.
    pub fn cost(&self, point: Fractional) -> f64 {
        let costs = &self.model.costs;
        let with_eager_calls = point.regular + self.eager_calls(point);
        let with_all_calls = point.regular + point.on_call;
        let least_cost = |draw: &Scenario| {
            let if_reluctant = draw.best_people(costs, costs.call);
            let if_eager = draw.best_people(costs, costs.call - costs.not_called);
            let wanted = if_reluctant.max(with_eager_calls.min(if_eager));
            let people = wanted.min(with_all_calls).max(point.regular);
            let called = people - point.regular;
            let uncalled = (with_eager_calls - people).max(0.0);
            let fees = costs.call * called + costs.not_called * uncalled;
            draw.cost(costs, people, fees)
        };
        costs.standby * point.on_call + self.mean(least_cost)
    }

    pub fn round(&self, point: Fractional) -> Rounded {
        let regular = point.regular as u32;
        let on_call = point.on_call as u32;
        let corners = [
            Staffing::new(regular, on_call),
            Staffing::new(regular + 1, on_call),
            Staffing::new(regular, on_call + 1),
            Staffing::new(regular + 1, on_call + 1),
        ];
        let allowed = corners.into_iter().filter(|corner| self.allows(*corner));
        let priced = allowed.map(|corner| self.priced(corner));
        let best = priced.min_by(|one, other| one.cost.total_cmp(&other.cost));
        best.unwrap_or_else(|| self.priced(self.limits.clamp(Staffing::default())))
    }

    fn allows(&self, staffing: Staffing) -> bool {
        let people = f64::from(self.limits.min_people())..=self.most;
        people.contains(&staffing.people().into()) && staffing.on_call <= self.max_backups
    }

    fn priced(&self, staffing: Staffing) -> Rounded {
        let least_cost = |draw: &Scenario| {
            let options = self.model.call_options(staffing, draw.booking);
            let costs = options.iter().map(|option| option.expected_cost);
            costs.fold(f64::INFINITY, f64::min)
        };
        Rounded {
            staffing,
            cost: self.mean(least_cost),
        }
    }

    fn mean(&self, of: impl Fn(&Scenario) -> f64) -> f64 {
        stats::mean(self.draws.iter().map(of)).unwrap_or(0.0)
    }
}
