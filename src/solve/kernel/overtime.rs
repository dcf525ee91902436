//! Expected overtime at eight amounts of booked hours at once.

use super::matrix::Matrix;
use crate::demand::Usage;
use crate::numerics::normal::SATURATED;
use crate::numerics::vector::{self, prelude::*};
use crate::solve::grid::Grid;

#[derive(Clone, Copy)]
pub struct Capacity {
    pub hours: f64,
    pub log_hours: f64,
}

/// [`crate::demand::ActualHours`] in each lane.
pub struct WorkLanes<S: Simd> {
    p_work: f64,
    mu: Lanes<S>,
    sigma: Lanes<S>,
    /// 1/σ.
    precision: Lanes<S>,
    mean: Lanes<S>,
}

impl<S: Simd> WorkLanes<S> {
    /// [`Usage::given`], for booked `hours` above zero.
    #[inline(always)]
    pub fn given(usage: &Usage, hours: Lanes<S>, log_hours: Lanes<S>) -> Self {
        let p_work = 1.0 - usage.p_zero;
        let mu = log_hours * usage.slope + usage.intercept;
        let variance = usage.small_day.powi(2) / (hours + 1.0) + usage.sigma.powi(2);
        let sigma = variance.sqrt();
        Self {
            p_work,
            mu,
            sigma,
            precision: 1.0 / sigma,
            mean: vector::exp(mu + variance * 0.5) * p_work,
        }
    }

    /// Expected overtime hours, with a `capacity` of c hours:
    ///
    /// ```text
    /// E[(D − c)⁺] = E[D]·Φ(d + σ) − p_work·c·Φ(d),  d = (μ − log c)/σ
    /// ```
    ///
    /// Both terms' tails share one exponential, since E\[D\]·φ(d + σ) = p_work·c·φ(d).
    #[inline(always)]
    pub fn overtime(&self, capacity: Lanes<S>, log_capacity: Lanes<S>) -> Lanes<S> {
        let zero = splat(capacity.simd, 0.0);
        let d = (self.mu - log_capacity) * self.precision;
        let shifted = d + self.sigma;
        let covered = capacity * self.p_work;
        let mut tail_of_mean = zero;
        let mut tail_of_covered = zero;
        let is_near = d.simd_le(SATURATED) & shifted.simd_ge(-SATURATED);
        if is_near.any_true() {
            let kernel = is_near.select(covered * vector::exp(d * d * -0.5), zero);
            tail_of_mean = kernel * vector::scaled_tail(shifted);
            tail_of_covered = kernel * vector::scaled_tail(d);
        }
        let beyond = shifted
            .simd_gt(0.0)
            .select(self.mean - tail_of_mean, tail_of_mean);
        beyond
            - d.simd_gt(0.0)
                .select(covered - tail_of_covered, tail_of_covered)
    }
}

/// E[(D/m − hk)⁺ | B] in hours, with a row for each of `capacities`.
pub fn at_nodes(work: &Usage, grid: &Grid, capacities: &[Capacity]) -> Matrix {
    let mut overtime = Matrix::zeros(capacities.len(), grid.packs());
    vectorised!(simd => {
            for (pack, (hours, log_hours)) in grid.hours.iter().zip(&grid.log_hours).enumerate() {
                let work = WorkLanes::given(work, load(simd, hours), load(simd, log_hours));
                for (people, capacity) in capacities.iter().enumerate() {
                    let hours = splat(simd, capacity.hours);
                    let excess = work.overtime(hours, splat(simd, capacity.log_hours));
                    if excess.simd_eq(0.0).all_true() {
    // Nor do more people have any.
                        break;
                    }
                    overtime[people][pack] = excess.to_array();
                }
            }
        });
    overtime
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded_cases;

    proptest! {
        #![proptest_config(seeded_cases(2000))]

        #[test]
        fn it_matches_the_law_of_one_day(
            (log_hours, people) in (-5.0..7.0_f64, 0..60_u32),
            (sigma, small_day, p_zero) in (0.01..3.0, 0.0..1.5, 0.0..1.0),
        ) {
            let plain = Usage::as_booked(sigma);
            let usage = Usage { intercept: 0.2, slope: 0.9, small_day, p_zero, ..plain };
            let capacity = 8.0 * f64::from(people);
            let found = vectorised!(simd => {
                let hours = splat(simd, log_hours.exp());
                let work = WorkLanes::given(&usage, hours, splat(simd, log_hours));
                work.overtime(splat(simd, capacity), splat(simd, capacity.ln()))[0]
            });
            let law = usage.given(log_hours.exp());
            let known = law.overtime(capacity);
            let tolerance = 1e-13 * (law.mean + capacity);
            prop_assert!((found - known).abs() <= tolerance, "{found} against {known}");
        }
    }
}
