//! The paper's own heuristic (its section 2.2): sample the bookings, relax the head counts,
//! descend, and round.

mod draw;
mod relaxation;

use rand::Rng;
use serde::Serialize;

use super::CostModel;
use super::exact::DayProblem;
use crate::model::Staffing;
use draw::Scenario;
use relaxation::{Fractional, SaaRelaxation};

const SAMPLES: usize = 500;
/// The paper adds samples until the gap is within ε, but samples do not close an integrality gap;
/// so they stop here.
const MAX_SAMPLES: usize = 2000;
/// ε, as a share of the bound.
const TOLERANCE: f64 = 0.05;
/// The length of the first step, in people: from the first guess, and then from the last answer
/// once samples have been added.
const FIRST_STEP: f64 = 2.0;
const FIRST_STEP_AGAIN: f64 = 0.1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct SaaReport {
    /// The draws with which each service-day starts.
    pub samples: usize,
    pub iterations: usize,
    /// The relaxation's least cost on the samples.
    pub lower_bound: f64,
    /// What rounding added to that, on the same samples.
    pub integrality_gap: f64,
    pub days_above_tolerance: usize,
    /// The exact cost of the heuristic's choices less that of the optimum.
    pub above_optimum: f64,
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

pub fn solve_day(
    model: &CostModel,
    day: DayProblem,
    most: u32,
    rng: &mut impl Rng,
) -> (Staffing, SaaReport) {
    let costs = &model.costs;
    let available = day.limits.available.unwrap_or(most);
    let mut relaxation = SaaRelaxation {
        model,
        draws: Vec::new(),
        limits: day.limits,
        max_backups: day.max_backups(),
        most: available.min(most).into(),
    };
    let mut point = Fractional {
        regular: day.usual_people(model),
        on_call: costs.threshold.into(),
    };
    let mut samples = SAMPLES;
    let mut first_step = FIRST_STEP;
    let mut iterations = 0;
    loop {
        while relaxation.draws.len() < samples {
            relaxation
                .draws
                .push(Scenario::new(model, day.forecast, rng));
        }
        iterations += relaxation.descend(&mut point, first_step);
        let rounded = relaxation.round(point);
        let lower_bound = relaxation.cost(point).min(rounded.cost);
        let integrality_gap = rounded.cost - lower_bound;
        let is_wide = integrality_gap > TOLERANCE * lower_bound;
        if !is_wide || samples >= MAX_SAMPLES {
            let report = SaaReport {
                iterations,
                lower_bound,
                integrality_gap,
                days_above_tolerance: is_wide.into(),
                ..SaaReport::default()
            };
            return (rounded.staffing, report);
        }
        samples *= 2;
        first_step = FIRST_STEP_AGAIN;
    }
}
