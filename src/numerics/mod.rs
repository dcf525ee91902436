//! Small numerical tools that know nothing of hospitals.

pub mod newton;
pub mod normal;
pub mod regression;
pub mod stats;
pub mod vector;

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// The generator for one independent piece of work, so that results do not depend on which thread
/// takes it.
pub fn seeded(seed: u64, piece: usize) -> ChaCha8Rng {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    rng.set_stream(piece as u64);
    rng
}

/// Where `f` crosses zero between `low` and `high`, at which its signs differ, by Brent's method.
pub fn root(low: f64, high: f64, tolerance: f64, f: impl Fn(f64) -> f64) -> f64 {
    const MAX_STEPS: usize = 200;
    let mut convergency = roots::SimpleConvergency {
        eps: tolerance,
        max_iter: MAX_STEPS,
    };
    match roots::find_root_brent(low, high, &f, &mut convergency) {
        Ok(root) => root,
        // Rounding can take away a sign change that sits on one end.
        Err(_) if f(low).abs() < f(high).abs() => low,
        Err(_) => high,
    }
}
