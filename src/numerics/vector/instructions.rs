//! Chooses the instruction set when the program runs.
//!
//! Vector code is compiled once for each set. `fearless_simd::dispatch!` would add SSE4.2, AVX-512
//! and the scalar set, which gain little here and add minutes to a build.

#[derive(Clone, Copy, Debug)]
pub enum Instructions {
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    #[cfg(target_arch = "x86_64")]
    Sse2(fearless_simd::Sse2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::Neon),
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    Scalar(fearless_simd::Fallback),
}

impl Instructions {
    #[inline]
    pub fn best() -> Self {
        #[cfg(test)]
        if let Some(forced) = FORCED.get() {
            return forced;
        }
        let best = Self::available().into_iter().flatten().next();
        best.expect("every x86-64 processor has SSE2, and every AArch64 one has NEON")
    }

    /// Best first.
    #[cfg(target_arch = "x86_64")]
    #[inline]
    fn available() -> [Option<Self>; 2] {
        let level = fearless_simd::Level::new();
        [
            level.as_avx2().map(Self::Avx2),
            level.as_sse2().map(Self::Sse2),
        ]
    }

    #[cfg(target_arch = "aarch64")]
    fn available() -> [Option<Self>; 1] {
        [fearless_simd::Level::new().as_neon().map(Self::Neon)]
    }

    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    fn available() -> [Option<Self>; 1] {
        [Some(Self::Scalar(fearless_simd::Fallback::new()))]
    }
}

/// `vectorised!(simd => work(simd))` does the work with the best instructions, and
/// `vectorised!(@within simd => work())` with those that were chosen before.
macro_rules! vectorised {
    (@within $simd:expr => $work:expr) => {
        fearless_simd::Simd::vectorize($simd, #[inline(always)] || $work)
    };
    ($simd:ident => $work:expr) => {{
        use $crate::numerics::vector::Instructions;
        match Instructions::best() {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2($simd) => vectorised!(@within $simd => $work),
            #[cfg(target_arch = "x86_64")]
            Instructions::Sse2($simd) => vectorised!(@within $simd => $work),
            #[cfg(target_arch = "aarch64")]
            Instructions::Neon($simd) => vectorised!(@within $simd => $work),
            #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
            Instructions::Scalar($simd) => vectorised!(@within $simd => $work),
        }
    }};
}
pub(crate) use vectorised;

#[cfg(test)]
thread_local! {
    static FORCED: std::cell::Cell<Option<Instructions>> = const { std::cell::Cell::new(None) };
}

/// Demands the same text from `work` with each set that this processor has, and gives that text.
#[cfg(test)]
pub fn assert_all_agree(work: impl Fn() -> String + Sync) -> String {
    let with_best = work();
    for instructions in Instructions::available().into_iter().flatten().skip(1) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1);
        let pool = pool.start_handler(move |_| FORCED.set(Some(instructions)));
        let with_these = pool.build().unwrap().install(&work);
        assert!(with_these == with_best, "{instructions:?} differs");
    }
    with_best
}
