//! The log-likelihood near some weights θ, as a polynomial in the step s from them.
//!
//! Let a decision's features have the mean μ under the model at θ, and let g = f − μ. Then
//!
//! ```text
//! ℓ(θ + s) = ℓ(θ) + s·μ − log(1 + u),   u = Σ_{n ≥ 2} E[(−s·g)ⁿ]/n!
//! ```
//!
//! and up to the fifth degree, log(1 + u) = u − u²/2.

use std::sync::LazyLock;

use nalgebra::{Matrix3, Vector3};

use super::features::{FEATURES, Weights};
use super::logit::{Alternative, Logit, Odds, load_features};
use crate::numerics::newton::QuadraticModel;
use crate::numerics::vector::prelude::*;

const DEGREE: usize = 5;
/// The monomials in three variables, up to that degree.
const TERMS: usize = (DEGREE + 1) * (DEGREE + 2) * (DEGREE + 3) / 6;
/// The index of the first of degree 2, after the constant and one for each feature.
const FIRST_SQUARE: usize = 1 + FEATURES;
/// The index of the first of the highest degree.
const FIRST_HIGHEST: usize = DEGREE * (DEGREE + 1) * (DEGREE + 2) / 6;

static BASIS: LazyLock<MonomialBasis> = LazyLock::new(MonomialBasis::new);

type Powers = [usize; FEATURES];

struct MonomialBasis {
    monomials: Vec<Monomial>,
    /// Those that make up u²/2.
    products: Vec<Product>,
}

struct Monomial {
    powers: Powers,
    /// For each variable, the index of the monomial with one power less of it, or else 0.
    lowered: [usize; FEATURES],
    /// One of the variables that it has.
    variable: usize,
    /// Its coefficient in exp(−s₁ − s₂ − s₃).
    in_exp: f64,
}

/// The indices of two monomials, and of their product.
struct Product {
    one: usize,
    other: usize,
    index: usize,
    /// ½ for a square, and 1 for the others, which u² has twice.
    share: f64,
}

impl MonomialBasis {
    fn new() -> Self {
        let mut all: Vec<Powers> = Vec::new();
        for degree in 0..=DEGREE {
            for rest in 0..=degree {
                all.extend((0..=rest).map(|third| [degree - rest, rest - third, third]));
            }
        }
        let index_of = |powers: Powers| all.iter().position(|other| *other == powers);
        let monomial = |&powers: &Powers| {
            let lowered = |variable: usize| {
                let mut lower = powers;
                lower[variable] = powers[variable].checked_sub(1)?;
                index_of(lower)
            };
            let factors = powers.into_iter().flat_map(|power| 1..=power);
            Monomial {
                powers,
                lowered: std::array::from_fn(|variable| lowered(variable).unwrap_or(0)),
                variable: powers.iter().position(|&power| power > 0).unwrap_or(0),
                in_exp: factors.map(|factor| -1.0 / factor as f64).product(),
            }
        };
        let mut products = Vec::new();
        for one in FIRST_SQUARE..TERMS {
            for other in one..TERMS {
                let powers = std::array::from_fn(|index| all[one][index] + all[other][index]);
                if powers.iter().sum::<usize>() <= DEGREE {
                    let share = if one == other { 0.5 } else { 1.0 };
                    products.extend(index_of(powers).map(|index| Product {
                        one,
                        other,
                        index,
                        share,
                    }));
                }
            }
        }
        Self {
            monomials: all.iter().map(monomial).collect(),
            products,
        }
    }

    fn at(&self, step: Vector3<f64>) -> [f64; TERMS] {
        let mut values = [1.0; TERMS];
        for (index, term) in self.monomials.iter().enumerate().skip(1) {
            values[index] = values[term.lowered[term.variable]] * step[term.variable];
        }
        values
    }

    /// One group's series, with a decision in each lane.
    #[inline(always)]
    fn expand<S: Simd>(
        &self,
        simd: S,
        weights: Weights,
        others: &[Alternative],
    ) -> [Lanes<S>; TERMS] {
        let zero = splat(simd, 0.0);
        let odds = Odds::new(simd, weights, others);
        let mut total = odds.of_chosen();
        let mut mean = [zero; FEATURES];
        for other in others {
            let odds = odds.of(other);
            total += odds;
            for (sum, feature) in mean.iter_mut().zip(load_features(simd, other)) {
                *sum += odds * feature;
            }
        }
        for sum in &mut mean {
            *sum /= total;
        }

        let mut u = [zero; TERMS];
        let mut terms = [zero; TERMS];
        let chosen = Alternative::default();
        for call in others.iter().chain([&chosen]) {
            let mut centred = load_features(simd, call);
            for (feature, &mean) in centred.iter_mut().zip(&mean) {
                *feature -= mean;
            }
            terms[0] = odds.of(call) / total;
            for (index, term) in self.monomials.iter().enumerate().skip(1) {
                terms[index] = terms[term.lowered[term.variable]] * centred[term.variable];
                u[index] += terms[index] * term.in_exp;
            }
        }

        let mut series = [zero; TERMS];
        series[0] = -odds.log_of(total);
        series[1..FIRST_SQUARE].copy_from_slice(&mean);
        for (coefficient, &term) in series.iter_mut().zip(&u).skip(FIRST_SQUARE) {
            *coefficient = -term;
        }
        for product in &self.products {
            series[product.index] += u[product.one] * u[product.other] * product.share;
        }
        series
    }
}

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Series([Pack; TERMS / LANES]);

impl Series {
    /// Of each date's decisions, around `weights`.
    pub fn by_date(logit: &Logit, weights: Weights) -> Vec<Self> {
        let basis = &*BASIS;
        let mut by_date = vec![Self::default(); logit.dates()];
        for (dates, others) in logit.groups() {
            let series = vectorised!(simd => {
                let mut packs = [Pack::default(); TERMS];
                for (pack, term) in packs.iter_mut().zip(&basis.expand(simd, weights, others)) {
                    *pack = term.to_array();
                }
                packs
            });
            for (lane, &date) in dates.iter().enumerate() {
                for (sum, term) in by_date[date].0.as_flattened_mut().iter_mut().zip(&series) {
                    *sum += term[lane];
                }
            }
        }
        by_date
    }

    /// Σ count·series, for each of `samples`, which count each date.
    pub fn sums(by_date: &[Self], samples: &[Vec<u32>]) -> Vec<Self> {
        /// So many dates stay in the fastest cache while they meet every sample.
        const DATES_AT_ONCE: usize = 48;
        let mut sums = vec![Self::default(); samples.len()];
        for first in (0..by_date.len()).step_by(DATES_AT_ONCE) {
            let dates = first..by_date.len().min(first + DATES_AT_ONCE);
            for (sum, counts) in sums.iter_mut().zip(samples) {
                vectorised!(simd => sum.add(simd, &by_date[dates.clone()], &counts[dates.clone()]));
            }
        }
        sums
    }

    #[inline(always)]
    fn add<S: Simd>(&mut self, simd: S, by_date: &[Self], counts: &[u32]) {
        let mut sums = [splat(simd, 0.0); TERMS / LANES];
        for (of_date, &count) in by_date.iter().zip(counts) {
            for (sum, pack) in sums.iter_mut().zip(&of_date.0) {
                *sum += load(simd, pack) * f64::from(count);
            }
        }
        for (pack, &sum) in self.0.iter_mut().zip(&sums) {
            *pack = (load(simd, pack) + sum).to_array();
        }
    }

    /// Its derivatives, which each evaluation would otherwise take again.
    pub fn differentiated(&self) -> Differentiated {
        let value: [f64; TERMS] = std::array::from_fn(|index| self.0.as_flattened()[index]);
        let gradient = gradient_of(&value);
        Differentiated {
            value,
            hessian: gradient.each_ref().map(|slope| gradient_of(slope)),
            gradient,
        }
    }
}

/// The monomials of the degrees that a first and a second derivative can have.
const SLOPE_TERMS: usize = FIRST_HIGHEST;
const BEND_TERMS: usize = (DEGREE - 1) * DEGREE * (DEGREE + 1) / 6;

pub struct Differentiated {
    value: [f64; TERMS],
    gradient: [[f64; SLOPE_TERMS]; FEATURES],
    hessian: [[[f64; BEND_TERMS]; FEATURES]; FEATURES],
}

impl Differentiated {
    /// At `weights`, for a series around `centre`.
    pub fn at(&self, centre: Weights, weights: Weights) -> QuadraticModel {
        let monomials = BASIS.at(weights - centre);
        let upper = |row: usize, column: usize| -dot(&self.hessian[row][column], &monomials);
        let mut information = Matrix3::zeros();
        for row in 0..FEATURES {
            for column in row..FEATURES {
                information[(row, column)] = upper(row, column);
                information[(column, row)] = information[(row, column)];
            }
        }
        QuadraticModel {
            value: dot(&self.value, &monomials),
            gradient: Vector3::from_fn(|row, _| dot(&self.gradient[row], &monomials)),
            information,
        }
    }

    /// What the terms of the highest degree add to the gradient, after that `step`.
    pub fn last_of_gradient(&self, step: Vector3<f64>) -> Vector3<f64> {
        let monomials = &BASIS.at(step)[BEND_TERMS..];
        Vector3::from_fn(|row, _| dot(&self.gradient[row][BEND_TERMS..], monomials))
    }
}

/// The derivative in each variable, which has `N` terms.
fn gradient_of<const N: usize>(coefficients: &[f64]) -> [[f64; N]; FEATURES] {
    let mut gradient = [[0.0; N]; FEATURES];
    for (coefficient, term) in coefficients.iter().zip(&BASIS.monomials) {
        for (variable, slope) in gradient.iter_mut().enumerate() {
            slope[term.lowered[variable]] += term.powers[variable] as f64 * coefficient;
        }
    }
    gradient
}

fn dot(coefficients: &[f64], monomials: &[f64]) -> f64 {
    let terms = coefficients.iter().zip(monomials);
    terms.map(|(coefficient, value)| coefficient * value).sum()
}
