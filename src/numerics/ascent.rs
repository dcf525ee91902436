//! Newton's method for a function of three variables with one peak, within bounds on each.

use nalgebra::{Matrix3, Vector3};

/// The climb ends at a step that would gain less than this.
const NEGLIGIBLE_GAIN: f64 = 1e-8;
const MAX_STEPS: usize = 100;
/// How many lengths of a step are tried, each half the last.
const MOST_TRIALS: i32 = 30;
/// Added to the diagonal, so that a direction in which the function is flat gets no step.
const RIDGE: f64 = 1e-6;

/// The function around one point.
pub struct QuadraticModel {
    pub value: f64,
    pub gradient: Vector3<f64>,
    /// Minus the Hessian, or a positive semi-definite matrix that equals it at the peak.
    pub information: Matrix3<f64>,
}

impl QuadraticModel {
    /// Less Σ (distance / spread)² / 2, for a point at that `distance` from the prior's centre.
    pub fn with_normal_prior(self, distance: Vector3<f64>, spreads: Vector3<f64>) -> Self {
        let precisions = spreads.map(|spread| spread.powi(-2));
        let pull = distance.component_mul(&precisions);
        Self {
            value: self.value - distance.dot(&pull) / 2.0,
            gradient: self.gradient - pull,
            information: self.information + Matrix3::from_diagonal(&precisions),
        }
    }
}

pub struct Bounds {
    pub least: Vector3<f64>,
    pub most: Vector3<f64>,
}

impl Bounds {
    /// The highest point within them, by projected steps from `start`.
    pub fn peak(
        &self,
        start: Vector3<f64>,
        evaluate: impl Fn(Vector3<f64>) -> QuadraticModel,
    ) -> Vector3<f64> {
        let mut point = self.nearest(start);
        let mut here = evaluate(point);
        for _ in 0..MAX_STEPS {
            let step = self.step(point, &here);
            if step.dot(&here.gradient) < NEGLIGIBLE_GAIN {
                break;
            }
            let higher = (0..MOST_TRIALS).find_map(|halvings| {
                let trial = self.nearest(point + step * 0.5_f64.powi(halvings));
                let there = evaluate(trial);
                (there.value > here.value).then_some((trial, there))
            });
            match higher {
                Some(found) => (point, here) = found,
                None => break,
            }
        }
        point
    }

    fn nearest(&self, point: Vector3<f64>) -> Vector3<f64> {
        point.sup(&self.least).inf(&self.most)
    }

    /// Newton's step, with each variable held that is at a bound and would gain by crossing it.
    fn step(&self, point: Vector3<f64>, here: &QuadraticModel) -> Vector3<f64> {
        let mut system = here.information + Matrix3::identity() * RIDGE;
        let mut target = here.gradient;
        for index in 0..point.len() {
            let is_held = if target[index] < 0.0 {
                point[index] <= self.least[index]
            } else {
                point[index] >= self.most[index]
            };
            if is_held {
                system.set_row(index, &Matrix3::identity().row(index));
                target[index] = 0.0;
            }
        }
        system.lu().solve(&target).unwrap_or_default()
    }
}
