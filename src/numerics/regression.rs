//! Weighted, penalised least squares.

use nalgebra::{DMatrix, DVector};

use super::stats;

/// One entry of a sparse vector x.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    pub index: usize,
    pub value: f64,
}

impl Term {
    pub fn new(index: usize, value: f64) -> Self {
        Self { index, value }
    }

    pub fn one(index: usize) -> Self {
        Self::new(index, 1.0)
    }
}

/// The normal equations of Σ weight·(y − x·β)² + Σ penalty·β², built up one observation at a time.
pub struct LeastSquares {
    gram: DMatrix<f64>,
    moment: DVector<f64>,
}

impl LeastSquares {
    /// One coefficient for each of the `penalties`, which must be positive.
    pub fn new(penalties: &[f64]) -> Self {
        Self {
            gram: DMatrix::from_diagonal(&DVector::from_column_slice(penalties)),
            moment: DVector::zeros(penalties.len()),
        }
    }

    /// Adds an observation. Covariates that are not in `x` are zero.
    pub fn add(&mut self, x: &[Term], y: f64, weight: f64) {
        for row in x {
            self.moment[row.index] += weight * row.value * y;
            for column in x {
                self.gram[(row.index, column.index)] += weight * row.value * column.value;
            }
        }
    }

    /// The minimising β, or zeros if rounding has made the system singular.
    pub fn solve(self) -> Vec<f64> {
        match self.gram.cholesky() {
            Some(factor) => factor.solve(&self.moment).as_slice().to_vec(),
            None => vec![0.0; self.moment.len()],
        }
    }
}

/// The least-squares line of y on x through the origin, in units of y for each x.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Slope {
    /// Σ x·y / Σ x².
    pub estimate: f64,
    /// White's, √Σ(x·ε)² / Σ x², which holds even where the errors ε differ in spread.
    pub standard_error: f64,
    /// Σ x².
    pub variation: f64,
}

impl Slope {
    /// The standard errors on each side of a 95% interval.
    pub const Z_95: f64 = 1.96;

    /// `None` where every x is 0.
    pub fn through_origin(x: &[f64], y: &[f64]) -> Option<Self> {
        let points = x.iter().zip(y);
        let variation = x.iter().map(|x| x * x).sum();
        let covariation = points.clone().map(|(x, y)| x * y).sum();
        let estimate = stats::ratio(covariation, variation)?;
        let squares: f64 = points.map(|(x, y)| (x * (y - estimate * x)).powi(2)).sum();
        Some(Self {
            estimate,
            standard_error: squares.sqrt() / variation,
            variation,
        })
    }
}

/// x·β for sparse `x`.
pub fn predict(coefficients: &[f64], x: &[Term]) -> f64 {
    x.iter()
        .map(|term| coefficients[term.index] * term.value)
        .sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slope_and_its_error_are_as_worked_by_hand() {
        // The errors are −0.4 and 0.2, so each x·ε is 0.4 in size.
        let slope = Slope::through_origin(&[1.0, 2.0], &[1.0, 3.0]).unwrap();
        assert!((slope.estimate - 1.4).abs() < 1e-12);
        assert!((slope.standard_error - 0.32_f64.sqrt() / 5.0).abs() < 1e-12);
        assert_eq!(Slope::through_origin(&[0.0, 0.0], &[1.0, 3.0]), None);
    }
}
