//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// Property tests try the same cases on every run, unless `PROPTEST_RNG_SEED` names others.
pub fn seeded_cases(cases: u32) -> Config {
    let default = Config::default();
    let rng_seed = if default.rng_seed == RngSeed::Random {
        RngSeed::Fixed(2022)
    } else {
        default.rng_seed
    };
    Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..default
    }
}

pub trait ToText {
    fn text(&self) -> String;

    #[track_caller]
    fn assert_says(&self, words: &str) {
        assert!(
            self.text().contains(words),
            "no {words:?} in {:?}",
            self.text()
        );
    }
}

impl<T: std::fmt::Display> ToText for [T] {
    fn text(&self) -> String {
        crate::model::format::strings(self).concat()
    }
}
