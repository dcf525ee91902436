//! Weighted, penalised least squares.

use nalgebra::{DMatrix, DVector};

/// One entry of a sparse vector x.
#[derive(Clone, Copy, Debug)]
pub struct Term {
    /// The place of the coefficient that it multiplies.
    pub index: usize,
    pub value: f64,
}

impl Term {
    pub fn new(index: usize, value: f64) -> Self {
        Self { index, value }
    }

    /// A term that adds its coefficient as it is.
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

/// x·β for sparse `x`.
pub fn predict(coefficients: &[f64], x: &[Term]) -> f64 {
    x.iter()
        .map(|term| coefficients[term.index] * term.value)
        .sum()
}
