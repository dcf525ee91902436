//! The Gaussian state of a Kalman filter, and its vectorized updates.

use arrayvec::ArrayVec;

use crate::numerics::regression::Term;
use crate::numerics::vector::prelude::*;

const PACKS: usize = 3;
const MAX_MEASUREMENTS: usize = 8;

/// A number for each state, and zeros after them.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct States([Pack; PACKS]);

impl States {
    #[inline(always)]
    fn values(&self) -> &[f64] {
        self.0.as_flattened()
    }

    #[inline(always)]
    fn values_mut(&mut self) -> &mut [f64] {
        self.0.as_flattened_mut()
    }

    #[inline(always)]
    fn sum_at(&self, [first, second, third]: [usize; 3]) -> f64 {
        self.values()[first] + self.values()[second] + self.values()[third]
    }

    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, factor: f64, other: &Self) {
        for (pack, other) in self.0.iter_mut().zip(&other.0) {
            *pack = (load(simd, pack) + load(simd, other) * factor).to_array();
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Normal {
    pub mean: f64,
    pub variance: f64,
}

/// A noisy measurement of the sum of three `states`.
pub struct Measurement {
    pub states: [usize; 3],
    pub value: Normal,
}

pub type Measurements = ArrayVec<Measurement, MAX_MEASUREMENTS>;

/// What a measurement adds to P: weight·gain·gainᵀ.
struct RankOne {
    gain: States,
    weight: f64,
}

/// The distribution of `N` states, at most 24.
#[derive(Clone, Debug)]
pub struct Gaussian<const N: usize> {
    mean: States,
    /// P, by column.
    covariance: [States; N],
}

impl<const N: usize> Gaussian<N> {
    pub fn independent(prior: impl Fn(usize) -> Normal) -> Self {
        const { assert!(N <= PACKS * LANES) };
        let mut belief = Self {
            mean: States::default(),
            covariance: [States::default(); N],
        };
        for state in 0..N {
            belief.mean.values_mut()[state] = prior(state).mean;
            belief.add_variance(state, prior(state).variance);
        }
        belief
    }

    pub fn mean_of(&self, state: usize) -> f64 {
        self.mean.values()[state]
    }

    pub fn add_variance(&mut self, state: usize, variance: f64) {
        self.covariance[state].values_mut()[state] += variance;
    }

    /// With F adding the state `from` to the state `to`: mean ← F·mean, and P ← F·P·Fᵀ.
    pub fn add_state(&mut self, from: usize, to: usize) {
        self.mean.values_mut()[to] += self.mean.values()[from];
        let added = self.covariance[from];
        let column = self.covariance[to].values_mut();
        for (entry, added) in column.iter_mut().zip(added.values()) {
            *entry += added;
        }
        for column in &mut self.covariance {
            column.values_mut()[to] += column.values()[from];
        }
    }

    /// w·states, whose mean is w·mean and whose variance is wᵀ·P·w.
    #[inline]
    pub fn weighted_sum(&self, terms: &[Term]) -> Normal {
        let mut mean = 0.0;
        let mut variance = 0.0_f64;
        for column in terms {
            let entries = self.covariance[column.index].values();
            let covariance: f64 = terms.iter().map(|row| row.value * entries[row.index]).sum();
            mean += column.value * self.mean_of(column.index);
            variance += column.value * covariance;
        }
        Normal {
            mean,
            variance: variance.max(0.0),
        }
    }

    /// The Kalman update for each measurement in turn, and their log density up to a constant. With
    /// H adding its states:
    ///
    /// ```text
    /// gain = P·Hᵀ,  S = H·gain + its variance,  e = its value − H·mean mean += gain·e/S,  P −=
    /// gain·gainᵀ/S,  log density −= (log S + e²/S)/2
    /// ```
    pub fn observe(&mut self, measurements: &Measurements) -> f64 {
        vectorised!(simd => self.observe_with(simd, measurements))
    }

    /// Only the gains are kept up to date along the way, so that P is gone through just once.
    #[inline(always)]
    fn observe_with<S: Simd>(&mut self, simd: S, measurements: &Measurements) -> f64 {
        let mut updates = ArrayVec::<RankOne, MAX_MEASUREMENTS>::new();
        let mut variances = 1.0;
        let mut squares = 0.0;
        for &Measurement { states, value } in measurements {
            let mut gain = self.covariance[states[0]];
            gain.add(simd, 1.0, &self.covariance[states[1]]);
            gain.add(simd, 1.0, &self.covariance[states[2]]);
            for earlier in &updates {
                gain.add(
                    simd,
                    earlier.weight * earlier.gain.sum_at(states),
                    &earlier.gain,
                );
            }
            let variance = gain.sum_at(states) + value.variance;
            let precision = 1.0 / variance;
            let innovation = value.mean - self.mean.sum_at(states);
            variances *= variance;
            squares += innovation * innovation * precision;
            self.mean.add(simd, innovation * precision, &gain);
            updates.push(RankOne {
                gain,
                weight: -precision,
            });
        }
        for (state, column) in self.covariance.iter_mut().enumerate() {
            let is_certain = column.values()[state] == 0.0;
            if is_certain {
                continue;
            }
            let mut updated = *column;
            for RankOne { gain, weight } in &updates {
                updated.add(simd, weight * gain.values()[state], gain);
            }
            *column = updated;
        }
        -(variances.ln() + squares) / 2.0
    }
}

#[cfg(test)]
mod tests {
    use nalgebra::{DMatrix, DVector};

    use super::*;

    #[test]
    fn sightings_in_turn_match_conditioning_on_all_at_once() {
        let prior = |state: usize| Normal {
            mean: 0.1 * state as f64,
            variance: 1.0 / (1 + state) as f64,
        };
        let measurement = |index: usize| Measurement {
            states: [index, 11, 20],
            value: prior(2 * index),
        };
        let measurements: Measurements = (0..7).map(measurement).collect();
        let mut belief = Gaussian::<22>::independent(prior);
        let log_density = belief.observe(&measurements);

        let mean = DVector::from_fn(22, |state, _| prior(state).mean);
        let p = DMatrix::from_diagonal(&DVector::from_fn(22, |state, _| prior(state).variance));
        let h = DMatrix::from_fn(7, 22, |row, state| {
            f64::from(measurements[row].states.contains(&state))
        });
        let noise = DVector::from_fn(7, |row, _| measurements[row].value.variance);
        let miss = DVector::from_fn(7, |row, _| measurements[row].value.mean) - &h * &mean;
        let s = &h * &p * h.transpose() + DMatrix::from_diagonal(&noise);
        let inverse = s.clone().try_inverse().unwrap();
        let gain = &p * h.transpose() * &inverse;
        let known = -(s.determinant().ln() + miss.dot(&(&inverse * &miss))) / 2.0;
        assert!((log_density - known).abs() < 1e-10);

        let weights = DVector::from_fn(22, |state, _| (state as f64).sin());
        let terms = Vec::from_iter((0..22).map(|state| Term::new(state, weights[state])));
        let found = belief.weighted_sum(&terms);
        assert!((found.mean - weights.dot(&(mean + &gain * miss))).abs() < 1e-10);
        assert!((found.variance - weights.dot(&((&p - gain * h * &p) * &weights))).abs() < 1e-10);
    }
}
