//! Arithmetic on eight numbers at once, with the best instructions that the processor has.
//!
//! Every instruction set gives the same bits: there are always eight lanes, they are summed in one
//! order, and a product is always rounded before it is added. So `mul_add` must not be used.
//!
//! A function that takes [`Lanes`] or a `Simd` is `#[inline(always)]` and does its arithmetic
//! outside closures. Only then is it compiled with the instructions that [`vectorised`] chose.

mod functions;
mod roots;

use fearless_simd::{Level, f64x8};

pub use functions::{cdf, exp, ln, pdf, tail_over_bell};
pub use roots::{Bracket, RootSearch};

/// What vector code needs in scope.
pub mod prelude {
    pub use fearless_simd::prelude::*;

    pub(crate) use super::vectorised;
    pub use super::{LANES, Lanes, Pack, load, splat};
}

use prelude::*;

pub const LANES: usize = 8;

/// Eight numbers in registers.
pub type Lanes<S> = f64x8<S>;
/// Eight numbers in memory.
pub type Pack = [f64; LANES];

/// `vectorised!(simd => work(simd))` does the work with this processor's instructions.
macro_rules! vectorised {
    ($simd:pat => $work:expr) => {
        fearless_simd::dispatch!($crate::numerics::vector::level(), $simd => $work)
    };
}
pub(crate) use vectorised;

pub fn level() -> Level {
    #[cfg(test)]
    if let Some(level) = levels::FORCED.get() {
        return level;
    }
    Level::new()
}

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

#[cfg(test)]
pub mod levels {
    use std::cell::Cell;

    use fearless_simd::{Level, Simd};

    thread_local! {
        pub(super) static FORCED: Cell<Option<Level>> = const { Cell::new(None) };
    }

    /// Demands the same text from `work` with each instruction set that this processor has as with
    /// none.
    pub fn assert_all_agree(work: impl Fn() -> String + Sync) {
        let with = |level: Level| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
            let pool = pool.start_handler(move |_| FORCED.set(Some(level)));
            pool.build().unwrap().install(&work)
        };
        let scalar = with(Level::fallback());
        for level in available() {
            assert!(with(level) == scalar, "{level:?} differs");
        }
    }

    fn available() -> Vec<Level> {
        let best = Level::new();
        #[cfg(target_arch = "x86_64")]
        let levels = [
            best.as_sse2().map(Simd::level),
            best.as_sse4_2().map(Simd::level),
            best.as_avx2().map(Simd::level),
            best.as_avx512().map(Simd::level),
        ];
        #[cfg(not(target_arch = "x86_64"))]
        let levels = [Some(
            fearless_simd::dispatch!(best, simd => Simd::level(simd)),
        )];
        levels.into_iter().flatten().collect()
    }
}
