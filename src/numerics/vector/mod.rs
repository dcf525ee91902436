//! Arithmetic on eight numbers at once, with the best instructions that the processor has.
//!
//! Every instruction set gives the same bits: there are always eight lanes, they are summed in one
//! order, and a product is always rounded before it is added. So `mul_add` must not be used.
//!
//! A function that takes [`Lanes`] or a `Simd` is `#[inline(always)]` and does its arithmetic
//! outside closures. Only then is it compiled with the instructions that `vectorised!` chose.

mod functions;
mod instructions;
mod roots;

use fearless_simd::f64x8;

pub use functions::{cdf, exp, ln, pdf, scaled_tail};
pub use instructions::Instructions;
#[cfg(test)]
pub use instructions::assert_all_agree;
pub use roots::{Bracket, RootSearch, rising_root};

pub mod prelude {
    pub use fearless_simd::prelude::*;

    pub(crate) use super::instructions::vectorised;
    pub use super::{LANES, Lanes, Pack, load, splat};
}

use prelude::*;

pub const LANES: usize = 8;

/// Eight numbers in registers.
pub type Lanes<S> = f64x8<S>;
/// Eight numbers in memory.
pub type Pack = [f64; LANES];

#[inline(always)]
pub fn load<S: Simd>(simd: S, pack: &Pack) -> Lanes<S> {
    Lanes::load_array_ref(simd, pack)
}

#[inline(always)]
pub fn splat<S: Simd>(simd: S, value: f64) -> Lanes<S> {
    Lanes::splat(simd, value)
}

/// One number of each of up to eight `items`. Spare lanes repeat the last, so that they hold
/// nothing that the others could not.
#[inline(always)]
pub fn pack_of<T>(items: &[T], number: impl Fn(&T) -> f64) -> Pack {
    std::array::from_fn(|lane| number(&items[lane.min(items.len() - 1)]))
}
