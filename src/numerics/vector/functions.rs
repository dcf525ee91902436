//! The exponential, the logarithm and the standard normal distribution, lane by lane.

use std::f64::consts::{FRAC_1_SQRT_2, LN_2, LOG2_E};

use super::prelude::*;
use crate::numerics::normal::{PDF_AT_ZERO, SATURATED};

const MANTISSA_BITS: u32 = f64::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: f64 = (f64::MAX_EXP - 1) as f64;
/// From here up to twice this, the mantissa of a number counts in ones.
const WHOLE_NUMBERS: f64 = (1_u64 << MANTISSA_BITS) as f64;

/// 1/n!. The next term is below 2e-16 for |r| ≤ (log 2)/2.
const EXP_SERIES: [f64; 13] = {
    let mut series = [1.0; 13];
    let mut n = 1;
    while n < series.len() {
        series[n] = series[n - 1] / n as f64;
        n += 1;
    }
    series
};

/// 2/(2n + 1). The next term is below 1e-16 of the first for |s| ≤ 0.172.
const LN_SERIES: [f64; 10] = {
    let mut series = [0.0; 10];
    let mut n = 0;
    while n < series.len() {
        series[n] = 2.0 / (2 * n + 1) as f64;
        n += 1;
    }
    series
};

/// The rational function of [`scaled_tail`], in rising powers. It was fitted by reweighted least
/// squares in 60 digits, to a relative error of 3e-15 from 0 to [`MAX_DEVIATIONS`].
const TAIL_NUMERATOR: [f64; 9] = [
    0.5,
    0.718_260_608_007_148_4,
    0.508_967_472_962_706_4,
    0.226_551_180_345_551_5,
    0.068_585_155_241_444_23,
    0.014_416_298_042_684_293,
    0.002_059_261_069_328_095,
    0.000_184_198_291_152_653_4,
    8.034_404_663_904_192e-6,
];
const TAIL_DENOMINATOR: [f64; 10] = [
    1.0,
    2.234_405_776_817_457_2,
    2.300_732_817_807_131_3,
    1.437_580_186_520_398_5,
    0.603_092_893_985_501,
    0.177_038_993_780_291_4,
    0.036_598_017_534_897_75,
    0.005_181_941_274_452_437,
    0.000_461_716_644_900_541_8,
    2.013_926_589_948_670_2e-5,
];
/// Beyond this many deviations, exp(−z²/2) is 0.
const MAX_DEVIATIONS: f64 = 38.0;

/// eˣ = 2ᵏ·eʳ, with k whole and r = x − k·log 2. It is 0 below x = −708, and stays at e⁷⁰⁹ above
/// 709.
#[inline(always)]
pub fn exp<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    const LEAST: f64 = -708.0;
    const MOST: f64 = 709.0;
    /// log 2 in two parts, of which the first is short enough to be multiplied by k exactly.
    const LN_2_HIGH: f64 = (LN_2 as f32) as f64;
    const LN_2_LOW: f64 = -1.904_654_299_957_768e-9;
    /// Adding this rounds to a whole number, and leaves it in the lowest bits.
    const ROUNDER: f64 = 1.5 * WHOLE_NUMBERS;

    let clamped = x.max(LEAST).min(MOST);
    let rounded = clamped * LOG2_E + ROUNDER;
    let k = rounded - ROUNDER;
    let r = clamped - k * LN_2_HIGH - k * LN_2_LOW;
    let bits = polynomial(&EXP_SERIES, r).to_bits() + (rounded.to_bits() << MANTISSA_BITS);
    x.simd_lt(LEAST)
        .select(splat(x.simd, 0.0), Lanes::from_bits(bits))
}

/// log x = k·log 2 + 2·artanh s, with x = 2ᵏ·m, √½ ≤ m < √2 and s = (m − 1)/(m + 1). `x` must be
/// finite, and at least [`f64::MIN_POSITIVE`].
#[inline(always)]
pub fn ln<S: Simd>(x: Lanes<S>) -> Lanes<S> {
    const MIN_M: u64 = FRAC_1_SQRT_2.to_bits();
    const MANTISSA: u64 = (1 << MANTISSA_BITS) - 1;

    // This carries into the exponent just where the mantissa is √2 or more.
    let bits = x.to_bits() + (1_f64.to_bits() - MIN_M);
    let exponent = Lanes::from_bits((bits >> MANTISSA_BITS) | WHOLE_NUMBERS.to_bits());
    let k = exponent - (WHOLE_NUMBERS + EXPONENT_BIAS);
    let m = Lanes::from_bits((bits & MANTISSA) + MIN_M);
    let s = (m - 1.0) / (m + 1.0);
    k * LN_2 + s * polynomial(&LN_SERIES, s * s)
}

/// φ(z).
#[inline(always)]
pub fn pdf<S: Simd>(z: Lanes<S>) -> Lanes<S> {
    exp(z * z * -0.5) * PDF_AT_ZERO
}

/// Φ(z), which is 0 or 1 where [`crate::numerics::normal::cdf`] is.
#[inline(always)]
pub fn cdf<S: Simd>(z: Lanes<S>) -> Lanes<S> {
    let mut tail = splat(z.simd, 0.0);
    let is_near = z.abs().simd_le(SATURATED);
    if is_near.any_true() {
        tail = is_near.select(exp(z * z * -0.5) * scaled_tail(z), tail);
    }
    z.simd_gt(0.0).select(1.0 - tail, tail)
}

/// Φ(−|z|) / exp(−z²/2).
#[inline(always)]
pub fn scaled_tail<S: Simd>(z: Lanes<S>) -> Lanes<S> {
    let distance = z.abs().min(MAX_DEVIATIONS);
    polynomial(&TAIL_NUMERATOR, distance) / polynomial(&TAIL_DENOMINATOR, distance)
}

/// Σ cₙ·xⁿ for 9, 10 or 13 coefficients, by Estrin's scheme, whose steps wait little for others.
#[inline(always)]
fn polynomial<S: Simd, const N: usize>(c: &[f64; N], x: Lanes<S>) -> Lanes<S> {
    const { assert!(matches!(N, 9 | 10 | 13)) };
    let square = x * x;
    let fourth = square * square;
    let low = cubic(&c[..4], x, square) + cubic(&c[4..8], x, square) * fourth;
    let mut high = cubic(&c[8..], x, square);
    if let Some(&last) = c.get(12) {
        high += fourth * last;
    }
    low + high * (fourth * fourth)
}

/// The terms of the first one, two or four coefficients.
#[inline(always)]
fn cubic<S: Simd>(c: &[f64], x: Lanes<S>, square: Lanes<S>) -> Lanes<S> {
    match c.len() {
        1 => splat(x.simd, c[0]),
        2 => x * c[1] + c[0],
        _ => (x * c[1] + c[0]) + (x * c[3] + c[2]) * square,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::normal;
    use crate::numerics::vector::assert_all_agree;

    macro_rules! of_one {
        ($function:ident) => {
            |x: f64| vectorised!(simd => $function(splat(simd, x))[0])
        };
    }

    fn evenly(from: f64, to: f64) -> impl Iterator<Item = f64> {
        (0..=20_011).map(move |step| from + (to - from) * f64::from(step) / 20_011.0)
    }

    #[track_caller]
    fn assert_near(found: f64, known: f64, share: f64) {
        let miss = (found - known).abs();
        assert!(miss <= share * known.abs(), "{found} against {known}");
    }

    #[test]
    fn exp_matches_libm_to_the_last_digits() {
        let exp = of_one!(exp);
        for x in evenly(-708.0, 709.0).chain(evenly(-1.0, 1.0)) {
            assert_near(exp(x), libm::exp(x), 1e-15);
        }
        assert_eq!([0.0, -709.0, f64::NEG_INFINITY].map(exp), [1.0, 0.0, 0.0]);
        assert_eq!(exp(f64::INFINITY), exp(709.0));
    }

    #[test]
    fn ln_matches_libm_to_the_last_digits() {
        let ln = of_one!(ln);
        for x in evenly(-706.0, 709.0).map(libm::exp).chain(evenly(0.5, 2.0)) {
            assert_near(ln(x), libm::log(x), 1e-15);
        }
        assert_eq!(ln(1.0), 0.0);
    }

    #[test]
    fn the_normal_distribution_matches_libm_even_in_its_tail() {
        let cdf = of_one!(cdf);
        for z in evenly(-9.0, 9.0) {
            assert_near(cdf(z), normal::cdf(z), 2e-14);
            assert_near(of_one!(pdf)(z), normal::pdf(z), 1e-15);
        }
        for z in evenly(0.0, 37.0) {
            // Rounding z/√2 and z² costs the reference about z² last places.
            let known = 0.5 * libm::erfc(z * FRAC_1_SQRT_2) / libm::exp(-z * z / 2.0);
            assert_near(of_one!(scaled_tail)(z), known, 4e-15 + 3e-16 * z * z);
        }
        let ends = [f64::NEG_INFINITY, 0.0, f64::INFINITY];
        assert_eq!(ends.map(cdf), [0.0, 0.5, 1.0]);
    }

    #[test]
    fn every_instruction_set_gives_the_bits_of_scalar_code() {
        let numbers = Vec::from_iter(evenly(-30.0, 31.0));
        let (packs, _) = numbers.as_chunks::<LANES>();
        let printed = |each: &dyn Fn(&Pack) -> (Pack, f64)| {
            format!("{:?}", Vec::from_iter(packs.iter().map(each)))
        };
        let scalar = fearless_simd::Fallback::new();
        macro_rules! compare {
            ($function:ident, $of:expr) => {
                let in_scalars = printed(&|pack| with_sum($function(load(scalar, &pack.map($of)))));
                let in_vectors = assert_all_agree(|| {
                    printed(&|pack| {
                        vectorised!(simd => with_sum($function(load(simd, &pack.map($of)))))
                    })
                });
                assert!(in_vectors == in_scalars, stringify!($function));
            };
        }
        compare!(exp, |x| x);
        compare!(ln, f64::abs);
        compare!(cdf, |x| x / 3.0);
    }

    #[inline(always)]
    fn with_sum<S: Simd>(lanes: Lanes<S>) -> (Pack, f64) {
        (lanes.to_array(), lanes.reduce_sum())
    }
}
