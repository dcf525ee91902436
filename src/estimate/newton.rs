//! Newton's method for a concave log-likelihood, with the weights kept above a floor.

use nalgebra::{Matrix3, Vector3};

use super::features::{IDLE, PAID, UNCALLED, Weights};
use super::fit::{Bounded, Noise};

/// No cost is negative, and the weight of money stays positive, since the others are divided by it.
const FLOOR: Weights = Vector3::new(0.0, 0.0, 1e-3);
/// A step that would gain less log-likelihood than this is always the last.
pub const NEGLIGIBLE_GAIN: f64 = 1e-9;
/// A step is short if it moves every weight by less than this.
const SHORT_STEP: f64 = 0.02;
const MOST_STEPS: usize = 60;
/// How many lengths of a step are tried, each half the last.
const MOST_TRIALS: i32 = 30;

/// Each choice of weights to hold in place for a step.
const HOLDS: [&[usize]; 8] = [
    &[],
    &[UNCALLED],
    &[IDLE],
    &[UNCALLED, IDLE],
    &[PAID],
    &[UNCALLED, PAID],
    &[IDLE, PAID],
    &[UNCALLED, IDLE, PAID],
];

/// The log-likelihood around some weights.
pub struct Local {
    pub weights: Weights,
    pub value: f64,
    pub gradient: Vector3<f64>,
    /// Minus the Hessian.
    pub information: Matrix3<f64>,
}

/// Where a climb ended.
pub struct Summit {
    pub weights: Weights,
    pub log_likelihood: f64,
    pub bounded: Bounded,
}

/// Climbs from `start`, until a short step would gain less than `tolerance`.
pub fn climb(
    evaluate: impl Fn(Weights) -> Local,
    noise: Noise,
    start: Weights,
    tolerance: f64,
) -> Summit {
    let mut here = evaluate(start);
    let mut step = Vector3::zeros();
    for _ in 0..MOST_STEPS {
        step = here.newton_step(noise);
        let gain = step.dot(&here.gradient);
        // Where there is no maximum the gain dies away while the steps stay long.
        if gain < NEGLIGIBLE_GAIN || (gain < tolerance && step.amax() < SHORT_STEP) {
            here.weights += step;
            break;
        }
        match higher_along(&evaluate, &here, step) {
            Some(higher) => here = higher,
            None => break,
        }
    }
    Summit {
        weights: here.weights.sup(&FLOOR),
        log_likelihood: here.value,
        bounded: here.bounded(step, noise),
    }
}

/// The first point that is higher than `here`, as the step is halved again and again.
fn higher_along(
    evaluate: impl Fn(Weights) -> Local,
    here: &Local,
    step: Vector3<f64>,
) -> Option<Local> {
    for halvings in 0..MOST_TRIALS {
        let there = evaluate(here.weights + step * 0.5_f64.powi(halvings));
        if there.value > here.value {
            return Some(there);
        }
    }
    None
}

impl Local {
    /// The step s that maximises gradient·s − sᵀ·information·s/2 above [`FLOOR`], by trying each
    /// choice of weights to hold. The paper's noise always holds the weight of money.
    fn newton_step(&self, noise: Noise) -> Vector3<f64> {
        /// Added to the diagonal, as a share of its sum, so that the system can always be solved.
        const RIDGE: f64 = 1e-12;
        /// Far from the maximum the curvature can vanish, and the step become absurd. So none is
        /// longer than this plus the length of the weights.
        const LONGEST_STEP: f64 = 5.0;
        let ridge = RIDGE * (1.0 + self.information.trace());
        let information = self.information + Matrix3::identity() * ridge;

        let is_allowed = |held: &&[usize]| noise == Noise::Estimated || held.contains(&PAID);
        let gain = |step: &Vector3<f64>| step.dot(&(self.gradient - information * step / 2.0));
        let holds = HOLDS.into_iter().filter(is_allowed);
        let mut steps = holds.map(|held| self.step_holding(held, information, noise));
        // The first holds least, so no other can gain more.
        let best = steps.next().flatten().or_else(|| {
            let others = steps.flatten();
            others.max_by(|one, other| gain(one).total_cmp(&gain(other)))
        });
        let longest = LONGEST_STEP + self.weights.norm();
        best.unwrap_or_default().cap_magnitude(longest)
    }

    /// The Newton step that takes the `held` weights to the floor, or leaves a fixed one alone.
    /// `None` if it takes any other below the floor.
    fn step_holding(
        &self,
        held: &[usize],
        information: Matrix3<f64>,
        noise: Noise,
    ) -> Option<Vector3<f64>> {
        /// How far below the floor rounding may leave a weight.
        const ROUNDING: f64 = 1e-9;
        let mut system = information;
        let mut target = self.gradient;
        for &index in held {
            system.set_row(index, &Matrix3::identity().row(index));
            target[index] = if is_fixed(index, noise) {
                0.0
            } else {
                FLOOR[index] - self.weights[index]
            };
        }
        let step = system.lu().solve(&target)?;
        let clearance = (self.weights + step - FLOOR).min();
        (clearance > -ROUNDING).then_some(step)
    }

    /// A weight is bounded if the `last_step` hardly moved it, and the likelihood curves in it.
    fn bounded(&self, last_step: Vector3<f64>, noise: Noise) -> Bounded {
        /// With less curvature than this, the likelihood counts as flat.
        const FLAT: f64 = 1e-6;
        let is_bounded = |index: usize| {
            let has_settled = last_step[index].abs() < SHORT_STEP;
            let is_curved = self.information[(index, index)] > FLAT;
            has_settled && (is_curved || is_fixed(index, noise))
        };
        Bounded {
            uncalled: is_bounded(UNCALLED),
            idle: is_bounded(IDLE),
            paid: is_bounded(PAID),
        }
    }
}

fn is_fixed(index: usize, noise: Noise) -> bool {
    index == PAID && noise == Noise::Paper
}
