//! Newton's method for a function of three variables with one maximum, within bounds on each.

use nalgebra::{Matrix3, Vector3};

/// The search always ends at a step that would gain less than this.
pub const NEGLIGIBLE_GAIN: f64 = 1e-8;
/// A step is short if it moves every variable by less than this.
pub const SHORT_STEP: f64 = 0.02;
const MAX_STEPS: usize = 60;
const MAX_HALVINGS: i32 = 30;

pub struct QuadraticModel {
    pub value: f64,
    pub gradient: Vector3<f64>,
    /// Minus the Hessian, or a positive semi-definite matrix that equals it at the maximum.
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

/// Either may be infinite. A variable whose bounds are equal is fixed.
pub struct Bounds {
    pub least: Vector3<f64>,
    pub most: Vector3<f64>,
}

pub struct Maximum {
    pub point: Vector3<f64>,
    pub model: QuadraticModel,
    /// The step that was not taken. It is long where the function has no maximum.
    pub last_step: Vector3<f64>,
    /// `point` after that step, where it is safe: closer still, but not evaluated.
    pub refined: Vector3<f64>,
}

impl Bounds {
    pub fn maximize(
        &self,
        start: Vector3<f64>,
        tolerance: f64,
        evaluate: impl Fn(Vector3<f64>) -> QuadraticModel,
    ) -> Maximum {
        let mut point = self.nearest(start);
        let mut model = evaluate(point);
        let mut step = Vector3::zeros();
        let mut has_converged = false;
        for _ in 0..MAX_STEPS {
            step = self.step(point, &model);
            let gain = step.dot(&model.gradient);
            // Without a maximum the gain dies away while the steps stay long.
            has_converged =
                gain < NEGLIGIBLE_GAIN || (gain < tolerance && step.amax() < SHORT_STEP);
            if has_converged {
                break;
            }
            let shares = (0..MAX_HALVINGS).map(|halvings| 0.5_f64.powi(halvings));
            let trials = shares.map(|share| self.nearest(point + step * share));
            let mut trials = trials.map(|trial| (trial, evaluate(trial)));
            match trials.find(|(_, there)| there.value > model.value) {
                Some(higher) => (point, model) = higher,
                None => break,
            }
        }
        Maximum {
            point,
            model,
            last_step: step,
            refined: self.nearest(point + step * f64::from(has_converged)),
        }
    }

    pub fn is_fixed(&self, index: usize) -> bool {
        self.least[index] == self.most[index]
    }

    fn nearest(&self, point: Vector3<f64>) -> Vector3<f64> {
        point.sup(&self.least).inf(&self.most)
    }

    /// The step s within the bounds that maximizes gradient·s − sᵀ·information·s/2, found by trying
    /// each variable free and at each of its bounds.
    fn step(&self, point: Vector3<f64>, model: &QuadraticModel) -> Vector3<f64> {
        /// Added to the diagonal, so that a direction in which the function is flat gets no step.
        const RIDGE: f64 = 1e-6;
        /// Far from the maximum the curvature can vanish, so no step is longer than this plus the
        /// length of the point.
        const LONGEST_STEP: f64 = 5.0;
        /// How far beyond a bound rounding may leave a variable.
        const ROUNDING: f64 = 1e-9;
        let information = model.information + Matrix3::identity() * RIDGE;
        // Each digit in base 3 says whether a variable is free, at its least or at its most.
        let with_active_set = |digits: usize| {
            let mut system = information;
            let mut target = model.gradient;
            for (index, digit) in [digits % 3, digits / 3 % 3, digits / 9]
                .into_iter()
                .enumerate()
            {
                if digit > 0 || self.is_fixed(index) {
                    let bound = if digit == 2 { self.most } else { self.least }[index];
                    system.set_row(index, &Matrix3::identity().row(index));
                    target[index] = bound.is_finite().then_some(bound - point[index])?;
                }
            }
            let step = system.lu().solve(&target)?;
            ((point + step - self.nearest(point + step)).amax() < ROUNDING).then_some(step)
        };
        let gain = |step: &Vector3<f64>| step.dot(&(model.gradient - information * step / 2.0));
        // The first holds least, so no other can gain more.
        let best = with_active_set(0).or_else(|| {
            let others = (1..27).filter_map(with_active_set);
            others.max_by(|one, other| gain(one).total_cmp(&gain(other)))
        });
        best.unwrap_or_default()
            .cap_magnitude(LONGEST_STEP + point.norm())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_variable_stops_at_either_bound_and_its_partner_adjusts() {
        let information = Matrix3::new(2.0, 1.0, 0.0, 1.0, 2.0, 0.0, 0.0, 0.0, 1.0);
        let evaluate = |point: Vector3<f64>| {
            let distance = Vector3::new(3.0, 0.0, -3.0) - point;
            QuadraticModel {
                value: -distance.dot(&(information * distance)) / 2.0,
                gradient: information * distance,
                information,
            }
        };
        let bounds = Bounds {
            least: Vector3::repeat(-1.0),
            most: Vector3::new(1.0, f64::INFINITY, 1.0),
        };
        let found = bounds.maximize(Vector3::zeros(), 0.0, evaluate).refined;
        assert!((found - Vector3::new(1.0, 1.0, -1.0)).amax() < 1e-9);
    }
}
