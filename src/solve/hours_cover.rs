//! How far each number of people is expected to fall short of covering a coming day.

use crate::demand::{Component, Forecast, Shape};
use crate::numerics::vector::{self, prelude::*};

const NEGLIGIBLE_CHANCE: f64 = 1e-12;
/// The rest of the sum is taken in closed form once the density's scale is over this many steps.
const SMOOTH_STEPS: f64 = 24.0;

/// Adds P(B > k·`hours_each`) to the kth of `chances`, and to the last for all larger k too.
pub fn add_chances_of_too_many_hours(forecast: &Forecast, hours_each: f64, chances: &mut [f64]) {
    for part in &forecast.components {
        let weight = forecast.chance_of(part);
        vectorised!(simd => add_component(simd, part, weight, hours_each, chances));
    }
}

#[inline(always)]
fn add_component<S: Simd>(
    simd: S,
    part: &Component,
    weight: f64,
    hours_each: f64,
    chances: &mut [f64],
) {
    let rest = chances.len() - 1;
    let indices: Pack = std::array::from_fn(|lane| lane as f64);
    for first in (0..).step_by(LANES) {
        let hours = (load(simd, &indices) + first as f64) * hours_each;
        if first >= rest && is_smooth(part, hours[0], hours_each) {
            chances[rest] += weight * tail(part, hours[0], hours_each);
            break;
        }
        let of_part = chance_above(part, hours);
        for (lane, chance) in (of_part * weight).to_array().into_iter().enumerate() {
            chances[rest.min(first + lane)] += chance;
        }
        if of_part[LANES - 1] < NEGLIGIBLE_CHANCE {
            break;
        }
    }
}

#[inline(always)]
fn chance_above<S: Simd>(part: &Component, hours: Lanes<S>) -> Lanes<S> {
    let value = match part.kind {
        Shape::Lognormal => {
            let log_of_zero = splat(hours.simd, f64::NEG_INFINITY);
            hours.simd_gt(0.0).select(vector::ln(hours), log_of_zero)
        }
        Shape::Normal => hours,
    };
    vector::cdf((part.mu - value) * (1.0 / part.sigma))
}

/// Whether, from `hours` up, the density hardly changes within one `step`.
fn is_smooth(part: &Component, hours: f64, step: f64) -> bool {
    let scale = match part.kind {
        Shape::Normal => part.sigma,
        Shape::Lognormal => part.sigma.min(1.0) * hours,
    };
    scale > SMOOTH_STEPS * step && hours > 0.0
}

/// Σ_{i ≥ 0} P(B > hours + i·step), by Euler–Maclaurin. With f the density of B, it is
///
/// ```text
/// E[(B − hours)⁺]/step + P(B > hours)/2 + step·f(hours)/12
/// ```
fn tail(part: &Component, hours: f64, step: f64) -> f64 {
    let density = part.density_of_log(hours, hours.ln()) / hours;
    part.excess(hours) / step + part.chance_above(hours) / 2.0 + step * density / 12.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_tail_matches_the_plain_sum() {
        let forecast = Forecast::lognormal(0.1, 5.0, 1.2);
        let plain: f64 = (3..200_000)
            .map(|people| forecast.chance_above(16.0 * f64::from(people)))
            .sum();
        let mut chances = [0.0; 7];
        add_chances_of_too_many_hours(&forecast, 16.0, &mut chances);
        assert!((chances[3..].iter().sum::<f64>() - plain).abs() < 1e-7);
    }
}
