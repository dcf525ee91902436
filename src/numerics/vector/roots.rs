//! Eight roots at once, by the secant method, which bisects where a step would leave the bracket.

use super::pack_of;
use super::prelude::*;

/// Bisection alone narrows any bracket to rounding in fewer.
const MAX_STEPS: usize = 64;

/// Two points, of which a function is negative at just one.
#[derive(Clone, Copy)]
pub struct Bracket {
    pub low: f64,
    pub high: f64,
    pub at_low: f64,
    pub at_high: f64,
}

/// Its user evaluates the function at `guess`, and calls [`Self::step`] until that says no more.
pub struct RootSearch<S: Simd> {
    pub guess: Lanes<S>,
    previous: Lanes<S>,
    at_previous: Lanes<S>,
    /// The nearest points at which the function is known to be negative, and not to be.
    negative: Lanes<S>,
    positive: Lanes<S>,
    moved: Lanes<S>,
    steps: usize,
}

impl<S: Simd> RootSearch<S> {
    #[inline(always)]
    pub fn new(simd: S, brackets: &[Bracket]) -> Self {
        let low = load(simd, &pack_of(brackets, |bracket| bracket.low));
        let high = load(simd, &pack_of(brackets, |bracket| bracket.high));
        let at_low = load(simd, &pack_of(brackets, |bracket| bracket.at_low));
        let at_high = load(simd, &pack_of(brackets, |bracket| bracket.at_high));
        let rises = at_low.simd_lt(0.0);
        let low_is_nearer = at_low.abs().simd_lt(at_high.abs());
        Self {
            guess: low + (high - low) * (at_low / (at_low - at_high)),
            previous: low_is_nearer.select(low, high),
            at_previous: low_is_nearer.select(at_low, at_high),
            negative: rises.select(low, high),
            positive: rises.select(high, low),
            moved: splat(simd, f64::INFINITY),
            steps: 0,
        }
    }

    /// Updates each guess that last moved by `tolerance` or more. Returns whether any lane needs
    /// another step.
    #[inline(always)]
    pub fn step(&mut self, at_guess: Lanes<S>, tolerance: f64) -> bool {
        let guess = self.guess;
        let is_negative = at_guess.simd_lt(0.0);
        self.negative = is_negative.select(guess, self.negative);
        self.positive = is_negative.select(self.positive, guess);

        let secant = guess - (guess - self.previous) * (at_guess / (at_guess - self.at_previous));
        let is_within = ((secant - self.negative) * (secant - self.positive)).simd_le(0.0);
        let next = is_within.select(secant, (self.negative + self.positive) * 0.5);
        // A root that is found stays, so that it does not depend on the other lanes.
        self.guess = self.moved.simd_lt(tolerance).select(guess, next);
        self.moved = (self.guess - guess).abs();
        self.previous = guess;
        self.at_previous = at_guess;
        self.steps += 1;
        self.moved.simd_ge(tolerance).any_true() && self.steps < MAX_STEPS
    }
}

/// Where a rising `f` crosses zero between `low` and `high`; or the end nearer to that, where
/// rounding has left no change of sign.
pub fn rising_root(low: f64, high: f64, tolerance: f64, f: impl Fn(f64) -> f64) -> f64 {
    let (at_low, at_high) = (f(low), f(high));
    if at_low >= 0.0 || at_high <= 0.0 {
        return if at_low >= 0.0 { low } else { high };
    }
    vectorised!(simd => {
        let mut search = RootSearch::new(simd, &[Bracket { low, high, at_low, at_high }]);
        while search.step(splat(simd, f(search.guess[0])), tolerance) {}
        search.guess[0]
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numerics::vector::exp;

    /// Of ±(eˣ − level), between −3 and 4.
    fn roots(levels: &[f64], sign: f64) -> Pack {
        let bracket = |level: &f64| Bracket {
            low: -3.0,
            high: 4.0,
            at_low: sign * (f64::exp(-3.0) - level),
            at_high: sign * (f64::exp(4.0) - level),
        };
        let brackets: Vec<Bracket> = levels.iter().map(bracket).collect();
        let levels = pack_of(levels, |level| *level);
        vectorised!(simd => {
            let mut search = RootSearch::new(simd, &brackets);
            while search.step((exp(search.guess) - load(simd, &levels)) * sign, 1e-9) {}
            search.guess.to_array()
        })
    }

    #[test]
    fn finds_logarithms_whatever_is_in_the_other_lanes() {
        let levels = [0.05, 0.3, 1.0, 7.0, 54.5];
        for sign in [1.0, -1.0] {
            for (level, root) in levels.into_iter().zip(roots(&levels, sign)) {
                assert!((root - level.ln()).abs() < 1e-9, "{level} {root}");
                assert_eq!(root, roots(&[level], sign)[0]);
            }
        }
    }
}
