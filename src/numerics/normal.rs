//! The standard normal distribution.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

/// φ(0) = 1/√(2π).
pub const PDF_AT_ZERO: f64 = 0.398_942_280_401_432_7;
/// Beyond this many deviations the CDF is within 1e-13 of 0 or 1.
pub const SATURATED: f64 = 7.5;

/// φ(z).
pub fn pdf(z: f64) -> f64 {
    PDF_AT_ZERO * (-0.5 * z * z).exp()
}

/// Φ(z). It uses `libm`, since the `erfc` of `statrs` has a step of 1e-10 at 0.5.
pub fn cdf(z: f64) -> f64 {
    if z.abs() > SATURATED {
        f64::from(z > 0.0)
    } else {
        0.5 * libm::erfc(-z * FRAC_1_SQRT_2)
    }
}

/// Φ⁻¹(p), infinite at 0 and 1.
pub fn quantile(p: f64) -> f64 {
    -SQRT_2 * statrs::function::erf::erfc_inv(2.0 * p.clamp(0.0, 1.0))
}

/// For X ~ Normal(mean, σ²), in the units of X:
///
/// ```text
/// E[(X − level)⁺] = σ·φ(d) + (mean − level)·Φ(d),  d = (mean − level)/σ
/// ```
pub fn excess(mean: f64, sigma: f64, level: f64) -> f64 {
    let d = (mean - level) / sigma;
    sigma * pdf(d) + (mean - level) * cdf(d)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn matches_the_printed_tables() {
        assert!((cdf(1.96) - 0.975_002_104_851_78).abs() < 1e-13);
        assert!((quantile(0.9) - 1.281_551_565_544_6).abs() < 1e-9);
        assert!((excess(0.0, 1.0, 1.0) - 0.083_315_470_587_7).abs() < 1e-12);
        assert_eq!(quantile(0.0), f64::NEG_INFINITY);
        assert_eq!(quantile(1.0), f64::INFINITY);
    }
}
