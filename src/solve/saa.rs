//! The paper's own heuristic (its section 2.2): sample the bookings, relax the head counts,
//! descend, and round.

use rand::Rng;
use serde::Serialize;

use super::daily::call_options;
use super::exact::DayProblem;
use crate::demand::{ActualHours, Usage};
use crate::model::{Costs, Imbalance, Staffing};
use crate::numerics::stats;

const SAMPLES: usize = 500;
/// The paper adds samples until the gap is within ε, but samples do not close an integrality gap;
/// so they stop here.
const MOST_SAMPLES: usize = 2000;
/// ε, as a share of the bound.
const TOLERANCE: f64 = 0.05;
const MOST_STEPS: usize = 120;

/// The heuristic's evidence, summed over a month's service-days.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct SaaReport {
    /// The draws with which each service-day starts.
    pub samples: usize,
    /// Subgradient steps.
    pub iterations: usize,
    /// The relaxation's least cost on the samples.
    pub lower_bound: f64,
    /// What rounding added to that, on the same samples.
    pub integrality_gap: f64,
    /// Service-days whose gap was still above ε at the most samples.
    pub days_above_tolerance: usize,
    /// The exact cost of the heuristic's choices less that of the optimum.
    pub above_optimum: f64,
    /// Service-days on which it missed the optimum.
    pub days_missed: usize,
}

impl SaaReport {
    pub fn add(&mut self, other: Self) {
        self.samples = SAMPLES;
        self.iterations += other.iterations;
        self.lower_bound += other.lower_bound;
        self.integrality_gap += other.integrality_gap;
        self.days_above_tolerance += other.days_above_tolerance;
        self.above_optimum += other.above_optimum;
        self.days_missed += other.days_missed;
    }
}

/// Chooses a staffing of at most `most` people.
pub fn solve_day(
    costs: &Costs,
    usage: &Usage,
    day: DayProblem,
    most: u32,
    rng: &mut impl Rng,
) -> (Staffing, SaaReport) {
    let most = day
        .limits
        .available
        .map_or(most, |available| available.min(most));
    let mut relaxation = Relaxation {
        costs,
        draws: Vec::new(),
        floor: day.limits.floor(),
        longest_list: day.longest_list(),
        most: most.into(),
    };
    let mut point = [
        usage.given(day.forecast.mean()).mean / costs.shift_hours,
        costs.threshold.into(),
    ];
    let mut samples = SAMPLES;
    let mut iterations = 0;
    loop {
        let more = samples - relaxation.draws.len();
        relaxation
            .draws
            .extend((0..more).map(|_| Draw::new(costs, usage, day.forecast.sample(rng))));
        iterations += relaxation.descend(&mut point, if samples == SAMPLES { 2.0 } else { 0.1 });
        let (staffing, rounded_cost) = relaxation.round(usage, point);
        let lower_bound = relaxation.cost(point).min(rounded_cost);
        let integrality_gap = rounded_cost - lower_bound;
        let wide = integrality_gap > TOLERANCE * lower_bound;
        if !wide || samples >= MOST_SAMPLES {
            let days_above_tolerance = wide.into();
            let report = SaaReport {
                iterations,
                lower_bound,
                integrality_gap,
                days_above_tolerance,
                ..Default::default()
            };
            return (staffing, report);
        }
        samples *= 2;
    }
}

/// One sampled day.
struct Draw {
    booked_hours: f64,
    actual: ActualHours,
    /// ⌈B / max_hours⌉.
    cover: f64,
}

impl Draw {
    fn new(costs: &Costs, usage: &Usage, booked_hours: f64) -> Self {
        Self {
            booked_hours,
            actual: usage.given(booked_hours),
            cover: costs.people_short(booked_hours, 0),
        }
    }

    /// G′(k) = h·(idle − (overtime + idle)·P(D > hk)) − uncovered·\[k < cover\], in money per
    /// person.
    fn slope(&self, costs: &Costs, people: f64) -> f64 {
        let busy = self.actual.chance_above(costs.shift_hours * people);
        let penalty = if people < self.cover {
            costs.uncovered
        } else {
            0.0
        };
        costs.shift_hours * (costs.idle - (costs.overtime + costs.idle) * busy) - penalty
    }

    /// The fractional head count at which fee + G′(k) reaches 0.
    fn level(&self, costs: &Costs, fee: f64) -> f64 {
        let newsvendor = |fee: f64| {
            let chance = (fee / costs.shift_hours + costs.idle)
                / (costs.overtime + costs.idle).max(f64::MIN_POSITIVE);
            self.actual.exceeded_with(chance) / costs.shift_hours
        };
        newsvendor(fee).max(self.cover.min(newsvendor(fee - costs.uncovered)))
    }
}

/// The sample average with x, y and z fractional, which is convex in (x, y).
struct Relaxation<'a> {
    costs: &'a Costs,
    draws: Vec<Draw>,
    floor: Staffing,
    longest_list: u32,
    most: f64,
}

impl Relaxation<'_> {
    /// Projected subgradient steps of shrinking length, the first of `step` people. Returns how
    /// many were taken.
    fn descend(&self, point: &mut [f64; 2], mut step: f64) -> usize {
        *point = self.project(*point);
        for taken in 1..=MOST_STEPS {
            let [dx, dy] = self.subgradient(*point);
            let scale = step / dx.hypot(dy).max(f64::MIN_POSITIVE.sqrt());
            *point = self.project([point[0] - scale * dx, point[1] - scale * dy]);
            step *= 0.93;
            if step < 0.01 {
                return taken;
            }
        }
        MOST_STEPS
    }

    fn subgradient(&self, [regular, on_call]: [f64; 2]) -> [f64; 2] {
        let costs = self.costs;
        let eager_calls = (on_call - f64::from(costs.threshold)).max(0.0);
        let eager = |slope: f64| (costs.call - costs.not_called + slope).min(0.0);
        let reluctant = |slope: f64| (costs.call + slope).min(0.0);
        self.draws.iter().fold([0.0, 0.0], |[dx, dy], draw| {
            let [first, turn, last] =
                [0.0, eager_calls, on_call].map(|called| draw.slope(costs, regular + called));
            let reluctance = eager(turn) - reluctant(turn);
            let waiting = if on_call >= f64::from(costs.threshold) {
                costs.not_called + reluctance
            } else {
                0.0
            };
            [
                dx + first - eager(first) + reluctance + reluctant(last),
                dy + costs.standby + waiting + reluctant(last),
            ]
        })
    }

    /// The nearest point with x and y at their minimums or above and x + y within the people
    /// available.
    fn project(&self, [regular, on_call]: [f64; 2]) -> [f64; 2] {
        let least_regular = f64::from(self.floor.regular);
        let least_on_call = f64::from(self.floor.on_call);
        let on_call = on_call.min(self.longest_list.into());
        let raised = [regular.max(least_regular), on_call.max(least_on_call)];
        if raised[0] + raised[1] <= self.most {
            return raised;
        }
        let regular = ((regular - on_call + self.most) / 2.0)
            .min(self.most - least_on_call)
            .max(least_regular);
        [regular, (self.most - regular).min(self.longest_list.into())]
    }

    fn cost(&self, [regular, on_call]: [f64; 2]) -> f64 {
        let costs = self.costs;
        let turn = regular + (on_call - f64::from(costs.threshold)).max(0.0);
        let of_draw = |draw: &Draw| {
            let wanted = draw
                .level(costs, costs.call)
                .max(turn.min(draw.level(costs, costs.call - costs.not_called)));
            let people = wanted.min(regular + on_call).max(regular);
            let Imbalance {
                overtime_hours: overtime,
                idle_hours: idle,
            } = draw.actual.imbalance(costs.shift_hours * people);
            let fees =
                costs.call * (people - regular) + costs.not_called * (turn - people).max(0.0);
            fees + costs.overtime * overtime
                + costs.idle * idle
                + costs.uncovered * (draw.cover - people).max(0.0)
        };
        costs.standby * on_call + stats::mean(self.draws.iter().map(of_draw)).unwrap_or(0.0)
    }

    /// The best whole neighbour of a point, and its cost on the samples with whole calls.
    fn round(&self, usage: &Usage, [regular, on_call]: [f64; 2]) -> (Staffing, f64) {
        let sampled = |staffing| {
            let least = |draw: &Draw| {
                let options = call_options(self.costs, usage, staffing, draw.booked_hours);
                options
                    .iter()
                    .map(|option| option.expected_cost)
                    .fold(f64::INFINITY, f64::min)
            };
            (
                staffing,
                stats::mean(self.draws.iter().map(least)).unwrap_or(0.0),
            )
        };
        let corners = [(0, 0), (1, 0), (0, 1), (1, 1)]
            .map(|(x, y)| Staffing::new(regular as u32 + x, on_call as u32 + y));
        let allowed = corners.into_iter().filter(|staffing| {
            f64::from(staffing.people()) <= self.most && staffing.on_call <= self.longest_list
        });
        allowed
            .map(sampled)
            .min_by(|one, other| one.1.total_cmp(&other.1))
            .unwrap_or_else(|| sampled(self.floor))
    }
}
