//! How far each number of people is expected to fall short of covering a coming day.

use super::need::Shortage;
use crate::demand::{Component, Forecast, Shape};

/// The sum stops at a term smaller than this.
const NEGLIGIBLE_CHANCE: f64 = 1e-12;
/// The rest of the sum is taken in closed form once the density's scale is over this many steps.
const SMOOTH_STEPS: f64 = 24.0;

/// P(B > k·`hours_each`) for each k from 0 to `most_people`, and then their sum over all larger k.
pub fn chances_of_too_many_hours(
    forecast: &Forecast,
    hours_each: f64,
    most_people: usize,
) -> Vec<f64> {
    let rest = most_people + 1;
    let mut chances = vec![0.0; rest + 1];
    for bell in &forecast.components {
        let weight = forecast.chance_of(bell);
        for people in 0.. {
            let hours = people as f64 * hours_each;
            if people >= rest && is_smooth(bell, hours, hours_each) {
                chances[rest] += weight * tail(bell, hours, hours_each);
                break;
            }
            let chance = bell.chance_above(hours);
            chances[people.min(rest)] += weight * chance;
            if chance < NEGLIGIBLE_CHANCE {
                break;
            }
        }
    }
    chances
}

/// For each k, by E[(need − k)⁺] = Σ_{j ≥ k} P(need > j). The last of `chances` is the rest of that
/// sum.
pub fn shortages(chances: &[f64]) -> Vec<Shortage> {
    let mut shortages = vec![Shortage::default(); chances.len()];
    let mut people = 0.0;
    for (shortage, &chance) in shortages.iter_mut().zip(chances).rev() {
        people += chance;
        *shortage = Shortage {
            people,
            chance: chance.clamp(0.0, 1.0),
        };
    }
    shortages.pop();
    shortages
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
        let shortages = shortages(&chances_of_too_many_hours(&forecast, 16.0, 5));
        assert!((shortages[3].people - plain).abs() < 1e-7);
    }
}
