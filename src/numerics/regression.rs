//! Weighted, penalised least squares.

use nalgebra::{DMatrix, DVector};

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

    /// Adds an observation whose non-zero covariates are the `(coefficient, value)` pairs in `x`.
    pub fn add(&mut self, x: &[(usize, f64)], y: f64, weight: f64) {
        for &(row, row_value) in x {
            self.moment[row] += weight * row_value * y;
            for &(column, value) in x {
                self.gram[(row, column)] += weight * row_value * value;
            }
        }
    }

    /// The minimising β, or zeros if rounding has made the system singular.
    pub fn solve(self) -> Vec<f64> {
        let zeros = vec![0.0; self.moment.len()];
        self.gram.cholesky().map_or(zeros, |factor| {
            factor.solve(&self.moment).as_slice().to_vec()
        })
    }
}

/// x·β for sparse `x`.
pub fn predict(coefficients: &[f64], x: &[(usize, f64)]) -> f64 {
    x.iter()
        .map(|&(index, value)| coefficients[index] * value)
        .sum()
}
