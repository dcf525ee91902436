//! What the planner weighs in a call.
//!
//! U(z) / noise = θ·f(z), with f the [`Features`] and θ the [`Weights`].

use nalgebra::Vector3;

use super::decisions::PastCall;
use crate::model::Costs;

/// f(z), at the indices below.
pub type Features = Vector3<f64>;
/// θ = (not_called, idle·h, call) / noise: one weight for each feature.
pub type Weights = Vector3<f64>;

/// Backups who are not called, beyond the threshold.
pub const UNCALLED: usize = 0;
/// Idle time, in shifts.
pub const IDLE: usize = 1;
/// Money paid out, in call fees.
pub const PAID: usize = 2;
pub const FEATURES: usize = 3;

#[inline]
pub fn features(decision: &PastCall, call: u32, threshold: u32, costs: &Costs) -> Features {
    let outcome = decision.outcomes[call as usize];
    let not_called = decision.staffing.on_call - call;
    Features::new(
        not_called.saturating_sub(threshold).into(),
        outcome.idle_hours / costs.shift_hours,
        outcome.paid / costs.call,
    )
}
