//! The expected number of people short of covering the bookings.

use crate::demand::{Component, Forecast, Shape};

/// The sum stops at a term smaller than this.
const NEGLIGIBLE_CHANCE: f64 = 1e-12;
/// The rest of the sum is taken in closed form once the density's scale is over this many steps.
const SMOOTH_STEPS: f64 = 24.0;

/// E[(⌈B / max_hours⌉ − k)⁺] = Σ_{i ≥ k} P(B > i·max_hours), for each k from 0 to `most_people`.
pub fn people_short(forecast: &Forecast, max_hours: f64, most_people: usize) -> Vec<f64> {
    // First each term alone, with all from `most_people` on in the last place.
    let mut short = vec![0.0; most_people + 1];
    for bell in &forecast.components {
        let weight = forecast.chance_of(bell);
        for people in 0.. {
            let hours = people as f64 * max_hours;
            if people >= most_people && is_smooth(bell, hours, max_hours) {
                short[most_people] += weight * tail(bell, hours, max_hours);
                break;
            }
            let chance = bell.chance_above(hours);
            short[people.min(most_people)] += weight * chance;
            if chance < NEGLIGIBLE_CHANCE {
                break;
            }
        }
    }
    for people in (0..most_people).rev() {
        short[people] += short[people + 1];
    }
    short
}

/// Whether, from `hours` up, the density hardly changes within one `step`.
fn is_smooth(bell: &Component, hours: f64, step: f64) -> bool {
    let scale = match bell.kind {
        Shape::Normal => bell.sigma,
        Shape::Lognormal => bell.sigma.min(1.0) * hours,
    };
    scale > SMOOTH_STEPS * step && hours > 0.0
}

/// Σ_{i ≥ 0} P(B > hours + i·step), by Euler–Maclaurin. With f the density of B, it is
///
/// ```text
/// E[(B − hours)⁺]/step + P(B > hours)/2 + step·f(hours)/12
/// ```
fn tail(bell: &Component, hours: f64, step: f64) -> f64 {
    let density = bell.density_of_log(hours, hours.ln()) / hours;
    bell.excess(hours) / step + bell.chance_above(hours) / 2.0 + step * density / 12.0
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
        assert!((people_short(&forecast, 16.0, 5)[3] - plain).abs() < 1e-7);
    }
}
