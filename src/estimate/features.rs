//! What the planner weighs in a call, and the sums over calls that the likelihood needs.
//!
//! U(z) / noise = θ·f(z), with f the [`Features`] and θ the [`Weights`].

use std::ops::Mul;

use derive_more::{Add, Sub};
use nalgebra::{Matrix3, Vector3};

use super::decisions::Decision;
use crate::model::Costs;

/// θ = (not_called, idle·h, call) / noise: one weight for each feature, at the places below.
pub type Weights = Vector3<f64>;

pub const PASSED_OVER: usize = 0;
pub const IDLE: usize = 1;
pub const PAID: usize = 2;

/// f(z).
#[derive(Clone, Copy, Default, Add, Sub)]
pub struct Features {
    /// People listed but not called, beyond the threshold.
    passed_over: f64,
    /// Idle time, in shifts.
    idle: f64,
    /// Money paid out, in call fees.
    paid: f64,
}

impl Features {
    pub fn of(decision: &Decision, call: u32, threshold: u32, costs: &Costs) -> Self {
        let outcome = decision.outcomes[call as usize];
        let not_called = decision.staffing.on_call - call;
        Self {
            passed_over: not_called.saturating_sub(threshold).into(),
            idle: outcome.idle_hours / costs.shift_hours,
            paid: outcome.paid / costs.call,
        }
    }

    /// θ·f: the cost, in units of the planner's noise.
    #[inline]
    pub fn cost(self, weights: Weights) -> f64 {
        weights[PASSED_OVER] * self.passed_over
            + weights[IDLE] * self.idle
            + weights[PAID] * self.paid
    }

    pub fn vector(self) -> Vector3<f64> {
        Vector3::new(self.passed_over, self.idle, self.paid)
    }
}

impl Mul<f64> for Features {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self {
            passed_over: self.passed_over * factor,
            idle: self.idle * factor,
            paid: self.paid * factor,
        }
    }
}

/// The upper triangle of a symmetric matrix such as f·fᵀ, which spares the innermost loop the rest.
#[derive(Clone, Copy, Default, Add, Sub)]
pub struct Products {
    passed_over_squared: f64,
    passed_over_by_idle: f64,
    passed_over_by_paid: f64,
    idle_squared: f64,
    idle_by_paid: f64,
    paid_squared: f64,
}

impl Products {
    #[inline]
    fn of(f: Features) -> Self {
        Self {
            passed_over_squared: f.passed_over * f.passed_over,
            passed_over_by_idle: f.passed_over * f.idle,
            passed_over_by_paid: f.passed_over * f.paid,
            idle_squared: f.idle * f.idle,
            idle_by_paid: f.idle * f.paid,
            paid_squared: f.paid * f.paid,
        }
    }

    #[rustfmt::skip]
    pub fn matrix(self) -> Matrix3<f64> {
        Matrix3::new(
            self.passed_over_squared, self.passed_over_by_idle, self.passed_over_by_paid,
            self.passed_over_by_idle, self.idle_squared,        self.idle_by_paid,
            self.passed_over_by_paid, self.idle_by_paid,        self.paid_squared,
        )
    }
}

impl Mul<f64> for Products {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self {
            passed_over_squared: self.passed_over_squared * factor,
            passed_over_by_idle: self.passed_over_by_idle * factor,
            passed_over_by_paid: self.passed_over_by_paid * factor,
            idle_squared: self.idle_squared * factor,
            idle_by_paid: self.idle_by_paid * factor,
            paid_squared: self.paid_squared * factor,
        }
    }
}

/// Weighted sums of f and of f·fᵀ.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    pub first: Features,
    pub second: Products,
}

impl Moments {
    #[inline]
    pub fn of(features: Features) -> Self {
        Self {
            first: features,
            second: Products::of(features),
        }
    }

    #[inline]
    pub fn add(&mut self, other: &Self, weight: f64) {
        self.first = self.first + other.first * weight;
        self.second = self.second + other.second * weight;
    }

    /// The mean and the covariance, from sums of that `total_weight`.
    #[inline]
    pub fn central(&self, total_weight: f64) -> Self {
        let scale = 1.0 / total_weight;
        let mean = self.first * scale;
        Self {
            first: mean,
            second: self.second * scale - Products::of(mean),
        }
    }
}
